import { CapturedOutput } from "../../compare/captured_output.ts";
import { systemError } from "../command_error.ts";

/** How a program ended, and what it wrote. */
export interface ToolRun {
  readonly code: number;
  readonly signal: string | null;
  /** Whether it was killed for taking too long, or for writing too much. */
  readonly killed: "timeout" | "output" | undefined;
  readonly stdout: Uint8Array;
  readonly stderr: string;
}

const MOST_BYTES = 2 ** 30;
const MOST_ERROR_BYTES = 2 ** 26;
/** `setTimeout` takes a longer time for none. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** Starts a program, with no shell. */
export function spawnTool(
  words: readonly string[],
  options: Deno.CommandOptions,
): Deno.ChildProcess {
  try {
    return new Deno.Command(words[0], { ...options, args: words.slice(1) }).spawn();
  } catch (error) {
    throw systemError(
      `run ${words[0]}`,
      error instanceof Deno.errors.NotFound ? new Error("no such program") : error,
    );
  }
}

/** Runs a program on an input, for at most `timeout` seconds unless that is 0. */
export async function runTool(
  words: readonly string[],
  input: Uint8Array,
  timeout: number,
): Promise<ToolRun> {
  // Symbolising the stack of a crash takes LLVM seconds.
  const env = { LLVM_DISABLE_SYMBOLIZATION: "1" };
  const child = spawnTool(words, { stdin: "piped", stdout: "piped", stderr: "piped", env });
  const [stdout, stderr] = [new CapturedOutput(MOST_BYTES), new CapturedOutput(MOST_ERROR_BYTES)];
  const readers = [child.stdout.getReader(), child.stderr.getReader()];
  let killed: ToolRun["killed"];
  const kill = (why: ToolRun["killed"]): void => {
    killed ??= why;
    try {
      child.kill("SIGKILL");
    } catch { /* It has ended, and its own children hold the pipes. */ }
    for (const reader of readers) reader.cancel().catch(() => {});
  };
  const timer = setTimeout(kill, Math.min((timeout || Infinity) * 1000, LONGEST_DELAY), "timeout");
  // A program may end before it has read everything; its status tells why.
  ReadableStream.from([input]).pipeTo(child.stdin).catch(() => {});
  const [{ code, signal }] = await Promise.all([
    child.status,
    ...[stdout, stderr].map(async (captured, at) => {
      for (let chunk; (chunk = (await readers[at].read()).value) !== undefined;) {
        captured.append(chunk);
        if (captured.length > MOST_BYTES) kill("output");
      }
    }),
  ]);
  clearTimeout(timer);
  const said = new TextDecoder().decode(stderr.bytes);
  return { code, signal, killed, stdout: stdout.bytes, stderr: said };
}

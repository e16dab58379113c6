/** How llvm-reduce gets to ask `llubi check` about a module. @module */
import { TextLineStream } from "@std/streams/text-line-stream";
import { CommandError } from "../command_error.ts";
import { flagName, type OptionValues } from "../option.ts";
import { STATUS } from "./finding.ts";
import { Optimizer } from "./optimizer.ts";
import { CHECK_OPTIONS } from "./options.ts";
import { ownCommand } from "./own_command.ts";
import { runTool } from "./run_tool.ts";
import { cleanliness, loadSubject, tryOptimizer } from "./subject.ts";

type Options = OptionValues<typeof CHECK_OPTIONS>;

/** A test that llvm-reduce can run. */
export interface Interestingness {
  /** A command that takes a file as its last word, and ends with status 0 if it is interesting. */
  readonly words: readonly string[];
  close(): Promise<void>;
}

/** Passes the file's name down one pipe, and ends with the status that comes up another. */
const RELAY = 'kill -0 "$0" && printf "%s\\n" "$3" >"$1" && read -r status <"$2" && exit "$status"';

function byProcess(options: Options): Interestingness {
  const flags = Object.entries(options)
    .filter(([key]) => key in CHECK_OPTIONS && key !== "json")
    .flatMap(([key, values]) => [values].flat().map((value) => `--${flagName(key)}=${value}`));
  const words = [...ownCommand(), "check", "--quiet", ...flags, "--"];
  return { words, close: () => Promise.resolve() };
}

async function statusOf(path: string, options: Options): Promise<number> {
  try {
    const subject = await loadSubject(path, options, cleanliness(options));
    return STATUS[(await tryOptimizer(new Optimizer(options), subject, false)).verdict];
  } catch {
    // Whatever goes wrong with a candidate makes it uninteresting, as it would in a process.
    return STATUS["no-verdict"];
  }
}

async function serve(requests: Deno.FsFile, replies: Deno.FsFile, options: Options): Promise<void> {
  // Each pass of llvm-reduce begins by asking about the module that it has, and many rounds repeat.
  const known = new Map<string, number>();
  const paths = requests.readable.pipeThrough(new TextDecoderStream()).pipeThrough(
    new TextLineStream(),
  );
  for await (const path of paths) {
    const content = await Deno.readFile(path).catch(() => new Uint8Array(0));
    const key = new Uint32Array(await crypto.subtle.digest("SHA-256", content)).join();
    const status = known.get(key) ?? await statusOf(path, options);
    known.set(key, status);
    replies.writeSync(new TextEncoder().encode(`${status}\n`));
  }
}

async function makePipes(paths: readonly string[]): Promise<boolean> {
  try {
    return Deno.build.os !== "windows" &&
      (await runTool(["mkfifo", ...paths], new Uint8Array(0), 0)).code === 0;
  } catch (error) {
    if (error instanceof CommandError) return false;
    throw error;
  }
}

/**
 * A reduction asks thousands of times, and a new process spends most of its time warming up. So
 * where there are named pipes, which go in `folder`, this process answers.
 */
export async function openInterestingness(
  folder: string,
  options: Options,
): Promise<Interestingness> {
  const [ask, answer] = [`${folder}/ask`, `${folder}/answer`];
  if (!await makePipes([ask, answer])) return byProcess(options);
  // Held open both ways, a pipe neither waits for its other end nor ends between two tests.
  const [held, replies] = [ask, answer].map((path) =>
    Deno.openSync(path, { read: true, write: true })
  );
  const serving = serve(Deno.openSync(ask), replies, options);
  return {
    words: ["/bin/sh", "-c", RELAY, `${Deno.pid}`, ask, answer],
    async close(): Promise<void> {
      held.close();
      await serving;
      replies.close();
    },
  };
}

import { TextLineStream } from "@std/streams/text-line-stream";
import { isBitcode } from "../../read/bitcode/container.ts";
import { CommandError, systemError } from "../command_error.ts";
import type { OptionValues } from "../option.ts";
import { stderr } from "../output.ts";
import { isSameFile } from "../same_file.ts";
import { answering, writeJson, writeLines } from "./answer.ts";
import { type Finding, findingLines, STATUS } from "./finding.ts";
import { openInterestingness } from "./interestingness.ts";
import { Optimizer } from "./optimizer.ts";
import type { REDUCE_OPTIONS } from "./options.ts";
import { runTool, spawnTool } from "./run_tool.ts";
import { withScratchFolder } from "./scratch_folder.ts";
import { StatusLine } from "./status_line.ts";
import { cleanliness, loadSubject, tryOptimizer } from "./subject.ts";

type Options = OptionValues<typeof REDUCE_OPTIONS>;

/** The size of a module. Bitcode has no lines. */
interface Size {
  readonly bytes: number;
  readonly lines?: number;
}

/** Where the reduced module is, and what it has lost. */
interface Reduction {
  readonly reduced: { readonly file: string; readonly from: Size; readonly to: Size };
}

function sizeOf(content: Uint8Array): Size {
  if (isBitcode(content)) return { bytes: content.length };
  return {
    bytes: content.length,
    lines: content.reduce((sum, byte) => sum + Number(byte === 10), 0),
  };
}

function sizeText({ bytes, lines }: Size): string {
  return lines === undefined ? `${bytes} bytes` : `${lines} lines`;
}

/** A later llvm-reduce writes IR that an earlier `opt` cannot read, so they must be of one LLVM. */
async function findReducer(
  { llvmReduce }: Options,
  { words: [program] }: Optimizer,
): Promise<string> {
  const sibling = program.replace(/(?<=^|[/\\])(opt|clang)(?=(-[\d.]+)?(\.exe)?$)/, "llvm-reduce");
  const candidates = llvmReduce
    ? [llvmReduce]
    : [...sibling === program ? [] : [sibling], "llvm-reduce"];
  for (const candidate of candidates) {
    try {
      await runTool([candidate, "--version"], new Uint8Array(0), 0);
      return candidate;
    } catch (error) {
      if (!(error instanceof CommandError) || llvmReduce) throw error;
    }
  }
  throw new CommandError(
    `cannot find ${[...new Set(candidates)].join(" or ")}; name it with --llvm-reduce`,
  );
}

/** llvm-reduce writes the form that it reads, so bitcode is made text unless OUT is to be bitcode. */
async function inFormOf(output: string, bytes: Uint8Array, reducer: string): Promise<Uint8Array> {
  if (!isBitcode(bytes) || output.endsWith(".bc") || !reducer.includes("llvm-reduce")) return bytes;
  const run = await runTool([reducer.replace(/(.*)llvm-reduce/, "$1llvm-dis")], bytes, 0);
  if (run.code === 0) return run.stdout;
  throw new CommandError(`llvm-dis failed: ${run.stderr.trim()}`);
}

/** Runs llvm-reduce, which writes each better module to `output`, and shows how far it is. */
async function drive(words: readonly string[], output: string, start: Size): Promise<void> {
  const child = spawnTool(words, { stdin: "null", stdout: "piped", stderr: "piped" });
  const status = new StatusLine();
  const said: string[] = [];
  let [stage, size, logged] = ["", start, start.bytes];
  const follow = async (stream: ReadableStream<BufferSource>): Promise<void> => {
    const lines = stream.pipeThrough(new TextDecoderStream()).pipeThrough(new TextLineStream());
    for await (const line of lines) {
      const next = /^\*\*\* (.*?)\.*$/.exec(line)?.[1];
      if (next !== undefined) [stage, said.length] = [next, 0];
      else if (line.includes("Saved new best")) {
        const now = sizeOf(await Deno.readFile(output));
        // It may already be writing the next one.
        if (now.bytes > 0) size = now;
      } else if (/\w/.test(line) && said.length < 8) said.push(line);
      status.show(`${sizeText(size)}: ${stage}`);
      if (status.isShown || size.bytes > 0.8 * logged) continue;
      logged = size.bytes;
      writeLines([`${sizeText(size)}: ${stage}`], stderr);
      stderr.flush();
    }
  };
  const [{ success }] = await Promise.all([
    child.status,
    follow(child.stdout),
    follow(child.stderr),
  ]);
  status.clear();
  if (success) return;
  writeLines(said, stderr);
  throw new CommandError(`${words[0]} failed; ${output} holds the smallest module so far`);
}

async function reduceFile(given: Options, path: string): Promise<Finding | Finding & Reduction> {
  const { output, extraModule = [] } = given;
  if (output === undefined || output === "-") {
    throw new CommandError("-o must name a file for the reduced module");
  }
  if ([path, ...extraModule].some((input) => isSameFile(input, output))) {
    throw new CommandError(`${output} is an input, which reduce never overwrites`);
  }
  const optimizer = new Optimizer(given);
  const subject = await loadSubject(path, given, cleanliness(given));
  const first = await tryOptimizer(optimizer, subject, false);
  if (first.verdict !== "miscompiled") return first;
  // Many steps of a reduction make an endless loop, and should not cost more than they must.
  const steps = Math.max(first.before.steps, first.after?.steps ?? 0);
  const options = { ...given, maxSteps: given.maxSteps ?? 10 * steps + 1_000_000 };
  const reducer = await findReducer(options, optimizer);
  const content = await inFormOf(output, subject.bytes, reducer);
  const from = sizeOf(content);
  await Deno.writeFile(output, content).catch((error) => {
    throw systemError(`write ${output}`, error);
  });
  await withScratchFolder(async (folder) => {
    const copy = `${folder}/input.${isBitcode(content) ? "bc" : "ll"}`;
    await Deno.writeFile(copy, content);
    const test = await openInterestingness(folder, options);
    const flags = test.words.map((word, at) => `--test${at === 0 ? "" : "-arg"}=${word}`);
    await drive([reducer, ...flags, `-o=${output}`, copy], output, from).finally(test.close);
  });
  const result = await loadSubject(output, options, cleanliness(options));
  const reduced = { file: output, from, to: sizeOf(result.bytes) };
  return { ...await tryOptimizer(optimizer, result), reduced };
}

/** `llubi reduce`. */
export function reduce(options: Options, [path]: readonly string[]): Promise<number> {
  return answering(options.json, async () => {
    const answer = await reduceFile(options, path);
    if (options.json) writeJson(answer);
    else {
      if ("reduced" in answer) {
        const { file, from, to } = answer.reduced;
        writeLines([`reduced: ${sizeText(from)} to ${sizeText(to)}, in ${file}`]);
      }
      writeLines(findingLines(answer));
    }
    return STATUS[answer.verdict];
  });
}

import { bisectRuns, type Probe } from "../../compare/bisect_runs.ts";
import { Reference } from "../../compare/reference.ts";
import { isBitcode } from "../../read/bitcode/container.ts";
import { CommandError, systemError } from "../command_error.ts";
import { isStandardInput } from "../input.ts";
import type { OptionValues } from "../option.ts";
import { isSameFile } from "../same_file.ts";
import { answering, writeJson, writeLines } from "./answer.ts";
import { type Finding, findingLines, STATUS } from "./finding.ts";
import { makeRunner } from "./make_runner.ts";
import { type Optimized, Optimizer, type OptimizerFailure } from "./optimizer.ts";
import { type BISECT_OPTIONS, DEFAULTS } from "./options.ts";
import { StatusLine } from "./status_line.ts";
import { loadSubject, type Subject } from "./subject.ts";

type Options = OptionValues<typeof BISECT_OPTIONS>;

/** One run of a pass on a function, a loop, a module or the like. */
interface PassRun {
  readonly number: number;
  readonly name: string;
  readonly target: string;
}

/** The pass run at fault, and the files that hold the IR on each side of it. */
interface Bisection {
  readonly pass: PassRun;
  /** The number of pass runs in the whole pipeline. */
  readonly runs: number;
  /** The last pass run after which the module is right; those up to `pass` could not be judged. */
  readonly last_good: number;
  readonly files: { readonly before: string; readonly after: string };
}

/** A limit that no pipeline reaches. LLVM takes the greatest `int` for no bisection at all. */
const ALL = 2 ** 31 - 2;

/** The optimiser, stopped after so many pass runs. */
class Pipeline {
  constructor(readonly optimizer: Optimizer, readonly subject: Subject) {}

  run(limit: number, further: string[] = [], name?: string): Promise<Optimized | OptimizerFailure> {
    const { optimizer, subject } = this;
    const prefix = /(^|[/\\])clang[^/\\]*$/.test(optimizer.words[0]) ? ["-mllvm"] : [];
    return optimizer.run(
      subject.bytes,
      [...prefix, `-opt-bisect-limit=${limit}`, ...further],
      name,
    );
  }

  /** The module as text if the optimiser knows `-S`, and else as it comes. */
  async save(limit: number, stem: string, inputs: string[]): Promise<Optimized & { path: string }> {
    let result = await this.run(limit, [], `${stem}.ll`);
    if ("bytes" in result && isBitcode(result.bytes)) {
      const text = await this.run(limit, ["-S"], `${stem}.ll`);
      if ("bytes" in text) result = text;
    }
    if ("verdict" in result) {
      throw new CommandError(`a second try went otherwise: ${result.message}`);
    }
    const path = `${stem}.${isBitcode(result.bytes) ? "bc" : "ll"}`;
    refuseInputs(path, inputs);
    try {
      Deno.writeFileSync(path, result.bytes);
    } catch (error) {
      throw systemError(`write ${path}`, error);
    }
    return { ...result, path };
  }
}

function refuseInputs(path: string, inputs: readonly string[]): void {
  if (inputs.some((input) => isSameFile(input, path))) {
    throw new CommandError(`${path} is an input; choose another stem with -o`);
  }
}

function passRuns(stderr: string): PassRun[] {
  const lines = stderr.matchAll(/^BISECT: running pass \((\d+)\) (.*?) on (.*?)\r?$/gm);
  return Array.from(
    lines,
    ([, number, name, target]) => ({ number: Number(number), name, target }),
  );
}

async function findPass(options: Options, path: string): Promise<Finding | Finding & Bisection> {
  const name = isStandardInput(path) ? "stdin" : path.replace(/^.*[/\\]|\.(ll|bc)$/g, "");
  const stems = ["before", "after"].map((side) => `${options.output ?? name}.${side}`);
  const inputs = [path, ...options.extraModule ?? []];
  for (const stem of stems) refuseInputs(`${stem}.ll`, inputs);
  const optimizer = new Optimizer(options);
  const subject = await loadSubject(path, options);
  const { reference } = subject;
  const pipeline = new Pipeline(optimizer, subject);
  const whole = reference.refusal ?? await pipeline.run(ALL);
  if ("verdict" in whole) return whole;
  const verdict = reference.judge(whole.module, false);
  if (verdict.verdict !== "miscompiled") return verdict;
  const runs = passRuns(whole.stderr);
  if (runs.length === 0) {
    throw new CommandError(
      "the module is miscompiled, but the optimiser lists no pass runs for -opt-bisect-limit",
    );
  }

  const status = new StatusLine();
  const probe = async (limit: number): Promise<Probe> => {
    status.show(`trying ${limit} of ${runs.length} pass runs`);
    const result = await pipeline.run(limit);
    const { verdict } = "verdict" in result ? result : reference.judge(result.module, false);
    status.clear();
    return verdict === "refines" ? "good" : verdict === "miscompiled" ? "bad" : "unknown";
  };
  if (await probe(0) !== "good") {
    throw new CommandError(
      "the module is miscompiled, and is not right even with each pass skipped that can be",
    );
  }
  const { good, bad } = await bisectRuns(runs.length, probe);
  const before = await pipeline.save(good, stems[0], inputs);
  const after = await pipeline.save(bad, stems[1], inputs);

  // The pass's own input shows the fault most closely, unless it leaves too much open.
  const { maxSteps = DEFAULTS.checkSteps, timeout = DEFAULTS.timeout } = options;
  const runner = makeRunner({ ...options, maxSteps, timeout });
  const close = new Reference(runner, before.module).judge(after.module);
  return {
    ...close.verdict === "miscompiled" ? close : reference.judge(after.module),
    pass: runs[bad - 1],
    runs: runs.length,
    last_good: good,
    files: { before: before.path, after: after.path },
  };
}

function bisectionLines({ pass, runs, last_good: good, files }: Bisection): string[] {
  const unsure = `note: the module cannot be judged after run ${good + 1} and up to this one`;
  return [
    `pass: ${pass.name} on ${pass.target}, run ${pass.number} of ${runs}`,
    ...good + 1 < pass.number ? [unsure] : [],
    `saved: ${files.before} (A), ${files.after} (B)`,
  ];
}

/** `llubi bisect`. */
export function bisect(options: Options, [path]: readonly string[]): Promise<number> {
  return answering(options.json, async () => {
    const answer = await findPass(options, path);
    if (options.json) writeJson(answer);
    else writeLines([..."pass" in answer ? bisectionLines(answer) : [], ...findingLines(answer)]);
    return STATUS[answer.verdict];
  });
}

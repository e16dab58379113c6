import { bisectRuns, type Boundary, type Probe } from "../../compare/bisect_runs.ts";
import { Reference } from "../../compare/reference.ts";
import type { Refinement } from "../../compare/refinement.ts";
import type { Runner } from "../../compare/runner.ts";
import { isBitcode } from "../../read/bitcode/container.ts";
import { CommandError, systemError } from "../command_error.ts";
import { isStandardInput } from "../input.ts";
import type { OptionValues } from "../option.ts";
import { isSameFile } from "../same_file.ts";
import { answering, writeJson, writeLines } from "./answer.ts";
import { type Finding, findingLines, STATUS } from "./finding.ts";
import { type Optimized, Optimizer } from "./optimizer.ts";
import type { BISECT_OPTIONS } from "./options.ts";
import { ALL_RUNS, type PassRun, passRuns, Pipeline } from "./pipeline.ts";
import { StatusLine } from "./status_line.ts";
import { boundedRunner, loadSubject } from "./subject.ts";

type Options = OptionValues<typeof BISECT_OPTIONS>;

/** The pass run at fault, and the files that hold the IR on each side of it. */
interface Bisection {
  readonly pass: PassRun;
  /** The number of pass runs in the whole pipeline. */
  readonly runs: number;
  /** The last pass run after which the module is right; those up to `pass` could not be judged. */
  readonly last_good: number;
  readonly files: { readonly before: string; readonly after: string };
}

/** Where a pipeline turns bad, the modules there, and what is wrong with the second. */
interface Turn extends Boundary {
  readonly before: Optimized;
  readonly after: Optimized;
  readonly finding: Refinement;
  /** Whether `before`, though it passed, has undefined behaviour on a closer look. */
  readonly wasUndefined: boolean;
}

/** Searches a pipeline for the pass run after which a reference finds its module miscompiled. */
class Search {
  readonly #status = new StatusLine();

  constructor(
    readonly pipeline: Pipeline,
    readonly runner: Runner,
    readonly reference: Reference,
  ) {}

  async probe(limit: number): Promise<Probe> {
    this.#status.show(`trying the first ${limit} pass runs`);
    const result = await this.pipeline.run(limit);
    const { verdict } = "verdict" in result ? result : this.reference.judge(result.module, false);
    this.#status.clear();
    return verdict === "refines" ? "good" : verdict === "miscompiled" ? "bad" : "unknown";
  }

  /** The turn, given that the module is bad after `count` runs; undefined unless it is good after none. */
  async turn(count: number, stem: string): Promise<Turn | undefined> {
    if (await this.probe(0) !== "good") return undefined;
    const { good, bad } = await bisectRuns(count, (limit) => this.probe(limit));
    const before = await this.pipeline.snapshot(good, `${stem}.before.ll`);
    const after = await this.pipeline.snapshot(bad, `${stem}.after.ll`);
    const step = new Reference(this.runner, before.module).judge(after.module);
    // The pass's own input shows the fault most closely, unless it leaves too much open.
    const finding = step.verdict === "miscompiled" ? step : this.reference.judge(after.module);
    const wasUndefined = step.verdict === "no-verdict" && step.reason === "ub";
    return { good, bad, before, after, finding, wasUndefined };
  }
}

function refuseInputs(path: string, inputs: readonly string[]): void {
  if (inputs.some((input) => isSameFile(input, path))) {
    throw new CommandError(`${path} is an input; choose another stem with -o`);
  }
}

function save(stem: string, { bytes }: Optimized, inputs: readonly string[]): string {
  const path = `${stem}.${isBitcode(bytes) ? "bc" : "ll"}`;
  refuseInputs(path, inputs);
  try {
    Deno.writeFileSync(path, bytes);
  } catch (error) {
    throw systemError(`write ${path}`, error);
  }
  return path;
}

async function findPass(options: Options, path: string): Promise<Finding | Finding & Bisection> {
  const stem = options.output ??
    (isStandardInput(path) ? "stdin" : path.replace(/^.*[/\\]|\.(ll|bc)$/g, ""));
  const inputs = [path, ...options.extraModule ?? []];
  for (const side of ["before", "after"]) refuseInputs(`${stem}.${side}.ll`, inputs);
  const optimizer = new Optimizer(options);
  const { bytes, module, reference } = await loadSubject(path, options);
  const pipeline = new Pipeline(optimizer, bytes);
  const whole = reference.refusal ?? await pipeline.run(ALL_RUNS);
  if ("verdict" in whole) return whole;
  const verdict = reference.judge(whole.module, false);
  if (verdict.verdict !== "miscompiled") return verdict;
  const runs = passRuns(whole);
  const runner = boundedRunner(options);
  let turn = runs.length > 0 &&
    await new Search(pipeline, runner, reference).turn(runs.length, stem);
  if (!turn) {
    const why = runs.length > 0
      ? "it is not right even with each pass skipped that can be"
      : "the optimiser lists no pass runs for -opt-bisect-limit";
    throw new CommandError(`the module is miscompiled, but ${why}`);
  }
  // A pass that relies on a false promise is not at fault; the one that made the promise is.
  if (turn.wasUndefined) {
    const strict = runner.with({ strict: true });
    const search = new Search(pipeline, strict, new Reference(strict, module));
    if (await search.probe(turn.good) === "bad") turn = await search.turn(turn.good, stem) ?? turn;
  }
  const { good, bad, before, after, finding } = turn;
  const files = {
    before: save(`${stem}.before`, before, inputs),
    after: save(`${stem}.after`, after, inputs),
  };
  return { ...finding, pass: runs[bad - 1], runs: runs.length, last_good: good, files };
}

function bisectionLines({ pass, runs, last_good: good, files }: Bisection): string[] {
  const unsure = `note: the fault may lie in any run from ${good + 1} on; those cannot be judged`;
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

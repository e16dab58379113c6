import type { Module } from "../ir/module.ts";
import { type Doubt, incomplete, Questioner } from "./doubts.ts";
import { locateFault } from "./locate/locate_fault.ts";
import type { OutputDifference, Refinement } from "./refinement.ts";
import type { Run, Runner } from "./runner.ts";
import { findSymptom, isComplete, returnedPoison, type Symptom } from "./symptom.ts";
import { LEAST_ALIGNED, otherChoices, PLAIN, type Variation } from "./variation.ts";

/** What is asked of an original module beyond having no undefined behaviour. */
export interface Demands {
  /** That it does not return poison. */
  readonly definedResult?: boolean;
  /** That it does not read uninitialised memory, even to no effect. */
  readonly initialisedReads?: boolean;
}

/** The further seeds of each comparison, and those that are tried before an alarm is raised. */
const SEEDS = 2;
const SEEDS_BEFORE_ALARM = 12;
/** Without a limit of the user's, a run may take so many times the original's steps, and more. */
const STEP_FACTOR = 100;
const STEP_ALLOWANCE = 100_000_000;
/** The most bytes of a line of output that are shown, on each side of the difference. */
const EXCERPT = 100;

function outputDifference(a: Run, b: Run, fd: number, offset: number): OutputDifference {
  const shared = a.streams[fd - 1].bytes.subarray(0, offset);
  const start = Math.max(shared.lastIndexOf(10) + 1, offset - EXCERPT);
  const [before, after] = [a, b].map(({ streams }) => {
    const bytes = streams[fd - 1].bytes.subarray(start, offset + EXCERPT);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(10) + 1 || undefined));
  });
  return {
    fd,
    line: shared.reduce((count, byte) => count + Number(byte === 10), 1),
    before,
    after,
  };
}

function ending({ summary: { reason, code, value } }: Run, entry: string): string {
  if (reason === "aborted") return "aborts";
  if (reason === "returned" && entry !== "main") return `returns ${value ?? "nothing"}`;
  return code === undefined ? "returns poison" : `ends with status ${code}`;
}

/**
 * An original module, against which optimised ones are judged. Agreement with one of its runs is
 * enough for `refines`. For `miscompiled`, nothing that it leaves open may explain the difference.
 */
export class Reference {
  readonly #run: Run;
  readonly #runner: Runner;
  readonly #questioner: Questioner;
  readonly #doubt: Doubt | undefined;
  #lastDoubt: { doubt: Doubt | undefined } | undefined;

  /** Runs the module. Options that fix free choices would hide them, and so are overruled. */
  constructor(runner: Runner, module: Module, readonly demands: Demands = {}) {
    runner = runner.with({ deterministic: false, undefBehavior: "nondet", nanBehavior: "nondet" });
    const run = this.#run = runner.run(module);
    const maxSteps = run.options.maxSteps || run.outcome.steps * STEP_FACTOR + STEP_ALLOWANCE;
    this.#runner = runner.with({ maxSteps });
    this.#questioner = new Questioner(this.#runner, run);
    if (!isComplete(run.outcome)) this.#doubt = incomplete(run, "A");
    else if (demands.definedResult && returnedPoison(run.outcome) !== undefined) {
      this.#doubt = { reason: "poison-result", message: "A returns poison.", run };
    } else this.#doubt = this.#questioner.choices(SEEDS);
  }

  /** The answer that any module would get, if this one cannot serve. */
  get refusal(): Refinement | undefined {
    return this.#doubt && this.#noVerdict(this.#doubt, "before");
  }

  #noVerdict({ reason, message, run }: Doubt, side: "before" | "after", after?: Run): Refinement {
    const before = (side === "before" && run || this.#run).summary;
    const report = run?.report || undefined;
    return { verdict: "no-verdict", reason, side, message, before, after: after?.summary, report };
  }

  /** The checks that cost many runs, and matter only when a difference was found. */
  #doubtBeforeAlarm(): Doubt | undefined {
    const ask = this.#questioner;
    this.#lastDoubt ??= {
      doubt: (this.demands.initialisedReads ? ask.uninitialised() : undefined) ?? ask.layouts() ??
        ask.promises() ?? ask.choices(SEEDS_BEFORE_ALARM) ?? ask.decisions(SEEDS_BEFORE_ALARM) ??
        ask.latitudes(),
    };
    return this.#lastDoubt.doubt;
  }

  /** At the limit on memory `malloc` gives null and the run goes on, so no outcome tells of it. */
  #isShortOfMemory({ module, variation, options }: Run): boolean {
    if (options.maxMem === 0) return false;
    const run = this.#runner.with({ maxMem: 0 }).run(module, variation);
    return findSymptom(this.#run, run, this.#runner.entry) === undefined;
  }

  /** Whether a module refines this one. Finding the place of a fault takes three watched runs. */
  judge(module: Module, locate = true): Refinement {
    if (this.#doubt !== undefined) return this.#noVerdict(this.#doubt, "before");
    const runner = this.#runner;
    let plain: Run | undefined;
    // Each way in which the optimised module may run must be one that the original allows.
    const variations: Variation[] = [PLAIN, LEAST_ALIGNED];
    for (const variation of variations) {
      const run = runner.run(module, variation);
      const symptom = findSymptom(this.#run, run, runner.entry);
      if (symptom !== undefined && this.#isShortOfMemory(run)) {
        const message = "B hits a limit: it differs from A only because an allocation fails.";
        return this.#noVerdict({ reason: "limit", message }, "after", run);
      }
      if (symptom !== undefined) {
        const doubt = this.#doubtBeforeAlarm();
        return doubt ? this.#noVerdict(doubt, "before", run) : this.#alarm(run, symptom, locate);
      }
      if (!isComplete(run.outcome)) return this.#noVerdict(incomplete(run, "B"), "after", run);
      if (plain === undefined && run.chose) {
        variations.push(...otherChoices(run.options.seed, SEEDS));
      }
      plain ??= run;
    }
    const message = "B does nothing that A may not do.";
    return { verdict: "refines", message, before: this.#run.summary, after: plain?.summary };
  }

  #alarm(run: Run, symptom: Symptom, locate: boolean): Refinement {
    const original = this.#run;
    const { entry } = this.#runner;
    const { label } = run.variation;
    const b = label === "" ? "B" : `B, ${label},`;
    const output = symptom.kind === "output"
      ? outputDifference(original, run, symptom.fd, symptom.offset)
      : undefined;
    const message = output !== undefined
      ? `${b} differs from A in line ${output.line} of standard ${
        output.fd === 1 ? "output" : "error"
      }.`
      : symptom.kind === "ub"
      ? `${b} has undefined behaviour, and A has none: ${run.summary.message}`
      : `${b} ${ending(run, entry)}, and A ${ending(original, entry)}.`;
    return {
      verdict: "miscompiled",
      reason: symptom.kind,
      message,
      ...locate && locateFault(this.#runner, original, run, symptom),
      output,
      before: original.summary,
      after: run.summary,
      report: run.report || undefined,
    };
  }
}

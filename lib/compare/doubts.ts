/** Reasons why one run of a module does not show all that it may do. @module */
import { Printer } from "../ir/print/printer.ts";
import { formatSite } from "../trace/format_site.ts";
import type { Site } from "../value/site.ts";
import { ChoiceProbe } from "./choice_probe.ts";
import { LatitudeTaker } from "./latitudes.ts";
import type { Obstacle } from "./refinement.ts";
import type { Run, Runner } from "./runner.ts";
import { findSymptom, isComplete } from "./symptom.ts";
import { findUninitialisedRead } from "./uninitialised_read.ts";
import { OTHER_LAYOUTS, otherChoices, PLAIN, type Variation } from "./variation.ts";

/** Why there can be no verdict. */
export interface Doubt {
  readonly reason: Obstacle;
  /** A sentence. */
  readonly message: string;
  /** The run that shows it. */
  readonly run?: Run;
}

/** Watching is slow, so only the start of a longer run is watched. */
const WATCHED_STEPS = 20_000_000;

/** The doubt that a run which is not complete raises. `name` is that of its module. */
export function incomplete(run: Run, name: string): Doubt {
  const { outcome, variation: { label } } = run;
  const reason = outcome.reason === "ub" || outcome.reason === "unsupported" ||
      outcome.reason === "limit"
    ? outcome.reason
    : "error";
  const what = {
    ub: "has undefined behaviour",
    unsupported: "reaches something unsupported",
    limit: "hits a limit",
    error: "cannot be run",
  }[reason];
  const message = `${name} ${what}${label && ` ${label}`}: ${run.summary.message}`;
  return { reason, message, run };
}

/** Questions the complete, plain run of a module by running it in other ways. */
export class Questioner {
  constructor(readonly runner: Runner, readonly plain: Run) {}

  #place(site: Site): string {
    return formatSite(new Printer(this.plain.module, { metadata: false }), site);
  }

  #differs(run: Run): boolean {
    return !isComplete(run.outcome) ||
      findSymptom(this.plain, run, this.runner.entry) !== undefined;
  }

  #vary(variations: readonly Variation[], reason: Obstacle, on: string): Doubt | undefined {
    for (const variation of variations) {
      const run = this.runner.run(this.plain.module, variation);
      if (!this.#differs(run)) continue;
      if (run.outcome.reason === "ub" || run.summary.reason === "timeout") {
        return incomplete(run, "A");
      }
      return {
        reason,
        message: `A depends on ${on}: it behaves otherwise ${variation.label}.`,
        run,
      };
    }
    return undefined;
  }

  /** Whether other free choices change what it does. */
  choices(seeds: number): Doubt | undefined {
    const { chose, options } = this.plain;
    return chose
      ? this.#vary(otherChoices(options.seed, seeds), "free-choice", "a free choice")
      : undefined;
  }

  /** Whether other addresses do. */
  layouts(): Doubt | undefined {
    return this.#vary(OTHER_LAYOUTS, "address", "addresses");
  }

  /** Whether it breaks a promise, such as `noalias`, that an optimiser relies on. */
  promises(): Doubt | undefined {
    const { module, options } = this.plain;
    if (options.strict) return undefined;
    const strict = { label: "under --strict", options: { strict: true, maxSteps: WATCHED_STEPS } };
    const run = this.runner.run(module, strict);
    return run.outcome.reason === "ub" ? incomplete(run, "A") : undefined;
  }

  /** Whether a result that an optimiser may compute in another way changes what it does. */
  latitudes(): Doubt | undefined {
    const { module, options: { fuseFmuladd } } = this.plain;
    const all = new LatitudeTaker(WATCHED_STEPS);
    const run = this.runner.run(module, PLAIN, () => all);
    for (const [latitude, site] of this.#differs(run) ? all.taken : []) {
      const alone = (): Run =>
        this.runner.run(module, PLAIN, () => new LatitudeTaker(WATCHED_STEPS, latitude));
      if (latitude !== [...all.taken.keys()].at(-1) && !this.#differs(alone())) continue;
      const message = `A depends on ${latitude.what}, first in ${this.#place(site)}.`;
      return { reason: "free-choice", message };
    }
    if (!module.functions.some(({ name }) => name.startsWith("llvm.fmuladd."))) return undefined;
    const label = `when llvm.fmuladd rounds ${fuseFmuladd ? "twice" : "once"}`;
    return this.#vary(
      [{ label, options: { fuseFmuladd: !fuseFmuladd } }],
      "free-choice",
      "a free choice",
    );
  }

  /** Whether a free choice reaches a decision that no seed was seen to tip. */
  decisions(seeds: number): Doubt | undefined {
    const { module, chose, options } = this.plain;
    if (!chose) return undefined;
    const recorder = new ChoiceProbe(WATCHED_STEPS);
    this.runner.run(module, PLAIN, () => recorder);
    for (const [seed, variation] of otherChoices(options.seed, seeds).entries()) {
      const probe = new ChoiceProbe(WATCHED_STEPS, { record: recorder.record, seed });
      const run = this.runner.run(module, variation, () => probe);
      const { undefinedUse, selection, comparison } = probe;
      if (undefinedUse !== undefined) {
        const message = `A needs a defined value, and may have an uninitialised one, in ` +
          `${this.#place(undefinedUse)}.`;
        return { reason: "free-choice", message };
      }
      const decision = selection ?? (this.#differs(run) ? comparison : undefined);
      if (decision !== undefined) {
        const message = `A depends on a free choice, which reaches ${this.#place(decision)}.`;
        return { reason: "free-choice", message };
      }
      // No choice reached a comparison with the inverse, with zero or with ones.
      if (comparison === undefined && seed >= 2) break;
    }
    return undefined;
  }

  /** Whether it loads memory that nothing has initialised. */
  uninitialised(): Doubt | undefined {
    const { module, chose } = this.plain;
    const site = chose ? findUninitialisedRead(this.runner, module, WATCHED_STEPS) : undefined;
    if (site === undefined) return undefined;
    const message = `A reads uninitialised memory in ${this.#place(site)}.`;
    return { reason: "uninitialised", message };
  }
}

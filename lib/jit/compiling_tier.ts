import type { Code } from "../interpreter/code.ts";
import type { Context } from "../interpreter/context.ts";
import type { Frame } from "../interpreter/frame.ts";
import type { Tier, TierStatistics } from "../interpreter/host.ts";
import { findPoison } from "../value/shapes.ts";
import { Budget } from "./budget.ts";
import { compileUnit } from "./compile/compile_unit.ts";
import { CannotCompile } from "./compile/emitter.ts";
import { type Callee, Profiles, type Unit } from "./profile.ts";
import { Bridge } from "./runtime/bridge.ts";
import { AREA } from "./runtime/layout.ts";
import { Linker } from "./runtime/linker.ts";
import { CURABLE, type Reason, REASONS } from "./runtime/reasons.ts";
import type { LeftFrame } from "./runtime/rebuild.ts";
import { type RunListener, Runner } from "./runtime/runner.ts";

/** A unit is compiled once this share of its price was lost for want of it. */
const PATIENCE = { auto: 0.25, eager: 0.005 } as const;
/** A loop's round, or a call, counts as at most so many lost steps. */
const LONGEST_ROUND = 500;
/** V8 swaps in optimised code only at a call, so new code is left after so many steps at first. */
const FIRST_SLICE = 2 ** 21;

/** Decides what to compile and when, and compiles it again where its guesses were wrong. */
class CompilingTier implements Tier, RunListener {
  readonly #bridge: Bridge;
  readonly #profiles: Profiles;
  readonly #runner: Runner;
  #linker: Linker | undefined = undefined;
  #lastOffer = 0;
  #stepsAtLastCompile = 0;

  constructor(
    readonly context: Context,
    readonly budget: Budget,
    readonly eager: boolean,
    readonly statistics: TierStatistics,
  ) {
    this.#bridge = new Bridge(context, this.statistics, (callee) => this.#prepare(callee));
    this.#profiles = new Profiles(this.#bridge);
    this.#runner = new Runner(this.#bridge, this);
  }

  sample(code: Code, steps: number): void {
    const profile = this.#profiles.of(code);
    const unit = profile.unit(code.entry);
    this.budget.interpreted(steps);
    if (unit.compiled === undefined) unit.heat += steps;
    if (this.context.steps < profile.worth.restsUntil) return;
    code.hot ||= unit.compiled !== undefined || this.#isDue(unit);
  }

  enter(frame: Frame, budget: number): void {
    const unit = this.#profiles.of(frame.code).unit(frame.pc);
    if (unit.compiled === undefined) {
      const { steps } = this.context;
      unit.heat += Math.min(Math.abs(steps - this.#lastOffer), LONGEST_ROUND);
      this.#lastOffer = steps;
      this.#compileIfDue(unit);
    }
    if (unit.compiled === undefined) return;
    const slice = Math.max(FIRST_SLICE, this.statistics.steps - this.#stepsAtLastCompile);
    this.#runner.run(frame, unit, unit.compiled, Math.min(budget, slice));
  }

  #isDue({ heat, generation, profile }: Unit): boolean {
    const price = this.budget.price(profile.code.body.slotCount);
    // Each new attempt waits twice as long, in case compiling does not help.
    const due = price * 2 ** generation * PATIENCE[this.eager ? "eager" : "auto"];
    return this.eager ? generation === 0 || heat >= due : heat >= due && this.budget.affords(price);
  }

  #compileIfDue(unit: Unit): void {
    if (unit.impossible || !this.#isDue(unit)) return;
    const { statistics } = this;
    const { profile } = unit;
    const linker = this.#linker ??= new Linker(this.#bridge);
    const started = performance.now();
    unit.generation++;
    unit.heat = 0;
    try {
      const options = { eager: this.eager, inlineThreshold: this.budget.inlineThreshold };
      const { compiled, main, inlined, size } = compileUnit(linker, unit, options);
      unit.compiled = compiled;
      profile.code.hot = true;
      if (unit.pc === profile.code.entry) this.#install(linker, profile.callee, main);
      this.budget.spend(this.budget.price(size));
      this.#stepsAtLastCompile = statistics.steps;
      statistics.units++;
      statistics.inlined += inlined;
    } catch (error) {
      // A `RangeError` is the host's stack or its space for code running out.
      if (!(error instanceof CannotCompile || error instanceof RangeError)) throw error;
      unit.impossible = true;
      this.budget.spend(this.budget.price(0));
    }
    statistics.compileMilliseconds += performance.now() - started;
  }

  #install({ table }: Linker, callee: Callee, main: (...args: number[]) => number): void {
    if (table.length <= callee.index) table.grow(callee.index + 64);
    table.set(callee.index, main);
    callee.ready = true;
    this.#bridge.mailbox.view.setInt8(AREA.ready + callee.index, 1);
  }

  #prepare(callee: Callee): Reason | undefined {
    const { profile } = callee;
    const unit = profile.unit(profile.code.entry);
    // The caller, too, goes on in the interpreter.
    unit.heat += 4 * Budget.EXIT;
    if (callee === profile.callee) this.#compileIfDue(unit);
    if (callee.ready) return undefined;
    return callee !== profile.callee || unit.impossible ? REASONS.outdated : REASONS.uncompiled;
  }

  ran(frame: Frame, steps: number): void {
    this.statistics.steps += steps;
    this.budget.ran(steps);
    this.#profiles.of(frame.code).worth.ran(steps);
    this.#lastOffer = this.context.steps;
    // Entering takes time that the caller would not need if it were compiled too.
    if (frame.caller !== undefined && !frame.caller.code.hot) this.sample(frame.caller.code, 10);
  }

  refused(unit: Unit, slot: number): void {
    unit.profile.poisonous.add(slot);
    unit.heat += Budget.EXIT;
    this.#compileIfDue(unit);
  }

  left(reason: Reason, frames: readonly LeftFrame[]): void {
    const { exits } = this.statistics;
    exits.set(reason, (exits.get(reason) ?? 0) + 1);
    this.budget.interpreted(Budget.EXIT);
    if (CURABLE.has(reason)) return this.#learn(reason, frames);
    const { code, worth } = frames[frames.length - 1].checkpoint.unit.profile;
    if (!this.eager && worth.left(frames.length, this.context.steps)) code.hot = false;
  }

  /** Takes note of what made code leave, and compiles it again once that has happened enough. */
  #learn(reason: Reason, frames: readonly LeftFrame[]): void {
    const [{ checkpoint, values, result }] = frames;
    const { code, instruction: { slot } } = checkpoint.operation;
    const { careful, poisonous } = this.#profiles.of(code);
    checkpoint.slots.forEach(({ slot }, at) => findPoison(values[at]) && poisonous.add(slot));
    if (reason === REASONS.result || result !== undefined && findPoison(result)) {
      poisonous.add(slot);
    }
    if (reason === REASONS.guard && ++checkpoint.failures === 2) {
      // The interpreter has run the segment once since, and may have found the instruction at fault.
      const all = Array.from({ length: checkpoint.last - slot + 1 }, (_, at) => slot + at);
      const odd = all.filter((pc) => {
        const { sawPoison, sawOddBytes } = code.operation(pc);
        return (sawPoison || sawOddBytes) && !careful.has(pc);
      });
      for (const pc of odd.length > 0 ? odd : all) careful.add(pc);
    }
    // If the code that failed was replaced since, the fault is its caller's for still calling it.
    const unit = frames.find(({ checkpoint: { unit, generation } }) =>
      unit.generation === generation
    )
      ?.checkpoint.unit;
    if (unit === undefined) return;
    unit.heat += Budget.EXIT;
    this.#compileIfDue(unit);
  }
}

/** The compiler and its run-time, behind a tier whose mode and statistics it shares. */
export function compilingTier(context: Context, budget: Budget, { eager, statistics }: Tier): Tier {
  return new CompilingTier(context, budget, eager, statistics);
}

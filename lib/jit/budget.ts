/**
 * Times are counted in interpreted steps, so that a run compiles the same code on any machine. The
 * costs are rough, and are those of a fresh process, where the compiler's own code is still cold.
 */
const COST = {
  /** What a process has spent before its first step. */
  startUp: 2_000_000,
  firstUnit: 400_000,
  unit: 60_000,
  instruction: 500,
  /** Entering compiled code, and handing one frame back. */
  entry: 10,
  frame: 30,
  /** Leaving compiled code, with the steps that are then interpreted. */
  exit: 200,
} as const;

/** The share of a run's time that may go into compiling before any of it has paid off. */
const STAKE = 0.07;
/** The share of the time that compiled code has saved that may go into compiling more. */
const REINVESTED = 0.5;

/** Decides whether compiling can be afforded, so that no run is much slower for it. */
export class Budget {
  #balance = STAKE * COST.startUp - COST.firstUnit;

  static readonly ENTRY: number = COST.entry;
  static readonly FRAME: number = COST.frame;
  static readonly EXIT: number = COST.exit;

  /** The greatest `inlineCost` of a callee that is inlined. */
  readonly inlineThreshold: number = 100;

  /** What compiling so many instructions costs. */
  price(instructions: number): number {
    return COST.unit + COST.instruction * instructions;
  }

  /** Notes steps that were interpreted. */
  interpreted(steps: number): void {
    this.#balance += STAKE * steps;
  }

  /** Notes that compiled code was entered, and ran so many steps. */
  ran(steps: number): void {
    this.#balance += REINVESTED * Math.max(steps - COST.entry, 0);
  }

  affords(price: number): boolean {
    return price <= this.#balance;
  }

  spend(price: number): void {
    this.#balance -= price;
  }
}

import { Budget } from "./budget.ts";

/** In steps: the loss at which a function is rested, the gain that is remembered, the first rest. */
const LOSS = 20_000, MEMORY = 1_000_000, FIRST_REST = 1_000_000;

/** Whether entering one function's code pays, or it is left so soon that interpreting is faster. */
export class Worth {
  /** The step before which its frames are not offered to the tier. */
  restsUntil = 0;
  #gain = 0;
  #rest = FIRST_REST;

  /** Notes that its code was entered, and ran so many steps. */
  ran(steps: number): void {
    this.#gain = Math.min(this.#gain + steps - Budget.ENTRY, MEMORY);
  }

  /** Notes that it handed frames back for good. Gives whether it now rests, twice as long as last. */
  left(frames: number, now: number): boolean {
    this.#gain -= frames * Budget.FRAME;
    if (this.#gain > -LOSS) return false;
    this.#gain = 0;
    this.restsUntil = now + this.#rest;
    this.#rest *= 2;
    return true;
  }
}

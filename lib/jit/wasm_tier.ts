import type { Code } from "../interpreter/code.ts";
import type { Context } from "../interpreter/context.ts";
import type { Frame } from "../interpreter/frame.ts";
import type { Tier, TierStatistics } from "../interpreter/host.ts";
import { hasCommonPointers } from "../interpreter/quick/quick_step.ts";
import { PTR } from "../ir/types.ts";
import { Budget } from "./budget.ts";
import { compilingTier } from "./compiling_tier.ts";

/** Stands in for the compiler until compiling can be afforded, so that a short run never loads it. */
class WasmTier implements Tier {
  readonly eager: boolean;
  readonly statistics: TierStatistics = {
    steps: 0,
    units: 0,
    inlined: 0,
    compileMilliseconds: 0,
    handed: 0,
    exits: new Map(),
  };
  #loaded: Tier | undefined = undefined;

  constructor(readonly context: Context, readonly budget: Budget) {
    this.eager = context.options.tier === "jit";
  }

  get #tier(): Tier {
    return this.#loaded ??= compilingTier(this.context, this.budget, this);
  }

  sample(code: Code, steps: number): void {
    if (this.#loaded !== undefined || this.budget.affords(0)) this.#tier.sample(code, steps);
    else this.budget.interpreted(steps);
  }

  enter(frame: Frame, budget: number): void {
    this.#tier.enter(frame, budget);
  }
}

/** The WebAssembly tier for a context, if its target is little-endian with 64-bit pointers. */
export function wasmTier(context: Context, budget: Budget = new Budget()): Tier | undefined {
  const { shapes } = context;
  const common = !shapes.layout.bigEndian && hasCommonPointers(shapes, PTR);
  return common ? new WasmTier(context, budget) : undefined;
}

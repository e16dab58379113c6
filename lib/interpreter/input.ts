import type { Operand } from "../ir/instructions.ts";
import { Halt, unsupported } from "../value/halt.ts";
import type { Site } from "../value/site.ts";
import type { Value } from "../value/value.ts";
import { evaluateConstant, isStable } from "./constants.ts";
import type { Context } from "./context.ts";

/** Where an operand comes from: a slot, a constant's value, or a constant evaluated at each use. */
export class Input {
  constructor(
    /** -1 for a constant. */
    readonly slot: number,
    readonly value: Value,
    readonly fresh: (() => Value) | undefined,
  ) {}

  /** The operand's value now. */
  read(slots: Value[]): Value {
    if (this.slot >= 0) return slots[this.slot];
    return this.fresh === undefined ? this.value : this.fresh();
  }
}

/** The input for an operand of the instruction at `site`. This has no effect on the run. */
export function prepareInput(context: Context, operand: Operand, site: Site): Input {
  switch (operand.kind) {
    case "instruction":
    case "argument":
      return new Input(operand.slot, 0, undefined);
    case "metadata":
      return new Input(-1, 0, undefined);
    case "asm":
      return new Input(-1, 0, () => unsupported("inline assembly"));
    default: {
      const evaluate = (): Value => evaluateConstant(context, operand, site);
      // A function gets its address when one is first needed, which a direct call does not.
      const lazy = operand.kind === "function" && !operand.addressTaken;
      if (lazy || !isStable(operand)) return new Input(-1, 0, evaluate);
      try {
        return new Input(-1, evaluate(), undefined);
      } catch (error) {
        // It ends the run when it is used, and not before.
        if (error instanceof Halt) return new Input(-1, 0, evaluate);
        throw error;
      }
    }
  }
}

/** The values of the first `count` inputs. */
export function readInputs(inputs: readonly Input[], slots: Value[], count: number): Value[] {
  const values = new Array<Value>(count);
  for (let at = 0; at < count; at++) values[at] = inputs[at].read(slots);
  return values;
}

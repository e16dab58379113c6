import { FLOAT_PREDICATES, type Instruction } from "../../ir/instructions.ts";
import { DOUBLE, FLOAT, scalarType } from "../../ir/types.ts";
import { fromBoolean } from "../../value/integer.ts";
import { laneBits } from "../instructions/integer.ts";
import type { QuickLane } from "./quick_lane.ts";

/**
 * Plain `float` and `double` instructions on numbers. A double holds enough bits that rounding its
 * sum, product or quotient to `float` is the same as rounding once.
 */
export function quickFloat(instruction: Instruction): QuickLane | undefined {
  const type = scalarType(instruction.type);
  const source = scalarType(instruction.operands[0].type);
  if ([type, source].some((it) => it.kind === "float" && it !== FLOAT && it !== DOUBLE)) return;
  const single = type === FLOAT;
  const result = (value: number): number | undefined =>
    value !== value ? undefined : single ? Math.fround(value) : value;
  switch (instruction.opcode) {
    case "fadd":
      return (a, b) => typeof a === "number" && typeof b === "number" ? result(a + b) : undefined;
    case "fsub":
      return (a, b) => typeof a === "number" && typeof b === "number" ? result(a - b) : undefined;
    case "fmul":
      return (a, b) => typeof a === "number" && typeof b === "number" ? result(a * b) : undefined;
    case "fdiv":
      return (a, b) => typeof a === "number" && typeof b === "number" ? result(a / b) : undefined;
    case "fneg":
      return (a) => typeof a === "number" ? -a : undefined;
    case "fpext":
    case "fptrunc":
    case "sitofp":
      return (a) => typeof a === "number" ? result(a) : undefined;
    case "uitofp":
      return (a) => typeof a === "number" && a >= 0 ? result(a) : undefined;
    case "fptosi": {
      const bound = 2 ** (laneBits(type) - 1);
      if (bound > 2 ** 31) return undefined;
      return (a) => typeof a === "number" && a >= -bound && a < bound ? a | 0 : undefined;
    }
    case "fcmp": {
      const relations = FLOAT_PREDICATES.findIndex((name) => name === instruction.predicate);
      const [equal, greater, less] = [1, 2, 4].map((bit) => fromBoolean((relations & bit) !== 0));
      return (a, b) =>
        typeof a !== "number" || typeof b !== "number"
          ? undefined
          : a === b
          ? equal
          : a < b
          ? less
          : greater;
    }
    default:
      return undefined;
  }
}

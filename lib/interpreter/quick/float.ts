import type { LaneOperation } from "./lane_operation.ts";

function rounded({ single }: LaneOperation, value: number): number | undefined {
  return value !== value ? undefined : single ? Math.fround(value) : value;
}

/**
 * Plain `float` and `double` instructions on numbers. A double holds enough bits that rounding its
 * sum, product or quotient to `float` is the same as rounding once.
 */
export function quickFloat(operation: LaneOperation, a: number, b: number): number | undefined {
  switch (operation.opcode) {
    case "fmul":
      return rounded(operation, a * b);
    case "fadd":
      return rounded(operation, a + b);
    case "fsub":
      return rounded(operation, a - b);
    case "fdiv":
      return rounded(operation, a / b);
    case "fcmp":
      return a === b ? operation.equal : a < b ? operation.less : operation.greater;
    case "fneg":
      return -a;
    case "fptosi": {
      const bound = 2 ** (operation.to - 1);
      return a >= -bound && a < bound ? a | 0 : undefined;
    }
    default:
      return operation.opcode === "uitofp" && a < 0 ? undefined : rounded(operation, a);
  }
}

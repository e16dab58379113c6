import type { Expr } from "./expression.ts";
import type { FunctionBuilder, Label } from "./function_builder.ts";
import { below, equal, sub, wrap } from "./integer_operators.ts";

/** An unsigned value, and where to go for it. */
export type Case = readonly [bigint, Label];

/** Branches to the label of the case that a value equals, or else to `otherwise`. */
export function dispatch(
  code: FunctionBuilder,
  value: Expr,
  cases: readonly Case[],
  otherwise: Label,
): void {
  const search = (sorted: readonly Case[]): void => {
    if (sorted.length <= 3 || value.isConstant) {
      for (const [key, label] of sorted) code.brIf(equal(value, key), label);
      return code.br(otherwise);
    }
    const least = sorted[0][0];
    const span = Number(sorted[sorted.length - 1][0] - least) + 1;
    if (span <= Math.min(16 * sorted.length, 2 ** 15)) {
      const labels = new Array<Label>(span + 1).fill(otherwise);
      for (const [key, label] of sorted) labels[Number(key - least)] = label;
      const index = code.let(sub(value, least));
      if (index.width === 64) code.brIf(below(span, index), otherwise);
      return code.brTable(wrap(index), labels);
    }
    const half = sorted.length >> 1;
    code.when(below(value, sorted[half][0]), () => search(sorted.slice(0, half)));
    search(sorted.slice(half));
  };
  search(cases.toSorted(([a], [b]) => a < b ? -1 : 1));
}

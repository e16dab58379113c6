import type { Value } from "../../value/value.ts";
import { quickCast } from "./cast.ts";
import { quickComparison } from "./comparison.ts";
import { quickFloat } from "./float.ts";
import type { LaneOperation } from "./lane_operation.ts";
import { narrowArithmetic } from "./narrow.ts";
import { wideArithmetic } from "./wide.ts";

/**
 * The common case of an operation on one lane: no poison in or out, no undefined behaviour, no free
 * choice. Undefined for any other case. A unary one ignores `b`.
 */
export function quickLane(operation: LaneOperation, a: Value, b: Value): Value | undefined {
  switch (operation.family) {
    case "narrow":
      return typeof a === "number" && typeof b === "number"
        ? narrowArithmetic(operation, a, b)
        : undefined;
    case "comparison":
      return quickComparison(operation, a, b);
    case "wide":
      return typeof a === "bigint" && typeof b === "bigint"
        ? wideArithmetic(operation, a, b)
        : undefined;
    case "cast":
      return typeof a === "object" ? undefined : quickCast(operation, a);
    case "float":
      return typeof a === "number" && typeof b === "number"
        ? quickFloat(operation, a, b)
        : undefined;
    case "freeze":
      return typeof a === "object" ? undefined : a;
  }
}

/** The same for each lane of two vectors. */
export function quickLanes(
  operation: LaneOperation,
  a: readonly Value[],
  b: readonly Value[],
): Value | undefined {
  const lanes = new Array<Value>(a.length);
  for (let at = 0; at < a.length; at++) {
    const value = quickLane(operation, a[at], b[at]);
    if (value === undefined) return undefined;
    lanes[at] = value;
  }
  return lanes;
}

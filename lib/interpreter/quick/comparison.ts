import { Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { LaneOperation } from "./lane_operation.ts";

/** `icmp`. Pointers are taken only where they have 64 bits. */
export function quickComparison(operation: LaneOperation, a: Value, b: Value): number | undefined {
  const { less, equal, greater, signed, flagged: sameSign } = operation;
  if (typeof a === "number" && typeof b === "number") {
    if (a === b) return equal;
    if ((a ^ b) >= 0) return a < b ? less : greater;
    return sameSign ? undefined : a < b === signed ? less : greater;
  }
  if (typeof a === "bigint" && typeof b === "bigint") {
    if (a === b) return equal;
    if (a < 0n === b < 0n) return a < b ? less : greater;
    return sameSign ? undefined : a < b === signed ? less : greater;
  }
  if (!(a instanceof Pointer && b instanceof Pointer)) return undefined;
  if (a.far !== undefined || b.far !== undefined) return undefined;
  return a.address === b.address ? equal : a.address < b.address ? less : greater;
}

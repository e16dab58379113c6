import { type CompareInstruction, FLAGS } from "../../ir/instructions.ts";
import { scalarType } from "../../ir/types.ts";
import { fromBoolean } from "../../value/integer.ts";
import { Pointer } from "../../value/pointer.ts";
import { predicateTable } from "../instructions/integer.ts";
import type { QuickLane } from "./quick_lane.ts";

/** `icmp`. Pointers are taken only where they have 64 bits. */
export function quickComparison({ predicate, flags, operands }: CompareInstruction): QuickLane {
  const [less, equal, greater] = predicateTable(predicate).map(fromBoolean);
  const signed = predicate[0] === "s";
  const sameSign = (flags & FLAGS.samesign) !== 0;
  const type = scalarType(operands[0].type);
  if (type.kind !== "integer") {
    return (a, b) => {
      if (!(a instanceof Pointer && b instanceof Pointer)) return undefined;
      if (a.far !== undefined || b.far !== undefined) return undefined;
      return a.address === b.address ? equal : a.address < b.address ? less : greater;
    };
  }
  if (type.bits <= 32) {
    return (a, b) => {
      if (typeof a !== "number" || typeof b !== "number") return undefined;
      if (a === b) return equal;
      if ((a ^ b) >= 0) return a < b ? less : greater;
      return sameSign ? undefined : a < b === signed ? less : greater;
    };
  }
  return (a, b) => {
    if (typeof a !== "bigint" || typeof b !== "bigint") return undefined;
    if (a === b) return equal;
    if (a < 0n === b < 0n) return a < b ? less : greater;
    return sameSign ? undefined : a < b === signed ? less : greater;
  };
}

import { approximate, halves, lowWord, wide } from "./bigints.ts";
import type { LaneOperation } from "./lane_operation.ts";

/** `trunc`, `zext` and `sext` among widths up to 32, and 64. */
export function quickCast(
  operation: LaneOperation,
  a: number | bigint,
): number | bigint | undefined {
  const { opcode, from, to, nsw, nuw, flagged: nneg } = operation;
  if (opcode === "trunc") {
    const spare = 32 - to;
    const result = (typeof a === "bigint" ? lowWord(a) : a) << spare >> spare;
    if (!nsw && !nuw) return result;
    const whole = typeof a === "bigint" ? approximate(a) : a;
    return nsw && result !== whole || nuw && result << spare >>> spare !== whole
      ? undefined
      : result;
  }
  if (typeof a !== "number" || nneg && a < 0) return undefined;
  const extended = opcode === "sext" ? a : a << 32 - from >>> 32 - from | 0;
  if (to !== 64) return extended;
  halves[0] = extended;
  halves[1] = opcode === "sext" ? a >> 31 : 0;
  return wide[0];
}

import { FLAGS, type Instruction } from "../../ir/instructions.ts";
import { laneBits } from "../instructions/integer.ts";
import { approximate, lowWord, type QuickLane } from "./quick_lane.ts";

/** `trunc`, `zext` and `sext` among widths up to 32, and 64. */
export function quickCast({ opcode, type, flags, operands }: Instruction): QuickLane | undefined {
  const from = laneBits(operands[0].type);
  const to = laneBits(type);
  if (from > 32 && from !== 64 || to > 32 && to !== 64) return undefined;
  if (opcode === "trunc") {
    const spare = 32 - to;
    const nsw = (flags & FLAGS.nsw) !== 0;
    const nuw = (flags & FLAGS.nuw) !== 0;
    if (from === 64 && !nsw && !nuw) {
      return (a) => typeof a === "bigint" ? lowWord(a) << spare >> spare : undefined;
    }
    return (a) => {
      if (typeof a === "object") return undefined;
      const whole = typeof a === "bigint" ? approximate(a) : a;
      const result = whole << spare >> spare;
      return nsw && result !== whole || nuw && result << spare >>> spare !== whole
        ? undefined
        : result;
    };
  }
  const spare = 32 - from;
  const nneg = (flags & FLAGS.nneg) !== 0;
  if (opcode === "sext") {
    return to === 64
      ? (a) => typeof a === "number" ? BigInt(a) : undefined
      : (a) => typeof a === "number" ? a : undefined;
  }
  return to === 64
    ? (a) => typeof a !== "number" || nneg && a < 0 ? undefined : BigInt(a << spare >>> spare)
    : (a) => typeof a !== "number" || nneg && a < 0 ? undefined : a << spare >>> spare;
}

import { approximate, halves, lowWord, wide } from "./bigints.ts";
import type { LaneOperation } from "./lane_operation.ts";

/**
 * Integer instructions of 64 bits. V8 turns `BigInt.asIntN(64, ...)` into machine arithmetic only
 * where the width is a literal, so it is spelled out each time.
 */
export function wideArithmetic(operation: LaneOperation, a: bigint, b: bigint): bigint | undefined {
  const { opcode, nsw, nuw, flagged } = operation;
  switch (opcode) {
    case "add": {
      const sum = BigInt.asIntN(64, a + b);
      if (nsw && ((a ^ sum) & (b ^ sum)) < 0n) return undefined;
      return nuw && (a & b | (a | b) & (sum ^ -1n)) < 0n ? undefined : sum;
    }
    case "and":
      return a & b;
    case "xor":
      return a ^ b;
    case "or":
      return flagged && (a & b) !== 0n ? undefined : a | b;
    case "sub": {
      const rest = BigInt.asIntN(64, a - b);
      if (nsw && ((a ^ b) & (a ^ rest)) < 0n) return undefined;
      return nuw && ((a ^ b) < 0n ? b < 0n : a < b) ? undefined : rest;
    }
    case "mul": {
      // Products below this are far from wrapping, however the factors were rounded.
      const checked = nsw || nuw;
      if (checked && (Math.abs(approximate(a) * approximate(b)) > 2 ** 62 || nuw && (a | b) < 0n)) {
        return undefined;
      }
      return BigInt.asIntN(64, a * b);
    }
    case "shl":
    case "lshr":
    case "ashr":
      return b < 0n || b > 63n ? undefined : shift(operation, a, lowWord(b));
    default:
      return quotient(operation, a, b);
  }
}

/** In two words, because V8 shifts a bigint by a variable only in a call. */
function shift(
  { opcode, nsw, nuw, flagged: exact }: LaneOperation,
  a: bigint,
  by: number,
): bigint | undefined {
  if (by === 0) return a;
  wide[0] = a;
  const low = halves[0], high = halves[1];
  if (opcode === "shl") {
    const zeros = high !== 0 ? Math.clz32(high) : 32 + Math.clz32(low);
    const ones = high !== -1 ? Math.clz32(~high) : 32 + Math.clz32(~low);
    if (nuw && zeros < by || nsw && Math.max(zeros, ones) <= by) return undefined;
    halves[0] = by < 32 ? low << by : 0;
    halves[1] = by < 32 ? high << by | low >>> 32 - by : low << by;
    return wide[0];
  }
  if (exact && (by < 32 ? low << 32 - by : low | (by > 32 ? high << 64 - by : 0)) !== 0) {
    return undefined;
  }
  const sign = opcode === "ashr" ? high >> 31 : 0;
  const moved = opcode === "ashr" ? high >> by : high >>> by;
  halves[0] = by < 32 ? low >>> by | high << 32 - by : moved;
  halves[1] = by < 32 ? moved : sign;
  return wide[0];
}

function quotient(
  { opcode, flagged: exact }: LaneOperation,
  a: bigint,
  b: bigint,
): bigint | undefined {
  const unsigned = opcode === "udiv" || opcode === "urem";
  if (b === 0n || (unsigned ? b < 0n : b === -1n)) return undefined;
  const dividend = unsigned && a < 0n ? BigInt.asUintN(64, a) : a;
  if (opcode === "urem" || opcode === "srem") return dividend % b;
  return exact && dividend % b !== 0n ? undefined : BigInt.asIntN(64, dividend / b);
}

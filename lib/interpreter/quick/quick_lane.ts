import type { Value } from "../../value/value.ts";

/**
 * The common case of an operation on one lane: no poison in or out, no undefined behaviour, no free
 * choice. Undefined for any other case. A unary one ignores `b`.
 */
export type QuickLane = (a: Value, b: Value) => Value | undefined;

const wide = new BigInt64Array(1);
const halves = new Int32Array(wide.buffer);

/** The low 32 bits of a bigint, signed. Through a typed array this is inlined; `Number` is a call. */
export function lowWord(value: bigint): number {
  wide[0] = value;
  return halves[0];
}

/** A 64-bit integer as a number, which is approximate above 2^53. */
export function approximate(value: bigint): number {
  wide[0] = value;
  const low = halves[0];
  return halves[1] === low >> 31 ? low : halves[1] * 2 ** 32 + (low >>> 0);
}

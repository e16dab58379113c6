/** Quick ways from a 64-bit integer to a number. @module */

/** Two views of the same 8 bytes. */
export const wide: BigInt64Array = new BigInt64Array(1);
export const halves: Int32Array = new Int32Array(wide.buffer);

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

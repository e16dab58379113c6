import type { Value } from "./value.ts";

/** A run-time integer that is not poison: signed, and a `number` up to 32 bits. */
export type Integer = number | bigint;

/** `i1 true`. */
export const TRUE = -1;

/** The `i1` of a condition. */
export function fromBoolean(condition: boolean): number {
  return condition ? TRUE : 0;
}

/** The run-time integer of a width, from any whole number, which wraps. */
export function makeInteger(bits: number, value: Integer): Integer {
  if (bits > 32) return BigInt.asIntN(bits, BigInt(value));
  if (typeof value === "number") return value << 32 - bits >> 32 - bits;
  return Number(BigInt.asIntN(bits, value));
}

/** An integer, read as signed. The caller has ruled out poison. */
export function signed(value: Value): bigint {
  return typeof value === "bigint" ? value : BigInt(value as number);
}

/** An integer of a width, read as unsigned. The caller has ruled out poison. */
export function unsigned(bits: number, value: Value): bigint {
  return BigInt.asUintN(bits, signed(value));
}

/** As {@link unsigned}, for sizes and indices: above 2^53 the result is only approximate. */
export function unsignedNumber(bits: number, value: Value): number {
  if (typeof value === "number") return value << 32 - bits >>> 32 - bits;
  return Number(unsigned(bits, value));
}

/** Whether a whole number is a signed integer of the width. */
export function fitsSigned(bits: number, value: bigint): boolean {
  return BigInt.asIntN(bits, value) === value;
}

/** Whether a whole number is an unsigned integer of the width. */
export function fitsUnsigned(bits: number, value: bigint): boolean {
  return BigInt.asUintN(bits, value) === value;
}

/** Error-free transformations: what a sum or a product of doubles lost in its rounding. */

/** `a + b - sum` exactly, where `sum` is `a + b` rounded. */
export function sumError(a: number, b: number, sum: number): number {
  const bPart = sum - a;
  return (a - (sum - bPart)) + (b - bPart);
}

/** Veltkamp's constant, `2 ** 27 + 1`, which splits a double into halves of 26 bits. */
const SPLITTER = 134217729;

/**
 * `a * b - product` exactly, where `product` is `a * b` rounded (Dekker's method). The product must
 * be above `2 ** -969`. Close to overflow, the result is not finite.
 */
export function productError(a: number, b: number, product: number): number {
  const aScaled = a * SPLITTER;
  const aHigh = aScaled - (aScaled - a);
  const aLow = a - aHigh;
  const bScaled = b * SPLITTER;
  const bHigh = bScaled - (bScaled - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

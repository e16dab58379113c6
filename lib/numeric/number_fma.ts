/** Fused multiply-add on JavaScript numbers, rounded to nearest. */

import { productError, sumError } from "./error_free.ts";
import { fma } from "./float_arithmetic.ts";
import { FLOAT_FORMATS } from "./float_format.ts";
import { fromNumber, toNumber } from "./float_number.ts";

const doubles = Float64Array.of(1);
const words = new Int32Array(doubles.buffer);
const LOW_WORD = words[0] === 0 ? 0 : 1;

/**
 * `a + b` rounded to odd. An inexact sum then never lies on a midpoint of a coarser rounding, so
 * rounding it again is harmless (Boldo and Melquiond).
 */
function sumToOdd(a: number, b: number): number {
  const sum = a + b;
  const error = sumError(a, b, sum);
  doubles[0] = sum;
  if (error === 0 || (words[LOW_WORD] & 1) !== 0) return sum;
  if ((error > 0) === (sum > 0)) words[LOW_WORD]++;
  else if (words[LOW_WORD]-- === 0) words[1 - LOW_WORD]--;
  return doubles[0];
}

/** `a * b + c` in `float`, for operands that are floats. */
export function fmaFloat(a: number, b: number, c: number): number {
  const product = a * b;
  const sum = product + c;
  return Math.fround(Number.isFinite(sum) ? sumToOdd(product, c) : sum);
}

/** Above this, neither a product's error nor any step toward it underflows. */
const SMALLEST_SAFE_PRODUCT = 1e-280;

/** `a * b + c` in `double`. */
export function fmaDouble(a: number, b: number, c: number): number {
  const product = a * b;
  const sum = product + c;
  if (Math.abs(product) > SMALLEST_SAFE_PRODUCT) {
    const error = productError(a, b, product);
    if (error === 0) return sum;
    const sumRest = sumError(product, c, sum);
    const rest = doubles[0] = sumRest + error;
    // Only a rest of very few bits can make a false tie, so most calls need no rounding to odd.
    if (Number.isFinite(rest)) return sum + (words[LOW_WORD] ? rest : sumToOdd(sumRest, error));
  }
  return fmaOutOfRange(a, b, c);
}

function fmaOutOfRange(a: number, b: number, c: number): number {
  if (a === 0 || b === 0 || !Number.isFinite(a) || !Number.isFinite(b)) return a * b + c;
  const { double } = FLOAT_FORMATS;
  const bits = fma(double, fromNumber(double, a), fromNumber(double, b), fromNumber(double, c));
  return toNumber(double, bits);
}

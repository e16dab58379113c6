/**
 * Sums and products of `ppc_fp128` values. They are not correctly rounded: the bits are those that
 * the PowerPC run-time library's sequence of double operations gives, as in LLVM's constant folder.
 */

import { absolute, FLOAT_FORMATS, isFiniteFloat, isZero, negate } from "./float_format.ts";

/** Operations on the bits of doubles, in the rounding mode of the pair's operation. */
export interface DoubleOperations {
  add(a: bigint, b: bigint): bigint;
  multiply(a: bigint, b: bigint): bigint;
  fma(a: bigint, b: bigint, c: bigint): bigint;
}

const DOUBLE = FLOAT_FORMATS.double;

function halves(pair: bigint): [high: bigint, low: bigint] {
  return [BigInt.asUintN(64, pair), pair >> 64n];
}

function minus(bits: bigint): bigint {
  return negate(DOUBLE, bits);
}

function renormalize(sum: bigint, error: bigint, add: DoubleOperations["add"]): bigint {
  const high = add(sum, error);
  return isFiniteFloat(DOUBLE, high) ? high | add(add(sum, minus(high)), error) << 64n : high;
}

/** The sum of two finite pairs that are not zero. */
export function addPairs(a: bigint, b: bigint, add: DoubleOperations["add"]): bigint {
  const total = (...terms: bigint[]): bigint => terms.reduce((sum, term) => add(sum, term));
  const [aHigh, aLow] = halves(a);
  const [bHigh, bLow] = halves(b);
  const sum = add(aHigh, bHigh);
  if (isFiniteFloat(DOUBLE, sum)) {
    const gap = add(aHigh, minus(sum));
    const error = total(gap, bHigh, minus(total(gap, sum, minus(aHigh))), aLow, bLow);
    return error === 0n ? sum : renormalize(sum, error, add);
  }
  // The smaller doubles may bring the sum back into range.
  const [big, small] = absolute(DOUBLE, aHigh) > absolute(DOUBLE, bHigh)
    ? [aHigh, bHigh]
    : [bHigh, aHigh];
  const lows = add(aLow, bLow);
  const high = total(lows, small, big);
  return isFiniteFloat(DOUBLE, high) ? high | total(big, minus(high), small, lows) << 64n : high;
}

/** The product of two finite pairs that are not zero. */
export function multiplyPairs(a: bigint, b: bigint, doubles: DoubleOperations): bigint {
  const { add, multiply, fma } = doubles;
  const [aHigh, aLow] = halves(a);
  const [bHigh, bLow] = halves(b);
  const product = multiply(aHigh, bHigh);
  if (!isFiniteFloat(DOUBLE, product) || isZero(DOUBLE, product)) return product;
  const cross = add(multiply(aHigh, bLow), multiply(aLow, bHigh));
  return renormalize(product, add(fma(aHigh, bHigh, minus(product)), cross), add);
}

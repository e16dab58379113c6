/** Arithmetic on unevaluated sums of two doubles, good to about 104 bits away from underflow. */

import { productError, sumError } from "../error_free.ts";

/** The number `high + low`, where `high` is that sum rounded. */
export interface Pair {
  readonly high: number;
  readonly low: number;
}

/** `high + low` as a pair, where `low` is the smaller in magnitude or `high` is zero. */
export function pair(high: number, low: number): Pair {
  const sum = high + low;
  return { high: sum, low: low - (sum - high) };
}

/** `-x`. */
export function negate(x: Pair): Pair {
  return { high: -x.high, low: -x.low };
}

/** `x + y`. The error is relative to the operands, and none arises if they are plain doubles. */
export function add(x: Pair, y: Pair): Pair {
  const sum = x.high + y.high;
  return pair(sum, sumError(x.high, y.high, sum) + (x.low + y.low));
}

/** `x + y` for a plain double `y`. */
export function addNumber(x: Pair, y: number): Pair {
  const sum = x.high + y;
  return pair(sum, sumError(x.high, y, sum) + x.low);
}

/** `x * y`. */
export function multiply(x: Pair, y: Pair): Pair {
  const product = x.high * y.high;
  return pair(product, productError(x.high, y.high, product) + (x.high * y.low + x.low * y.high));
}

/** `x * y` for a plain double `y`. */
export function multiplyNumber(x: Pair, y: number): Pair {
  const product = x.high * y;
  return pair(product, productError(x.high, y, product) + x.low * y);
}

/** `x * factor` for a power of two. */
export function rescale(x: Pair, factor: number): Pair {
  return { high: x.high * factor, low: x.low * factor };
}

/** `x / y`. */
export function divide(x: Pair, y: Pair): Pair {
  const quotient = x.high / y.high;
  const product = quotient * y.high;
  const rest = x.high - product - productError(quotient, y.high, product) + x.low -
    quotient * y.low;
  return pair(quotient, rest / y.high);
}

/** The square root of `x`. */
export function sqrt(x: Pair): Pair {
  if (x.high === 0) return x;
  const root = Math.sqrt(x.high);
  const square = root * root;
  return pair(root, (x.high - square - productError(root, root, square) + x.low) / (2 * root));
}

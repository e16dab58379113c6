/** The error and gamma functions, at any precision. */

import {
  type Exact,
  exactInteger,
  exactNegation,
  exactSum,
  magnitude,
  roundToUnits,
} from "../float_round.ts";
import { BigReals, isBelow, toFixedPoint } from "./big_reals.ts";

/** Whether the terms of the asymptotic series of `erfc` fall below the precision before they grow. */
function isInTail(r: BigReals, x: Exact): boolean {
  return toFixedPoint(r.multiply(x, x), 0) > r.precision;
}

/** `exp(-x * x) / sqrt(pi)`. */
function gaussian(r: BigReals, x: Exact): Exact {
  return r.divide(r.exp(r.negate(r.multiply(x, x))), r.sqrt(r.pi()));
}

/** The error function. */
export function erf(r: BigReals, x: Exact): Exact {
  if (x.negative) return r.negate(erf(r, r.negate(x)));
  if (isInTail(r, x)) return r.subtract(r.one, erfc(r, x));
  const sum = r.series(r.scale(r.multiply(x, x), 1), (k) => 2 * k + 1);
  return r.multiply(r.multiply(r.scale(x, 1), sum), gaussian(r, x));
}

/** `1 - erf(x)`. */
export function erfc(r: BigReals, x: Exact): Exact {
  const square = r.multiply(x, x);
  if (x.negative) return r.subtract(r.one, erf(r, x));
  if (!isInTail(r, x)) {
    // The subtraction cancels about x * x * log2(e) bits.
    const finer = new BigReals(r.precision + 2 * Number(toFixedPoint(square, 0)));
    return r.subtract(r.one, erf(finer, x));
  }
  let sum = r.one;
  for (let term = r.one, k = 1; !isBelow(term, -r.precision); k += 2) {
    term = r.divide(r.multiply(term, r.integer(-k)), r.scale(square, 1));
    sum = r.add(sum, term);
  }
  return r.divide(r.multiply(sum, gaussian(r, x)), x);
}

/** 1, 2, 16, 272, ...: the odd derivatives of `tan` at 0, as far as they have been needed. */
const tangentNumbers: bigint[] = [];
/** The last row of Seidel's triangle, whose rows end in the secant and tangent numbers in turn. */
let seidelRow = [1n];

function tangentNumber(k: number): bigint {
  while (tangentNumbers.length < k) {
    let sum = 0n;
    seidelRow = [0n, ...seidelRow.toReversed().map((entry) => sum += entry)];
    if (seidelRow.length % 2 === 0) tangentNumbers.push(sum);
  }
  return tangentNumbers[k - 1];
}

/** `log(gamma(x))` for a positive `x`, by Stirling's series at an argument raised far enough. */
function stirling(r: BigReals, x: Exact): Exact {
  let z = x;
  let skipped = r.one;
  for (let steps = (r.precision >> 2) - Number(toFixedPoint(x, 0)); steps > 0; steps--) {
    skipped = r.multiply(skipped, z);
    z = r.add(z, r.one);
  }
  const leading = r.subtract(r.multiply(r.subtract(z, r.scale(r.one, -1)), r.log(z)), z);
  let sum = r.add(leading, r.log(r.divide(r.sqrt(r.scale(r.pi(), 1)), skipped)));
  const step = r.negate(r.divide(r.one, r.multiply(z, z)));
  for (let k = 1, power = r.divide(r.one, z);; k++, power = r.multiply(power, step)) {
    // |B(2k)| / (2k * (2k - 1)) is T(k) / (4 ** k * (4 ** k - 1) * (2k - 1)).
    const divisor = exactInteger(((1n << BigInt(2 * k)) - 1n) * BigInt(2 * k - 1), 2 * k);
    const term = r.divide(r.multiply(power, exactInteger(tangentNumber(k))), divisor);
    if (isBelow(term, magnitude(sum) - r.precision - 16) || isBelow(term, -r.precision)) return sum;
    sum = r.add(sum, term);
  }
}

/** `log(|gamma(x)|)` away from the poles, with a small absolute error. */
function logGamma(r: BigReals, x: Exact): Exact {
  if (!x.negative) return stirling(r, x);
  // gamma(x) * gamma(1 - x) = pi / sin(pi * x)
  const offset = exactSum(x, exactInteger(roundToUnits(x, 0, "tonearest")));
  const sine = r.sin(r.multiply(r.pi(), { ...offset, negative: false }), 0);
  const reflected = stirling(r, exactSum(r.one, exactNegation(x)));
  return r.subtract(r.log(r.divide(r.pi(), sine)), reflected);
}

/** `log(|gamma(x)|)` away from the poles, and from the zeros at 1 and 2. */
export function lgamma(r: BigReals, x: Exact): Exact {
  // Near a zero, the absolute error is large beside the value.
  for (let lost = 0;; lost += r.precision) {
    const value = logGamma(new BigReals(r.precision + lost + 8), x);
    if (!isBelow(value, -lost - 8)) return value;
  }
}

/** `gamma(x)` away from the poles. */
export function tgamma(r: BigReals, x: Exact): Exact {
  return { ...r.exp(logGamma(r, x)), negative: x.negative && (toFixedPoint(x, 0) & 1n) === 1n };
}

/**
 * IEEE 754 arithmetic on bit patterns, in every format and rounding mode. A NaN result is the
 * positive preferred NaN; the choice among payloads is the caller's.
 */

import {
  FLOAT_FORMATS,
  type FloatFormat,
  infinity,
  isFiniteFloat,
  isInfinite,
  isNan,
  isNegative,
  isZero,
  largest,
  negate,
  preferredNan,
  type RoundingMode,
  withSign,
  zero,
} from "./float_format.ts";
import {
  decode,
  encode,
  encodePair,
  type Exact,
  exactInteger,
  exactNegation,
  exactProduct,
  exactSum,
  lastPlace,
  magnitude,
  roundToUnits,
  stickyQuotient,
  stickySquareRoot,
} from "./float_round.ts";
import { addPairs, multiplyPairs } from "./ppc_fp128.ts";

const DOUBLE = FLOAT_FORMATS.double;

/** Encodes a result that needs no rounding, and that in a pair may span more than 106 bits. */
function encodeExact(format: FloatFormat, value: Exact): bigint {
  return format.kind === "ppc_fp128" ? encodePair(value) : encode(format, value);
}

/** An operand of the operations that LLVM does on a pair as if it had 106 adjacent bits. */
function operand(format: FloatFormat, bits: bigint): Exact {
  const value = decode(format, bits);
  if (format.kind !== "ppc_fp128") return value;
  const exponent = lastPlace(format, magnitude(value));
  return { ...value, significand: roundToUnits(value, exponent, "tonearest"), exponent };
}

/** `a + b`. */
export function add(
  format: FloatFormat,
  a: bigint,
  b: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  if (isFiniteFloat(format, a) && isFiniteFloat(format, b)) {
    if (format.kind !== "ppc_fp128" || (isZero(format, a) && isZero(format, b))) {
      return encode(format, exactSum(decode(format, a), decode(format, b), mode), mode);
    }
    if (isZero(format, a)) return b;
    return isZero(format, b) ? a : addPairs(a, b, (x, y) => add(DOUBLE, x, y, mode));
  }
  if (isNan(format, a) || isNan(format, b)) return preferredNan(format);
  if (!isInfinite(format, a)) return b;
  const cancels = isInfinite(format, b) && isNegative(format, a) !== isNegative(format, b);
  return cancels ? preferredNan(format) : a;
}

/** `a - b`. */
export function subtract(
  format: FloatFormat,
  a: bigint,
  b: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  const difference = add(format, a, negate(format, b), mode);
  if (format.kind !== "ppc_fp128" || isNan(format, difference) || isZero(format, difference)) {
    return difference;
  }
  // LLVM computes -(-a + b), which shows in the sign of a smaller double that is zero.
  return negate(format, add(format, negate(format, a), b, mode));
}

/** `a * b`. */
export function multiply(
  format: FloatFormat,
  a: bigint,
  b: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  const hasZero = isZero(format, a) || isZero(format, b);
  if (isFiniteFloat(format, a) && isFiniteFloat(format, b)) {
    if (format.kind !== "ppc_fp128" || hasZero) {
      return encode(format, exactProduct(decode(format, a), decode(format, b)), mode);
    }
    return multiplyPairs(a, b, {
      add: (x, y) => add(DOUBLE, x, y, mode),
      multiply: (x, y) => multiply(DOUBLE, x, y, mode),
      fma: (x, y, z) => fma(DOUBLE, x, y, z, mode),
    });
  }
  if (hasZero || isNan(format, a) || isNan(format, b)) return preferredNan(format);
  return infinity(format, isNegative(format, a) !== isNegative(format, b));
}

/** `a / b`. */
export function divide(
  format: FloatFormat,
  a: bigint,
  b: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  if (isNan(format, a) || isNan(format, b)) return preferredNan(format);
  const negative = isNegative(format, a) !== isNegative(format, b);
  const vanishes = isZero(format, a) || isInfinite(format, b);
  if (isInfinite(format, a) || isZero(format, b)) {
    return vanishes ? preferredNan(format) : infinity(format, negative);
  }
  if (vanishes) return zero(format, negative);
  const quotient = stickyQuotient(operand(format, a), operand(format, b), format.precision);
  return encode(format, quotient, mode);
}

/** `a * b + c` with one rounding. */
export function fma(
  format: FloatFormat,
  a: bigint,
  b: bigint,
  c: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  if (!isFiniteFloat(format, a) || !isFiniteFloat(format, b)) {
    return add(format, multiply(format, a, b), c);
  }
  if (!isFiniteFloat(format, c)) return isNan(format, c) ? preferredNan(format) : c;
  const product = exactProduct(operand(format, a), operand(format, b));
  return encode(format, exactSum(product, operand(format, c), mode), mode);
}

/** The square root; that of -0 is -0. */
export function sqrt(format: FloatFormat, a: bigint, mode: RoundingMode = "tonearest"): bigint {
  if (isZero(format, a)) return a;
  if (isNan(format, a) || isNegative(format, a)) return preferredNan(format);
  if (isInfinite(format, a)) return a;
  return encode(format, stickySquareRoot(decode(format, a), format.precision), mode);
}

/** A remainder, and the magnitude of the integer quotient that left it. */
export interface Remainder {
  readonly remainder: bigint;
  readonly quotient: bigint;
}

/** `a - n * b`, where `n` is `a / b` rounded to an integer by `mode`: C's `remquo`. */
export function remainderAndQuotient(
  format: FloatFormat,
  a: bigint,
  b: bigint,
  mode: RoundingMode = "tonearest",
): Remainder {
  if (!isFiniteFloat(format, a) || isNan(format, b) || isZero(format, b)) {
    return { remainder: preferredNan(format), quotient: 0n };
  }
  const x = operand(format, a);
  if (isInfinite(format, b)) return { remainder: encode(format, x), quotient: 0n };
  const y = operand(format, b);
  const ratio = stickyQuotient(x, y, Math.max(0, magnitude(x) - magnitude(y) + 1));
  const quotient = roundToUnits(ratio, 0, mode);
  const taken = { ...y, negative: !x.negative, significand: y.significand * quotient };
  const rest = exactSum(x, taken);
  const remainder = rest.significand === 0n ? zero(format, x.negative) : encode(format, rest);
  return { remainder, quotient };
}

/** `frem`, which is C's `fmod`: the remainder that has the sign of `a`. */
export function fmod(format: FloatFormat, a: bigint, b: bigint): bigint {
  return remainderAndQuotient(format, a, b, "towardzero").remainder;
}

/** IEEE 754's remainder, from the nearest quotient. */
export function remainder(format: FloatFormat, a: bigint, b: bigint): bigint {
  return remainderAndQuotient(format, a, b, "tonearest").remainder;
}

/** `roundeven`, `round`, `trunc`, `ceil` or `floor`, according to the mode. */
export function roundToIntegral(
  format: FloatFormat,
  a: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  if (!isFiniteFloat(format, a)) return isNan(format, a) ? preferredNan(format) : a;
  const value = decode(format, a);
  if (value.exponent >= 0) return a;
  return encodeExact(format, { ...value, significand: roundToUnits(value, 0, mode), exponent: 0 });
}

/** -1, 0 or 1 as `a` is below, equal to or above `b`; the number NaN if they are unordered. */
export function compare(format: FloatFormat, a: bigint, b: bigint): number {
  if (isNan(format, a) || isNan(format, b)) return NaN;
  if (format.kind === "ppc_fp128") {
    const larger = compare(DOUBLE, BigInt.asUintN(64, a), BigInt.asUintN(64, b));
    return larger === 0 ? compare(DOUBLE, a >> 64n, b >> 64n) : larger;
  }
  const x = rank(format, a);
  const y = rank(format, b);
  return x < y ? -1 : x > y ? 1 : 0;
}

/** An integer that is ordered as the value is. */
function rank(format: FloatFormat, bits: bigint): bigint {
  let size = bits & (format.signMask - 1n);
  // An x87 pseudo-denormal equals the value with the same significand and an exponent field of 1.
  if ((size & format.integerBit) !== 0n && (size & format.exponentMask) === 0n) {
    size |= 1n << format.exponentShift;
  }
  return isNegative(format, bits) ? -size : size;
}

/** `a * 2 ** exponent`, for an integer `exponent` of any size. */
export function ldexp(
  format: FloatFormat,
  a: bigint,
  exponent: number,
  mode: RoundingMode = "tonearest",
): bigint {
  if (!isFiniteFloat(format, a)) return isNan(format, a) ? preferredNan(format) : a;
  if (format.kind === "ppc_fp128") {
    const high = ldexp(DOUBLE, BigInt.asUintN(64, a), exponent, mode);
    if (!isFiniteFloat(DOUBLE, high)) return high;
    return high | ldexp(DOUBLE, a >> 64n, exponent, mode) << 64n;
  }
  const value = decode(format, a);
  const scale = Math.max(-(2 ** 20), Math.min(2 ** 20, exponent));
  return encode(format, { ...value, exponent: value.exponent + scale }, mode);
}

/** Splits into a fraction in `[0.5, 1)` and a power of two. Zero, infinity and NaN get 0. */
export function frexp(format: FloatFormat, a: bigint): { fraction: bigint; exponent: number } {
  const exponent = isFiniteFloat(format, a) && !isZero(format, a)
    ? magnitude(decode(format, a))
    : 0;
  return { fraction: ldexp(format, a, -exponent), exponent };
}

/** Splits into a fractional and an integral part, each with the sign of `a`. */
export function modf(format: FloatFormat, a: bigint): { fraction: bigint; integral: bigint } {
  const integral = roundToIntegral(format, a, "towardzero");
  if (isNan(format, a)) return { fraction: integral, integral };
  const rest = isInfinite(format, a)
    ? exactInteger(0n)
    : exactSum(decode(format, a), exactNegation(decode(format, integral)));
  return { fraction: encodeExact(format, { ...rest, negative: isNegative(format, a) }), integral };
}

/** The neighbour of `a` in the direction of `toward`, or `toward` if the two are equal. */
export function nextAfter(format: FloatFormat, a: bigint, toward: bigint): bigint {
  const order = compare(format, a, toward);
  if (Number.isNaN(order)) return preferredNan(format);
  if (order === 0) return toward;
  if (isInfinite(format, a)) return withSign(format, largest(format), order < 0);
  const value = decode(format, a);
  const nudge = exactInteger(BigInt(-order), lastPlace(format, magnitude(value) - 1) - 1);
  return encode(format, exactSum(value, nudge), order < 0 ? "upward" : "downward");
}

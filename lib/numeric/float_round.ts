/** From bit patterns to exact values, and back with one rounding. */

import {
  FLOAT_FORMATS,
  type FloatFormat,
  infinity,
  isFiniteFloat,
  isZero,
  largest,
  type RoundingMode,
  zero,
} from "./float_format.ts";
import { bitLength, isqrt } from "./integer.ts";

/** The number `significand * 2 ** exponent`, with a sign that a zero keeps. */
export interface Exact {
  readonly negative: boolean;
  /** Never negative. */
  readonly significand: bigint;
  readonly exponent: number;
}

/** A rounded value, and what the rounding lost. */
export interface Rounded {
  readonly bits: bigint;
  readonly inexact: boolean;
  /** The value was beyond the finite range. */
  readonly overflow: boolean;
  /** The result is inexact, and is subnormal or zero. */
  readonly underflow: boolean;
}

const DOUBLE = FLOAT_FORMATS.double;

/** The exact value of a finite float. */
export function decode(format: FloatFormat, bits: bigint): Exact {
  if (format.kind === "ppc_fp128") {
    const high = decode(DOUBLE, BigInt.asUintN(64, bits));
    const low = bits >> 64n;
    const counts = high.significand !== 0n && !isZero(DOUBLE, low) && isFiniteFloat(DOUBLE, low);
    return counts ? exactSum(high, decode(DOUBLE, low)) : high;
  }
  const field = Number((bits & format.exponentMask) >> format.exponentShift);
  const fraction = bits & format.fractionMask;
  return {
    negative: bits >= format.signMask,
    significand: fraction | (field === 0 ? bits & format.integerBit : format.fractionMask + 1n),
    exponent: (field || 1) - format.maxExponent - format.precision + 1,
  };
}

/** An integer as an exact value, times `2 ** exponent`. */
export function exactInteger(value: bigint, exponent = 0): Exact {
  return { negative: value < 0n, significand: value < 0n ? -value : value, exponent };
}

/** The significand with the value's sign. */
export function signedSignificand(value: Exact): bigint {
  return value.negative ? -value.significand : value.significand;
}

/** The `n` for which a non-zero magnitude lies in `[2 ** (n - 1), 2 ** n)`. */
export function magnitude(value: Exact): number {
  return bitLength(value.significand) + value.exponent;
}

/** The value with the other sign. */
export function exactNegation(value: Exact): Exact {
  return { negative: !value.negative, significand: value.significand, exponent: value.exponent };
}

/** The exact sum. The rounding mode decides only the sign of a zero. */
export function exactSum(a: Exact, b: Exact, mode: RoundingMode = "tonearest"): Exact {
  if (a.significand === 0n && b.significand !== 0n) return b;
  if (b.significand === 0n && a.significand !== 0n) return a;
  const exponent = Math.min(a.exponent, b.exponent);
  const sum = (signedSignificand(a) << BigInt(a.exponent - exponent)) +
    (signedSignificand(b) << BigInt(b.exponent - exponent));
  if (sum !== 0n) return exactInteger(sum, exponent);
  const negative = a.negative === b.negative ? a.negative : mode === "downward";
  return { negative, significand: 0n, exponent: 0 };
}

/** The exact product. */
export function exactProduct(a: Exact, b: Exact): Exact {
  return {
    negative: a.negative !== b.negative,
    significand: a.significand * b.significand,
    exponent: a.exponent + b.exponent,
  };
}

/**
 * A quotient that rounds to `precision` bits or fewer as the true one does: it has bits to spare,
 * and the last is set if there was a remainder.
 */
export function stickyQuotient(a: Exact, b: Exact, precision: number): Exact {
  const shift = Math.max(0, precision + 2 + bitLength(b.significand) - bitLength(a.significand));
  const dividend = a.significand << BigInt(shift);
  const quotient = dividend / b.significand;
  return {
    negative: a.negative !== b.negative,
    significand: quotient << 1n | (quotient * b.significand === dividend ? 0n : 1n),
    exponent: a.exponent - b.exponent - shift - 1,
  };
}

/** The square root of the magnitude, with spare bits as in {@link stickyQuotient}. */
export function stickySquareRoot(value: Exact, precision: number): Exact {
  const wanted = Math.max(0, 2 * precision + 4 - bitLength(value.significand));
  const shift = wanted + ((value.exponent - wanted) & 1);
  const square = value.significand << BigInt(shift);
  const root = isqrt(square);
  const sticky = root * root === square ? 0n : 1n;
  return exactInteger(root << 1n | sticky, (value.exponent - shift) / 2 - 1);
}

function roundsOutward(mode: RoundingMode, negative: boolean): boolean {
  return mode === (negative ? "downward" : "upward");
}

/** The magnitude as a whole number of units of `2 ** unit`. */
export function roundToUnits(value: Exact, unit: number, mode: RoundingMode): bigint {
  const { significand } = value;
  const dropped = unit - value.exponent;
  if (dropped <= 0) return significand << BigInt(-dropped);
  const halfShift = BigInt(dropped - 1);
  const halves = significand >> halfShift;
  const units = halves >> 1n;
  const half = (halves & 1n) !== 0n;
  if (mode === "tonearestaway") return half ? units + 1n : units;
  if (mode === "tonearest") {
    return half && ((units & 1n) !== 0n || halves << halfShift !== significand)
      ? units + 1n
      : units;
  }
  const inexact = half || halves << halfShift !== significand;
  return inexact && roundsOutward(mode, value.negative) ? units + 1n : units;
}

/** The exponent of the last place that the format keeps of a value of the given magnitude. */
export function lastPlace(format: FloatFormat, magnitude: number): number {
  return Math.max(magnitude, format.minExponent + 1) - format.precision;
}

function overflowed(format: FloatFormat, negative: boolean, mode: RoundingMode): bigint {
  const saturates = mode === "towardzero" || roundsOutward(mode, !negative);
  return saturates ? largest(format, negative) : infinity(format, negative);
}

/** The double nearest to the value, paired with the double nearest to the rest. */
export function encodePair(value: Exact): bigint {
  const high = encode(DOUBLE, value);
  if (!isFiniteFloat(DOUBLE, high)) return high;
  const pair = high | encode(DOUBLE, exactSum(value, exactNegation(decode(DOUBLE, high)))) << 64n;
  // If the rest was rounded up to half a unit, the sum is a tie that may belong to the next double.
  const sum = decode(FLOAT_FORMATS.ppc_fp128, pair);
  return encode(DOUBLE, sum) === high ? pair : encodePair(sum);
}

/** The float that an exact value rounds to. */
export function encode(
  format: FloatFormat,
  value: Exact,
  mode: RoundingMode = "tonearest",
): bigint {
  const { negative } = value;
  if (value.significand === 0n) return zero(format, negative);
  const top = magnitude(value);
  if (top > format.maxExponent + 1) return overflowed(format, negative, mode);
  const unit = lastPlace(format, top);
  const units = roundToUnits(value, unit, mode);
  if (format.kind === "ppc_fp128") {
    const pair = encodePair({ negative, significand: units, exponent: unit });
    return isFiniteFloat(format, pair) ? pair : overflowed(format, negative, mode);
  }
  // The leading bit, and a carry out of it, add to the exponent field, up to that of infinity.
  const fractionBits = BigInt(format.precision - 1);
  let bits = (BigInt(unit + format.precision - 1 - format.minExponent) << fractionBits) + units;
  if (format.integerBit !== 0n && bits > format.fractionMask) {
    bits = bits >> fractionBits << format.exponentShift | format.integerBit |
      bits & format.fractionMask;
  }
  return negative ? bits | format.signMask : bits;
}

/** Like {@link encode}, and tells what was lost. */
export function encodeWithStatus(
  format: FloatFormat,
  value: Exact,
  mode: RoundingMode = "tonearest",
): Rounded {
  const bits = encode(format, value, mode);
  if (value.significand === 0n) return exactly(bits);
  if (!isFiniteFloat(format, bits) || magnitude(value) > format.maxExponent + 1) {
    return { bits, inexact: true, overflow: true, underflow: false };
  }
  const dropped = lastPlace(format, magnitude(value)) - value.exponent;
  const inexact = dropped > 0 &&
    value.significand >> BigInt(dropped) << BigInt(dropped) !== value.significand;
  const tiny = isZero(format, bits) || magnitude(decode(format, bits)) <= format.minExponent;
  return { bits, inexact, overflow: false, underflow: inexact && tiny };
}

/** The status of a result that lost nothing. */
export function exactly(bits: bigint): Rounded {
  return { bits, inexact: false, overflow: false, underflow: false };
}

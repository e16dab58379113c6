/** Correctly rounded conversions between floats and decimal or C hexadecimal text. */

import {
  type FloatFormat,
  isFiniteFloat,
  isNan,
  isNegative,
  type RoundingMode,
} from "./float_format.ts";
import {
  decode,
  encode,
  encodeWithStatus,
  type Exact,
  exactInteger,
  exactProduct,
  magnitude,
  type Rounded,
  roundToUnits,
  stickyQuotient,
} from "./float_round.ts";

/** The magnitude `d.ddd * 10 ** exponent`. Zero has only zeros, and the exponent 0. */
export interface DecimalDigits {
  readonly digits: string;
  readonly exponent: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

/** Every format has overflowed by ten to this power, and underflowed by its reciprocal. */
const DECIMAL_RANGE = 5000;
/** No value of any format, and no midpoint of two, has this many significant digits or places. */
const MAX_DIGITS = 16500;

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}

/** `value * 10 ** power`, good for one rounding to `precision` bits. */
function timesPowerOfTen(value: Exact, power: number, precision: number): Exact {
  const scale = exactInteger(5n ** BigInt(Math.abs(power)), Math.abs(power));
  return power >= 0 ? exactProduct(value, scale) : stickyQuotient(value, scale, precision);
}

function decimalValue(negative: boolean, text: string, power: number, precision: number): Exact {
  let digits = text.replace(/^0+/, "");
  const top = clamp(power + digits.length, DECIMAL_RANGE);
  if (digits.length > MAX_DIGITS) {
    digits = digits.slice(0, MAX_DIGITS) + (/[1-9]/.test(digits.slice(MAX_DIGITS)) ? "1" : "");
  }
  const whole = { negative, significand: BigInt(digits), exponent: 0 };
  return timesPowerOfTen(whole, top - digits.length, precision);
}

/**
 * Reads a whole string such as `-1.5e3`, `.5`, `7` or `0x1.8p3`; `undefined` if it is no such
 * number. The names of infinities and NaNs differ between languages, and are left to the caller.
 */
export function parseFloatText(
  format: FloatFormat,
  text: string,
  mode: RoundingMode = "tonearest",
): Rounded | undefined {
  const hexadecimal = HEXADECIMAL.exec(text);
  const match = hexadecimal ?? DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponentText = "0"] = match;
  const negative = sign === "-";
  const power = clamp(Number(exponentText), 2 ** 40);
  const value = hexadecimal === null
    ? decimalValue(negative, whole + fraction, power - fraction.length, format.precision)
    : {
      negative,
      significand: BigInt(`0x${whole}${fraction}`),
      exponent: power - 4 * fraction.length,
    };
  return encodeWithStatus(format, value, mode);
}

/** The magnitude times `10 ** power`, rounded to an integer. */
function scaledInteger(value: Exact, power: number, mode: RoundingMode): bigint {
  return roundToUnits(timesPowerOfTen(value, power, Math.max(0, magnitude(value))), 0, mode);
}

/** The exponent of the first decimal digit of a value that is not zero. */
function decimalExponent(value: Exact): number {
  const lower = Math.floor((magnitude(value) - 1) * 0.30102999566398120);
  return scaledInteger(value, -lower - 1, "towardzero") === 0n ? lower : lower + 1;
}

function roundDigits(
  value: Exact,
  exponent: number,
  count: number,
  mode: RoundingMode,
): DecimalDigits {
  const computed = Math.min(count, MAX_DIGITS);
  const digits = scaledInteger(value, computed - 1 - exponent, mode).toString();
  return {
    digits: digits.slice(0, computed).padEnd(count, "0"),
    exponent: exponent + digits.length - computed,
  };
}

/** A finite value rounded to `count` significant digits, at least one: C's `%e` and `%g`. */
export function significantDigits(
  format: FloatFormat,
  bits: bigint,
  count: number,
  mode: RoundingMode = "tonearest",
): DecimalDigits {
  const value = decode(format, bits);
  if (value.significand === 0n) return { digits: "0".repeat(count), exponent: 0 };
  return roundDigits(value, decimalExponent(value), count, mode);
}

/** The magnitude of a finite value, rounded to `places` decimal places: C's `%f` with no sign. */
export function fixedText(
  format: FloatFormat,
  bits: bigint,
  places: number,
  mode: RoundingMode = "tonearest",
): string {
  const computed = Math.min(places, MAX_DIGITS);
  const digits = scaledInteger(decode(format, bits), computed, mode).toString()
    .padStart(computed + 1, "0");
  if (places === 0) return digits;
  return `${digits.slice(0, -computed)}.${digits.slice(-computed).padEnd(places, "0")}`;
}

/** Lays digits out as C's `%e` does, with no sign: `1.500000e+00`. */
export function layOutExponential({ digits, exponent }: DecimalDigits): string {
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${digits[0]}${fraction}e${exponent < 0 ? "-" : "+"}${power}`;
}

/** A finite value as C's `%.*e` prints it, with its sign. Six places give LLVM's short form. */
export function exponentialText(format: FloatFormat, bits: bigint, places: number): string {
  const sign = isNegative(format, bits) ? "-" : "";
  return sign + layOutExponential(significantDigits(format, bits, places + 1));
}

/**
 * The fewest digits that read back to a finite value, and of those the nearest. A `ppc_fp128` that
 * spans more than 106 bits has no such text, and gets that of the nearest value that has.
 */
export function shortestDigits(format: FloatFormat, bits: bigint): DecimalDigits {
  const value = decode(format, bits);
  if (value.significand === 0n) return { digits: "0", exponent: 0 };
  const target = encode(format, value);
  const top = decimalExponent(value);
  const attempt = (count: number): DecimalDigits | undefined => {
    // Below a power of two the floats lie closer, so only the farther decimal may read back.
    for (const mode of ["tonearest", value.negative ? "downward" : "upward"] as const) {
      const candidate = roundDigits(value, top, count, mode);
      const power = candidate.exponent - count + 1;
      const read = decimalValue(value.negative, candidate.digits, power, format.precision);
      if (encode(format, read) === target) return candidate;
    }
    return undefined;
  };
  let enough = Math.ceil(format.precision * 0.302) + 1;
  let best = roundDigits(value, top, enough, "tonearest");
  for (let tooFew = 0; enough - tooFew > 1;) {
    const count = (tooFew + enough) >> 1;
    const candidate = attempt(count);
    if (candidate === undefined) tooFew = count;
    else [best, enough] = [candidate, count];
  }
  return best;
}

/** The shortest text that reads back, laid out as JavaScript does, but `-0`, `inf` and `nan`. */
export function shortestText(format: FloatFormat, bits: bigint): string {
  const sign = isNegative(format, bits) ? "-" : "";
  if (!isFiniteFloat(format, bits)) return sign + (isNan(format, bits) ? "nan" : "inf");
  const { digits, exponent } = shortestDigits(format, bits);
  if (exponent < -6 || exponent > 20) {
    return sign + layOutExponential({ digits, exponent }).replace("e-0", "e-");
  }
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return sign + digits.padEnd(exponent + 1, "0");
  return `${sign}${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

import type { FloatType } from "../../ir/types.ts";
import {
  FLOAT_FORMATS,
  type FloatFormat,
  isFiniteFloat,
  isNan,
  isNegative,
  isZero,
} from "../../numeric/float_format.ts";
import { decode, magnitude, roundToUnits } from "../../numeric/float_round.ts";
import {
  type DecimalDigits,
  fixedText,
  layOutExponential,
  significantDigits,
} from "../../numeric/float_text.ts";
import { floatBits } from "../../value/float.ts";
import type { Value } from "../../value/value.ts";

/** JavaScript gives exact digits up to here, but for its rounding of ties. */
const MOST_QUICK_DIGITS = 100;

/** Whether rounding to so many decimal places may be a tie. A tie at `n` places has `n + 1`. */
function mayTie(x: number, places: number): boolean {
  return (x * 2 ** (places + 1)) % 2 === 1 || places < -1000;
}

function fixed(type: FloatType, value: Value, places: number): string {
  if (typeof value === "number" && places <= MOST_QUICK_DIGITS) {
    const x = Math.abs(value);
    if (x < 1e21 && !mayTie(x, places)) return x.toFixed(places);
  }
  return fixedText(FLOAT_FORMATS[type.format], floatBits(type, value), places);
}

function significant(type: FloatType, value: Value, count: number): DecimalDigits {
  if (typeof value === "number" && count <= MOST_QUICK_DIGITS) {
    const x = Math.abs(value);
    const text = x.toExponential(count - 1);
    const mark = text.indexOf("e");
    const exponent = Number(text.slice(mark + 1));
    // A tie that rounds up to a power of ten does so either way, since 9 is odd.
    if (!mayTie(x, count - 1 - exponent)) {
      return { digits: text[0] + text.slice(2, mark), exponent };
    }
  }
  return significantDigits(FLOAT_FORMATS[type.format], floatBits(type, value), count);
}

function general(type: FloatType, value: Value, count: number, keepZeros: boolean): string {
  const { digits: all, exponent } = significant(type, value, count);
  let length = all.length;
  while (!keepZeros && length > 1 && all[length - 1] === "0") length--;
  const digits = all.slice(0, length);
  if (exponent < -4 || exponent >= count) return layOutExponential({ digits, exponent });
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = all.slice(0, exponent + 1);
  return length > whole.length ? `${whole}.${digits.slice(whole.length)}` : whole;
}

/** `%a` without its prefix. glibc puts the top four bits of an `x86_fp80` in the first digit. */
function hexadecimal(format: FloatFormat, bits: bigint, precision: number): string {
  const value = decode(format, bits);
  const leading = format.kind === "x86_fp80" ? 4 : 1;
  const all = Math.ceil((format.precision - leading) / 4);
  const places = precision < 0 ? all : Math.min(precision, all);
  let exponent = isZero(format, bits)
    ? 0
    : Math.max(magnitude(value), format.minExponent + 1) - leading;
  let digits = roundToUnits(value, exponent - 4 * places, "tonearest").toString(16)
    .padStart(places + 1, "0");
  if (digits.length > places + 1) [digits, exponent] = [digits.slice(0, -1), exponent + 4];
  const fraction = precision < 0
    ? digits.slice(1).replace(/0+$/, "")
    : digits.slice(1).padEnd(precision, "0");
  return `${digits[0]}${fraction && "."}${fraction}p${exponent < 0 ? "" : "+"}${exponent}`;
}

/** Whether a float has its sign bit set. */
export function hasSign(type: FloatType, value: Value): boolean {
  if (typeof value === "number") return value < 0 || Object.is(value, -0);
  return isNegative(FLOAT_FORMATS[type.format], floatBits(type, value));
}

/** `inf` or `nan`, or undefined for a finite value. */
export function nonFiniteText(type: FloatType, value: Value): string | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? undefined : "inf";
  const format = FLOAT_FORMATS[type.format];
  const bits = floatBits(type, value);
  return isFiniteFloat(format, bits) ? undefined : isNan(format, bits) ? "nan" : "inf";
}

/** The magnitude of a finite float as `%f`, `%e`, `%g` or `%a` shows it. `precision` may be -1. */
export function floatText(
  type: FloatType,
  value: Value,
  letter: string,
  precision: number,
  alternate: boolean,
): string {
  const places = precision < 0 ? 6 : precision;
  const text = letter === "f"
    ? fixed(type, value, places)
    : letter === "e"
    ? layOutExponential(significant(type, value, places + 1))
    : letter === "g"
    ? general(type, value, Math.max(places, 1), alternate)
    : hexadecimal(FLOAT_FORMATS[type.format], floatBits(type, value), precision);
  if (!alternate || text.includes(".")) return text;
  return text.replace(letter === "a" ? /(?=p)/ : /(?=e)|$/, ".");
}

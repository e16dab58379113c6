import { type FloatFormat, infinity, makeNan } from "../../numeric/float_format.ts";
import { exactly, type Rounded } from "../../numeric/float_round.ts";
import { parseFloatText } from "../../numeric/float_text.ts";
import { fromNumber } from "../../numeric/float_number.ts";

/** The byte at an index of a text. The scanners ask for one only if all before it were of use. */
export type Peek = (index: number) => number;

/** A number at the start of a text, and how many bytes it takes. */
export interface Scanned<Value> {
  readonly value: Value;
  readonly length: number;
}

/** Whether a byte is white space in the C locale. */
export function isSpace(byte: number): boolean {
  return byte === 32 || byte >= 9 && byte <= 13;
}

/** The value of a digit or a letter; 36 for any other byte. */
function digit(byte: number): number {
  if (byte >= 48 && byte <= 57) return byte - 48;
  return (byte | 32) >= 97 && (byte | 32) <= 122 ? (byte | 32) - 87 : 36;
}

/** Whether a word is at an index, in either case. */
function has(peek: Peek, at: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    const byte = peek(at + index);
    if ((byte >= 65 && byte <= 90 ? byte + 32 : byte) !== word.charCodeAt(index)) return false;
  }
  return true;
}

function afterSign(peek: Peek, at: number): number {
  return has(peek, at, "-") || has(peek, at, "+") ? at + 1 : at;
}

function afterDigits(peek: Peek, at: number, base: number): number {
  while (digit(peek(at)) < base) at++;
  return at;
}

/** Any magnitude from here on is out of every range. */
const HUGE = 1n << 64n;

/** An integer as `strtol` reads it. Base 0 follows the prefix; C23 adds `0b` as one. */
export function scanInteger(peek: Peek, base: number, c23: boolean): Scanned<bigint> | undefined {
  let at = afterSign(peek, 0);
  for (const [radix, prefix] of [[16, "0x"], [2, "0b"]] as const) {
    const allowed = (base === 0 || base === radix) && (radix === 16 || c23);
    if (!allowed || !has(peek, at, prefix) || digit(peek(at + 2)) >= radix) continue;
    [at, base] = [at + 2, radix];
    break;
  }
  base ||= has(peek, at, "0") ? 8 : 10;
  const length = afterDigits(peek, at, base);
  if (length === at) return undefined;
  let value = 0n;
  for (; at < length && value < HUGE; at++) value = value * BigInt(base) + BigInt(digit(peek(at)));
  return { value: has(peek, 0, "-") ? -value : value, length };
}

/** The end of digits with a point and an exponent, or -1 if there is no digit. */
function afterReal(peek: Peek, start: number, base: number): number {
  let at = afterDigits(peek, start, base);
  const point = has(peek, at, ".") ? 1 : 0;
  at = afterDigits(peek, at + point, base);
  if (at - point === start) return -1;
  if (!has(peek, at, base === 16 ? "p" : "e")) return at;
  const power = afterSign(peek, at + 1);
  const end = afterDigits(peek, power, 10);
  return end > power ? end : at;
}

/** What follows `nan`: glibc takes an integer in parentheses as the payload. */
function scanPayload(peek: Peek, start: number): Scanned<bigint> {
  if (!has(peek, start, "(")) return { value: 0n, length: 0 };
  let end = start + 1;
  while (digit(peek(end)) < 36 || has(peek, end, "_")) end++;
  if (!has(peek, end, ")")) return { value: 0n, length: 0 };
  const payload = scanInteger((index) => peek(start + 1 + index), 0, false);
  return {
    value: payload?.length === end - start - 1 ? payload.value : 0n,
    length: end + 1 - start,
  };
}

/** A float as `strtod` reads it. */
export function scanFloat(peek: Peek, format: FloatFormat): Scanned<Rounded> | undefined {
  const start = afterSign(peek, 0);
  const negative = has(peek, 0, "-");
  if (has(peek, start, "inf")) {
    const length = start + (has(peek, start + 3, "inity") ? 8 : 3);
    return { value: exactly(infinity(format, negative)), length };
  }
  if (has(peek, start, "nan")) {
    const { value, length } = scanPayload(peek, start + 3);
    return { value: exactly(makeNan(format, negative, false, value)), length: start + 3 + length };
  }
  const hexadecimal = has(peek, start, "0x") ? afterReal(peek, start + 2, 16) : -1;
  const length = hexadecimal < 0 ? afterReal(peek, start, 10) : hexadecimal;
  let text = "";
  for (let at = 0; at < length; at++) text += String.fromCharCode(peek(at));
  // JavaScript rounds up to 20 digits correctly; near the ends of the range, the status matters.
  const quick = format.kind === "double" && hexadecimal < 0 && length <= 20 ? Number(text) : 0;
  if (Math.abs(quick) > 1e-300 && Number.isFinite(quick)) {
    return { value: exactly(fromNumber(format, quick)), length };
  }
  const value = parseFloatText(format, text);
  return value && { value, length };
}

/** The nearest integer that a type holds. For an unsigned one, a negative value wraps. */
export function clampInteger(value: bigint, bits: number, signed: boolean): bigint {
  const limit = 1n << BigInt(signed ? bits - 1 : bits);
  if (value >= limit || !signed && value <= -limit) return limit - 1n;
  return value < -limit ? -limit : value;
}

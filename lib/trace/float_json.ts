import type { FloatType } from "../ir/types.ts";
import {
  FLOAT_FORMATS,
  infinity,
  isFiniteFloat,
  isNan,
  isNegative,
  isSignaling,
  makeNan,
  nanPayload,
} from "../numeric/float_format.ts";
import { parseFloatText, shortestText } from "../numeric/float_text.ts";

/** A short decimal that reads back as this `float`, be it rounded once or by way of a double. */
function singleText(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const near = Number(value.toPrecision(digits));
    const [above, below] = [near * (1 + Number.EPSILON), near * (1 - Number.EPSILON)];
    if (Math.fround(above) === value && Math.fround(below) === value) return `${near}`;
  }
  return `${Number(value.toPrecision(9))}`;
}

/** The text of some bits, and the bits that it reads back as. */
function spell(type: FloatType, bits: bigint): [string, bigint | undefined] {
  const format = FLOAT_FORMATS[type.format];
  const negative = isNegative(format, bits);
  const sign = negative ? "-" : "";
  if (isFiniteFloat(format, bits)) {
    const text = shortestText(format, bits);
    return [text, parseFloatText(format, text)?.bits];
  }
  if (!isNan(format, bits)) return [`${sign}inf`, infinity(format, negative)];
  const [signaling, payload] = [isSignaling(format, bits), nanPayload(format, bits)];
  const detail = payload === 0n ? "" : `(0x${payload.toString(16).toUpperCase()})`;
  return [
    `${sign}${signaling ? "s" : ""}nan${detail}`,
    makeNan(format, negative, signaling, payload),
  ];
}

/** A run-time float as the trace spells it, without the quotes. It reads back to the same bits. */
export function floatJson(type: FloatType, value: number | bigint): string {
  if (typeof value === "number") {
    if (Object.is(value, -0)) return "-0";
    if (!Number.isFinite(value)) return value < 0 ? "-inf" : "inf";
    return type.format === "float" ? singleText(value) : `${value}`;
  }
  const [text, read] = spell(type, value);
  // The two formats with redundant encodings have values that only their bits can tell.
  return read === value
    ? text
    : `f0x${value.toString(16).toUpperCase().padStart(type.bits / 4, "0")}`;
}

import type { FloatType } from "../../ir/types.ts";
import { narrowFromDouble } from "../../numeric/float_convert.ts";
import {
  absolute,
  FLOAT_FORMATS,
  type FloatKind,
  infinity,
  makeNan,
  preferredNan,
} from "../../numeric/float_format.ts";
import { fromNumber } from "../../numeric/float_number.ts";
import { parseFloatText } from "../../numeric/float_text.ts";

const PREFIXES: Readonly<Record<string, FloatKind>> = {
  H: "half",
  R: "bfloat",
  K: "x86_fp80",
  L: "fp128",
  M: "ppc_fp128",
};

function hex(digits: string): bigint {
  return BigInt(`0x0${digits}`);
}

/** The wide forms are read in two parts: `0xK` high part first, `0xL` and `0xM` low part first. */
function prefixedBits(type: FloatType, digits: string): bigint {
  if (type.bits === 80) return hex(digits.slice(0, 4)) << 64n | hex(digits.slice(4));
  if (type.bits !== 128) return hex(digits);
  const split = digits.length < 16 ? 0 : 16;
  return hex(digits.slice(split)) << 64n | hex(digits.slice(0, split));
}

/** The bits of a floating-point literal, or undefined if it is no value of the type. */
export function floatLiteralBits(type: FloatType, text: string): bigint | undefined {
  const format = FLOAT_FORMATS[type.format];
  const raw = /^(f?)0x([HRKLM]?)([\da-fA-F]+)$/.exec(text);
  if (raw !== null) {
    const [, own, prefix, digits] = raw;
    if (own) return prefix === "" && digits.length * 4 === type.bits ? hex(digits) : undefined;
    if (prefix !== "") {
      const fits = PREFIXES[prefix] === type.format && digits.length * 4 <= type.bits;
      return fits ? prefixedBits(type, digits) : undefined;
    }
    if (digits.replace(/^0+/, "").length > 16 || type.bits > 64) return undefined;
    return type.bits === 64 ? hex(digits) : narrowFromDouble(format, hex(digits));
  }
  const special = /^([-+])(inf|qnan|s?nan)(?:\(0x(\w+)\))?$/.exec(text);
  if (special !== null) {
    const [, sign, name, digits] = special;
    if (name === "inf") return infinity(format, sign === "-");
    if (name === "qnan") return preferredNan(format, sign === "-");
    const payload = hex(digits);
    if (payload >= format.quietBit) return undefined;
    return makeNan(format, sign === "-", name === "snan", payload);
  }
  const number = Number(text);
  if (type.bits === 64 && number !== 0 && Number.isFinite(number)) {
    return fromNumber(format, number);
  }
  const rounded = parseFloatText(format, text);
  if (rounded === undefined || rounded.overflow) return undefined;
  return rounded.inexact && absolute(format, rounded.bits) === 0n ? undefined : rounded.bits;
}

import { widenToDouble } from "../../numeric/float_convert.ts";
import { FLOAT_FORMATS } from "../../numeric/float_format.ts";
import type { FloatConstant } from "../constants.ts";

const DIGITS = 6;

function hex(bits: bigint, width: number): string {
  return BigInt.asUintN(4 * width, bits).toString(16).toUpperCase().padStart(width, "0");
}

/**
 * The magnitude of a finite double that is not zero, in six digits. LLVM cuts digits off by the bit
 * length before it rounds, and so sometimes keeps none to round by: 0.7 becomes 0.699999.
 */
export function shortDecimal(bits: bigint): string {
  const biased = Number(bits >> 52n & 0x7ffn);
  let significand = BigInt.asUintN(52, bits) | (biased === 0 ? 0n : 1n << 52n);
  let power = Math.max(biased, 1) - 1075;
  for (; (significand & 1n) === 0n; power++) significand >>= 1n;
  significand *= power < 0 ? 5n ** BigInt(-power) : 1n << BigInt(power);
  const spareBits = significand.toString(2).length - Math.ceil(DIGITS * 196 / 59);
  const cut = Math.max(0, Math.floor(spareBits * 59 / 196));
  const kept = `${significand / 10n ** BigInt(cut)}`;
  const padded = kept.padEnd(DIGITS + 1, "0");
  const digits = `${Number(padded.slice(0, DIGITS)) + (padded[DIGITS] >= "5" ? 1 : 0)}`;
  const exponent = Math.min(power, 0) + cut + kept.length - 1 + digits.length - DIGITS;
  const suffix = `${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
  return `${digits[0]}.${digits.slice(1, DIGITS)}0e${suffix}`;
}

/** Six digits if they read back to the same double, else its bits. */
function printDouble(bits: bigint): string {
  const [value] = new Float64Array(BigUint64Array.of(bits).buffer);
  if (Number.isFinite(value)) {
    const text = (bits >> 63n ? "-" : "") + (value === 0 ? "0.000000e+00" : shortDecimal(bits));
    if (Number(text) === value) return text;
  }
  return `0x${bits.toString(16).toUpperCase()}`;
}

/** A floating-point constant as LLVM 22 spells it, without its type. */
export function printFloat({ type, bits }: FloatConstant): string {
  switch (type.format) {
    case "double":
      return printDouble(bits);
    case "float":
      return printDouble(widenToDouble(FLOAT_FORMATS.float, bits));
    case "half":
      return `0xH${hex(bits, 4)}`;
    case "bfloat":
      return `0xR${hex(bits, 4)}`;
    case "x86_fp80":
      return `0xK${hex(bits, 20)}`;
    default:
      return `0x${type.format === "fp128" ? "L" : "M"}${hex(bits, 16)}${hex(bits >> 64n, 16)}`;
  }
}

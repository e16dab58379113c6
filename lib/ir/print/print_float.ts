import { widenToDouble } from "../../numeric/float_convert.ts";
import { FLOAT_FORMATS } from "../../numeric/float_format.ts";
import type { FloatConstant } from "../constants.ts";

const DIGITS = 6;

function hex(bits: bigint, width: number): string {
  return BigInt.asUintN(4 * width, bits).toString(16).toUpperCase().padStart(width, "0");
}

/**
 * The exact decimal digits of a finite double, less those that LLVM cuts off before it rounds. It
 * judges that from the bit length, and so sometimes keeps none to round by: 0.7 stays 0.699999.
 */
function keptDigits(bits: bigint): string {
  const biased = Number(bits >> 52n & 0x7ffn);
  let significand = BigInt.asUintN(52, bits) | (biased === 0 ? 0n : 1n << 52n);
  let exponent = Math.max(biased, 1) - 1075;
  for (; (significand & 1n) === 0n; exponent++) significand >>= 1n;
  significand *= exponent < 0 ? 5n ** BigInt(-exponent) : 1n << BigInt(exponent);
  const spareBits = significand.toString(2).length - Math.ceil(DIGITS * 196 / 59);
  return `${significand / 10n ** BigInt(Math.max(0, Math.floor(spareBits * 59 / 196)))}`;
}

/** Six digits if they read back to the same double, else its bits. */
function printDouble(bits: bigint): string {
  const [value] = new Float64Array(BigUint64Array.of(bits).buffer);
  if (value === 0) return `${bits === 0n ? "" : "-"}0.000000e+00`;
  const [mantissa, exponent] = value.toExponential(DIGITS - 1).split("e");
  if (Number.isFinite(value) && Number(`${mantissa}e${exponent}`) === value) {
    const kept = keptDigits(bits).padEnd(DIGITS + 1, "0");
    const rounded = `${Number(kept.slice(0, DIGITS)) + (kept[DIGITS] >= "5" ? 1 : 0)}`;
    if (rounded.slice(0, DIGITS) === mantissa.replace(/\D/g, "")) {
      return `${mantissa}0e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
    }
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

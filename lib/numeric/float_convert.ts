/** Conversions between formats, and to and from integers. */

import {
  FLOAT_FORMATS,
  type FloatFormat,
  infinity,
  isFiniteFloat,
  isInfinite,
  isNan,
  isNegative,
  isSignaling,
  makeNan,
  nanPayload,
  type RoundingMode,
} from "./float_format.ts";
import {
  decode,
  encode,
  encodePair,
  encodeWithStatus,
  exactInteger,
  exactly,
  type Rounded,
  roundToUnits,
} from "./float_round.ts";

/** Moves a NaN to another format. The payload keeps its high bits. */
export function convertNan(
  from: FloatFormat,
  to: FloatFormat,
  bits: bigint,
  signaling: boolean,
): bigint {
  const payload = nanPayload(from, bits) << BigInt(to.payloadBits - from.payloadBits);
  return makeNan(to, isNegative(from, bits), signaling, payload);
}

/** Like {@link convertFloat}, and tells what was lost. A NaN is inexact if its payload shrank. */
function convertFloatWithStatus(
  from: FloatFormat,
  to: FloatFormat,
  bits: bigint,
  mode: RoundingMode = "tonearest",
): Rounded {
  if (from === to) return exactly(bits);
  if (isNan(from, bits)) {
    const lost = BigInt.asUintN(Math.max(0, from.payloadBits - to.payloadBits), bits);
    return { ...exactly(convertNan(from, to, bits, false)), inexact: lost !== 0n };
  }
  if (isInfinite(from, bits)) return exactly(infinity(to, isNegative(from, bits)));
  return encodeWithStatus(to, decode(from, bits), mode);
}

/** `fpext` and `fptrunc`. A NaN keeps its sign and the high bits of its payload, and turns quiet. */
export function convertFloat(
  from: FloatFormat,
  to: FloatFormat,
  bits: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  // LLVM narrows a pair by its larger double alone.
  if (from.kind === "ppc_fp128" && to !== from) {
    return convertFloat(FLOAT_FORMATS.double, to, BigInt.asUintN(64, bits), mode);
  }
  if (from !== to && isFiniteFloat(from, bits)) return encode(to, decode(from, bits), mode);
  return convertFloatWithStatus(from, to, bits, mode).bits;
}

/** The double that spells a `half`, `bfloat` or `float` constant. A signalling NaN stays one. */
export function widenToDouble(format: FloatFormat, bits: bigint): bigint {
  return isSignaling(format, bits)
    ? convertNan(format, FLOAT_FORMATS.double, bits, true)
    : convertFloat(format, FLOAT_FORMATS.double, bits);
}

/** The inverse of {@link widenToDouble}; `undefined` if the format cannot hold the double. */
export function narrowFromDouble(format: FloatFormat, doubleBits: bigint): bigint | undefined {
  const { double } = FLOAT_FORMATS;
  const { bits, inexact } = convertFloatWithStatus(double, format, doubleBits);
  if (inexact) return undefined;
  return isSignaling(double, doubleBits) ? convertNan(double, format, doubleBits, true) : bits;
}

/** `sitofp` and `uitofp`, of an integer that may be negative. */
export function fromInteger(
  format: FloatFormat,
  value: bigint,
  mode: RoundingMode = "tonearest",
): bigint {
  // LLVM lets the two doubles lie far apart, so that more integers are exact.
  if (format.kind === "ppc_fp128" && mode === "tonearest") return encodePair(exactInteger(value));
  return encode(format, exactInteger(value), mode);
}

/** The signed integer that the value rounds to; `undefined` for a NaN or an infinity. */
export function toInteger(
  format: FloatFormat,
  bits: bigint,
  mode: RoundingMode = "towardzero",
): bigint | undefined {
  if (!isFiniteFloat(format, bits)) return undefined;
  const value = decode(format, bits);
  const units = roundToUnits(value, 0, mode);
  return value.negative ? -units : units;
}

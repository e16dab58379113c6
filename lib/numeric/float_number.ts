/** Between bit patterns and JavaScript numbers, which carry no NaN payload. */

import { convertFloat } from "./float_convert.ts";
import { FLOAT_FORMATS, type FloatFormat, preferredNan } from "./float_format.ts";

const doubles = new Float64Array(1);
const doubleBits = new BigUint64Array(doubles.buffer);
const floats = new Float32Array(1);
const floatBits = new Uint32Array(floats.buffer);

/** The number nearest to the value. It is exact for `double` and the narrower formats. */
export function toNumber(format: FloatFormat, bits: bigint): number {
  if (format.kind === "float") {
    floatBits[0] = Number(bits);
    return floats[0];
  }
  doubleBits[0] = format.kind === "double"
    ? bits
    : convertFloat(format, FLOAT_FORMATS.double, bits);
  return doubles[0];
}

/** The float nearest to `x`. Any NaN gives the positive preferred NaN. */
export function fromNumber(format: FloatFormat, x: number): bigint {
  if (x !== x) return preferredNan(format);
  if (format.kind === "float") {
    floats[0] = x;
    return BigInt(floatBits[0]);
  }
  doubles[0] = x;
  if (format.kind === "double") return doubleBits[0];
  return convertFloat(FLOAT_FORMATS.double, format, doubleBits[0]);
}

import type { FloatType } from "../ir/types.ts";
import { FLOAT_FORMATS, isNan } from "../numeric/float_format.ts";
import { fromNumber, toNumber } from "../numeric/float_number.ts";
import type { Value } from "./value.ts";

/** The run-time float with these bits. A NaN stays bits, as JavaScript may change its payload. */
export function makeFloat(type: FloatType, bits: bigint): number | bigint {
  const format = FLOAT_FORMATS[type.format];
  const native = type.format === "double" || type.format === "float";
  return native && !isNan(format, bits) ? toNumber(format, bits) : bits;
}

/** The bits of a run-time float. The caller has ruled out poison. */
export function floatBits(type: FloatType, value: Value): bigint {
  return typeof value === "bigint"
    ? value
    : fromNumber(FLOAT_FORMATS[type.format], value as number);
}

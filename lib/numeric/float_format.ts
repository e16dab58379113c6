/**
 * The seven floating-point formats, and the operations that need only a value's fields.
 *
 * A float is its unsigned bit pattern. A `ppc_fp128` is a pair of doubles with the larger one in
 * the low 64 bits, which is how LLVM bitcasts it.
 */

/** @internal The name of a floating-point type. */
export type FloatKind = "half" | "bfloat" | "float" | "double" | "x86_fp80" | "fp128" | "ppc_fp128";

/** A rounding mode, named as in LLVM's `!"round.tonearest"` metadata. */
export type RoundingMode = "tonearest" | "tonearestaway" | "towardzero" | "upward" | "downward";

/** A format's range and layout. The masks of `ppc_fp128` describe its larger double. */
export interface FloatFormat {
  readonly kind: FloatKind;
  readonly bits: number;
  /** Bits of significand, the leading one included. */
  readonly precision: number;
  /** The smallest normal value is `2 ** minExponent`. */
  readonly minExponent: number;
  /** Finite values are below `2 ** (maxExponent + 1)`. */
  readonly maxExponent: number;
  /** The position of the exponent field. */
  readonly exponentShift: bigint;
  readonly signMask: bigint;
  readonly exponentMask: bigint;
  /** The stored leading bit of `x86_fp80`; zero in the other formats. */
  readonly integerBit: bigint;
  readonly fractionMask: bigint;
  readonly quietBit: bigint;
  /** The width of a NaN's payload, which lies below the quiet bit. */
  readonly payloadBits: number;
}

function binaryFormat(kind: FloatKind, exponentBits: number, precision: number): FloatFormat {
  const leading = 1n << BigInt(precision - 1);
  const storesLeading = kind === "x86_fp80";
  const shift = storesLeading ? precision : precision - 1;
  const maxExponent = (1 << (exponentBits - 1)) - 1;
  return {
    kind,
    bits: 1 + exponentBits + shift,
    precision,
    minExponent: 1 - maxExponent,
    maxExponent,
    exponentShift: BigInt(shift),
    signMask: 1n << BigInt(exponentBits + shift),
    exponentMask: BigInt((1 << exponentBits) - 1) << BigInt(shift),
    integerBit: storesLeading ? leading : 0n,
    fractionMask: leading - 1n,
    quietBit: leading >> 1n,
    payloadBits: precision - 2,
  };
}

/** Every format, by name. */
export const FLOAT_FORMATS: Readonly<Record<FloatKind, FloatFormat>> = {
  half: binaryFormat("half", 5, 11),
  bfloat: binaryFormat("bfloat", 8, 8),
  float: binaryFormat("float", 8, 24),
  double: binaryFormat("double", 11, 53),
  x86_fp80: binaryFormat("x86_fp80", 15, 64),
  fp128: binaryFormat("fp128", 15, 113),
  // Below 2 ** -969 the smaller double no longer has room for its 53 bits.
  ppc_fp128: { ...binaryFormat("ppc_fp128", 11, 53), bits: 128, precision: 106, minExponent: -969 },
};

/** The bits of the mask that `llvm.is.fpclass` and `nofpclass` take. */
const FLOAT_CLASS = {
  snan: 1,
  qnan: 2,
  ninf: 4,
  nnorm: 8,
  nsub: 16,
  nzero: 32,
  pzero: 64,
  psub: 128,
  pnorm: 256,
  pinf: 512,
} as const;

/** Whether the sign bit is set, as it is for -0 and some NaNs. */
export function isNegative(format: FloatFormat, bits: bigint): boolean {
  return (bits & format.signMask) !== 0n;
}

/** Whether the value is a NaN. The encodings that the x87 refuses count as NaNs, as in LLVM. */
export function isNan(format: FloatFormat, bits: bigint): boolean {
  const exponent = bits & format.exponentMask;
  if (exponent !== 0n && (bits & format.integerBit) !== format.integerBit) return true;
  return exponent === format.exponentMask && (bits & format.fractionMask) !== 0n;
}

/** Whether the value is a signalling NaN. */
export function isSignaling(format: FloatFormat, bits: bigint): boolean {
  return (bits & format.quietBit) === 0n && isNan(format, bits);
}

/** Whether the value is an infinity of either sign. */
export function isInfinite(format: FloatFormat, bits: bigint): boolean {
  return (bits & (format.signMask - 1n)) === (format.exponentMask | format.integerBit);
}

/** Whether the value is neither an infinity nor a NaN. */
export function isFiniteFloat(format: FloatFormat, bits: bigint): boolean {
  return (bits & format.exponentMask) !== format.exponentMask && !isNan(format, bits);
}

/** Whether the value is a zero of either sign. */
export function isZero(format: FloatFormat, bits: bigint): boolean {
  return (bits & (format.signMask - 1n)) === 0n;
}

/** Whether the value is subnormal. A pair is if either double is, or if their sum moves the first. */
export function isSubnormal(format: FloatFormat, bits: bigint): boolean {
  if (isZero(format, bits) || !isFiniteFloat(format, bits)) return false;
  if ((bits & (format.exponentMask | format.integerBit)) === 0n) return true;
  if (format.kind !== "ppc_fp128") return false;
  const [high, low] = new Float64Array(BigUint64Array.of(bits, bits >> 64n).buffer);
  return isSubnormal(FLOAT_FORMATS.double, bits >> 64n) || high + low !== high;
}

/** The one bit of {@link FLOAT_CLASS} that describes the value. */
export function floatClass(format: FloatFormat, bits: bigint): number {
  if (isNan(format, bits)) return isSignaling(format, bits) ? FLOAT_CLASS.snan : FLOAT_CLASS.qnan;
  const negative = isNegative(format, bits);
  if (isInfinite(format, bits)) return negative ? FLOAT_CLASS.ninf : FLOAT_CLASS.pinf;
  if (isZero(format, bits)) return negative ? FLOAT_CLASS.nzero : FLOAT_CLASS.pzero;
  if (isSubnormal(format, bits)) return negative ? FLOAT_CLASS.nsub : FLOAT_CLASS.psub;
  return negative ? FLOAT_CLASS.nnorm : FLOAT_CLASS.pnorm;
}

const PAIR_SIGNS = 1n << 127n | 1n << 63n;

/** Flips the sign, and nothing else. */
export function negate(format: FloatFormat, bits: bigint): bigint {
  return bits ^ (format.kind === "ppc_fp128" ? PAIR_SIGNS : format.signMask);
}

/** The value with the given sign. */
export function withSign(format: FloatFormat, bits: bigint, negative: boolean): bigint {
  return isNegative(format, bits) === negative ? bits : negate(format, bits);
}

/** The value with its sign cleared. */
export function absolute(format: FloatFormat, bits: bigint): bigint {
  return withSign(format, bits, false);
}

/** `magnitude` with the sign of `sign`. */
export function copySign(format: FloatFormat, magnitude: bigint, sign: bigint): bigint {
  return withSign(format, magnitude, isNegative(format, sign));
}

/** The zero of the given sign. */
export function zero(format: FloatFormat, negative = false): bigint {
  return negative ? format.signMask : 0n;
}

/** The infinity of the given sign. */
export function infinity(format: FloatFormat, negative = false): bigint {
  return zero(format, negative) | format.exponentMask | format.integerBit;
}

/** The finite value of the greatest magnitude. */
export function largest(format: FloatFormat, negative = false): bigint {
  const bits = format.kind === "ppc_fp128"
    ? 0x7c8ffffffffffffe_7fefffffffffffffn
    : format.exponentMask - 1n;
  return withSign(format, bits, negative);
}

/** The quiet NaN with an all-zero payload. */
export function preferredNan(format: FloatFormat, negative = false): bigint {
  return infinity(format, negative) | format.quietBit;
}

/** A NaN with the low bits of `payload`. A signalling one needs a bit set, and gets the top one. */
export function makeNan(
  format: FloatFormat,
  negative: boolean,
  signaling: boolean,
  payload: bigint,
): bigint {
  const kept = payload & (format.quietBit - 1n);
  if (!signaling) return preferredNan(format, negative) | kept;
  return infinity(format, negative) | (kept === 0n ? format.quietBit >> 1n : kept);
}

/** A NaN's payload, without the quiet bit. */
export function nanPayload(format: FloatFormat, bits: bigint): bigint {
  return bits & (format.quietBit - 1n);
}

/** A NaN with its quiet bit set; any other value unchanged. */
export function quiet(format: FloatFormat, bits: bigint): bigint {
  return isNan(format, bits) ? bits | format.exponentMask | format.quietBit : bits;
}

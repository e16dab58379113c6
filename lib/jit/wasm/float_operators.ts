/** WebAssembly's floating-point operators. @module */
import { constant, Expr, F32, F64, V128, W32, W64, type WasmType } from "./expression.ts";

/** The opcodes of the 32-bit forms. */
// deno-fmt-ignore
const ARITHMETIC = {
  abs: 0x8b, neg: 0x8c, ceil: 0x8d, floor: 0x8e, trunc: 0x8f, nearest: 0x90, sqrt: 0x91,
  add: 0x92, sub: 0x93, mul: 0x94, div: 0x95, min: 0x96, max: 0x97, copysign: 0x98,
} as const;
const COMPARISONS = { eq: 0x5b, ne: 0x5c, lt: 0x5d, gt: 0x5e, le: 0x5f, ge: 0x60 } as const;
const SIMD = 0xfd0000;

/** The name of an operator from floats to a float. */
export type FloatOperator = keyof typeof ARITHMETIC;

export function floatOperation(name: FloatOperator, ...operands: Expr[]): Expr {
  const { type } = operands[0];
  return new Expr(type, ARITHMETIC[name] + (type === F32 ? 0 : 0x0e), operands);
}

/** All but `ne` are false for a NaN. */
export function floatComparison(name: keyof typeof COMPARISONS, a: Expr, b: Expr): Expr {
  return new Expr(W32, COMPARISONS[name] + (a.type === F32 ? 0 : 6), [a, b]).knowing(1);
}

export function isNan(a: Expr): Expr {
  return floatComparison("ne", a, a);
}

/** The float with an integer's bits. */
export function fromBits(bits: Expr): Expr {
  return bits.type === W32 ? new Expr(F32, 0xbe, [bits]) : new Expr(F64, 0xbf, [bits]);
}

/** The bits of a float; an integer as it is. */
export function toBits(a: Expr): Expr {
  if (a.type === W32 || a.type === W64) return a;
  return a.type === F32 ? new Expr(W32, 0xbc, [a]) : new Expr(W64, 0xbd, [a]);
}

/** A constant of any type but a vector. */
export function numberConstant(type: WasmType, value: number): Expr {
  if (type === W32 || type === W64) return constant(type, value);
  const view = new DataView(new ArrayBuffer(8));
  if (type === F32) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  return fromBits(
    type === F32 ? constant(W32, view.getInt32(0)) : constant(W64, view.getBigInt64(0)),
  );
}

/** From the other float type, or from an integer. */
export function toFloat(type: WasmType, a: Expr, signed = true): Expr {
  const first = type === F32 ? 0xb2 : 0xb7;
  const source = a.type === W32 ? 0 : a.type === W64 ? 2 : 4;
  return new Expr(type, first + source + (signed ? 0 : 1), [a]);
}

/** Towards zero, saturating; 0 for a NaN. */
export function toInteger(type: WasmType, a: Expr, signed: boolean): Expr {
  const variant = (type === W64 ? 4 : 0) + (a.type === F64 ? 2 : 0) + (signed ? 0 : 1);
  return new Expr(type, 0xfc0000 + variant, [a]);
}

/** `a * b + c`. WebAssembly leaves open whether this rounds once or twice; a host is consistent. */
export function relaxedMultiplyAdd(...operands: Expr[]): Expr {
  const { type } = operands[0];
  const single = type === F32;
  const splats = operands.map((operand) =>
    new Expr(V128, SIMD + (single ? 0x13 : 0x14), [operand])
  );
  const sum = new Expr(V128, SIMD + (single ? 0x105 : 0x107), splats);
  const lane = new Expr(type, SIMD + (single ? 0x1f : 0x21), [sum]);
  lane.immediate = 0;
  return lane;
}

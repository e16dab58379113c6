import type { Emitter } from "../compile/emitter.ts";
import type { Expr } from "../wasm/expression.ts";
import { add, and, mul, sar, shr, sub } from "../wasm/integer_operators.ts";
import type { Parts } from "./lanewise.ts";

/** The operations that can wrap. */
export type Wrapping = "add" | "sub" | "mul";

/** The shifts. */
export type Shift = "shl" | "lshr" | "ashr";

/** Arithmetic on the integers of one width. Operands and results are constants or locals. */
export interface Words {
  readonly bits: number;
  /** A constant, which wraps. */
  constant(value: bigint): Parts;
  compute(operation: Wrapping, a: Parts, b: Parts): Parts;
  /** Whether `compute` has wrapped. Where that is costly to tell, it may guard instead. */
  wraps(operation: Wrapping, signed: boolean, a: Parts, b: Parts, result: Parts): Expr;
  /** `amount` is below the width, and of the type of the lowest part. */
  shift(operation: Shift, a: Parts, amount: Expr): Parts;
  equal(a: Parts, b: Parts): Expr;
  /** `a < b`. */
  less(signed: boolean, a: Parts, b: Parts): Expr;
  isNegative(a: Parts): Expr;
  /** With the sign in all bits of the parts above the width. */
  signed(a: Parts): Parts;
  /** With those bits cleared. */
  trim(a: Parts): Parts;
}

/** The high half of the product of two 64-bit words. */
export function multiplyHigh({ code }: Emitter, a: Expr, b: Expr, signed: boolean): Expr {
  const low = (word: Expr): Expr => code.let(and(word, 0xffffffff));
  const high = (word: Expr): Expr => code.let(shr(word, 32));
  const [a0, a1, b0, b1] = [low(a), high(a), low(b), high(b)];
  const first = code.let(add(mul(a1, b0), shr(mul(a0, b0), 32)));
  const second = add(mul(a0, b1), low(first));
  const product = add(add(mul(a1, b1), high(first)), shr(second, 32));
  return code.let(signed ? sub(sub(product, and(sar(a, 63), b)), and(sar(b, 63), a)) : product);
}

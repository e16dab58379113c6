import type { Emitter } from "../compile/emitter.ts";
import { constant, type Expr, NO, W64, YES } from "../wasm/expression.ts";
import {
  add,
  and,
  below,
  differ,
  equal,
  extend,
  isZero,
  less,
  mul,
  or,
  sar,
  select,
  shl,
  shr,
  signExtend,
  sub,
  truncate,
  xor,
} from "../wasm/integer_operators.ts";
import type { Parts } from "./lanewise.ts";
import { multiplyHigh, type Shift, type Words, type Wrapping } from "./words.ts";

/** Integers of 65 to 128 bits, in two words. */
export class WideWords implements Words {
  constructor(readonly emit: Emitter, readonly bits: number) {}

  constant(value: bigint): Parts {
    const whole = BigInt.asUintN(this.bits, value);
    return [constant(W64, whole), constant(W64, whole >> 64n)];
  }

  trim([low, high]: Parts): Parts {
    const { code } = this.emit;
    return [code.let(low), code.let(truncate(high, this.bits - 64))];
  }

  signed([low, high]: Parts): Parts {
    return [low, this.emit.code.let(signExtend(high, this.bits - 64))];
  }

  compute(operation: Wrapping, [a0, a1]: Parts, [b0, b1]: Parts): Parts {
    const { emit } = this;
    if (operation === "sub") {
      return this.trim([sub(a0, b0), sub(sub(a1, b1), extend(below(a0, b0)))]);
    }
    if (operation === "mul") {
      const high = add(multiplyHigh(emit, a0, b0, false), add(mul(a0, b1), mul(a1, b0)));
      return this.trim([mul(a0, b0), high]);
    }
    const low = emit.code.let(add(a0, b0));
    return this.trim([low, add(add(a1, b1), extend(below(low, a0)))]);
  }

  wraps(operation: Wrapping, signed: boolean, a: Parts, b: Parts, result: Parts): Expr {
    if (operation === "mul") {
      // Factors of one word each cannot wrap two.
      const large = differ(or(a[1], b[1]), 0);
      const spill = ([low, high]: Parts): Expr => xor(high, sar(low, 63));
      const asSigned = differ(or(spill(a), spill(b)), 0);
      const doubtful = signed ? and(asSigned, or(large, this.isNegative(result))) : large;
      this.emit.guard(this.bits === 128 ? doubtful : YES);
      return NO;
    }
    if (!signed) return operation === "add" ? this.less(false, result, a) : this.less(false, a, b);
    const other = operation === "add" ? xor(b[1], result[1]) : xor(a[1], b[1]);
    return this.isNegative([a[0], and(xor(a[1], result[1]), other)]);
  }

  shift(operation: Shift, a: Parts, amount: Expr): Parts {
    const { code } = this.emit;
    const [low, high] = operation === "ashr" ? this.signed(a) : a;
    const far = code.let(differ(and(amount, 64), 0));
    const zero = constant(W64, 0);
    // A shift takes its amount modulo 64, so the bits that cross over go in two steps.
    const rest = xor(and(amount, 63), 63);
    if (operation === "shl") {
      const moved = code.let(shl(low, amount));
      const near = or(shl(high, amount), shr(shr(low, 1), rest));
      return this.trim([select(far, zero, moved), select(far, moved, near)]);
    }
    const moved = code.let((operation === "ashr" ? sar : shr)(high, amount));
    const near = or(shr(low, amount), shl(shl(high, 1), rest));
    const sign = operation === "ashr" ? sar(high, 63) : zero;
    return this.trim([select(far, moved, near), select(far, sign, moved)]);
  }

  equal([a0, a1]: Parts, [b0, b1]: Parts): Expr {
    return isZero(or(xor(a0, b0), xor(a1, b1)));
  }

  less(signed: boolean, a: Parts, b: Parts): Expr {
    const higher = signed ? less(this.signed(a)[1], this.signed(b)[1]) : below(a[1], b[1]);
    return select(equal(a[1], b[1]), below(a[0], b[0]), higher);
  }

  isNegative([, high]: Parts): Expr {
    return below((1n << BigInt(this.bits - 65)) - 1n, high);
  }
}

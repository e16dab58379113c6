import type { Emitter } from "../compile/emitter.ts";
import { wordType } from "../runtime/representation.ts";
import { constant, type Expr, NO, W32 } from "../wasm/expression.ts";
import {
  add,
  and,
  below,
  differ,
  equal,
  extend,
  less,
  mul,
  or,
  sar,
  shl,
  shr,
  signedValue,
  signExtend,
  sub,
  truncate,
  xor,
} from "../wasm/integer_operators.ts";
import type { Parts } from "./lanewise.ts";
import { multiplyHigh, type Shift, type Words, type Wrapping } from "./words.ts";

const OPERATORS = { add, sub, mul } as const;

/** Integers of up to 64 bits, in one word. */
export class NarrowWords implements Words {
  /** The greatest signed value. */
  readonly #greatest: bigint;

  constructor(readonly emit: Emitter, readonly bits: number) {
    this.#greatest = (1n << BigInt(bits - 1)) - 1n;
  }

  constant(value: bigint): Parts {
    return [constant(wordType(this.bits), BigInt.asUintN(this.bits, value))];
  }

  trim([a]: Parts): Parts {
    return [this.emit.code.let(truncate(a, this.bits))];
  }

  signed([a]: Parts): Parts {
    return [this.emit.code.let(signExtend(a, this.bits))];
  }

  compute(operation: Wrapping, [a]: Parts, [b]: Parts): Parts {
    return this.trim([OPERATORS[operation](a, b)]);
  }

  wraps(operation: Wrapping, signed: boolean, [a]: Parts, [b]: Parts, [result]: Parts): Expr {
    const limit = 2 ** (signed ? this.bits - 1 : this.bits);
    const most = operation === "add" ? a.most + b.most : a.most * b.most;
    if (operation !== "sub" && (most < limit || a.isZero || b.isZero)) return NO;
    if (operation !== "sub" && a.isConstant) [a, b] = [b, a];
    if (operation === "mul") return this.#productWraps(signed, a, b, result);
    if (!signed) return operation === "add" ? below(result, a) : below(a, b);
    if (operation === "sub" && a.most < limit && b.most < limit) return NO;
    if (!b.isConstant) {
      const other = operation === "add" ? xor(b, result) : xor(a, b);
      return this.isNegative([and(xor(a, result), other)]);
    }
    const step = signedValue(signExtend(b, this.bits)) * (operation === "add" ? 1n : -1n);
    const [x] = this.signed([a]);
    return step > 0n ? less(this.#greatest - step, x) : less(x, -this.#greatest - 1n - step);
  }

  #productWraps(signed: boolean, a: Expr, b: Expr, result: Expr): Expr {
    const { emit, bits } = this;
    const [x, y, product] = [a, b, result].map((word) => signed ? this.signed([word])[0] : word);
    if (y.isConstant && !signed) return below((2n * this.#greatest + 1n) / y.value, x);
    if (y.isConstant && signedValue(y) > 0n) {
      const [least, greatest] = [(-this.#greatest - 1n) / y.value, this.#greatest / y.value];
      return below(greatest - least, sub(x, least));
    }
    if (bits <= 32) {
      return differ(mul(extend(x, signed), extend(y, signed)), extend(product, signed));
    }
    // Factors of half a word each cannot wrap a whole one.
    const wraps = emit.code.local(W32).knowing(1);
    const large = (word: Expr): Expr => shr(signed ? add(word, 2 ** 31) : word, 32);
    emit.code.assign([wraps], [differ(mul(x, y), product)]);
    emit.when(differ(or(large(x), large(y)), 0), () => {
      const high = multiplyHigh(emit, x, y, signed);
      emit.code.assign([wraps], [or(wraps, differ(high, signed ? sar(product, 63) : 0))]);
    });
    return wraps;
  }

  shift(operation: Shift, a: Parts, amount: Expr): Parts {
    if (operation === "lshr") return [this.emit.code.let(shr(a[0], amount))];
    return this.trim([operation === "shl" ? shl(a[0], amount) : sar(this.signed(a)[0], amount)]);
  }

  equal([a]: Parts, [b]: Parts): Expr {
    return equal(a, b);
  }

  less(signed: boolean, a: Parts, b: Parts): Expr {
    return signed ? less(this.signed(a)[0], this.signed(b)[0]) : below(a[0], b[0]);
  }

  isNegative([a]: Parts): Expr {
    return this.bits === a.width ? less(a, 0) : below(this.#greatest, a);
  }
}

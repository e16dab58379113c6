import type { FloatType } from "../../ir/types.ts";
import {
  add,
  compare,
  divide,
  frexp,
  ldexp,
  multiply,
  subtract,
} from "../../numeric/float_arithmetic.ts";
import { fromInteger } from "../../numeric/float_convert.ts";
import {
  absolute,
  copySign,
  FLOAT_FORMATS,
  type FloatFormat,
  infinity,
  isFiniteFloat,
  isInfinite,
  isNan,
  isZero,
  zero,
} from "../../numeric/float_format.ts";
import { floatBits, makeFloat } from "../../value/float.ts";
import type { FunctionTable, LibraryFunction } from "../library_function.ts";
import { pairFunction } from "../pair_function.ts";
import { realType } from "./precisions.ts";

/** A complex number, as the bits of its parts. */
export type Complex = [real: bigint, imaginary: bigint];

/** The textbook product. */
function product(format: FloatFormat, [a, b]: Complex, [c, d]: Complex): Complex {
  return [
    subtract(format, multiply(format, a, c), multiply(format, b, d)),
    add(format, multiply(format, a, d), multiply(format, b, c)),
  ];
}

/** The product with the conjugate of the second number. */
function conjugateProduct(format: FloatFormat, [a, b]: Complex, [c, d]: Complex): Complex {
  return [
    add(format, multiply(format, a, c), multiply(format, b, d)),
    subtract(format, multiply(format, b, c), multiply(format, a, d)),
  ];
}

function each([a, b]: Complex, change: (part: bigint) => bigint): Complex {
  return [change(a), change(b)];
}

/** The direction of an infinite number: each part is a one or a zero, with its sign. */
function direction(format: FloatFormat, z: Complex): Complex {
  return each(z, (x) => copySign(format, fromInteger(format, isInfinite(format, x) ? 1n : 0n), x));
}

/** C's Annex G: a product with an infinite factor is infinite, even if the textbook gives NaNs. */
export function multiplyComplex(format: FloatFormat, z: Complex, w: Complex): Complex {
  const infinite = (x: bigint): boolean => isInfinite(format, x);
  const plain = product(format, z, w);
  if (!plain.every((x) => isNan(format, x))) return plain;
  const terms = z.flatMap((x) => w.map((y) => multiply(format, x, y)));
  if (![...z, ...w, ...terms].some(infinite)) return plain;
  const repair = (v: Complex): Complex =>
    v.some(infinite)
      ? direction(format, v)
      : each(v, (x) => isNan(format, x) ? copySign(format, zero(format), x) : x);
  return each(product(format, repair(z), repair(w)), (x) => multiply(format, infinity(format), x));
}

/** C's Annex G: the divisor is scaled against overflow, and infinities and zeros are recovered. */
function divideComplex(format: FloatFormat, z: Complex, w: Complex): Complex {
  const finite = (x: bigint): boolean => isFiniteFloat(format, x);
  const infinite = (x: bigint): boolean => isInfinite(format, x);
  const times = (factor: bigint, v: Complex): Complex =>
    each(v, (x) => multiply(format, factor, x));
  const larger = compare(format, absolute(format, w[0]), absolute(format, w[1])) < 0 ? w[1] : w[0];
  const scale = 1 - frexp(format, larger).exponent;
  const scaled = each(w, (x) => ldexp(format, x, scale));
  const [norm] = conjugateProduct(format, scaled, scaled);
  const plain = each(
    conjugateProduct(format, z, scaled),
    (x) => ldexp(format, divide(format, x, norm), scale),
  );
  if (!plain.every((x) => isNan(format, x))) return plain;
  if (isZero(format, norm)) return times(copySign(format, infinity(format), w[0]), z);
  if (z.some(infinite) && w.every(finite)) {
    return times(infinity(format), conjugateProduct(format, direction(format, z), scaled));
  }
  if (!w.some(infinite) || !z.every(finite)) return plain;
  return times(zero(format), conjugateProduct(format, z, direction(format, w)));
}

function binary(run: typeof product): LibraryFunction {
  return pairFunction(4, (_type, _libc, plan) => {
    const type: FloatType = realType(plan);
    return (args) => {
      const [a, b, c, d] = args.map((value) => floatBits(type, value));
      const [real, imaginary] = run(FLOAT_FORMATS[type.format], [a, b], [c, d]);
      return [makeFloat(type, real), makeFloat(type, imaginary)];
    };
  });
}

/** What clang calls to multiply and divide complex numbers. */
export function complexFunctions(): FunctionTable {
  return {
    "__mulhc3 __mulsc3 __muldc3 __mulxc3 __multc3": binary(multiplyComplex),
    "__divhc3 __divsc3 __divdc3 __divxc3 __divtc3": binary(divideComplex),
  };
}

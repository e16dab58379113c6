import { ELEMENTARY_FUNCTIONS, type ElementaryName } from "../../numeric/elementary.ts";
import {
  add,
  compare,
  divide,
  ldexp,
  multiply,
  sqrt,
  subtract,
} from "../../numeric/float_arithmetic.ts";
import { fromInteger } from "../../numeric/float_convert.ts";
import {
  absolute,
  copySign,
  type FloatFormat,
  isNegative,
  isZero,
  negate,
  zero,
} from "../../numeric/float_format.ts";
import { type Complex, multiplyComplex } from "./complex.ts";

/**
 * The functions of `complex.h` on finite numbers, in terms of the real ones. The inverse functions
 * follow Kahan's "Branch Cuts for Complex Elementary Functions", so a signed zero picks its side.
 */
export class ComplexFormulas {
  readonly #one: bigint;

  constructor(readonly format: FloatFormat) {
    this.#one = fromInteger(format, 1n);
  }

  #real(name: ElementaryName, x: bigint, y?: bigint): bigint {
    return ELEMENTARY_FUNCTIONS[name].bits(this.format, x, y);
  }

  #times(a: bigint, b: bigint): bigint {
    return multiply(this.format, a, b);
  }

  /** `i z`. */
  #left([x, y]: Complex): Complex {
    return [negate(this.format, y), x];
  }

  /** `-i z`. */
  #right([x, y]: Complex): Complex {
    return [y, negate(this.format, x)];
  }

  /** The square roots of `1 - z` and `1 + z`. */
  #roots([x, y]: Complex): [Complex, Complex] {
    const { format } = this;
    return [
      this.sqrt([subtract(format, this.#one, x), negate(format, y)]),
      this.sqrt([add(format, this.#one, x), y]),
    ];
  }

  abs([x, y]: Complex): bigint {
    return this.#real("hypot", x, y);
  }

  arg([x, y]: Complex): bigint {
    return this.#real("atan2", y, x);
  }

  sqrt([x, y]: Complex): Complex {
    const { format } = this;
    const sum = add(format, this.abs([x, y]), absolute(format, x));
    const larger = sqrt(format, ldexp(format, sum, -1));
    const smaller = isZero(format, y)
      ? zero(format)
      : ldexp(format, divide(format, absolute(format, y), larger), -1);
    const [real, imaginary] = isNegative(format, x) ? [smaller, larger] : [larger, smaller];
    return [real, copySign(format, imaginary, y)];
  }

  exp([x, y]: Complex): Complex {
    const size = this.#real("exp", x);
    const sine = isZero(this.format, y) ? y : this.#times(size, this.#real("sin", y));
    return [this.#times(size, this.#real("cos", y)), sine];
  }

  log(z: Complex): Complex {
    const { format } = this;
    const size = this.abs(z);
    const [large, small] = z.map((x) => absolute(format, x)).sort((a, b) => compare(format, b, a));
    const distance = absolute(format, subtract(format, size, this.#one));
    if (compare(format, distance, ldexp(format, this.#one, -2)) > 0) {
      return [this.#real("log", size), this.arg(z)];
    }
    // Near the unit circle, the rounded size has lost the digits that count.
    const less = this.#times(subtract(format, large, this.#one), add(format, large, this.#one));
    const excess = add(format, less, this.#times(small, small));
    return [ldexp(format, this.#real("log1p", excess), -1), this.arg(z)];
  }

  pow(z: Complex, w: Complex): Complex {
    const { format } = this;
    const vanishes = z.every((x) => isZero(format, x)) && compare(format, w[0], zero(format)) > 0;
    if (vanishes) return [zero(format), zero(format)];
    return this.exp(multiplyComplex(format, w, this.log(z)));
  }

  sinh([x, y]: Complex): Complex {
    return [
      this.#times(this.#real("sinh", x), this.#real("cos", y)),
      this.#times(this.#real("cosh", x), this.#real("sin", y)),
    ];
  }

  cosh([x, y]: Complex): Complex {
    return [
      this.#times(this.#real("cosh", x), this.#real("cos", y)),
      this.#times(this.#real("sinh", x), this.#real("sin", y)),
    ];
  }

  tanh([x, y]: Complex): Complex {
    const { format } = this;
    const [sinh, cos] = [this.#real("sinh", x), this.#real("cos", y)];
    const norm = add(format, this.#times(sinh, sinh), this.#times(cos, cos));
    return [
      divide(format, this.#times(sinh, this.#real("cosh", x)), norm),
      divide(format, this.#times(this.#real("sin", y), cos), norm),
    ];
  }

  sin(z: Complex): Complex {
    return this.#right(this.sinh(this.#left(z)));
  }

  cos(z: Complex): Complex {
    return this.cosh(this.#left(z));
  }

  tan(z: Complex): Complex {
    return this.#right(this.tanh(this.#left(z)));
  }

  asin(z: Complex): Complex {
    const { format } = this;
    const [[a, b], [c, d]] = this.#roots(z);
    return [
      this.#real("atan2", z[0], subtract(format, this.#times(a, c), this.#times(b, d))),
      this.#real("asinh", subtract(format, this.#times(a, d), this.#times(b, c))),
    ];
  }

  acos(z: Complex): Complex {
    const { format } = this;
    const [[a], [c]] = this.#roots(z);
    return [ldexp(format, this.#real("atan2", a, c), 1), negate(format, this.asin(z)[1])];
  }

  atan(z: Complex): Complex {
    return this.#right(this.atanh(this.#left(z)));
  }

  asinh(z: Complex): Complex {
    return this.#right(this.asin(this.#left(z)));
  }

  acosh(z: Complex): Complex {
    const [x, y] = this.acos(z);
    return [absolute(this.format, y), copySign(this.format, x, z[1])];
  }

  atanh([x, y]: Complex): Complex {
    const { format } = this;
    const size = absolute(format, x);
    const [less, more] = [subtract(format, this.#one, size), add(format, this.#one, size)];
    const square = this.#times(y, y);
    const ratio = divide(
      format,
      ldexp(format, size, 2),
      add(format, this.#times(less, less), square),
    );
    const across = subtract(format, this.#times(less, more), square);
    return [
      copySign(format, ldexp(format, this.#real("log1p", ratio), -2), x),
      ldexp(format, this.#real("atan2", ldexp(format, y, 1), across), -1),
    ];
  }
}

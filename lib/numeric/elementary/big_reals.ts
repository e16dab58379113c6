/** Real arithmetic at any precision: power series in bigint fixed point. */

import {
  type Exact,
  exactInteger,
  exactNegation,
  exactProduct,
  exactSum,
  magnitude,
  roundToUnits,
  signedSignificand,
  stickyQuotient,
  stickySquareRoot,
} from "../float_round.ts";
import { bitLength } from "../integer.ts";
import type { Reals } from "./reals.ts";

/** `x * 2 ** places` as a signed integer, rounded down. */
export function toFixedPoint(x: Exact, places: number): bigint {
  return signedSignificand(x) << BigInt(x.exponent + places);
}

/** Whether `|x| < 2 ** power`. */
export function isBelow(x: Exact, power: number): boolean {
  return x.significand === 0n || magnitude(x) <= power;
}

/** `atan(1 / n)` if `sign` is -1 and `atanh(1 / n)` if it is 1, in fixed point. */
function inverseArc(n: bigint, sign: bigint, places: bigint): bigint {
  let sum = 0n;
  for (let power = (1n << places) / n, k = 1n; power !== 0n; power /= sign * n * n, k += 2n) {
    sum += power / k;
  }
  return sum;
}

/** A constant by the number of binary places, computed again only when more are wanted. */
function constant(compute: (places: bigint) => bigint): (places: number) => Exact {
  const guard = 32;
  let known = 0;
  let value = 0n;
  return (places) => {
    if (places + guard > known) {
      known = Math.max(places + guard, 2 * known);
      value = compute(BigInt(known));
    }
    return exactInteger(value >> BigInt(known - places), -places);
  };
}

const ln2 = constant((places) => 2n * inverseArc(3n, 1n, places));
const ln10 = constant((p) => 6n * inverseArc(3n, 1n, p) + 2n * inverseArc(9n, 1n, p));
const halfPi = constant((p) => 8n * inverseArc(5n, -1n, p) - 2n * inverseArc(239n, -1n, p));

/** `exp` of two to this power overflows every format, so no larger argument needs evaluating. */
const EXP_LIMIT = 15;

/** {@link Reals} that keep `precision` bits. */
export class BigReals implements Reals<Exact> {
  readonly one: Exact = exactInteger(1n);
  readonly two: Exact = exactInteger(2n);

  constructor(readonly precision: number) {}

  ln2(): Exact {
    return ln2(this.precision);
  }

  ln10(): Exact {
    return ln10(this.precision);
  }

  pi(): Exact {
    return this.scale(halfPi(this.precision), 1);
  }

  integer(value: number): Exact {
    return exactInteger(BigInt(value));
  }

  negate(x: Exact): Exact {
    return exactNegation(x);
  }

  add(x: Exact, y: Exact): Exact {
    return this.#trim(exactSum(x, y));
  }

  subtract(x: Exact, y: Exact): Exact {
    return this.add(x, exactNegation(y));
  }

  multiply(x: Exact, y: Exact): Exact {
    return this.#trim(exactProduct(x, y));
  }

  divide(x: Exact, y: Exact): Exact {
    return stickyQuotient(x, y, this.precision);
  }

  scale(x: Exact, power: number): Exact {
    return { negative: x.negative, significand: x.significand, exponent: x.exponent + power };
  }

  sqrt(x: Exact): Exact {
    return stickySquareRoot(x, this.precision);
  }

  exp(x: Exact): Exact {
    if (!isBelow(x, EXP_LIMIT)) return exactInteger(1n, (x.negative ? -2 : 2) << EXP_LIMIT);
    const doublings = Math.round(Number(toFixedPoint(x, 8)) / 256 / Math.LN2);
    const whole = exactProduct(this.integer(doublings), ln2(this.precision + EXP_LIMIT + 1));
    return this.scale(this.add(this.one, this.expm1(this.subtract(x, whole))), doublings);
  }

  expm1(x: Exact): Exact {
    if (!isBelow(x, -1)) return this.subtract(this.exp(x), this.one);
    return this.multiply(x, this.series(x, (k) => k + 1));
  }

  log(x: Exact): Exact {
    // With the mantissa in [0.75, 1.5), the two terms cannot cancel.
    const power = magnitude(exactProduct(x, exactInteger(171n, -8)));
    const excess = this.subtract(this.scale(x, -power), this.one);
    return this.add(this.multiply(this.integer(power), this.ln2()), this.#logNearOne(excess));
  }

  log1p(x: Exact): Exact {
    return isBelow(x, -2) ? this.#logNearOne(x) : this.log(exactSum(this.one, x));
  }

  sin(x: Exact, quarterTurns: number): Exact {
    let rest = x;
    let quadrant = quarterTurns;
    if (!isBelow(x, -1)) {
      // An argument can lie so near a multiple of pi / 2 that its whole significand cancels.
      const quarter = halfPi(magnitude(x) + 2 * this.precision);
      const count = roundToUnits(stickyQuotient(x, quarter, magnitude(x)), 0, "tonearest");
      const turns = x.negative ? -count : count;
      rest = this.subtract(x, exactProduct(exactInteger(turns), quarter));
      quadrant += Number(turns & 3n);
    }
    const step = this.negate(this.multiply(rest, rest));
    const value = quadrant & 1
      ? this.series(step, (k) => 2 * k * (2 * k - 1))
      : this.multiply(rest, this.series(step, (k) => 2 * k * (2 * k + 1)));
    return quadrant & 2 ? this.negate(value) : value;
  }

  angle(y: Exact, x: Exact): Exact {
    if (x.negative) return this.subtract(this.pi(), this.angle(y, this.negate(x)));
    if (y.significand === 0n) return y;
    if (this.subtract(x, y).negative) {
      return this.subtract(halfPi(this.precision), this.angle(x, y));
    }
    let tangent = this.divide(y, x);
    let halvings = 0;
    for (; !isBelow(tangent, -2); halvings++) {
      const secant = this.sqrt(this.add(this.one, this.multiply(tangent, tangent)));
      tangent = this.divide(tangent, this.add(this.one, secant));
    }
    return this.scale(this.#arc(tangent, -1n), halvings);
  }

  /** `1 + x / d(1) + x ** 2 / (d(1) * d(2)) + ...`, whose sum must not be much below 1. */
  series(x: Exact, divisor: (k: number) => number): Exact {
    const places = BigInt(this.precision);
    const step = toFixedPoint(x, this.precision);
    let sum = 0n;
    for (let term = 1n << places, k = 1; term !== 0n; k++) {
      sum += term;
      term = (term * step >> places) / BigInt(divisor(k));
    }
    return exactInteger(sum, -this.precision);
  }

  #logNearOne(excess: Exact): Exact {
    return this.scale(this.#arc(this.divide(excess, this.add(this.two, excess)), 1n), 1);
  }

  /** `atan` of a small `x` if `sign` is -1, and `atanh` if it is 1. */
  #arc(x: Exact, sign: bigint): Exact {
    const places = BigInt(this.precision);
    const step = sign * toFixedPoint(exactProduct(x, x), this.precision);
    let sum = 0n;
    for (let power = 1n << places, k = 1n; power > 1n || power < -1n; k += 2n) {
      sum += power / k;
      power = power * step >> places;
    }
    return this.multiply(x, exactInteger(sum, -this.precision));
  }

  #trim(x: Exact): Exact {
    const excess = bitLength(x.significand) - this.precision;
    if (excess <= 0) return x;
    const significand = x.significand >> BigInt(excess);
    return { negative: x.negative, significand, exponent: x.exponent + excess };
  }
}

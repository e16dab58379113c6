/** Each elementary function: its special cases by Annex F of the C standard, and its formula. */

import type { Exact } from "../float_round.ts";
import type { BigReals } from "./big_reals.ts";
import { erf, erfc, lgamma, tgamma } from "./erf_gamma.ts";
import type { Reals } from "./reals.ts";

/**
 * A function of one or two arguments. `special` and `negative` may look only at an argument's sign
 * and class, how it compares with 1 and 2, whether it is an integer, and the parity of its integer
 * part: a wide argument is passed as a double that agrees with it in those.
 */
export type Definition =
  & {
    readonly binary?: true;
    /** The result where it is 0, 1, -1, 2, infinite or NaN by rule. */
    readonly special: (x: number, y: number) => number | undefined;
    /** The sign of the result. If this is present, the formula gets the magnitude of `x`. */
    readonly negative?: (x: number, y: number) => boolean;
  }
  & (
    | { readonly formula: <T>(r: Reals<T>, x: T, y: T) => T }
    | { readonly bigFormula: (r: BigReals, x: Exact) => Exact }
  );

type Special = (x: number) => number | undefined;

/** The special cases of a function from its values at the infinities and at zero. */
function limits(atMinusInfinity: number, atZero: number | "same", atInfinity: number): Special {
  return (x) => {
    if (x === 0) return atZero === "same" ? x : atZero;
    if (Number.isFinite(x)) return undefined;
    return x > 0 ? atInfinity : x < 0 ? atMinusInfinity : NaN;
  };
}

const exponential = limits(0, 1, Infinity);
const unbounded = limits(-Infinity, "same", Infinity);

function logarithm(x: number): number | undefined {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  return x === 1 ? 0 : x === Infinity ? x : undefined;
}

function zeroOrNan(x: number): number | undefined {
  return x === 0 || Number.isNaN(x) ? x : undefined;
}

function hasSignBit(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

function powerIsNegative(x: number, y: number): boolean {
  return hasSignBit(x) && Math.abs(y % 2) === 1;
}

function powerSpecial(x: number, y: number): number | undefined {
  if (x === 1 || y === 0) return 1;
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const size = Math.abs(x);
  if (size !== 0 && size !== Infinity && Number.isFinite(y)) {
    return x < 0 && !Number.isInteger(y) ? NaN : undefined;
  }
  const limit = size === 1 ? 1 : (size > 1) === (y > 0) ? Infinity : 0;
  return powerIsNegative(x, y) ? -limit : limit;
}

/** `sqrt(1 - x * x)`, factored so that nothing cancels near 1. */
function cathetus<T>(r: Reals<T>, x: T): T {
  return r.sqrt(r.multiply(r.subtract(r.one, x), r.add(r.one, x)));
}

function hypotenuse<T>(r: Reals<T>, x: T, y: T): T {
  return r.sqrt(r.add(r.multiply(x, x), r.multiply(y, y)));
}

/** The functions, by their names in C. */
export const DEFINITIONS = {
  sin: { special: limits(NaN, "same", NaN), formula: (r, x) => r.sin(x, 0) },
  cos: { special: limits(NaN, 1, NaN), formula: (r, x) => r.sin(x, 1) },
  tan: { special: limits(NaN, "same", NaN), formula: (r, x) => r.divide(r.sin(x, 0), r.sin(x, 1)) },
  asin: {
    special: (x) => Math.abs(x) > 1 ? NaN : zeroOrNan(x),
    negative: hasSignBit,
    formula: (r, x) => r.angle(x, cathetus(r, x)),
  },
  acos: {
    special: (x) => x === 1 ? 0 : Math.abs(x) <= 1 ? undefined : NaN,
    formula: (r, x) => r.angle(cathetus(r, x), x),
  },
  atan: { special: zeroOrNan, negative: hasSignBit, formula: (r, x) => r.angle(x, r.one) },
  atan2: {
    binary: true,
    special: (y, x) => Number.isNaN(x) || Number.isNaN(y) ? NaN : y === 0 && x > 0 ? y : undefined,
    negative: hasSignBit,
    formula: (r, y, x) => r.angle(y, x),
  },
  sinh: {
    special: unbounded,
    negative: hasSignBit,
    formula: (r, x) => {
      const grown = r.expm1(x);
      return r.scale(r.add(grown, r.divide(grown, r.add(grown, r.one))), -1);
    },
  },
  cosh: {
    special: limits(Infinity, 1, Infinity),
    formula: (r, x) => {
      const power = r.exp(x);
      return r.scale(r.add(power, r.divide(r.one, power)), -1);
    },
  },
  tanh: {
    special: limits(-1, "same", 1),
    negative: hasSignBit,
    formula: (r, x) => {
      const grown = r.expm1(r.scale(x, 1));
      return r.divide(grown, r.add(grown, r.two));
    },
  },
  asinh: {
    special: unbounded,
    negative: hasSignBit,
    formula: (r, x) =>
      r.log1p(r.add(x, r.divide(r.multiply(x, x), r.add(r.one, hypotenuse(r, x, r.one))))),
  },
  acosh: {
    special: (x) => x < 1 ? NaN : logarithm(x),
    formula: (r, x) => {
      const excess = r.subtract(x, r.one);
      return r.log1p(r.add(excess, r.sqrt(r.multiply(excess, r.add(x, r.one)))));
    },
  },
  atanh: {
    special: (x) => Math.abs(x) > 1 ? NaN : Math.abs(x) === 1 ? x * Infinity : zeroOrNan(x),
    negative: hasSignBit,
    formula: (r, x) => r.scale(r.log1p(r.divide(r.scale(x, 1), r.subtract(r.one, x))), -1),
  },
  exp: { special: exponential, formula: (r, x) => r.exp(x) },
  exp2: { special: exponential, formula: (r, x) => r.exp(r.multiply(x, r.ln2())) },
  exp10: { special: exponential, formula: (r, x) => r.exp(r.multiply(x, r.ln10())) },
  expm1: { special: limits(-1, "same", Infinity), formula: (r, x) => r.expm1(x) },
  log: { special: logarithm, formula: (r, x) => r.log(x) },
  log2: { special: logarithm, formula: (r, x) => r.divide(r.log(x), r.ln2()) },
  log10: { special: logarithm, formula: (r, x) => r.divide(r.log(x), r.ln10()) },
  log1p: {
    special: (x) => x < -1 ? NaN : x === -1 ? -Infinity : unbounded(x),
    formula: (r, x) => r.log1p(x),
  },
  pow: {
    binary: true,
    special: powerSpecial,
    negative: powerIsNegative,
    formula: (r, x, y) => r.exp(r.multiply(y, r.log(x))),
  },
  cbrt: {
    special: unbounded,
    negative: hasSignBit,
    formula: (r, x) => r.exp(r.divide(r.log(x), r.integer(3))),
  },
  hypot: {
    binary: true,
    special: (x, y) => {
      if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return Infinity;
      return Number.isNaN(x) || Number.isNaN(y) ? NaN : x === 0 && y === 0 ? 0 : undefined;
    },
    formula: hypotenuse,
  },
  erf: { special: limits(-1, "same", 1), bigFormula: erf },
  erfc: { special: limits(2, 1, 0), bigFormula: erfc },
  tgamma: {
    special: (x) => x === 0 ? 1 / x : x < 0 && Math.floor(x) === x ? NaN : unbounded(x),
    bigFormula: tgamma,
  },
  lgamma: {
    special: (x) =>
      x === 1 || x === 2 ? 0 : x <= 0 && Math.floor(x) === x ? Infinity : unbounded(x),
    bigFormula: lgamma,
  },
} satisfies Record<string, Definition>;

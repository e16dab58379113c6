/**
 * The elementary functions of C's `math.h`, rounded to nearest in every format.
 *
 * A result is approximated with a known error bound, and more finely if the bound leaves its
 * rounding in doubt (Ziv's strategy): first in pairs of doubles, then in bigints.
 */

import { BigReals } from "./elementary/big_reals.ts";
import { type Definition, DEFINITIONS } from "./elementary/definitions.ts";
import { type Pair, pair } from "./elementary/double_double.ts";
import { QUICK_ERROR, QUICK_REALS } from "./elementary/quick_reals.ts";
import {
  FLOAT_FORMATS,
  type FloatFormat,
  isFiniteFloat,
  isInfinite,
  isNegative,
  isZero,
} from "./float_format.ts";
import { fromNumber, toNumber } from "./float_number.ts";
import {
  decode,
  encode,
  type Exact,
  exactInteger,
  exactSum,
  magnitude,
  roundToUnits,
} from "./float_round.ts";

/** The C name of an elementary function, with no suffix. */
export type ElementaryName = keyof typeof DEFINITIONS;

/** An elementary function. A unary one ignores `y`. A NaN result is the preferred NaN. */
export interface ElementaryFunction {
  readonly arity: 1 | 2;
  /** The function on bit patterns of any format. */
  readonly bits: (format: FloatFormat, x: bigint, y?: bigint) => bigint;
  /** The function in `double`. */
  readonly double: (x: number, y?: number) => number;
  /** The function in `float`, for arguments that are floats. */
  readonly float: (x: number, y?: number) => number;
}

/** A formula over {@link BigReals} loses fewer bits of its working precision than this. */
const LOST_BITS = 32;

/** A double that agrees with the value in all that a {@link Definition} may ask about. */
function standIn(format: FloatFormat, bits: bigint): number {
  if (!isFiniteFloat(format, bits) || isZero(format, bits)) return toNumber(format, bits);
  const value = decode(format, bits);
  const whole = roundToUnits(value, 0, "towardzero");
  const isInteger = whole === roundToUnits(value, 0, value.negative ? "downward" : "upward");
  const size = Number(whole < 4n ? whole : 4n + (whole & 1n)) + (isInteger ? 0 : 0.5);
  return value.negative ? -size : size;
}

/** An infinity that reaches a formula, as in `atan2`, acts as a value far beyond all others. */
function argument(format: FloatFormat, bits: bigint): Exact {
  if (!isInfinite(format, bits)) return decode(format, bits);
  return { negative: isNegative(format, bits), significand: 1n, exponent: 4 * format.maxExponent };
}

function evaluateBig(definition: Definition, format: FloatFormat, x: bigint, y: bigint): bigint {
  const xStandIn = standIn(format, x);
  const yStandIn = standIn(format, y);
  const special = definition.special(xStandIn, yStandIn);
  if (special !== undefined) return fromNumber(format, special);
  const negative = definition.negative?.(xStandIn, yStandIn);
  const signed = argument(format, x);
  const first = negative === undefined ? signed : { ...signed, negative: false };
  const approximate = (goodBits: number): [value: Exact, errorExponent: number] => {
    const reals = new BigReals(goodBits + LOST_BITS);
    const value = "formula" in definition
      ? definition.formula(reals, first, argument(format, y))
      : definition.bigFormula(reals, first);
    return [negative === undefined ? value : { ...value, negative }, magnitude(value) - goodBits];
  };

  const [value, error] = approximate(format.precision + 20);
  if (value.significand === 0n) return encode(format, value);
  const below = encode(format, exactSum(value, exactInteger(-1n, error)));
  if (below === encode(format, exactSum(value, exactInteger(1n, error)))) return below;
  // What is still in doubt at this precision is taken to be a tie, as pow(10, 23) is.
  const [finer, exponent] = approximate(3 * format.precision + 64);
  const significand = roundToUnits(finer, exponent, "tonearest");
  return encode(format, { negative: finer.negative, significand, exponent });
}

/** Whether pairs of doubles can square the argument with no underflow or overflow. */
function isModerate(x: number): boolean {
  const size = Math.abs(x);
  return size < 1e130 && (size > 1e-130 || size === 0);
}

/** The double that everything within the error bound rounds to, or else NaN. */
function certainDouble({ high, low }: Pair): number {
  const error = high * QUICK_ERROR;
  return high + (low + error) === high + (low - error) ? high : NaN;
}

/** The float that everything within the error bound rounds to, or else NaN. */
function certainFloat({ high }: Pair): number {
  const error = high * Number.EPSILON;
  return Math.fround(high + error) === Math.fround(high - error) ? Math.fround(high) : NaN;
}

function onNumbers(
  definition: Definition,
  format: FloatFormat,
  round: (value: Pair) => number,
): ElementaryFunction["double"] {
  const { special, negative } = definition;
  const formula = "formula" in definition ? definition.formula : undefined;
  return (x, y = 0) => {
    const byRule = special(x, y);
    if (byRule !== undefined) return byRule;
    if (formula !== undefined && isModerate(x) && isModerate(y)) {
      const first = negative === undefined ? x : Math.abs(x);
      const result = round(formula(QUICK_REALS, pair(first, 0), pair(y, 0)));
      if (!Number.isNaN(result)) return negative?.(x, y) ? -result : result;
    }
    const bits = evaluateBig(definition, format, fromNumber(format, x), fromNumber(format, y));
    return toNumber(format, bits);
  };
}

function elementaryFunction(definition: Definition): ElementaryFunction {
  const double = onNumbers(definition, FLOAT_FORMATS.double, certainDouble);
  const float = onNumbers(definition, FLOAT_FORMATS.float, certainFloat);
  const bits = (format: FloatFormat, x: bigint, y = 0n): bigint => {
    const quick = format.kind === "double" ? double : format.kind === "float" ? float : undefined;
    if (quick === undefined) return evaluateBig(definition, format, x, y);
    return fromNumber(format, quick(toNumber(format, x), toNumber(format, y)));
  };
  return { arity: definition.binary ? 2 : 1, bits, double, float };
}

/** Every elementary function, by name. */
export const ELEMENTARY_FUNCTIONS = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, definition]) => [name, elementaryFunction(definition)]),
  // `fromEntries` forgets which keys it was given.
) as Readonly<Record<ElementaryName, ElementaryFunction>>;

/** The sign of `gamma(x)`, which C's `lgamma` leaves in `signgam`. */
export function gammaSign(format: FloatFormat, bits: bigint): 1 | -1 {
  const x = standIn(format, bits);
  return Object.is(x, -0) || (!Number.isInteger(x) && Math.floor(x) % 2 === -1) ? -1 : 1;
}

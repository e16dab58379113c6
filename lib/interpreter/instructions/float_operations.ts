import { FLAGS, FLOAT_PREDICATES } from "../../ir/instructions.ts";
import { add, compare, divide, fmod, multiply, subtract } from "../../numeric/float_arithmetic.ts";
import { convertFloat, fromInteger, toInteger } from "../../numeric/float_convert.ts";
import {
  type FloatFormat,
  isNan,
  isNegative,
  isSignaling,
  negate,
  type RoundingMode,
} from "../../numeric/float_format.ts";
import { fitsSigned, fitsUnsigned, fromBoolean } from "../../value/integer.ts";
import type { FloatOperation } from "./float_lane.ts";

type Binary = (format: FloatFormat, a: bigint, b: bigint, mode: RoundingMode) => bigint;

/** A double has so many bits that rounding these to `float` is the same as rounding once. */
const binary =
  (exact: Binary, quick: (a: number, b: number) => number): FloatOperation => ({ format }) => ({
    exact: ([a, b], mode) => exact(format, a, b, mode),
    quick,
  });

const convert: FloatOperation = ({ format, target }) => ({
  exact: ([a], mode) => convertFloat(format, target, a, mode),
  quick: (a) => a,
});

const truncate = (fits: typeof fitsSigned): FloatOperation => ({ format, bits }) => ({
  exact([a]): bigint | string {
    const value = toInteger(format, a);
    return value !== undefined && fits(bits, value) ? value : "a value that does not fit";
  },
});

/** The instructions on floats, but for `fcmp`. */
export const FLOAT_INSTRUCTIONS = {
  fadd: binary(add, (a, b) => a + b),
  fsub: binary(subtract, (a, b) => a - b),
  fmul: binary(multiply, (a, b) => a * b),
  fdiv: binary(divide, (a, b) => a / b),
  frem: binary(fmod, (a, b) => a % b),
  fneg: ({ format }) => ({ exact: ([a]) => negate(format, a), quick: (a) => -a, bitwise: true }),
  fpext: convert,
  fptrunc: convert,
  fptosi: truncate(fitsSigned),
  fptoui: truncate(fitsUnsigned),
  sitofp: ({ format }) => ({ exact: ([a], mode) => fromInteger(format, a, mode) }),
  uitofp: ({ format, bits, flags }) => ({
    exact: ([a], mode) =>
      a < 0n && (flags & FLAGS.nneg) !== 0
        ? "nneg"
        : fromInteger(format, BigInt.asUintN(bits, a), mode),
  }),
} satisfies Record<string, FloatOperation>;

/** `fcmp` with a predicate; undefined if there is no such predicate. */
export function floatComparison(predicate: string): FloatOperation | undefined {
  const relations = FLOAT_PREDICATES.findIndex((name) => name === predicate);
  if (relations < 0) return undefined;
  const holds = (order: number): number =>
    fromBoolean((relations & (order === 0 ? 1 : order > 0 ? 2 : order < 0 ? 4 : 8)) !== 0);
  return ({ format }) => ({
    exact: ([a, b]) => BigInt(holds(compare(format, a, b))),
    quick: (a, b) => holds(a === b ? 0 : a - b),
  });
}

/**
 * Each of these orders -0 below +0. They differ in the NaNs that give way to a number: none, all,
 * or the quiet ones. Unless it is constrained, an operation may take a signalling NaN for quiet.
 */
const extremum =
  (greatest: boolean, ignored: "none" | "quiet" | "all"): FloatOperation =>
  ({ format, context, rounding }) => {
    const givesWay = (nan: bigint): boolean =>
      ignored === "quiet"
        ? !isSignaling(format, nan) || rounding === undefined && context.random.coin()
        : ignored === "all";
    return {
      exact([a, b]): bigint {
        if (isNan(format, a)) return givesWay(a) ? b : a;
        if (isNan(format, b)) return givesWay(b) ? a : b;
        const order = compare(format, a, b) || (isNegative(format, a) ? -1 : 1);
        return order > 0 === greatest ? a : b;
      },
      quick: greatest ? (a, b) => Math.max(a, b) : (a, b) => Math.min(a, b),
    };
  };

/** The intrinsics that pick the lesser or the greater of two floats. */
export const FLOAT_EXTREMA = {
  minnum: extremum(false, "quiet"),
  maxnum: extremum(true, "quiet"),
  minimum: extremum(false, "none"),
  maximum: extremum(true, "none"),
  minimumnum: extremum(false, "all"),
  maximumnum: extremum(true, "all"),
} satisfies Record<string, FloatOperation>;

import { FLOAT } from "../../ir/types.ts";
import { ELEMENTARY_FUNCTIONS, type ElementaryName } from "../../numeric/elementary.ts";
import {
  add,
  divide,
  fma,
  ldexp,
  multiply,
  roundToIntegral,
  sqrt,
} from "../../numeric/float_arithmetic.ts";
import { fromInteger, toInteger } from "../../numeric/float_convert.ts";
import {
  absolute,
  copySign,
  floatClass,
  isFiniteFloat,
  isNan,
  isNegative,
  quiet,
  type RoundingMode,
} from "../../numeric/float_format.ts";
import { fmaDouble, fmaFloat } from "../../numeric/number_fma.ts";
import { fitsSigned } from "../../value/integer.ts";
import type { FloatOperation } from "../instructions/float_lane.ts";
import { FLOAT_EXTREMA } from "../instructions/float_operations.ts";
import { saturate } from "./integer_operations.ts";

// deno-fmt-ignore
const ELEMENTARY: readonly ElementaryName[] = [
  "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
  "exp", "exp2", "exp10", "log", "log2", "log10", "pow",
];

/** A function of libm, rounded to nearest whatever the mode. */
export const elementary = (name: ElementaryName): FloatOperation => ({ format, result }) => {
  const { bits, float, double } = ELEMENTARY_FUNCTIONS[name];
  return { exact: ([a, b]) => bits(format, a, b), quick: result === FLOAT ? float : double };
};

function roundEven(a: number): number {
  const up = Math.round(a);
  return up - a === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

/** Rounds to a whole number: in its own mode, or else in that of the environment. */
const integral =
  (quick: (a: number) => number, own?: RoundingMode): FloatOperation => ({ format }) => ({
    exact: ([a], mode) => roundToIntegral(format, a, own ?? mode),
    quick,
  });

/** `lround` and `lrint`. A result that does not fit is arbitrary. */
const toLong = (own?: RoundingMode): FloatOperation => ({ format, bits, context }) => ({
  exact([a], mode): bigint {
    const value = toInteger(format, a, own ?? mode);
    return value !== undefined && fitsSigned(bits, value) ? value : context.random.bits(bits);
  },
});

const saturating = (unsigned: boolean): FloatOperation => ({ format, bits }) => ({
  exact([a]): bigint {
    if (isNan(format, a)) return 0n;
    const value = toInteger(format, a) ?? (isNegative(format, a) ? -1n : 1n) << BigInt(bits);
    return saturate(bits, unsigned, value);
  },
});

const fused: FloatOperation = ({ format, result }) => ({
  exact: ([a, b, c], mode) => fma(format, a, b, c, mode),
  quick: result === FLOAT ? fmaFloat : fmaDouble,
});

const unfused: FloatOperation = ({ format, result }) => ({
  exact: ([a, b, c], mode) => add(format, multiply(format, a, b, mode), c, mode),
  quick: result === FLOAT ? (a, b, c) => Math.fround(a * b) + c : (a, b, c) => a * b + c,
});

/** The order of roundings is unspecified. This one is that of the compilers' run-time libraries. */
const powi: FloatOperation = ({ format }) => ({
  exact([base, power], mode): bigint {
    const one = fromInteger(format, 1n);
    let product = one;
    for (let rest = power < 0n ? -power : power; rest !== 0n; rest >>= 1n) {
      if ((rest & 1n) !== 0n) product = multiply(format, product, base, mode);
      base = multiply(format, base, base, mode);
    }
    return power < 0n ? divide(format, one, product, mode) : product;
  },
});

/** The intrinsics on floats that work lane by lane and have one result. */
export function floatOperations(): Readonly<Record<string, FloatOperation>> {
  return {
    ...FLOAT_EXTREMA,
    ...Object.fromEntries(ELEMENTARY.map((name) => [name, elementary(name)])),
    "sqrt": ({ format }) => ({ exact: ([a], mode) => sqrt(format, a, mode), quick: Math.sqrt }),
    "fma": fused,
    "fmuladd": (signature) => (signature.context.options.fuseFmuladd ? fused : unfused)(signature),
    "powi": powi,
    "ldexp": ({ format }) => ({
      exact: ([a, power], mode) => ldexp(format, a, Number(power), mode),
    }),
    "floor": integral(Math.floor, "downward"),
    "ceil": integral(Math.ceil, "upward"),
    "trunc": integral(Math.trunc, "towardzero"),
    "round": integral((a) => a < 0 ? -Math.round(-a) : Math.round(a), "tonearestaway"),
    "roundeven": integral(roundEven, "tonearest"),
    "rint": integral(roundEven),
    "nearbyint": integral(roundEven),
    "lround": toLong("tonearestaway"),
    "llround": toLong("tonearestaway"),
    "lrint": toLong(),
    "llrint": toLong(),
    "fptosi.sat": saturating(false),
    "fptoui.sat": saturating(true),
    "canonicalize": ({ format }) => ({
      exact: ([a]) =>
        isFiniteFloat(format, a) ? multiply(format, a, fromInteger(format, 1n)) : quiet(format, a),
      canonical: true,
    }),
    "fabs": ({ format }) => ({
      exact: ([a]) => absolute(format, a),
      quick: Math.abs,
      bitwise: true,
    }),
    "copysign": ({ format }) => ({
      exact: ([a, b]) => copySign(format, a, b),
      quick: (a, b) => b < 0 || Object.is(b, -0) ? -Math.abs(a) : Math.abs(a),
      bitwise: true,
    }),
    "is.fpclass": ({ format }) => ({
      exact: ([a, mask]) => (floatClass(format, a) & Number(mask)) !== 0 ? -1n : 0n,
      bitwise: true,
    }),
  };
}

import type { CallPlan } from "../../interpreter/call_plan.ts";
import { elementary } from "../../interpreter/intrinsics/float_operations.ts";
import { I32 } from "../../ir/types.ts";
import { gammaSign } from "../../numeric/elementary.ts";
import { frexp, modf, remainderAndQuotient } from "../../numeric/float_arithmetic.ts";
import {
  FLOAT_FORMATS,
  type FloatFormat,
  isFiniteFloat,
  isInfinite,
  isNan,
  isNegative,
  isSignaling,
  isSubnormal,
  isZero,
  makeNan,
  type RoundingMode,
} from "../../numeric/float_format.ts";
import { floatBits, makeFloat } from "../../value/float.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Scalar, Value } from "../../value/value.ts";
import { ERRNO } from "../errno.ts";
import type { Libc } from "../libc.ts";
import {
  type FunctionTable,
  leaf,
  type LibraryFunction,
  type VariableTable,
} from "../library_function.ts";
import { scanInteger } from "../stdlib/number_text.ts";
import { mathCall } from "./operations.ts";
import { inEachPrecision, type Real, realType } from "./precisions.ts";

/** The floats of one call, as bits. */
class Reals {
  readonly format: FloatFormat;

  constructor(readonly plan: CallPlan, readonly type = realType(plan)) {
    this.format = FLOAT_FORMATS[type.format];
  }

  bits(value: Value): bigint {
    return floatBits(this.type, value);
  }

  value(bits: bigint): number | bigint {
    return makeFloat(this.type, bits);
  }
}

/** Where `lgamma` leaves the sign, if the program declares `signgam`. */
class GammaSign {
  variable: Pointer | undefined = undefined;
}

function logGamma(libc: Libc, plan: CallPlan): (x: Scalar, sign?: Pointer) => Scalar {
  const call = mathCall(libc, plan, elementary("lgamma"), 1);
  const reals = new Reals(plan);
  return (x, sign = libc.state(GammaSign).variable) => {
    if (sign) libc.context.memory.store(I32, sign, gammaSign(reals.format, reals.bits(x)));
    return call(x);
  };
}

/** A function from a float to an `int`. */
const query =
  (answer: (format: FloatFormat, bits: bigint, libc: Libc) => number | boolean) =>
  (real: Real): LibraryFunction =>
    leaf(`int(${real})`, (libc, plan) => {
      const reals = new Reals(plan);
      return (x: Value) => Number(answer(reals.format, reals.bits(x), libc));
    });

/** In the order of `FP_NAN`, `FP_INFINITE`, `FP_ZERO`, `FP_SUBNORMAL` and `FP_NORMAL`. */
const CLASSES = [isNan, isInfinite, isZero, isSubnormal, isFiniteFloat];

/** The values of `FE_TONEAREST` and the others, on the targets whose values we know. */
function roundingCodes(triple: string): ReadonlyMap<number, RoundingMode> {
  const modes: RoundingMode[] = /^(aarch64|arm|thumb)/.test(triple)
    ? ["tonearest", "upward", "downward", "towardzero"]
    : ["tonearest", "downward", "upward", "towardzero"];
  const known = /^(x86_64|amd64|i.86|aarch64|arm|thumb|$)/.test(triple) ? modes : modes.slice(0, 1);
  return new Map(known.map((mode, at) => [at << (modes[1] === "upward" ? 22 : 10), mode]));
}

/** The functions of `math.h` that classify floats or take them apart, and the rounding mode. */
export function partFunctions(): FunctionTable {
  return {
    ...inEachPrecision({
      "frexp": (real) =>
        leaf(`${real}(${real}, ptr)`, ({ context }, plan) => {
          const reals = new Reals(plan);
          return (x: Value, target: Pointer) => {
            const { fraction, exponent } = frexp(reals.format, reals.bits(x));
            context.memory.store(I32, target, exponent);
            return reals.value(fraction);
          };
        }),
      "modf": (real) =>
        leaf(`${real}(${real}, ptr)`, ({ context }, plan) => {
          const reals = new Reals(plan);
          return (x: Value, target: Pointer) => {
            const { fraction, integral } = modf(reals.format, reals.bits(x));
            context.memory.store(reals.type, target, reals.value(integral));
            return reals.value(fraction);
          };
        }),
      "remquo": (real) =>
        leaf(`${real}(${real}, ${real}, ptr)`, ({ context }, plan) => {
          const reals = new Reals(plan);
          const { format } = reals;
          return (x: Value, y: Value, target: Pointer) => {
            const [a, b] = [reals.bits(x), reals.bits(y)];
            const { remainder, quotient } = remainderAndQuotient(format, a, b);
            const sign = isNegative(format, a) === isNegative(format, b) ? 1n : -1n;
            context.memory.store(I32, target, Number(sign * (quotient & 7n)));
            return reals.value(remainder);
          };
        }),
      "sincos": (real) =>
        leaf(`void(${real}, ptr, ptr)`, (libc, plan) => {
          const [sin, cos] = [elementary("sin"), elementary("cos")]
            .map((operation) => mathCall(libc, plan, operation, 1));
          return (x: Scalar, sine: Pointer, cosine: Pointer) => {
            libc.context.memory.store(realType(plan), sine, sin(x));
            libc.context.memory.store(realType(plan), cosine, cos(x));
          };
        }),
      "lgamma gamma": (real) => ({
        kind: "leaf",
        signature: `${real}(${real})`,
        prepare: logGamma,
      }),
      "lgamma#_r": (real) => ({
        kind: "leaf",
        signature: `${real}(${real}, ptr)`,
        prepare: logGamma,
      }),
      "nan": (real) =>
        leaf(`${real}(ptr)`, ({ buffers }, plan) => (tag: Pointer) => {
          const text = buffers.string(tag);
          const payload = scanInteger((at) => text.charCodeAt(at) || 0, 0, false);
          const bits = payload?.length === text.length ? payload.value : 0n;
          return makeNan(new Reals(plan).format, false, false, bits);
        }),
      "ilogb": query((format, bits, libc) => {
        if (isFiniteFloat(format, bits) && !isZero(format, bits)) {
          return frexp(format, bits).exponent - 1;
        }
        libc.errno = ERRNO.EDOM;
        return isInfinite(format, bits) ? 2 ** 31 - 1 : -(2 ** 31);
      }),
      "isnan __isnan": query(isNan),
      "isinf __isinf": query((format, x) =>
        isInfinite(format, x) && (isNegative(format, x) ? -1 : 1)
      ),
      "finite __finite": query(isFiniteFloat),
      "__signbit": query(isNegative),
      "__issignaling": query(isSignaling),
      "__fpclassify": query((format, bits) => CLASSES.findIndex((test) => test(format, bits))),
    }),
    "fegetround": leaf(
      "int()",
      ({ context }) => () =>
        [...roundingCodes(context.module.triple)].find(([, mode]) => mode === context.rounding)
          ?.[0] ?? -1,
    ),
    "fesetround": leaf("int(int)", ({ context }) => (code) => {
      const mode = roundingCodes(context.module.triple).get(code);
      if (mode !== undefined) context.rounding = mode;
      return mode === undefined ? 1 : 0;
    }),
  };
}

/** `signgam`. */
export function mathVariables(): VariableTable {
  return {
    "signgam": (libc) => ({
      size: 4,
      initialize: (variable) => void (libc.state(GammaSign).variable = variable),
    }),
  };
}

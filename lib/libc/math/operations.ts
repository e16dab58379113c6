import type { CallPlan } from "../../interpreter/call_plan.ts";
import { floatLane, type FloatOperation } from "../../interpreter/instructions/float_lane.ts";
import { FLOAT_INSTRUCTIONS } from "../../interpreter/instructions/float_operations.ts";
import { elementary, floatOperations } from "../../interpreter/intrinsics/float_operations.ts";
import { ELEMENTARY_FUNCTIONS, type ElementaryName } from "../../numeric/elementary.ts";
import { compare, nextAfter, remainder, subtract } from "../../numeric/float_arithmetic.ts";
import { convertFloat, fromInteger } from "../../numeric/float_convert.ts";
import {
  absolute,
  FLOAT_FORMATS,
  infinity,
  isFiniteFloat,
  isNan,
  isZero,
  zero,
} from "../../numeric/float_format.ts";
import { decode, magnitude } from "../../numeric/float_round.ts";
import { floatBits } from "../../value/float.ts";
import { asScalar, type Scalar } from "../../value/value.ts";
import { ERRNO } from "../errno.ts";
import type { Libc } from "../libc.ts";
import type { FunctionTable, LibraryFunction } from "../library_function.ts";
import { inEachPrecision, type Real, realType } from "./precisions.ts";

/** What sets `errno`: nothing, a new NaN or infinity, or also a result that vanishes. */
type Errors = "none" | "usual" | "underflow";

/** The functions whose result is zero only if it underflows, or if their first argument is zero. */
const UNDERFLOWING = ["exp", "exp2", "exp10", "pow", "erfc", "tgamma", "atan2"];

/** Sets `errno` as glibc does: for a new NaN, for a new infinity and for an underflow to zero. */
function noteErrors(
  libc: Libc,
  plan: CallPlan,
  args: Scalar[],
  result: Scalar,
  errors: Errors,
): void {
  const type = realType(plan);
  const format = FLOAT_FORMATS[type.format];
  const operands = args.filter((_, at) => plan.argumentTypes[at] === type)
    .map((value) => floatBits(type, value));
  const bits = floatBits(type, result);
  if (isNan(format, bits)) {
    if (!operands.some((operand) => isNan(format, operand))) libc.errno = ERRNO.EDOM;
  } else if (operands.every((operand) => isFiniteFloat(format, operand))) {
    const vanished = errors === "underflow" && isZero(format, bits) && !isZero(format, operands[0]);
    if (vanished || !isFiniteFloat(format, bits)) libc.errno = ERRNO.ERANGE;
  }
}

/** Runs an operation as the intrinsic of the same name does, but with `errno` and `fesetround`. */
export function mathCall(
  libc: Libc,
  plan: CallPlan,
  operation: FloatOperation,
  count: number,
  errors: Errors = "usual",
): (...args: Scalar[]) => Scalar {
  const { context } = libc;
  const sources = plan.argumentTypes.slice(0, count);
  const result = plan.type.result.kind === "integer" ? plan.type.result : realType(plan);
  const use = { context, site: undefined, flags: 0, sources, result };
  const nearest = floatLane(operation, use);
  const directed = floatLane(operation, { ...use, rounding: "dynamic" });
  const underflows = errors === "underflow";
  const reports = errors !== "none" && result.kind === "float";
  return (...args) => {
    const value = asScalar((context.rounding === "tonearest" ? nearest : directed)(args));
    const plain = typeof value === "number" && value - value === 0 && !(underflows && value === 0);
    if (!plain && reports) noteErrors(libc, plan, args, value, errors);
    return value;
  };
}

/** `shape` is a signature with `T` for the type of the floats. */
function lifted(
  shape: `${"T" | "long"}(${string})`,
  operation: FloatOperation,
  errors: Errors = "usual",
): (real: Real) => LibraryFunction {
  const [result, list] = shape.slice(0, -1).split("(");
  const count = list.split(",").length;
  return (real) => ({
    kind: "leaf",
    signature: `${result === "T" ? real : "long"}(${list.replaceAll("T", real)})`,
    prepare: (libc, plan) => mathCall(libc, plan, operation, count, errors),
  });
}

/** Whether the program has a way to change the rounding mode. */
function setsRounding({ context }: Libc): boolean {
  return context.module.functions.some(({ name }) => /^(fe(set|update)|llvm\.set\.)/.test(name));
}

const positiveDifference: FloatOperation = ({ format }) => ({
  exact: ([a, b], mode) => compare(format, a, b) <= 0 ? zero(format) : subtract(format, a, b, mode),
});

const exponent: FloatOperation = ({ format }) => ({
  exact([a]): bigint {
    if (isZero(format, a)) return infinity(format, true);
    if (!isFiniteFloat(format, a)) return absolute(format, a);
    return fromInteger(format, BigInt(magnitude(decode(format, a)) - 1));
  },
});

/** The second operand of `nexttoward` is wider, so it counts only by the side that it is on. */
const next: FloatOperation = ({ format, sources: [, wide] }) => ({
  exact([a, b]): bigint {
    const other = wide.kind === "float" ? FLOAT_FORMATS[wide.format] : format;
    const order = compare(other, convertFloat(format, other, a), b);
    return nextAfter(
      format,
      a,
      order ? infinity(format, order > 0) : convertFloat(other, format, b),
    );
  },
  canonical: true,
});

/** The functions of `math.h` that take and give only numbers. */
export function mathFunctions(): FunctionTable {
  const intrinsic = floatOperations();
  const functions: Record<string, (real: Real) => LibraryFunction> = {
    "fmod": lifted("T(T, T)", FLOAT_INSTRUCTIONS.frem),
    "remainder drem": lifted("T(T, T)", ({ format }) => ({
      exact: ([a, b]) => remainder(format, a, b),
    })),
    "fmin fminimum_num": lifted("T(T, T)", intrinsic.minimumnum),
    "fmax fmaximum_num": lifted("T(T, T)", intrinsic.maximumnum),
    "fminimum": lifted("T(T, T)", intrinsic.minimum),
    "fmaximum": lifted("T(T, T)", intrinsic.maximum),
    "copysign": lifted("T(T, T)", intrinsic.copysign),
    "fdim": lifted("T(T, T)", positiveDifference),
    "fma": lifted("T(T, T, T)", intrinsic.fma),
    "ldexp scalbn scalbln": lifted("T(T, long)", intrinsic.ldexp, "underflow"),
    "logb": lifted("T(T)", exponent, "none"),
    "nextafter": lifted("T(T, T)", next, "underflow"),
    "nexttoward": lifted("T(T, ldouble)", next, "underflow"),
  };
  for (const name of "sqrt fabs floor ceil trunc round roundeven rint nearbyint".split(" ")) {
    functions[name] = (real) => ({
      ...lifted("T(T)", intrinsic[name])(real),
      shortcut: (libc) => setsRounding(libc) ? undefined : { kind: "intrinsic", name },
    });
  }
  for (const name of ["lround", "llround", "lrint", "llrint"]) {
    functions[name] = lifted("long(T)", intrinsic[name]);
  }
  for (const [name, { arity }] of Object.entries(ELEMENTARY_FUNCTIONS)) {
    if (name === "lgamma") continue;
    // `entries` forgets the type of the keys.
    const operation = elementary(name as ElementaryName);
    functions[name] = lifted(
      arity === 1 ? "T(T)" : "T(T, T)",
      operation,
      UNDERFLOWING.includes(name) ? "underflow" : "usual",
    );
  }
  return inEachPrecision(functions);
}

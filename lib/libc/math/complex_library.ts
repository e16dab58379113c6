import type { CallPlan } from "../../interpreter/call_plan.ts";
import { arrayType, DOUBLE, elementType, FLOAT, type FloatType } from "../../ir/types.ts";
import { FLOAT_FORMATS, isFiniteFloat, negate } from "../../numeric/float_format.ts";
import { definedPointer } from "../../memory/memory.ts";
import { floatBits, makeFloat } from "../../value/float.ts";
import { unsupported } from "../../value/halt.ts";
import { type Arguments, definedVariadic } from "../arguments.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf, type LibraryFunction } from "../library_function.ts";
import { givingPair, resultArguments, unknownConvention } from "../pair_function.ts";
import { longDoubleType } from "../target.ts";
import type { Complex } from "./complex.ts";
import { ComplexFormulas } from "./complex_formulas.ts";
import { inEachPrecision, type Real } from "./precisions.ts";

// deno-fmt-ignore
const FORMULAS = [
  "sqrt", "exp", "log", "pow", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan",
  "asinh", "acosh", "atanh",
] as const;

type Operands = [Complex, Complex];

function typeOf({ context }: Libc, real: Real): FloatType {
  return real === "float" ? FLOAT : real === "double" ? DOUBLE : longDoubleType(context.module);
}

/** Reads a call's numbers. Targets pass each as two floats, as an aggregate or by a pointer. */
function operands(
  { buffers }: Libc,
  plan: CallPlan,
  type: FloatType,
  count: number,
): (args: Arguments) => Operands {
  const name = plan.context.printer.globalName(plan.callee);
  const types = plan.argumentTypes.slice(resultArguments(plan));
  const known = types.every((each) =>
    each === type || each.kind === "pointer" || elementType(each, 0) === type
  );
  if (!known) unknownConvention(plan);
  return (args) => {
    const parts = types.flatMap((each) => {
      const value = args.next(each, name);
      return each.kind === "pointer"
        ? buffers.load(arrayType(type, 2), definedPointer(value))
        : value;
    }).map((part) => floatBits(type, definedVariadic(part, name)));
    if (parts.length !== 2 * count) unknownConvention(plan);
    return [[parts[0], parts[1]], [parts[2], parts[3]]];
  };
}

function realValued(run: (formulas: ComplexFormulas, z: Complex) => bigint) {
  return (real: Real): LibraryFunction =>
    leaf(`${real}(...)`, (libc, plan) => {
      const type = typeOf(libc, real);
      const read = operands(libc, plan, type, 1);
      const formulas = new ComplexFormulas(FLOAT_FORMATS[type.format]);
      return (args: Arguments) => makeFloat(type, run(formulas, read(args)[0]));
    });
}

function complexValued(count: number, run: (formulas: ComplexFormulas, z: Operands) => Complex) {
  return (real: Real): LibraryFunction =>
    leaf("any(...)", (libc, plan) => {
      const type = typeOf(libc, real);
      const read = operands(libc, plan, type, count);
      const formulas = new ComplexFormulas(FLOAT_FORMATS[type.format]);
      return givingPair(
        plan,
        type,
        (args) => run(formulas, read(args)).map((part) => makeFloat(type, part)),
      );
    });
}

/** `complex.h`. The formulas leave out what Annex G says of infinities and NaNs. */
export function complexLibraryFunctions(): FunctionTable {
  const formulas = FORMULAS.map((name) => {
    const count = name === "pow" ? 2 : 1;
    const entry = complexValued(count, (formulas, given) => {
      const result = formulas[name](...given);
      const parts = [...given.slice(0, count).flat(), ...result];
      if (parts.every((part) => isFiniteFloat(formulas.format, part))) return result;
      return unsupported(`c${name} beyond the finite numbers`);
    });
    return [`c${name}`, entry];
  });
  return inEachPrecision({
    ...Object.fromEntries(formulas),
    "creal": realValued((_, [x]) => x),
    "cimag": realValued((_, [, y]) => y),
    "cabs": realValued((formulas, z) => formulas.abs(z)),
    "carg": realValued((formulas, z) => formulas.arg(z)),
    "conj": complexValued(1, ({ format }, [[x, y]]) => [x, negate(format, y)]),
  });
}

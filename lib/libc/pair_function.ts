import type { CallPlan } from "../interpreter/call_plan.ts";
import { parameterAttributes } from "../ir/attributes.ts";
import { arrayType, elementType, PTR, type Type } from "../ir/types.ts";
import { Bits } from "../value/bits.ts";
import { unsupported } from "../value/halt.ts";
import type { Value } from "../value/value.ts";
import type { Arguments } from "./arguments.ts";
import type { Libc } from "./libc.ts";
import { leaf, type LibraryFunction } from "./library_function.ts";

/** Ends the run at a call whose type is none that the library knows for its function. */
export function unknownConvention({ context: { printer }, callee, type }: CallPlan): never {
  return unsupported(`the function ${printer.globalName(callee)} of type ${printer.type(type)}`);
}

/** The number of arguments that only say where the result goes. */
export function resultArguments(plan: CallPlan): number {
  return Number(parameterAttributes(plan.attributes, 0).has("sret"));
}

/**
 * Makes a call give a struct of two of a type. Targets return it as an aggregate, as a vector, as
 * one integer or through a pointer.
 */
export function givingPair(
  plan: CallPlan,
  type: Type,
  run: (args: Arguments) => Value[],
): (args: Arguments) => Value {
  const { memory, shapes } = plan.context;
  const { result } = plan.type;
  const indirect = resultArguments(plan) > 0;
  const whole = arrayType(type, 2);
  const direct = result.kind === "integer" || elementType(result, 0) === type;
  if (result.kind !== "void" && !(direct && shapes.storeSize(result) === shapes.storeSize(whole))) {
    unknownConvention(plan);
  }
  return (args) => {
    const target = indirect ? args.next(PTR, "The result") : undefined;
    const pair = run(args);
    if (target !== undefined) memory.store(whole, target, pair);
    if (result.kind !== "integer") return pair;
    const halves = pair.map((half) => shapes.encode(type, half));
    return shapes.decode(result, Bits.join(shapes.layout.bigEndian ? halves.reverse() : halves));
  };
}

/** A function whose `count` parameters have one type, and that returns a struct of two of it. */
export function pairFunction(
  count: number,
  prepare: (type: Type, libc: Libc, plan: CallPlan) => (args: Value[]) => [Value, Value],
): LibraryFunction {
  return leaf("any(...)", (libc, plan) => {
    const name = libc.context.printer.globalName(plan.callee);
    const type = plan.argumentTypes[resultArguments(plan)] ?? unknownConvention(plan);
    const run = prepare(type, libc, plan);
    return givingPair(
      plan,
      type,
      (args) => run(Array.from({ length: count }, () => args.next(type, name))),
    );
  });
}

import type { CallPlan } from "../interpreter/call_plan.ts";
import { parameterAttributes } from "../ir/attributes.ts";
import { arrayType, elementType, PTR, type Type } from "../ir/types.ts";
import { Bits } from "../value/bits.ts";
import { unsupported } from "../value/halt.ts";
import type { Value } from "../value/value.ts";
import type { Libc } from "./libc.ts";
import { leaf, type LibraryFunction } from "./library_function.ts";

/**
 * A function whose `count` parameters have one type, and that returns a struct of two of that type.
 * Targets return it as an aggregate, as a vector, as one integer or through a pointer.
 */
export function pairFunction(
  count: number,
  prepare: (type: Type, libc: Libc, plan: CallPlan) => (args: Value[]) => [Value, Value],
): LibraryFunction {
  return leaf("any(...)", (libc, plan) => {
    const { memory, shapes, printer } = libc.context;
    const name = printer.globalName(plan.callee);
    const { result } = plan.type;
    const indirect = parameterAttributes(plan.attributes, 0).has("sret");
    const type = plan.argumentTypes[indirect ? 1 : 0];
    const size = type && shapes.storeSize(arrayType(type, 2));
    const direct = result.kind === "integer" || elementType(result, 0) === type;
    if (
      type === undefined || result.kind !== "void" && !(direct && shapes.storeSize(result) === size)
    ) {
      unsupported(`the function ${name} of type ${printer.type(plan.type)}`);
    }
    const run = prepare(type, libc, plan);
    return (args) => {
      const target = indirect ? args.next(PTR, name) : undefined;
      const pair = run(Array.from({ length: count }, () => args.next(type, name)));
      if (target !== undefined) memory.store(arrayType(type, 2), target, pair);
      if (result.kind !== "integer") return pair;
      const halves = pair.map((half) => shapes.encode(type, half));
      return shapes.decode(result, Bits.join(shapes.layout.bigEndian ? halves.reverse() : halves));
    };
  });
}

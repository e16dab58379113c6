import type { CallPlan } from "../interpreter/call_plan.ts";
import type { HostFunction } from "../interpreter/host.ts";
import { withStack } from "../interpreter/intrinsics/memory.ts";
import { printType } from "../ir/print/print_type.ts";
import type { Type } from "../ir/types.ts";
import { FLOAT_FORMATS } from "../numeric/float_format.ts";
import { fromNumber } from "../numeric/float_number.ts";
import { Bits } from "../value/bits.ts";
import { makeFloat } from "../value/float.ts";
import { Halt } from "../value/halt.ts";
import { makeInteger } from "../value/integer.ts";
import { Pointer } from "../value/pointer.ts";
import { Poison, type Value } from "../value/value.ts";
import type { UserFunction } from "./options.ts";

/** A user's result in the form that the interpreter relies on. Ends the run if it has none. */
function canonical(plan: CallPlan, type: Type, value: Value | undefined): Value {
  const { shapes, printer } = plan.context;
  if (value instanceof Poison) return shapes.poison(type, value);
  if (type.kind === "integer" && typeof value === "bigint") return makeInteger(type.bits, value);
  if (type.kind === "integer" && typeof value === "number" && Number.isInteger(value)) {
    return makeInteger(type.bits, value);
  }
  if (type.kind === "float" && typeof value === "number") {
    return makeFloat(type, fromNumber(FLOAT_FORMATS[type.format], value));
  }
  if (type.kind === "float" && typeof value === "bigint") {
    return makeFloat(type, BigInt.asUintN(type.bits, value));
  }
  if (type.kind === "pointer" && value instanceof Pointer) return value;
  if (type.kind === "byte" && value instanceof Bits && value.width === type.bits) return value;
  if (Array.isArray(value)) {
    if (type.kind === "struct" && value.length === type.fields.length) {
      return type.fields.map((field, at) => canonical(plan, field, value[at]));
    }
    if (type.kind === "array" || type.kind === "vector") {
      const length = type.kind === "array" ? type.length : shapes.lanes(type);
      if (value.length === length) return value.map((part) => canonical(plan, type.element, part));
    }
  }
  const message = `The host function ${printer.globalName(plan.callee)} ` +
    `gave no value of type ${printType(type)}.`;
  throw new Halt({ reason: "error", message });
}

/** A user's function as the interpreter calls it. It may look at all that the context tells. */
export function userFunction(implementation: UserFunction): HostFunction {
  return withStack((args, plan) => {
    const value = implementation(args, plan.context);
    const { result } = plan.type;
    return result.kind === "void" ? undefined : canonical(plan, result, value);
  });
}

import type { CallPlan } from "../interpreter/call_plan.ts";
import { printType } from "../ir/print/print_type.ts";
import { I32, type Type } from "../ir/types.ts";
import { undefinedBehavior } from "../value/halt.ts";
import { Poison, type Value } from "../value/value.ts";

/** The variadic arguments of a call, or those that a `va_list` holds. */
export interface Arguments {
  /**
   * The next one, which must be of a type and not poison. `user` names what takes it, such as
   * "The conversion %d".
   */
  next(type: Type, user: string): Value;
}

/** Ends the run if a variadic argument is poison. */
export function definedVariadic(value: Value, user: string): Value {
  if (value instanceof Poison) {
    undefinedBehavior("poison-argument", `${user} gets poison.`, { poison: value });
  }
  return value;
}

/** The variadic arguments of a call to the library. */
export class PassedArguments implements Arguments {
  /** `position` is that of the next one among all arguments. */
  constructor(
    readonly plan: CallPlan,
    readonly values: readonly Value[],
    public position: number,
  ) {}

  /** The type of the next one, if there is one. */
  get nextType(): Type | undefined {
    return this.plan.argumentTypes[this.position];
  }

  next(type: Type, user: string): Value {
    const given = this.nextType;
    if (given === undefined) {
      undefinedBehavior("variadic-mismatch", `${user} has no argument left.`);
    }
    // Front ends other than C's pass characters and flags without promoting them.
    const promotes = type === I32 && given.kind === "integer" && given.bits < 32;
    if (given !== type && !promotes && !(given.kind === "pointer" && type.kind === "pointer")) {
      const message = `${user} takes ${printType(type)}, ` +
        `but argument ${this.position + 1} is ${printType(given)}.`;
      undefinedBehavior("variadic-mismatch", message);
    }
    const value = definedVariadic(this.values[this.position++], user);
    return given.kind === "integer" && given.bits === 1 ? -Number(value) | 0 : value;
  }
}

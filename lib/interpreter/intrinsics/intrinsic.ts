import { type Type, typeParts } from "../../ir/types.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { findPoison } from "../../value/shapes.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import type { HostFunction } from "../host.ts";
import type { Effect } from "../steps.ts";

/**
 * Prepares one call of an intrinsic; `plan.operation` is the site of any poison that it makes. A
 * plain effect must look at no frame. Undefined means that this overload is unsupported.
 */
export type Intrinsic = (plan: CallPlan) => Effect | HostFunction | undefined;

/** Intrinsics by base name, which has neither `llvm.` nor type suffixes. */
export type IntrinsicTable = Readonly<Record<string, Intrinsic>>;

/** An argument that must be defined, which `what` names. Ends the run if it holds poison. */
export function definedArgument(value: Value, what: string): Value {
  const poison = findPoison(value);
  if (poison !== undefined) undefinedBehavior("poison-argument", `${what} is poison.`, { poison });
  return value;
}

/** The same implementation under each of the names, which spaces separate. */
export function allNamed(names: string, intrinsic: Intrinsic): IntrinsicTable {
  return Object.fromEntries(names.trim().split(/\s+/).map((name) => [name, intrinsic]));
}

/** An intrinsic for each entry of a table, named with a prefix. */
export function derive<T>(
  table: Readonly<Record<string, T>>,
  make: (entry: T, name: string) => Intrinsic,
  prefix = "",
): IntrinsicTable {
  const entries = Object.entries(table);
  return Object.fromEntries(entries.map(([name, entry]) => [prefix + name, make(entry, name)]));
}

/** The text of a metadata argument such as `!"round.upward"`; empty if it is none. */
export function textArgument({ operation }: CallPlan, index: number): string {
  const operand = operation?.instruction.operands.at(index);
  return operand?.kind === "metadata" && operand.metadata?.kind === "string"
    ? operand.metadata.text
    : "";
}

/** The types of the fields of an intrinsic's struct result. */
export function resultFields({ type: { result } }: CallPlan): readonly Type[] {
  return typeParts(result);
}

/** The number of lanes of a vector type; 1 for any other type. */
export function laneCount({ context }: CallPlan, type: Type): number {
  return type.kind === "vector" ? context.shapes.lanes(type) : 1;
}

/** What a predicated call gives in a lane that is not enabled. */
export function disabledLane({ operation }: CallPlan): Poison {
  return new Poison(operation, "a disabled lane");
}

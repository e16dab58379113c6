import { undefinedBehavior } from "../../value/halt.ts";
import { findPoison } from "../../value/shapes.ts";
import type { Value } from "../../value/value.ts";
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

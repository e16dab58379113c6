import type { CallPlan } from "../../interpreter/call_plan.ts";
import { unsupported } from "../../value/halt.ts";
import type { Value } from "../../value/value.ts";

/** A result of a pointer and an `int`, in either order, as x86-64 returns it. */
export function smallStruct(plan: CallPlan, ...members: Value[]): Value {
  if (plan.type.result.kind === "struct") return members;
  return unsupported(`the function ${plan.context.printer.globalName(plan.callee)} on this target`);
}

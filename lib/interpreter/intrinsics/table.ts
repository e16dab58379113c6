import { intrinsicBaseName } from "../../ir/intrinsics.ts";
import type { CallPlan } from "../call_plan.ts";
import type { HostFunction } from "../host.ts";
import type { Intrinsic } from "./intrinsic.ts";
import { MEMORY_INTRINSICS } from "./memory.ts";

let table: Map<string, Intrinsic> | undefined;

/** All intrinsics that run, by base name. */
export function intrinsics(): ReadonlyMap<string, Intrinsic> {
  return table ??= new Map([
    MEMORY_INTRINSICS,
  ].flatMap((family) => Object.entries(family)));
}

/** The implementation of the intrinsic that a plan calls, if it runs. */
export function intrinsicFunction(plan: CallPlan): HostFunction | undefined {
  const prepared = intrinsics().get(intrinsicBaseName(plan.callee.name) ?? "")?.(plan);
  return typeof prepared === "function" ? { kind: "leaf", call: prepared } : prepared;
}

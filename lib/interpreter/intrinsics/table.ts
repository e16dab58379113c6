import { intrinsicBaseName } from "../../ir/intrinsics.ts";
import type { CallPlan } from "../call_plan.ts";
import type { HostFunction } from "../host.ts";
import { JUMP_INTRINSICS } from "../jumps.ts";
import { VARIADIC_INTRINSICS } from "../variadic/operations.ts";
import { accessIntrinsics } from "./accesses.ts";
import { addressIntrinsics } from "./addresses.ts";
import { constrainedIntrinsics } from "./constrained.ts";
import { exceptionIntrinsics } from "./exceptions.ts";
import { floatIntrinsics } from "./float.ts";
import { hardwareLoopIntrinsics } from "./hardware_loops.ts";
import { hintIntrinsics, INERT } from "./hints.ts";
import { integerIntrinsics } from "./integer.ts";
import type { Intrinsic, IntrinsicTable } from "./intrinsic.ts";
import { laneCountIntrinsics } from "./lane_counts.ts";
import { matrixIntrinsics } from "./matrix.ts";
import { MEMORY_INTRINSICS } from "./memory.ts";
import { isMeaningful } from "./overloads.ts";
import { predicatedIntrinsics } from "./predicated.ts";
import { reductionIntrinsics } from "./reductions.ts";
import { shuffleIntrinsics } from "./shuffles.ts";
import { typeMetadataIntrinsics } from "./type_metadata.ts";
import { vectorMemoryIntrinsics } from "./vector_memory.ts";

/** The common families come first. Each is built when an intrinsic is in none before it. */
const FAMILIES: readonly (() => IntrinsicTable)[] = [
  () => MEMORY_INTRINSICS,
  () => VARIADIC_INTRINSICS,
  () => JUMP_INTRINSICS,
  hintIntrinsics,
  integerIntrinsics,
  floatIntrinsics,
  exceptionIntrinsics,
  constrainedIntrinsics,
  addressIntrinsics,
  accessIntrinsics,
  reductionIntrinsics,
  shuffleIntrinsics,
  laneCountIntrinsics,
  vectorMemoryIntrinsics,
  predicatedIntrinsics,
  matrixIntrinsics,
  typeMetadataIntrinsics,
  hardwareLoopIntrinsics,
];

const table = new Map<string, Intrinsic>();
let built = 0;
let inert: Set<string> | undefined;

function find(baseName: string): Intrinsic | undefined {
  while (!table.has(baseName) && built < FAMILIES.length) {
    for (const [name, intrinsic] of Object.entries(FAMILIES[built++]())) table.set(name, intrinsic);
  }
  return table.get(baseName);
}

/** All intrinsics that run, by base name. */
export function intrinsics(): ReadonlyMap<string, Intrinsic> {
  find("");
  return table;
}

/** Whether the intrinsic with this base name does nothing at all. */
export function isInert(baseName: string): boolean {
  return (inert ??= new Set(INERT.trim().split(/\s+/))).has(baseName);
}

/** The implementation of the intrinsic that a plan calls, if it runs. */
export function intrinsicFunction(plan: CallPlan): HostFunction | undefined {
  const base = intrinsicBaseName(plan.callee.name);
  if (base === undefined || !isMeaningful(base, plan.type)) return undefined;
  const prepared = find(base)?.(plan);
  return typeof prepared === "function" ? { kind: "leaf", call: prepared } : prepared;
}

/** The intrinsics whose name or parameters changed between LLVM versions. @module */
import type { ConstantPool } from "../../ir/constant_pool.ts";
import type { Constant } from "../../ir/constants.ts";
import { type FunctionType, I1, PTR, TOKEN, type Type } from "../../ir/types.ts";

/** The start of an old name after `llvm.`, and what replaced it. The first that matches counts. */
const RENAMED: readonly (readonly [old: string, current: string])[] = [
  ["experimental.vector.reduce.v2.", "vector.reduce."],
  ["experimental.vector.extract.last", "experimental.vector.extract.last"],
  ["experimental.vector.extract", "vector.extract"],
  ["experimental.vector.insert", "vector.insert"],
  ["experimental.vector.interleave", "vector.interleave"],
  ["experimental.vector.deinterleave", "vector.deinterleave"],
  ["experimental.vector.partial", "vector.partial"],
  ["experimental.vector.reduce", "vector.reduce"],
  ["experimental.vector.reverse", "vector.reverse"],
  ["experimental.vector.splice", "vector.splice"],
  ["experimental.stepvector", "stepvector"],
  ["flt.rounds", "get.rounding"],
  ["invariant.group.barrier", "launder.invariant.group"],
  ["aarch64.thread.pointer", "thread.pointer"],
  ["arm.thread.pointer", "thread.pointer"],
];

/** Today's name for an intrinsic, with the type suffixes as they were. */
export function currentName(name: string): string {
  const row = RENAMED.find((row) => name.startsWith(row[0], "llvm.".length));
  return row === undefined ? name : name.replace(row[0], row[1]);
}

/** How the arguments of an old call become those of today's. */
export interface ParameterChange {
  /** The position of the argument that is gone. */
  readonly removed?: number;
  /** The positions, among those left, of the pointers whose alignment the removed one gave. */
  readonly aligned?: readonly number[];
  /** The types of the new last arguments, which are all zero. */
  readonly appended?: readonly Type[];
}

/** By base name and the old number of parameters. */
const CHANGES: Readonly<Record<string, ParameterChange>> = {
  "lifetime.start/2": { removed: 0 },
  "lifetime.end/2": { removed: 0 },
  "masked.load/4": { removed: 1, aligned: [0] },
  "masked.gather/4": { removed: 1, aligned: [0] },
  "masked.store/4": { removed: 2, aligned: [1] },
  "masked.scatter/4": { removed: 2, aligned: [1] },
  "memcpy/5": { removed: 3, aligned: [0, 1] },
  "memmove/5": { removed: 3, aligned: [0, 1] },
  "memset/5": { removed: 3, aligned: [0] },
  "ctlz/1": { appended: [I1] },
  "cttz/1": { appended: [I1] },
  "objectsize/2": { appended: [I1, I1] },
  "objectsize/3": { appended: [I1] },
  "ptr.annotation/4": { appended: [PTR] },
  "var.annotation/4": { appended: [PTR] },
  "coro.end/2": { appended: [TOKEN] },
};

/** What changed since an intrinsic had this type, if anything did. */
export function parameterChange(base: string, type: FunctionType): ParameterChange | undefined {
  return CHANGES[`${base}/${type.parameters.length}`];
}

/** The new last arguments of a call. */
export function appendedArguments(change: ParameterChange, constants: ConstantPool): Constant[] {
  return (change.appended ?? []).map((type) => constants.zero(type));
}

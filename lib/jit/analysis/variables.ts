import type { AllocaInstruction, Instruction } from "../../ir/instructions.ts";
import type { Type } from "../../ir/types.ts";
import type { Outline } from "./outline.ts";

/** What an instruction that uses an alloca does to it. */
export type Touch = "load" | "store" | "start" | "end";

/** An alloca that compiled code keeps in locals. */
export interface Variable {
  readonly alloca: AllocaInstruction;
  /** Of each of its loads and stores. */
  readonly type: Type;
}

/** Whether an instruction starts or ends the lifetime of its first operand. */
export function lifetimeMarker(instruction: Instruction): "start" | "end" | undefined {
  if (instruction.opcode !== "call" || instruction.callee.kind !== "function") return undefined;
  const { name } = instruction.callee;
  if (!name.startsWith("llvm.lifetime.")) return undefined;
  return name.startsWith("start", 14) ? "start" : "end";
}

/** Whether, on each path to each `wanted` touch, the latest of the `deciding` ones is `good`. */
function alwaysAfter(
  outline: Outline,
  touches: readonly (readonly [number, Touch])[],
  wanted: Touch,
  good: Touch,
  deciding: readonly Touch[],
): boolean {
  const latest = new Map<number, Touch>();
  const open = new Set<number>();
  for (const [block, touch] of touches) {
    if (touch === wanted && !latest.has(block)) open.add(block);
    else if (touch === wanted && latest.get(block) !== good) return false;
    if (deciding.includes(touch)) latest.set(block, touch);
  }
  for (const block of open) {
    if (block === 0) return false;
    for (const source of outline.predecessors[block]) {
      if (!latest.has(source)) open.add(source);
      else if (latest.get(source) !== good) return false;
    }
  }
  return true;
}

/**
 * The alloca as a variable, if nothing about its memory can be observed: its address goes nowhere,
 * and each access is in bounds, aligned, within its lifetime, of one type, and of a stored value.
 */
export function asVariable(outline: Outline, alloca: AllocaInstruction): Variable | undefined {
  const { code } = outline;
  const type = alloca.allocatedType;
  const [count] = alloca.operands;
  if (count.kind !== "integer" || count.value !== 1n) return undefined;
  const touches: [number, Touch][] = [];
  for (const user of outline.users[alloca.slot]) {
    let touch: Touch | undefined = lifetimeMarker(user);
    if (user.opcode === "load" || user.opcode === "store") {
      const moved = user.opcode === "load" ? user : user.operands[0];
      const scalar = type.kind === "integer" || type.kind === "float" || type.kind === "pointer";
      if (scalar && moved !== alloca && moved.type === type && user.align <= alloca.align) {
        touch = user.opcode;
      }
    }
    if (touch === undefined) return undefined;
    touches.push([code.of(user).block.index, touch]);
  }
  const marked = touches.some(([, touch]) => touch === "start" || touch === "end");
  const sound = alwaysAfter(outline, touches, "load", "store", ["store", "start", "end"]) &&
    (!marked || alwaysAfter(outline, touches, "store", "start", ["start", "end"]));
  return sound ? { alloca, type } : undefined;
}

import type { BranchInstruction } from "../../ir/instructions.ts";
import { hex } from "../../memory/access.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { Pointer } from "../../value/pointer.ts";
import { findPoison } from "../../value/shapes.ts";
import type { Value } from "../../value/value.ts";
import type { Operation, Step } from "../code.ts";
import { type Edge, edgeTo } from "../edge.ts";

function onPoison(what: string, value: Value): never {
  undefinedBehavior("branch-on-poison", `${what}.`, { poison: findPoison(value) });
}

/** Which of a terminator's targets the value of its first operand selects. */
function selector(operation: Operation<BranchInstruction>): (value: Value) => number {
  const { instruction: { opcode, targets }, inputs, code: { context } } = operation;
  if (opcode === "indirectbr") {
    const cases = new Map(targets.map((block, at) => [context.globals.addressOf(block), at]));
    return (value) => {
      if (!(value instanceof Pointer)) onPoison("Indirect branch on a poison address", value);
      return cases.get(value.address) ?? undefinedBehavior(
        "invalid-branch-target",
        `Indirect branch to ${hex(value.bits)}, which is none of the listed blocks.`,
      );
    };
  }
  const cases = new Map(inputs.slice(1).map(({ value }, at) => [value, at + 1]));
  return (value) => {
    if (typeof value === "object") onPoison("Switch on poison condition", value);
    return cases.get(value) ?? 0;
  };
}

/** `br`, `switch` and `indirectbr`. */
export function branchStep(operation: Operation<BranchInstruction>, observed: boolean): Step {
  const { instruction: { opcode, targets }, inputs: [condition] } = operation;
  if (condition === undefined) {
    const edge = edgeTo(operation, targets[0]);
    return observed ? (slots) => edge.takeObserved(slots) : (slots) => edge.take(slots);
  }
  const edges = new Array<Edge | undefined>(targets.length).fill(undefined);
  const go = (at: number, slots: Value[]): number => {
    const edge = edges[at] ??= edgeTo(operation, targets[at]);
    return observed ? edge.takeObserved(slots) : edge.take(slots);
  };
  if (opcode === "br") {
    return (slots) => {
      const value = condition.read(slots);
      if (typeof value === "object") onPoison("Branch on poison condition", value);
      return go(value === 0 ? 1 : 0, slots);
    };
  }
  const select = selector(operation);
  return (slots) => go(select(condition.read(slots)), slots);
}

import type { AccessInstruction } from "../../ir/instructions.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { definedPointer } from "../../memory/memory.ts";
import type { Operation } from "../code.ts";
import { type Constraints, constraintsOf, enforce } from "../constraints.ts";
import type { Effect } from "../steps.ts";
import { atomicEffect } from "./atomic.ts";

/** What a load's metadata promises about its value. */
export function loadConstraints({ type, metadata }: AccessInstruction): Constraints | undefined {
  return metadata && constraintsOf(type, "The loaded value", [], metadata);
}

/** Memory accesses. With one thread, ordering and `volatile` change nothing. */
export function accessEffect(operation: Operation<AccessInstruction>): Effect {
  const { instruction, code: { context } } = operation;
  const { memory, shapes } = context;
  const { opcode, type, operands, align } = instruction;
  if (opcode === "fence") return () => undefined;
  if (opcode === "store") {
    return ([value, pointer]) => void memory.store(operands[0].type, pointer, value, align);
  }
  if (opcode !== "load") return atomicEffect(operation);
  shapes.requireHoldable(type);
  const constraints = loadConstraints(instruction);
  return ([pointer]) => {
    memory.typed.sawUninitialised = false;
    const value = memory.load(type, pointer, align, true);
    if (constraints === undefined) return value;
    if (constraints.noundef && memory.typed.sawUninitialised) {
      const message = "The loaded value has uninitialised bits, but is marked noundef.";
      undefinedBehavior("noundef-violation", message, { pointer: definedPointer(pointer) });
    }
    return enforce(context, constraints, value);
  };
}

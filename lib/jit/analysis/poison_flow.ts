import type { Operand } from "../../ir/instructions.ts";
import type { Outline } from "./outline.ts";

function holdsPoison(operand: Operand): boolean {
  if (operand.kind === "aggregate") return operand.elements.some(holdsPoison);
  return operand.kind === "poison";
}

/** Where compiled code expects poison, and so keeps a tag beside a value. A guess is enough. */
export interface PoisonFlow {
  readonly slots: ReadonlySet<number>;
  /** Whether the function's result is among them. */
  readonly result: boolean;
}

/** Follows the poison that was `seen`, and that of constants, through what only moves values. */
export function poisonFlow(outline: Outline, seen: ReadonlySet<number>): PoisonFlow {
  const { code, users } = outline;
  const slots = new Set(seen);
  let result = false;
  const flowInto = (slot: number): void => {
    const { instruction, reached } = code.operation(slot);
    switch (instruction.opcode) {
      case "ret":
        result = true;
        break;
      case "insertvalue":
      case "extractvalue":
        // These fill and take apart aggregates that begin as poison. Having run, they know.
        if (!reached) slots.add(slot);
        break;
      case "phi":
      case "select":
        slots.add(slot);
        break;
      case "load":
      case "store": {
        const variable = outline.variableOf(instruction);
        if (variable !== undefined) slots.add(variable.alloca.slot).add(slot);
      }
    }
  };
  for (let slot = code.entry; slot < code.body.slotCount; slot++) {
    const { instruction, sawPoison } = code.operation(slot);
    if (sawPoison) slots.add(slot);
    if (instruction.operands.some(holdsPoison)) flowInto(slot);
  }
  for (const slot of slots) for (const user of users[slot]) flowInto(user.slot);
  return { slots, result };
}

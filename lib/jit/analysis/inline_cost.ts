import { computation } from "../../interpreter/computation.ts";
import type { Instruction, Operand } from "../../ir/instructions.ts";
import type { Block } from "../../ir/module.ts";
import { Halt } from "../../value/halt.ts";
import { type Integer, makeInteger } from "../../value/integer.ts";
import type { Outline } from "./outline.ts";

/** Roughly, in the size of an addition. */
function weight({ opcode, type }: Instruction): number {
  if (opcode === "phi" || opcode === "br" || opcode === "ret") return 0;
  if (opcode === "call" || opcode === "invoke" || opcode === "alloca") return 5;
  const lanes = type.kind === "vector" ? type.length : 1;
  return lanes + (opcode === "load" || opcode === "store" ? 2 : 0);
}

/**
 * What a function adds to a caller that passes these constants. The walk folds what they decide,
 * counts only the blocks that stay reachable, and stops once it is past `threshold`.
 */
export function inlineCost(
  outline: Outline,
  args: readonly (Integer | undefined)[],
  threshold: number,
): number {
  const { code, users } = outline;
  const known = new Map(args.entries());
  const valueOf = (operand: Operand): Integer | undefined => {
    if (operand.kind !== "integer") return "slot" in operand ? known.get(operand.slot) : undefined;
    return operand.type.kind === "integer"
      ? makeInteger(operand.type.bits, operand.value)
      : undefined;
  };
  const fold = (instruction: Instruction): Integer | undefined => {
    const operands = instruction.operands.map(valueOf).filter((value) => value !== undefined);
    const foldable = instruction.type.kind === "integer" && operands.length > 0 &&
      operands.length === instruction.operands.length;
    try {
      const value = foldable ? computation(code.context, instruction, undefined)?.(operands) : [];
      return typeof value === "object" ? undefined : value;
    } catch (error) {
      if (error instanceof Halt) return undefined;
      throw error;
    }
  };
  const successors = (last: Instruction): readonly Block[] => {
    if (!("targets" in last)) return [];
    if (last.opcode === "invoke") return [last.targets[0]];
    const condition = last.operands.length > 0 ? valueOf(last.operands[0]) : undefined;
    if (condition === undefined) return last.targets;
    if (last.opcode === "br") return [last.targets[condition === 0 ? 1 : 0]];
    return [last.targets[last.operands.findLastIndex((key) => valueOf(key) === condition)]];
  };

  let cost = 0;
  const reached = new Set([code.body.blocks[0]]);
  for (const { instructions } of reached) {
    const last = instructions[instructions.length - 1];
    // Such a block is left to the interpreter.
    if (last.opcode === "unreachable") continue;
    for (const instruction of instructions) {
      if (outline.variables.has(instruction.slot)) continue;
      const slot = outline.variableOf(instruction)?.alloca.slot;
      if (slot === undefined) {
        const value = fold(instruction);
        known.set(instruction.slot, value);
        if (value === undefined && (cost += weight(instruction)) > threshold) return cost;
      } else if (instruction.opcode === "load") known.set(instruction.slot, known.get(slot));
      else if (users[slot].every((user) => user.opcode !== "store" || user === instruction)) {
        known.set(slot, valueOf(instruction.operands[0]));
      }
    }
    for (const block of successors(last)) reached.add(block);
  }
  return cost;
}

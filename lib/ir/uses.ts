import type { Instruction } from "./instructions.ts";
import type { Body } from "./module.ts";

/**
 * For each slot of a body, the instructions that use that argument or instruction, once for each
 * use. Lists are built when asked for: kept up to date, they would double the size of the IR.
 */
export function useLists(body: Body): Instruction[][] {
  const lists = Array.from({ length: body.slotCount }, (): Instruction[] => []);
  for (const block of body.blocks) {
    for (const user of block.instructions) {
      for (const operand of user.operands) {
        if (operand.kind === "instruction" || operand.kind === "argument") {
          lists[operand.slot].push(user);
        }
      }
    }
  }
  return lists;
}

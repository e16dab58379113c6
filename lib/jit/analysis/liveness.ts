import type { Instruction } from "../../ir/instructions.ts";
import type { Block } from "../../ir/module.ts";
import type { Outline } from "./outline.ts";

/** A slot is needed before each instruction of one block in the slots `from` to `to`. */
interface Interval {
  readonly slot: number;
  from: number;
  readonly to: number;
}

/**
 * Which slots a function may still read, at each place. The slot of a variable stands for its
 * contents.
 */
export class Liveness {
  /** By block, before its phis. */
  readonly liveIn: readonly number[][];
  readonly #liveOut: readonly number[][];
  readonly #intervals: (Interval[] | undefined)[] = [];

  constructor(readonly outline: Outline) {
    const { blocks, slotCount } = outline.code.body;
    this.liveIn = blocks.map(() => []);
    this.#liveOut = blocks.map(() => []);
    for (let slot = 0; slot < slotCount; slot++) this.#spread(slot);
  }

  /** Marks the blocks on the ways from a slot's definitions to its uses. */
  #spread(slot: number): void {
    const { code, users, variables, predecessors } = this.outline;
    if (users[slot].length === 0) return;
    const variable = variables.has(slot);
    const defining = variable || slot < code.entry ? [] : [code.operation(slot).block.index];
    const work: number[] = [];
    const needOut = (block: number): void => {
      if (this.#liveOut[block].at(-1) === slot) return;
      this.#liveOut[block].push(slot);
      if (!defining.includes(block)) work.push(block);
    };
    const ends: number[] = [];
    for (const user of users[slot]) {
      const block = code.of(user).block.index;
      if (user.opcode === "phi") {
        user.operands.forEach((operand, at) => {
          if ("slot" in operand && operand.slot === slot) ends.push(user.blocks[at].index);
        });
      } else if (defining.at(-1) === block) continue;
      else if (variable && user.opcode !== "load") defining.push(block);
      else work.push(block);
    }
    ends.forEach(needOut);
    for (let block = work.pop(); block !== undefined; block = work.pop()) {
      if (this.liveIn[block].at(-1) === slot) continue;
      this.liveIn[block].push(slot);
      predecessors[block].forEach(needOut);
    }
  }

  #scan({ index, instructions }: Block): Interval[] {
    const start = instructions[0].slot;
    const intervals: Interval[] = [];
    const open = new Map<number, Interval>();
    const need = (slot: number, to: number): void => {
      if (open.has(slot)) return;
      const interval = { slot, from: start, to };
      open.set(slot, interval);
      intervals.push(interval);
    };
    const define = (slot: number, by: Instruction): void => {
      const interval = open.get(slot);
      if (interval !== undefined) interval.from = by.slot + 1;
      open.delete(slot);
    };
    for (const slot of this.#liveOut[index]) need(slot, start + instructions.length);
    for (const instruction of instructions.toReversed()) {
      define(instruction.slot, instruction);
      if (instruction.opcode === "phi") continue;
      for (const operand of instruction.operands) {
        if (operand.kind !== "instruction" && operand.kind !== "argument") continue;
        if (instruction.opcode !== "load" && this.outline.variables.has(operand.slot)) {
          define(operand.slot, instruction);
        } else need(operand.slot, instruction.slot);
      }
    }
    return intervals;
  }

  /** The slots that are needed before the instruction at `pc`, which may be one past the block. */
  before(block: Block, pc: number): number[] {
    const slots: number[] = [];
    for (const { slot, from, to } of this.#intervals[block.index] ??= this.#scan(block)) {
      if (from <= pc && pc <= to) slots.push(slot);
    }
    return slots;
  }
}

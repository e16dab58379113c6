import type { Instruction } from "../ir/instructions.ts";
import type { IrFunction } from "../ir/module.ts";

/** A place in the program. */
export interface Site {
  /** The function that holds the instruction. */
  readonly function: IrFunction;
  /** The instruction. */
  readonly instruction: Instruction;
}

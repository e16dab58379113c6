import type { Instruction } from "../../ir/instructions.ts";
import { unsupported } from "../../value/halt.ts";
import type { Site } from "../../value/site.ts";
import type { Context } from "../context.ts";
import type { Compute } from "../lanes.ts";

/** Floating-point arithmetic, `fcmp`, and the casts to and from floats. */
export function floatComputation(
  _context: Context,
  instruction: Instruction,
  _site: Site | undefined,
): Compute {
  return unsupported(`the instruction ${instruction.opcode}`);
}

/** Whether an instruction on floats that are no NaN is plain IEEE arithmetic, with no free choice. */
export function isPlainFloat({ flags }: Instruction, _site: Site): boolean {
  return flags === 0;
}

import type { Instruction } from "../../ir/instructions.ts";
import { unsupported } from "../../value/halt.ts";
import type { Site } from "../../value/site.ts";
import type { Context } from "../context.ts";
import { type Compute, perLane } from "../lanes.ts";
import { VALUE_FLAGS } from "./fast_math.ts";
import { hasIeeeDenormals } from "./float_denormals.ts";
import { floatLane, type FloatOperation } from "./float_lane.ts";
import { FLOAT_INSTRUCTIONS, floatComparison } from "./float_operations.ts";

export { hasIeeeDenormals };

/** Floating-point arithmetic, `fcmp`, and the casts to and from floats. */
export function floatComputation(
  context: Context,
  instruction: Instruction,
  site: Site | undefined,
): Compute {
  const { opcode, type, flags, operands } = instruction;
  const byOpcode: Partial<Record<string, FloatOperation>> = FLOAT_INSTRUCTIONS;
  const operation =
    (opcode === "fcmp" ? floatComparison(instruction.predicate) : byOpcode[opcode]) ??
      unsupported(`the instruction ${opcode}`);
  const sources = operands.map((operand) => operand.type);
  return perLane(type, floatLane(operation, { context, site, flags, sources, result: type }));
}

/**
 * Whether an instruction or intrinsic on floats that are no NaN is plain IEEE arithmetic, with no
 * free choice. A conversion can still make poison: out of range, or against `nneg`.
 */
export function isPlainFloat({ flags }: Instruction, site: Site): boolean {
  return (flags & VALUE_FLAGS) === 0 && hasIeeeDenormals(site);
}

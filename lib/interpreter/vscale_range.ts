import type { Instruction } from "../ir/instructions.ts";
import type { IrFunction } from "../ir/module.ts";
import type { Type } from "../ir/types.ts";
import { unsupported } from "../value/halt.ts";
import type { Context } from "./context.ts";

function scales(type: Type): boolean {
  if (type.kind === "struct") return type.fields.some(scales);
  return type.kind === "array" ? scales(type.element) : type.kind === "vector" && type.scalable;
}

function dependsOnVscale(instruction: Instruction): boolean {
  if (instruction.opcode === "alloca") return scales(instruction.allocatedType);
  if (instruction.opcode === "getelementptr" && scales(instruction.sourceType)) return true;
  return scales(instruction.type) ||
    instruction.operands.some((operand) =>
      operand.kind === "function" ? operand.name.startsWith("llvm.vscale.") : scales(operand.type)
    );
}

/**
 * Ends the run if a function was built for another `vscale` than the run's, and depends on it. The
 * fault is then the option's, so this is no undefined behaviour of the program.
 */
export function requireVscaleInRange({ shapes, printer }: Context, callee: IrFunction): void {
  const packed = callee.attributes.function.integer("vscale_range");
  if (packed === undefined) return;
  const least = Number(packed >> 32n);
  const most = Number(BigInt.asUintN(32, packed));
  if (shapes.vscale >= least && (most === 0 || shapes.vscale <= most)) return;
  if (!callee.body?.blocks.some(({ instructions }) => instructions.some(dependsOnVscale))) return;
  unsupported(
    `a vscale of ${shapes.vscale} in ${printer.globalName(callee)}, which has ` +
      `vscale_range(${least},${most}); run with --vscale=${least}`,
  );
}

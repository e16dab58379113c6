import type { Instruction } from "../ir/instructions.ts";
import type { Site } from "../value/site.ts";
import type { Context } from "./context.ts";
import { aggregateComputation } from "./instructions/aggregate.ts";
import { bitExtract, bitInsert } from "./instructions/bit_field.ts";
import { integerCast, pointerCast } from "./instructions/cast.ts";
import { floatComputation } from "./instructions/float.ts";
import { gepComputation } from "./instructions/gep.ts";
import { integerArithmetic, integerComparison } from "./instructions/integer.ts";
import { selectComputation } from "./instructions/select.ts";
import { extractElement, insertElement, shuffleVector } from "./instructions/vector.ts";
import type { Compute } from "./lanes.ts";

/**
 * What an instruction computes, if it leaves memory and control alone. `site` is the origin of the
 * poison that it makes, and undefined for a constant expression.
 */
export function computation(
  context: Context,
  instruction: Instruction,
  site: Site | undefined,
): Compute | undefined {
  const { shapes } = context;
  const { type, operands } = instruction;
  switch (instruction.opcode) {
    case "add":
    case "sub":
    case "mul":
    case "udiv":
    case "sdiv":
    case "urem":
    case "srem":
    case "shl":
    case "lshr":
    case "ashr":
    case "and":
    case "or":
    case "xor":
      return integerArithmetic(instruction.opcode, instruction, site);
    case "icmp":
      return integerComparison(shapes, instruction, site);
    case "trunc":
    case "zext":
    case "sext":
      return integerCast(instruction, site);
    case "ptrtoint":
    case "ptrtoaddr":
    case "inttoptr":
    case "addrspacecast":
    case "bitcast":
      return pointerCast(context, instruction, site);
    case "fneg":
    case "fadd":
    case "fsub":
    case "fmul":
    case "fdiv":
    case "frem":
    case "fcmp":
    case "fptrunc":
    case "fpext":
    case "fptoui":
    case "fptosi":
    case "uitofp":
    case "sitofp":
      return floatComputation(context, instruction, site);
    case "getelementptr":
      return gepComputation(context, instruction, site);
    case "select":
      return selectComputation(context, instruction, site);
    case "freeze":
      return ([value]) => shapes.freeze(type, value, context.random);
    case "extractelement":
      return extractElement(operands[1].type, site);
    case "insertelement":
      return insertElement(operands[2].type, site);
    case "shufflevector":
      return shuffleVector(shapes, instruction, site);
    case "extractvalue":
    case "insertvalue":
      return aggregateComputation(instruction);
    case "bitextract":
      return bitExtract(shapes, instruction, site);
    case "bitinsert":
      return bitInsert(shapes, instruction, site);
    default:
      return undefined;
  }
}

import type { Operation } from "../../interpreter/code.ts";
import { INTEGER_OPCODES } from "../../ir/instructions.ts";
import type { Emitter } from "../compile/emitter.ts";
import { lowerAccess } from "./access.ts";
import { lowerBitcast, lowerPointerCast } from "./casts.ts";
import { lowerFloat } from "./float.ts";
import { lowerGep } from "./gep.ts";
import { lowerArithmetic, lowerComparison, lowerIntegerCast } from "./integer.ts";
import type { Lower } from "./lanewise.ts";
import { lowerElement, lowerFreeze, lowerMember, lowerSelect, lowerShuffle } from "./moves.ts";

/** The common case of an instruction that is no call and no terminator, if it is compiled. */
export function lowerInstruction(emit: Emitter, operation: Operation): Lower | undefined {
  const { instruction } = operation;
  const { representation } = emit.bridge;
  // These move boxes as they move any lane.
  switch (instruction.opcode) {
    case "select":
      return lowerSelect(emit, instruction);
    case "extractvalue":
    case "insertvalue":
      return lowerMember(emit, instruction);
  }
  const open = representation.isOpen(instruction.type) &&
    instruction.operands.every(({ type }) => representation.isOpen(type));
  if (!open) return undefined;
  switch (instruction.opcode) {
    case "load":
    case "store":
      return lowerAccess(emit, instruction);
    case "getelementptr":
      return lowerGep(emit, instruction);
    case "icmp":
      return lowerComparison(emit, instruction);
    case "trunc":
    case "zext":
    case "sext":
      return lowerIntegerCast(emit, instruction);
    case "bitcast":
      return lowerBitcast(emit, instruction);
    case "ptrtoint":
    case "ptrtoaddr":
    case "inttoptr":
      return lowerPointerCast(emit, operation);
    case "freeze":
      return lowerFreeze(emit, instruction);
    case "extractelement":
    case "insertelement":
      return lowerElement(emit, instruction);
    case "shufflevector":
      return lowerShuffle(emit, operation);
    case "fence":
      return () => [];
  }
  const integer = INTEGER_OPCODES.find((opcode) => opcode === instruction.opcode);
  return integer ? lowerArithmetic(emit, integer, instruction) : lowerFloat(emit, operation);
}

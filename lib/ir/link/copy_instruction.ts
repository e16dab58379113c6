import type { AttributeList } from "../attributes.ts";
import {
  AccessInstruction,
  AggregateInstruction,
  AllocaInstruction,
  BranchInstruction,
  CallInstruction,
  CompareInstruction,
  FuncletInstruction,
  GepInstruction,
  type Instruction,
  PhiInstruction,
  PlainInstruction,
} from "../instructions.ts";
import type { Block } from "../module.ts";
import type { Type } from "../types.ts";

/** What the types and attributes of an instruction become in its copy. */
export interface TypeMapping {
  type<T extends Type>(type: T): T;
  attributes(list: AttributeList): AttributeList;
}

function construct(from: Instruction, map: TypeMapping, blocks: readonly Block[]): Instruction {
  const type = map.type(from.type);
  const copies = (list: readonly Block[]): Block[] => list.map(({ index }) => blocks[index]);
  if (from instanceof CallInstruction) {
    const { opcode, callingConvention, functionType, attributes } = from;
    const signature = map.type(functionType);
    const list = map.attributes(attributes);
    const call = new CallInstruction(opcode, [], 0, signature, callingConvention, list);
    call.bundles = from.bundles;
    if (opcode !== "call") call.targets = copies(from.targets);
    return call;
  }
  if (from instanceof AccessInstruction) {
    return new AccessInstruction(from.opcode, type, [], 0, from.align, from.atomic);
  }
  if (from instanceof GepInstruction) {
    return new GepInstruction(type, [], 0, map.type(from.sourceType), from.inRange);
  }
  if (from instanceof AllocaInstruction) {
    return new AllocaInstruction(type, [], 0, map.type(from.allocatedType), from.align);
  }
  if (from instanceof CompareInstruction) {
    return new CompareInstruction(from.opcode, type, [], 0, from.predicate);
  }
  if (from instanceof AggregateInstruction) {
    return new AggregateInstruction(from.opcode, type, [], from.indices);
  }
  if (from instanceof BranchInstruction) {
    return new BranchInstruction(from.opcode, [], copies(from.targets));
  }
  if (from instanceof FuncletInstruction) {
    return new FuncletInstruction(from.opcode, type, [], copies(from.targets), from.unwindsToLabel);
  }
  if (from instanceof PhiInstruction) return new PhiInstruction(type, [], 0, copies(from.blocks));
  return new PlainInstruction(from.opcode, type, []);
}

/** A copy without operands or metadata. `blocks` are the copies of its function's blocks. */
export function copyInstruction(
  from: Instruction,
  map: TypeMapping,
  blocks: readonly Block[],
): Instruction {
  const copy = construct(from, map, blocks);
  copy.name = from.name;
  copy.flags = from.flags;
  copy.slot = from.slot;
  copy.line = from.line;
  return copy;
}

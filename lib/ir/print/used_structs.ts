import type { AttributeList } from "../attributes.ts";
import type { Operand } from "../instructions.ts";
import type { Metadata } from "../metadata.ts";
import type { Module } from "../module.ts";
import { type StructType, type Type, typeParts } from "../types.ts";
import { nodeParts, sortedAttachments } from "./metadata_order.ts";
import { instructionsOf, symbolsOf } from "./numbering.ts";

/** The identified structs that a module mentions, in the order in which LLVM finds them. */
export function usedStructs(module: Module): StructType[] {
  const structs: StructType[] = [];
  const seen = new Set<object>();
  const isNew = (item: object): boolean => seen.size < seen.add(item).size;

  function addType(root: Type): void {
    if (!isNew(root)) return;
    const stack = [root];
    for (let type = stack.pop(); type !== undefined; type = stack.pop()) {
      if (type.kind === "struct" && type.name !== undefined) structs.push(type);
      for (const part of typeParts(type).toReversed()) if (isNew(part)) stack.push(part);
    }
  }

  function addValue(value: Operand | undefined): void {
    if (value?.kind === "metadata") return addMetadata(value.metadata);
    if (value === undefined || value.kind === "instruction" || !isNew(value)) return;
    addType(value.type);
    if (value.kind === "aggregate") value.elements.forEach(addValue);
    if (value.kind === "splat") addValue(value.element);
    if (value.kind !== "expression") return;
    if ("sourceType" in value.instruction) addType(value.instruction.sourceType);
    value.instruction.operands.forEach(addValue);
  }

  function addMetadata(root: Metadata): void {
    for (const stack = [root]; stack.length > 0;) {
      const item = stack.pop();
      if (item?.kind === "value") addValue(item.value);
      if (item?.kind !== "node" || !isNew(item)) continue;
      for (const part of nodeParts(item.content).toReversed()) stack.push(part);
    }
  }

  function addAttributes(list: AttributeList): void {
    if (!isNew(list)) return;
    for (const set of [list.function, list.result, ...list.parameters]) {
      for (const value of set.known.values()) {
        if (typeof value === "object" && "kind" in value) addType(value);
      }
    }
  }

  for (const symbol of symbolsOf(module)) {
    addType(symbol.valueType);
    if (symbol.kind !== "function") {
      addValue(symbol.kind === "variable" ? symbol.initializer : symbol.target);
      continue;
    }
    addAttributes(symbol.attributes);
    [symbol.personality, symbol.prefix, symbol.prologue].forEach(addValue);
    for (const instruction of instructionsOf(symbol)) {
      addType(instruction.type);
      instruction.operands.forEach(addValue);
      if ("sourceType" in instruction) addType(instruction.sourceType);
      if ("allocatedType" in instruction) addType(instruction.allocatedType);
      if ("attributes" in instruction) addAttributes(instruction.attributes);
      for (const { name, node } of sortedAttachments(instruction.metadata)) {
        if (name !== "dbg") addMetadata(node);
      }
      for (const { name, operands } of instruction.records ?? []) {
        if (name !== "dbg_label") addMetadata(operands[0]);
      }
    }
  }
  for (const nodes of module.namedMetadata.values()) nodes.forEach(addMetadata);
  // LLVM's walk misses what only the attachments of symbols mention, and prints no definition.
  for (const { metadata } of symbolsOf(module)) metadata?.forEach(({ node }) => addMetadata(node));
  return structs;
}

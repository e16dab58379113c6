import type { DataLayout } from "../data_layout.ts";
import { LoadError } from "../load_error.ts";
import type { Module } from "../module.ts";
import { type Type, typeParts } from "../types.ts";
import { symbolsOf } from "./resolve_symbols.ts";

/** Parts that later LLVM versions added to the layouts of existing targets. */
const ADDED_PARTS = /^(i128:128|p27[012]:.*|Fn32|n[\d:]+)$/;

function lastingParts({ text }: DataLayout): string {
  return text.split("-").filter((part) => !ADDED_PARTS.test(part)).sort().join("-");
}

function layoutConflict(first: Module, second: Module): LoadError {
  const [ours, theirs] = [first, second].map(({ name, layout }) =>
    `${name} has ${JSON.stringify(layout.text)}`
  );
  return new LoadError(`the data layouts differ: ${ours}, ${theirs}`, { file: second.name });
}

/** The types whose size or offsets the module may rely on. This decodes all its bodies. */
function typesInUse(module: Module): Set<Type> {
  const types = new Set<Type>(module.structs);
  for (const symbol of symbolsOf(module)) {
    types.add(symbol.valueType);
    for (const block of symbol.kind === "function" ? symbol.body?.blocks ?? [] : []) {
      for (const instruction of block.instructions) {
        types.add(instruction.type);
        for (const operand of instruction.operands) types.add(operand.type);
        if ("sourceType" in instruction) types.add(instruction.sourceType);
        if ("allocatedType" in instruction) types.add(instruction.allocatedType);
      }
    }
  }
  for (const type of types) for (const part of typeParts(type)) types.add(part);
  return types;
}

function placement(type: Type, layout: DataLayout): string {
  return `${layout.allocSize(type)} ${type.kind === "struct" ? layout.struct(type).offsets : ""}`;
}

/**
 * The data layout of the linked module. A module that states none fits any. The layouts that two
 * LLVM versions wrote for one target fit too, unless that would move the fields of a type in use.
 */
export function commonLayout(modules: readonly Module[]): DataLayout {
  const holder = modules.reduce((a, b) => b.layout.text.length > a.layout.text.length ? b : a);
  const { layout } = holder;
  for (const module of modules) {
    const own = module.layout;
    if (own.text === "" || own.text === layout.text) continue;
    const fits = lastingParts(own) === lastingParts(layout) &&
      [...typesInUse(module)].every((type) => placement(type, own) === placement(type, layout));
    if (fits) continue;
    const [first, second] = modules.filter((each) => each === module || each === holder);
    throw layoutConflict(first, second);
  }
  return layout;
}

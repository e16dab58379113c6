/** The numbers of whatever has no name in the text. @module */
import type { AttributeSet } from "../attributes.ts";
import type { Instruction } from "../instructions.ts";
import type { Metadata, MetadataNode } from "../metadata.ts";
import type { Body, GlobalValue, IrFunction, Module } from "../module.ts";
import { nodeParts, sortedAttachments } from "./metadata_order.ts";

/** Numbers what a walk yields, and takes the walk no further than the item that is asked for. */
export class Numbering<T> {
  readonly #numbers = new Map<T, number>();
  readonly #walk: Iterator<T>;

  /** The walk may ask whether an item has its number already. */
  constructor(walk: (seen: (item: T) => boolean) => Iterable<T>) {
    this.#walk = walk((item) => this.#numbers.has(item))[Symbol.iterator]();
  }

  #advance(): boolean {
    const { done, value } = this.#walk.next();
    if (!done) this.#add(value);
    return !done;
  }

  #add(item: T): number {
    const number = this.#numbers.get(item) ?? this.#numbers.size;
    this.#numbers.set(item, number);
    return number;
  }

  /** The number of an item. One that the walk never reaches gets the next free number. */
  numberOf(item: T): number {
    while (!this.#numbers.has(item) && this.#advance());
    return this.#add(item);
  }

  /** All items, by number. */
  all(): T[] {
    while (this.#advance());
    return [...this.#numbers.keys()];
  }
}

/** The instructions of a function; none if it is a declaration. */
export function instructionsOf(fn: IrFunction): Instruction[] {
  return fn.body?.blocks.flatMap((block) => block.instructions) ?? [];
}

/** The global symbols in print order. */
export function symbolsOf({ variables, aliases, functions }: Module): GlobalValue[] {
  const ofKind = (kind: string): GlobalValue[] => aliases.filter((each) => each.kind === kind);
  return [...variables, ...ofKind("alias"), ...ofKind("ifunc"), ...functions];
}

/** The attribute sets that are printed as `#N`, in order and with repeats. */
export function* attributeGroups(module: Module): Generator<AttributeSet> {
  for (const { attributes } of module.variables) if (!attributes.isEmpty) yield attributes;
  for (const { attributes } of module.functions) {
    if (!attributes.function.isEmpty) yield attributes.function;
  }
  for (const fn of module.functions) {
    for (const call of instructionsOf(fn)) {
      if ("attributes" in call && !call.attributes.function.isEmpty) yield call.attributes.function;
    }
  }
}

/** Whether a node is spelled out where it is used, and has no number. */
export function isInlineNode({ content }: MetadataNode): boolean {
  return content.tag === "DIExpression" || content.tag === "DIArgList";
}

function* metadataRoots(module: Module): Generator<Metadata> {
  for (const symbol of [...module.variables, ...module.aliases]) {
    for (const { node } of sortedAttachments(symbol.metadata)) yield node;
  }
  for (const nodes of module.namedMetadata.values()) yield* nodes;
  for (const fn of module.functions) {
    const instructions = instructionsOf(fn);
    for (const { node } of sortedAttachments(fn.metadata)) yield node;
    for (const { records, operands, metadata } of instructions) {
      for (const record of records ?? []) yield* record.operands;
      for (const operand of operands) if (operand.kind === "metadata") yield operand.metadata;
      for (const { node } of sortedAttachments(metadata)) yield node;
    }
  }
}

/** The nodes that are printed as `!N`: each before those that it is the first to refer to. */
export function* metadataNodes(
  module: Module,
  seen: (node: MetadataNode) => boolean,
): Generator<MetadataNode> {
  const stack: Metadata[] = [];
  for (const root of metadataRoots(module)) {
    for (stack.push(root); stack.length > 0;) {
      const node = stack.pop();
      if (node?.kind !== "node" || seen(node) || isInlineNode(node)) continue;
      yield node;
      const parts = nodeParts(node.content);
      for (let at = parts.length - 1; at >= 0; at--) stack.push(parts[at]);
    }
  }
}

/** The `%N` of a function's unnamed values by slot, and of its unnamed blocks by index. */
export interface LocalNumbers {
  readonly values: Int32Array;
  readonly blocks: Int32Array;
}

/** Numbers the arguments, blocks and results that have no name. */
export function numberLocals(body: Body): LocalNumbers {
  const values = new Int32Array(body.slotCount).fill(-1);
  const blocks = new Int32Array(body.blocks.length).fill(-1);
  let next = 0;
  for (const { name, slot } of body.arguments) if (name === "") values[slot] = next++;
  for (const block of body.blocks) {
    if (block.name === "") blocks[block.index] = next++;
    for (const { name, slot, type } of block.instructions) {
      if (name === "" && type.kind !== "void") values[slot] = next++;
    }
  }
  return { values, blocks };
}

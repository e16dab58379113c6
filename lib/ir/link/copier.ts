import { AttributePool } from "../attribute_kinds.ts";
import type { AttributeList, AttributeSet } from "../attributes.ts";
import type { ConstantPool } from "../constant_pool.ts";
import type { Constant } from "../constants.ts";
import { type Operand, PlainInstruction } from "../instructions.ts";
import { type Attachment, type Metadata, MetadataNode, type NodeContent } from "../metadata.ts";
import type { Block, Body, GlobalValue, IrFunction } from "../module.ts";
import { I32, type Type } from "../types.ts";
import { copyInstruction } from "./copy_instruction.ts";

const NO_LOCALS: readonly Operand[] = [];

/** Copies the parts of the input modules into the linked one. The inputs stay as they are. */
export class Copier {
  /** What each symbol of an input became; filled before anything is copied. */
  readonly symbols: Map<GlobalValue, GlobalValue> = new Map();
  readonly #linkType: (type: Type) => Type;
  readonly #pool: ConstantPool;
  readonly #attributePool = new AttributePool();
  readonly #lists = new Map<AttributeList, AttributeList>();
  readonly #constants = new Map<Constant, Constant>();
  readonly #nodes = new Map<MetadataNode, MetadataNode>();

  constructor(pool: ConstantPool, linkType: (type: Type) => Type) {
    this.#pool = pool;
    this.#linkType = linkType;
  }

  /** A type in the linked module. */
  type<T extends Type>(type: T): T {
    // Linking never changes the kind of a type.
    return this.#linkType(type) as T;
  }

  #set(set: AttributeSet): AttributeSet {
    const known = [...set.known].map(([keyword, value]) => {
      const type = set.type(keyword);
      return [keyword, type === undefined ? value : this.type(type)] as const;
    });
    return this.#attributePool.set(known, set.strings);
  }

  /** A list of attributes in the linked module. */
  attributes(list: AttributeList): AttributeList {
    let copy = this.#lists.get(list);
    if (copy === undefined) {
      const parameters = list.parameters.map((set) => this.#set(set));
      copy = this.#attributePool.list(this.#set(list.function), this.#set(list.result), parameters);
      this.#lists.set(list, copy);
    }
    return copy;
  }

  /** A constant in the linked module. */
  constant(constant: Constant): Constant {
    let copy = this.#constants.get(constant);
    if (copy === undefined) this.#constants.set(constant, copy = this.#copyConstant(constant));
    return copy;
  }

  #copyConstant(from: Constant): Constant {
    const pool = this.#pool;
    switch (from.kind) {
      case "integer":
        return pool.integer(from.type, from.value);
      case "float":
        return pool.float(from.type, from.bits);
      case "zero":
        return pool.zero(this.type(from.type));
      case "null":
      case "undef":
      case "poison":
      case "none":
        return pool.simple(from.kind, this.type(from.type));
      case "string":
        return pool.string(from.bytes);
      case "splat":
        return pool.splat(this.type(from.type), this.constant(from.element));
      case "aggregate":
        return pool.aggregate(this.type(from.type), from.elements.map((e) => this.constant(e)));
      case "expression": {
        const copy = copyInstruction(from.instruction, this, []);
        copy.operands = from.instruction.operands.map((each) => this.#operand(each, NO_LOCALS));
        return pool.expression(copy);
      }
      case "blockaddress":
        // Those of the functions that stay were made ahead. LLVM too gives 1 for a deleted block.
        return pool.expression(
          new PlainInstruction("inttoptr", from.type, [pool.integer(I32, 1)]),
        );
      case "dso_local_equivalent":
      case "no_cfi":
      case "ptrauth":
        return { ...from, operands: from.operands.map((each) => this.constant(each)) };
      default:
        return this.symbols.get(from) ?? from;
    }
  }

  /** Gives `copy` the block addresses of `original`, whose body it takes. */
  copyBlockAddresses(original: IrFunction, copy: IrFunction): void {
    copy.blockAddresses = original.blockAddresses.map((address) => {
      const moved = { ...address, function: copy };
      this.#constants.set(address, moved);
      return moved;
    });
  }

  #operand(from: Operand, locals: readonly Operand[]): Operand {
    switch (from.kind) {
      case "instruction":
      case "argument":
        return locals[from.slot];
      case "asm":
        return { ...from, functionType: this.type(from.functionType) };
      case "metadata":
        return { ...from, metadata: this.#metadata(from.metadata, locals) };
      default:
        return this.constant(from);
    }
  }

  #metadata(from: Metadata, locals: readonly Operand[]): Metadata {
    if (from?.kind === "value") return { kind: "value", value: this.#operand(from.value, locals) };
    return from?.kind === "node" ? this.node(from, locals) : from;
  }

  /** A node in the linked module, copied on first use. Only an argument list can hold `locals`. */
  node(from: MetadataNode, locals: readonly Operand[] = NO_LOCALS): MetadataNode {
    let copy = this.#nodes.get(from);
    if (copy === undefined) {
      copy = new MetadataNode((): NodeContent => {
        const { tag, distinct, operands, fields } = from.content;
        const map = (each: Metadata): Metadata => this.#metadata(each, locals);
        const entries = [...fields].map(([name, field]) => [name, map(field)] as const);
        return { tag, distinct, operands: operands.map(map), fields: new Map(entries) };
      });
      this.#nodes.set(from, copy);
    }
    return copy;
  }

  /** Attachments in the linked module. */
  attachments(list: readonly Attachment[] | undefined): Attachment[] | undefined {
    return list?.map(({ name, node }) => ({ name, node: this.node(node) }));
  }

  /** A body in the linked module. */
  body(from: Body): Body {
    const parameters = from.arguments.map((each) => ({ ...each, type: this.type(each.type) }));
    const blocks = from.blocks.map(({ name, index }): Block => ({ name, index, instructions: [] }));
    const locals: Operand[] = [...parameters];
    for (const { index, instructions } of from.blocks) {
      blocks[index].instructions = instructions.map((each) => copyInstruction(each, this, blocks));
      for (const copy of blocks[index].instructions) locals.push(copy);
    }
    for (const { index, instructions } of from.blocks) {
      instructions.forEach(({ operands, metadata, records }, at) => {
        const copy = blocks[index].instructions[at];
        copy.operands = operands.map((operand) => this.#operand(operand, locals));
        copy.metadata = this.attachments(metadata);
        copy.records = records?.map(({ name, operands }) => ({
          name,
          operands: operands.map((operand) => this.#metadata(operand, locals)),
        }));
      });
    }
    return { arguments: parameters, blocks, slotCount: from.slotCount };
  }
}

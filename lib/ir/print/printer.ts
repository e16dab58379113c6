import type { AttributeSet } from "../attributes.ts";
import type { Instruction, Operand } from "../instructions.ts";
import type { Attachment, Metadata, MetadataNode } from "../metadata.ts";
import type { Argument, Block, Body, GlobalValue, IrFunction, Module } from "../module.ts";
import type { StructType, Type } from "../types.ts";
import { printedFields, sortedAttachments } from "./metadata_order.ts";
import {
  attributeGroups,
  isInlineNode,
  type LocalNumbers,
  metadataNodes,
  Numbering,
  numberLocals,
  symbolsOf,
} from "./numbering.ts";
import { printAttributes } from "./print_attributes.ts";
import { printInstruction } from "./print_instruction.ts";
import { printMetadataName, printName, printString } from "./print_name.ts";
import { printType, type StructNumbering } from "./print_type.ts";
import { printValue } from "./print_value.ts";
import { usedStructs } from "./used_structs.ts";

/** How to print. */
export interface PrinterOptions {
  /**
   * With `false`, instructions have no attachments and no `#N`, and a node as an argument is
   * `!{...}`, so that nothing has to be numbered across the module.
   */
  readonly metadata?: boolean;
}

/** The function whose local values are being printed; undefined outside of one. */
export type Scope = IrFunction | undefined;

/**
 * Prints the parts of a module in LLVM's canonical form, in ASCII. Numbers are worked out when they
 * are first needed, so the module must not change in between.
 */
export class Printer {
  /** The nodes that are printed as `!N`. */
  readonly nodes: Numbering<MetadataNode>;
  /** The attribute sets that are printed as `#N`, by their text. */
  readonly groups: Numbering<string>;
  readonly #symbols: Numbering<GlobalValue>;
  readonly #structs: Numbering<StructType>;
  readonly #locals = new Map<Body, LocalNumbers>();
  readonly #types = new Map<Type, string>();
  readonly #attributes = new Map<AttributeSet, string>();
  readonly #groupTexts = new Map<AttributeSet, string>();
  readonly #withMetadata: boolean;

  /** Costs nothing until something is printed. */
  constructor(readonly module: Module, options: PrinterOptions = {}) {
    this.#withMetadata = options.metadata ?? true;
    this.nodes = new Numbering((seen) => metadataNodes(module, seen));
    this.groups = new Numbering(() => attributeGroups(module).map((set) => this.#groupText(set)));
    this.#symbols = new Numbering(function* (): Generator<GlobalValue> {
      yield* symbolsOf(module).filter(({ name }) => name === "");
    });
    this.#structs = new Numbering(function* (): Generator<StructType> {
      yield* usedStructs(module).filter(({ name }) => name === "");
    });
  }

  /** The number of a struct that has no name. */
  readonly structNumber: StructNumbering = (type) => this.#structs.numberOf(type);

  /** An instruction without its indent and its debug records. A few span several lines. */
  instruction(fn: IrFunction, instruction: Instruction): string {
    const result = instruction.type.kind === "void" ? "" : `${this.localName(fn, instruction)} = `;
    const text = printInstruction(this, fn, instruction);
    return result + text + this.attachments(instruction.metadata, ", ");
  }

  #localNumbers(fn: Scope): LocalNumbers | undefined {
    const body = fn?.body;
    if (body === undefined) return undefined;
    let numbers = this.#locals.get(body);
    if (numbers === undefined) this.#locals.set(body, numbers = numberLocals(body));
    return numbers;
  }

  /** `%x` or `%3`. */
  localName(fn: Scope, { name, slot }: Argument | Instruction): string {
    return `%${name === "" ? this.#localNumbers(fn)?.values[slot] ?? -1 : printName(name)}`;
  }

  /** `%bb` or `%3`. */
  blockName(fn: Scope, { name, index }: Block): string {
    return `%${name === "" ? this.#localNumbers(fn)?.blocks[index] ?? -1 : printName(name)}`;
  }

  /** `@g` or `@0`. */
  globalName(symbol: GlobalValue): string {
    return `@${symbol.name === "" ? this.#symbols.numberOf(symbol) : printName(symbol.name)}`;
  }

  /** A type, with this module's numbers for the structs that have no name. */
  type(type: Type): string {
    let text = this.#types.get(type);
    if (text === undefined) this.#types.set(type, text = printType(type, this.structNumber));
    return text;
  }

  /** An operand without its type. */
  value(fn: Scope, operand: Operand): string {
    return printValue(this, fn, operand);
  }

  /** An operand with its type. */
  operand(fn: Scope, operand: Operand): string {
    return `${this.type(operand.type)} ${printValue(this, fn, operand)}`;
  }

  /** The attributes of a result or a parameter, each after a space. */
  attributes(set: AttributeSet): string {
    if (set.isEmpty) return "";
    let text = this.#attributes.get(set);
    if (text === undefined) {
      this.#attributes.set(set, text = ` ${printAttributes(set, this.structNumber)}`);
    }
    return text;
  }

  /** Groups go by their text, since a linked module has equal sets from several pools. */
  #groupText(set: AttributeSet): string {
    let text = this.#groupTexts.get(set);
    if (text === undefined) {
      this.#groupTexts.set(set, text = printAttributes(set, this.structNumber, true));
    }
    return text;
  }

  /** A space and `#N`; nothing for the empty set. */
  group(set: AttributeSet): string {
    if (set.isEmpty || !this.#withMetadata) return "";
    return ` #${this.groups.numberOf(this.#groupText(set))}`;
  }

  /** Each attachment after a separator. */
  attachments(list: readonly Attachment[] | undefined, separator: string): string {
    if (list === undefined || !this.#withMetadata) return "";
    return sortedAttachments(list).map(({ name, node }) =>
      `${separator}${printMetadataName(name)} ${this.metadata(undefined, node)}`
    ).join("");
  }

  /** Metadata where it is used. */
  metadata(fn: Scope, metadata: Metadata): string {
    if (metadata === null) return "null";
    if (metadata.kind === "word") return metadata.text;
    if (metadata.kind === "string") return `!${printString(metadata.text)}`;
    if (metadata.kind === "value") return this.operand(fn, metadata.value);
    if (isInlineNode(metadata)) return this.node(fn, metadata);
    return this.#withMetadata ? `!${this.nodes.numberOf(metadata)}` : "!{...}";
  }

  /** What a node holds: the text after `!N =`. */
  node(fn: Scope, node: MetadataNode): string {
    const { tag, distinct, operands } = node.content;
    const isInline = isInlineNode(node);
    const parts = operands.map((part) =>
      // No valid inline node holds a node, and one that holds itself would never end.
      isInline && part?.kind === "node" ? "!{...}" : this.metadata(fn, part)
    );
    const start = distinct && !isInline ? "distinct !" : "!";
    if (tag === "") return `${start}{${parts.join(", ")}}`;
    const fields = printedFields(node.content).map(([name, value]) => {
      // Only a field that takes any metadata spells a string with `!`.
      const isText = value?.kind === "string" && name !== "extraData" &&
        !(name === "value" && tag === "DITemplateValueParameter");
      return `${name}: ${isText ? printString(value.text) : this.metadata(fn, value)}`;
    });
    if (!isInline && parts.length > 0) fields.push(`operands: {${parts.join(", ")}}`);
    return `${start}${tag}(${(isInline ? parts : fields).join(", ")})`;
  }
}

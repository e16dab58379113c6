import type { Instruction, Operand } from "../../ir/instructions.ts";
import type { MetadataValue } from "../../ir/metadata.ts";
import type { Argument, Block } from "../../ir/module.ts";
import type { Type } from "../../ir/types.ts";
import type { Identifier } from "./global_scope.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { quoteType } from "./types.ts";
import type { Word } from "./word_table.ts";

/** Stands for a value that is used before its definition. */
class Forward implements Argument {
  readonly kind = "argument";
  readonly slot = -1;
  name = "";
  definition: Operand | undefined = undefined;

  constructor(public type: Type, readonly firstUse: number) {}
}

/** The values and blocks of one function. They share their names and numbers. */
export class LocalScope {
  readonly numberedBlocks: Map<number, Block> = new Map();
  readonly #parser: Parser;
  readonly #numbered: (Operand | undefined)[] = [];
  #nextNumber = 0;
  /** The words to clear at the end. */
  readonly #words: Word[] = [];
  readonly #forwards: Forward[] = [];
  #sawForward = false;
  readonly #forwardUsers: Instruction[] = [];
  readonly #forwardMetadata: MetadataValue[] = [];
  /** Where each block that has no definition yet was first used. */
  readonly #undefinedBlocks = new Map<Block, number>();

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Takes `%name` or `%12`, which must have `type`. */
  value(type: Type): Operand {
    const p = this.#parser;
    const named = p.token === Token.LOCAL;
    let value = named ? p.word.value : this.#numbered[p.number];
    if (value === undefined) {
      const forward = value = new Forward(type, p.start);
      this.#forwards.push(forward);
      this.#bind(named ? p.word : p.number, forward);
    }
    if (value.type !== type) this.#mismatch(p.start, value.type, type);
    if (value instanceof Forward) this.#sawForward = true;
    p.next();
    return value;
  }

  #mismatch(use: number, actual: Type, expected: Type): never {
    const types = `has type ${quoteType(actual)}, not ${quoteType(expected)}`;
    this.#parser.failAbout(use, (name) => `${name} ${types}`);
  }

  #bind(id: Identifier, value: Operand): void {
    if (typeof id === "number") this.#numbered[id] = value;
    else {
      id.value = value;
      this.#words.push(id);
    }
  }

  /** Gives the identifier that a definition takes, and checks that numbers rise. */
  #claim(id: Identifier | undefined, offset: number): Identifier {
    if (typeof id === "object" && id.text !== "") return id;
    const number = typeof id === "number" ? id : this.#nextNumber;
    if (number < this.#nextNumber) {
      this.#parser.fail(`expected the number %${this.#nextNumber} or more`, offset);
    }
    this.#nextNumber = number + 1;
    return number;
  }

  #redefinition(offset: number): never {
    this.#parser.failAbout(offset, (name) => `redefinition of ${name}`);
  }

  /** Defines a value whose name, if it has one, is at `offset`. */
  defineValue(name: Identifier | undefined, offset: number, value: Instruction | Argument): void {
    const id = this.#claim(name, offset);
    const earlier = typeof id === "number" ? this.#numbered[id] : id.value;
    if (typeof id !== "number") {
      if (id.block !== undefined && id.block.index >= 0) this.#redefinition(offset);
      value.name = id.text;
    }
    if (earlier !== undefined) {
      if (!(earlier instanceof Forward)) this.#redefinition(offset);
      if (earlier.type !== value.type) this.#mismatch(earlier.firstUse, value.type, earlier.type);
      earlier.definition = value;
    }
    this.#bind(id, value);
  }

  #block(id: Identifier): Block {
    let block = typeof id === "number" ? this.numberedBlocks.get(id) : id.block;
    if (block !== undefined) return block;
    block = { name: typeof id === "number" ? "" : id.text, index: -1, instructions: [] };
    if (typeof id === "number") this.numberedBlocks.set(id, block);
    else {
      id.block = block;
      this.#words.push(id);
    }
    return block;
  }

  /** Takes the name of a block. */
  block(): Block {
    const p = this.#parser;
    if (p.token !== Token.LOCAL && p.token !== Token.LOCAL_ID) p.expected("the name of a block");
    const block = this.#block(p.token === Token.LOCAL ? p.word : p.number);
    if (block.index < 0 && !this.#undefinedBlocks.has(block)) {
      this.#undefinedBlocks.set(block, p.start);
    }
    p.next();
    return block;
  }

  /** Starts block number `index`, and takes its label if it has one. */
  defineBlock(index: number): Block {
    const p = this.#parser;
    const { token, start } = p;
    const label = token === Token.LABEL ? p.word : token === Token.LABEL_ID ? p.number : undefined;
    const id = this.#claim(label, start);
    const block = this.#block(id);
    const value = typeof id === "number" ? undefined : id.value;
    if (block.index >= 0 || value !== undefined && !(value instanceof Forward)) {
      this.#redefinition(start);
    }
    block.index = index;
    if (label !== undefined) p.next();
    return block;
  }

  /** Notes an instruction that was just read, in case it uses a value that is yet to come. */
  noteInstruction(instruction: Instruction): void {
    if (this.#sawForward) this.#forwardUsers.push(instruction);
    this.#sawForward = false;
  }

  /** Like {@link noteInstruction}, for a value inside metadata. */
  noteMetadata(metadata: MetadataValue): void {
    if (metadata.value instanceof Forward) this.#forwardMetadata.push(metadata);
  }

  /** Checks that all that was used is defined, resolves early uses, and frees the names. */
  finish(): void {
    const p = this.#parser;
    for (const { definition, firstUse } of this.#forwards) {
      if (!definition) p.failAbout(firstUse, (name) => `use of undefined value ${name}`);
    }
    for (const [block, use] of this.#undefinedBlocks) {
      if (block.index < 0) p.failAbout(use, (name) => `use of undefined block ${name}`);
    }
    for (const { operands } of this.#forwardUsers) {
      for (let at = 0; at < operands.length; at++) operands[at] = resolved(operands[at]);
    }
    for (const metadata of this.#forwardMetadata) metadata.value = resolved(metadata.value);
    for (const word of this.#words) word.value = word.block = undefined;
  }
}

function resolved(operand: Operand): Operand {
  return operand instanceof Forward ? operand.definition ?? operand : operand;
}

import type { Instruction, Operand } from "../../ir/instructions.ts";
import type { Metadata, MetadataValue } from "../../ir/metadata.ts";
import type { Argument, Block } from "../../ir/module.ts";
import { LABEL, METADATA, type Type } from "../../ir/types.ts";
import type { MetadataTable } from "./metadata_table.ts";
import type { ModuleTables } from "./module_tables.ts";
import type { BitcodeRecord } from "./record.ts";

/** Stands in for a value that is defined later. Its slot is the value's number. */
class Forward implements Argument {
  readonly kind = "argument";
  name = "";
  constructor(public type: Type, readonly slot: number) {}
}

/** The values and blocks of the body that is being decoded, as its records name them. */
export class BodyValues {
  /** The arguments, the body's constants and the instructions that have a result. */
  readonly locals: Operand[];
  /** The number of the first local. */
  readonly base: number;
  readonly #globals: readonly Operand[];
  #sawForward = false;
  readonly #forwardUsers: Instruction[] = [];
  readonly #forwardMetadata: MetadataValue[] = [];

  constructor(
    readonly record: BitcodeRecord,
    readonly tables: ModuleTables,
    readonly metadata: MetadataTable,
    readonly blocks: readonly Block[],
    locals: Operand[],
  ) {
    this.#globals = tables.values;
    this.base = tables.values.length;
    this.locals = locals;
  }

  /** The number that the next operand gives as a distance back from the next value. */
  #relative(): number {
    return this.base + this.locals.length - this.record.next() >>> 0;
  }

  #defined(id: number): Operand | undefined {
    if (id < this.base) return this.#globals[id];
    return id - this.base < this.locals.length ? this.locals[id - this.base] : undefined;
  }

  /** The value with this number, which must have this type. */
  absolute(id: number, type: Type): Operand {
    const value = this.#defined(id);
    if (value === undefined) {
      this.#sawForward = true;
      return new Forward(type, id);
    }
    return value.type === type ? value : this.record.corrupt("an operand of the wrong type");
  }

  /** The next operand, whose type is known. */
  value(type: Type): Operand {
    if (type === METADATA) return this.metadataOperand();
    if (type === LABEL) this.record.refuse("a label as an argument is not supported");
    return this.absolute(this.#relative(), type);
  }

  /** The next operand; its type follows if it is defined later. */
  typed(): Operand {
    const id = this.#relative();
    return this.#defined(id) ?? this.absolute(id, this.type());
  }

  /** The next operand, which must be defined by now. */
  earlier(): Operand {
    return this.#defined(this.#relative()) ?? this.record.corrupt("a value that is not there");
  }

  /** The next operand of a phi, whose distance has a sign. */
  incoming(type: Type): Operand {
    const distance = Number(this.record.nextSigned());
    return this.absolute(this.base + this.locals.length - distance, type);
  }

  /** The next operand, which is metadata. */
  metadataOperand(): Operand {
    return { kind: "metadata", type: METADATA, metadata: this.localMetadata(this.#relative()) };
  }

  /** Metadata by its number, where it may hold values of the body. */
  localMetadata(id: number): Metadata {
    return this.metadata.get(id, this.#wrap);
  }

  readonly #wrap = (id: number, type: Type): MetadataValue => {
    const wrapped: MetadataValue = { kind: "value", value: this.absolute(id, type) };
    if (wrapped.value instanceof Forward) this.#forwardMetadata.push(wrapped);
    return wrapped;
  };

  /** The type that the next operand names. */
  type(): Type {
    return this.tables.type(this.record);
  }

  /** The block that the next operand names. */
  block(): Block {
    return this.blocks[this.record.next()] ?? this.record.corrupt("a block that is not there");
  }

  /** Notes that the operands read since the last call are those of `instruction`. */
  usedBy(instruction: Instruction): void {
    if (this.#sawForward) this.#forwardUsers.push(instruction);
    this.#sawForward = false;
  }

  #resolve(operand: Operand): Operand {
    if (!(operand instanceof Forward)) return operand;
    const value = this.absolute(operand.slot, operand.type);
    return value instanceof Forward ? this.record.corrupt("a value is never defined") : value;
  }

  /** Puts the values that were used before their definition in place. */
  resolveForwardUses(): void {
    for (const { operands } of this.#forwardUsers) {
      for (let at = 0; at < operands.length; at++) operands[at] = this.#resolve(operands[at]);
    }
    for (const wrapped of this.#forwardMetadata) wrapped.value = this.#resolve(wrapped.value);
  }
}

/**
 * The pass over a function block at load time. It builds no instruction: it finds what the module
 * must know before any body is decoded, which is whose address is taken.
 *
 * @module
 */
import type { Operand } from "../../ir/instructions.ts";
import type { Attachment } from "../../ir/metadata.ts";
import type { IrFunction } from "../../ir/module.ts";
import { LABEL, METADATA, VOID } from "../../ir/types.ts";
import { BLOCK, type BlockExtent, type Cursor } from "./bitstream.ts";
import { readConstants } from "./constant_block.ts";
import { CallBit, Code, METADATA_MARKER } from "./function_codes.ts";
import type { MetadataTable } from "./metadata_table.ts";
import type { ModuleTables } from "./module_tables.ts";
import type { BitcodeRecord } from "./record.ts";

/** What skimming leaves for the decoder of a body. */
export interface SkimmedBody {
  readonly block: BlockExtent;
  readonly blockCount: number;
  /** The values that are numbered between the arguments and the instructions. */
  readonly constants: readonly Operand[];
  readonly metadata: MetadataTable;
}

/** Finds the functions that are mentioned other than as a callee. */
export class Skimmer {
  readonly #record: BitcodeRecord;
  readonly #seen = new Set<Operand>();
  /** The number of the next instruction that has a result. */
  #next = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly tables: ModuleTables,
    private readonly metadata: MetadataTable,
  ) {
    this.#record = cursor.record;
  }

  /** Notes that the address of each function in a constant is taken. */
  mention(value: Operand): void {
    let parts: readonly Operand[];
    switch (value.kind) {
      case "function":
        value.addressTaken = true;
        return;
      case "aggregate":
        parts = value.elements;
        break;
      case "splat":
        parts = [value.element];
        break;
      case "expression":
        parts = value.instruction.operands;
        break;
      case "dso_local_equivalent":
      case "no_cfi":
      case "ptrauth":
        parts = value.operands;
        break;
      default:
        return;
    }
    if (this.#seen.has(value)) return;
    this.#seen.add(value);
    for (const part of parts) this.mention(part);
  }

  #use(id: number): void {
    const { values } = this.tables;
    if (id >= 0 && id < values.length) this.mention(values[id]);
  }

  /** Passes an operand whose type is known. */
  #value(): void {
    this.#use(this.#next - this.#record.next() | 0);
  }

  /** Passes an operand, and the type that follows one that is defined later. */
  #typed(): void {
    const id = this.#next - this.#record.next() | 0;
    if (id >= this.#next) this.#record.at++;
    else this.#use(id);
  }

  /** Passes the rest of a call from its type on, and says whether it has a result. */
  #call(): boolean {
    const record = this.#record;
    const { result, parameters } = this.tables.functionType(record);
    const callee = this.#next - record.next() | 0;
    if (callee >= this.#next) record.at++;
    else if (this.tables.values[callee]?.kind !== "function") this.#use(callee);
    for (let at = 0; at < parameters.length; at++) {
      if (parameters[at] === METADATA || parameters[at] === LABEL) record.at++;
      else this.#value();
    }
    while (record.left > 0) this.#typed();
    return result !== VOID;
  }

  /** Passes the operands of a record, and says whether it defines a value. */
  #instruction(): boolean {
    const record = this.#record;
    const code: Code = record.code;
    switch (code) {
      case Code.Call:
        record.at = record.get(1) & CallBit.FastMath ? 3 : 2;
        return this.#call();
      case Code.Invoke:
        record.at = 4;
        return this.#call();
      case Code.CallBranch:
        record.at = 4 + Math.min(record.get(3), record.length);
        return this.#call();
      case Code.Cast:
      case Code.Load:
      case Code.AtomicLoad:
      case Code.ExtractValue:
      case Code.Unary:
      case Code.Freeze:
        this.#typed();
        return true;
      case Code.Binary:
      case Code.Compare:
      case Code.Shuffle:
        this.#typed();
        this.#value();
        return true;
      case Code.Select:
      case Code.InsertElement:
        this.#typed();
        this.#value();
        this.#typed();
        return true;
      case Code.Store:
      case Code.AtomicStore:
      case Code.ExtractElement:
      case Code.InsertValue:
      case Code.ReadModifyWrite:
        this.#typed();
        this.#typed();
        return code !== Code.Store && code !== Code.AtomicStore;
      case Code.CompareExchange:
        this.#typed();
        this.#typed();
        this.#value();
        return true;
      case Code.Gep:
      case Code.CatchPad:
      case Code.CleanupPad:
      case Code.BitInsert:
      case Code.BitExtract:
        record.at = code === Code.BitInsert ? 0 : code === Code.BitExtract ? 1 : 2;
        while (record.left > 0) this.#typed();
        return true;
      case Code.Phi:
        for (record.at = 1; record.left > 1; record.at++) {
          this.#use(this.#next - Number(record.nextSigned()));
        }
        return true;
      case Code.LandingPad:
        for (record.at = 4; record.left > 0; record.at++) this.#typed();
        return true;
      case Code.Alloca:
        this.#use(record.get(2));
        return true;
      case Code.CatchSwitch:
        return true;
      case Code.VaArg:
      case Code.Switch:
      case Code.IndirectBranch:
        record.at = 1;
        this.#value();
        return code === Code.VaArg;
      case Code.Branch:
        record.at = 2;
        if (record.left > 0) this.#value();
        return false;
      case Code.Return:
      case Code.Resume:
        if (record.left > 0) this.#typed();
        return false;
      case Code.Bundle:
        for (record.at = 1; record.left > 0;) {
          if (record.get(record.at) === METADATA_MARKER) record.at += 2;
          else this.#typed();
        }
        return false;
      case Code.DeclareBlocks:
      case Code.Unreachable:
      case Code.Fence:
      case Code.CleanupReturn:
      case Code.CatchReturn:
      case Code.BlockAddressUsers:
      case Code.Location:
      case Code.SameLocation:
      case Code.DebugValue:
      case Code.DebugDeclare:
      case Code.DebugAssign:
      case Code.DebugPlainValue:
      case Code.DebugLabel:
      case Code.DebugDeclareValue:
        return false;
      default:
        return record.unknown("instruction record", code);
    }
  }

  /** Skims the body of `fn`, and gives `fn` the attachments that are stored with it. */
  skim(fn: IrFunction, block: BlockExtent): SkimmedBody {
    const { cursor, tables } = this;
    const { values } = tables;
    const record = this.#record;
    const moduleValues = values.length;
    fn.valueType.parameters.forEach((type, slot) => {
      values.push({ kind: "argument", type, name: "", slot });
    });
    const firstConstant = this.#next = values.length;
    let metadata = this.metadata;
    let attachments: Attachment[] | undefined;
    let blockCount = 0;
    let records = 0;
    const onBlock = (inner: BlockExtent): void => {
      if (inner.id === BLOCK.constants) {
        if (records > 1) record.corrupt("constants among instructions");
        readConstants(cursor.enter(inner), tables);
        this.#next = values.length;
      } else if (inner.id === BLOCK.metadata) metadata = this.metadata.extend(inner);
      else if (inner.id === BLOCK.attachments) {
        // The function's own come first, and are the only ones without an instruction's number.
        const own = cursor.enter(inner).next() && record.length % 2 === 0;
        if (own) attachments = metadata.attachments(record);
      }
    };
    for (cursor.enter(block); cursor.next(onBlock); records++) {
      if (record.code === Code.DeclareBlocks) blockCount = record.get(0);
      else if (this.#instruction()) this.#next++;
    }
    if (blockCount === 0 || blockCount >= records) record.corrupt("a false count of basic blocks");
    fn.metadata = attachments;
    const constants = values.slice(firstConstant);
    values.length = moduleValues;
    return { block, blockCount, constants, metadata };
  }
}

/** Metadata blocks. Their records are only located at first, and decoded one by one. @module */
import { toByteString } from "../../ir/byte_string.ts";
import {
  type Attachment,
  type Metadata,
  MetadataNode,
  type MetadataValue,
  NO_FIELDS,
  type NodeContent,
} from "../../ir/metadata.ts";
import type { Type } from "../../ir/types.ts";
import { type BlockExtent, Cursor } from "./bitstream.ts";
import { asConstant } from "./constant_block.ts";
import { EXPRESSION_CODE, isDebugNode, type MetadataSource, readDebugNode } from "./debug_nodes.ts";
import { expressionWords } from "./dwarf_names.ts";
import { LOCATION_CODE, LocationTable } from "./location_table.ts";
import type { ModuleTables } from "./module_tables.ts";
import type { BitcodeRecord } from "./record.ts";

const enum Code {
  Value = 2,
  Tuple = 3,
  Name = 4,
  DistinctTuple = 5,
  NamedNodes = 10,
  Strings = 35,
  SymbolAttachments = 36,
  IndexOffset = 38,
  Index = 39,
  ArgumentList = 46,
}

/** Wraps the value with this number, which may belong to a body. */
type ValueWrapper = (id: number, type: Type) => MetadataValue;

/** The three cursors that all tables of a module share; each may run while the former is paused. */
interface Cursors {
  readonly scan: Cursor;
  readonly node: Cursor;
  readonly leaf: Cursor;
}

/** The metadata of a module, or of one function: its numbers go on from those of the module. */
export class MetadataTable implements MetadataSource {
  /** The number of the first entry. */
  readonly #base: number;
  /** Each entry's record code, and where it starts: for a string in bytes, else in bits. */
  readonly #codes: number[] = [];
  readonly #starts: number[] = [];
  /** The strings are the first entries. */
  readonly #lengths: number[] = [];
  readonly #decoded = new Map<number, Metadata>();
  #block: BlockExtent | undefined;
  #scanned = false;
  #locations: LocationTable | undefined;
  readonly #decode = (id: number): NodeContent => this.#readNode(id);

  private constructor(
    private readonly tables: ModuleTables,
    private readonly cursors: Cursors,
    private readonly parent?: MetadataTable,
  ) {
    this.#base = parent === undefined ? 0 : parent.#codes.length;
  }

  /** An empty table for the module that `cursor` is in. */
  static forModule(tables: ModuleTables, cursor: Cursor, block: BlockExtent): MetadataTable {
    const another = (): Cursor => new Cursor(cursor.stream, { ...block });
    return new MetadataTable(tables, { scan: another(), node: another(), leaf: another() });
  }

  /** Reads the module's block: its named metadata and the attachments of symbols without a body. */
  read(block: BlockExtent): void {
    if (this.#block !== undefined) this.record.corrupt("a second block of metadata");
    this.#block = block;
    this.#scan();
  }

  /** The table of a function that has this block, which is not looked at yet. */
  extend(block: BlockExtent): MetadataTable {
    const table = new MetadataTable(this.tables, this.cursors, this);
    table.#block = block;
    return table;
  }

  /** The record of the node that is being decoded. */
  get record(): BitcodeRecord {
    return this.cursors.node.record;
  }

  #scan(): void {
    if (this.#scanned || this.#block === undefined) return;
    const cursor = this.cursors.scan.enter(this.#block);
    const record: BitcodeRecord = cursor.record;
    // A scan that failed may have left entries behind.
    this.#codes.length = this.#starts.length = this.#lengths.length = 0;
    let name = "";
    while (cursor.next()) {
      const { code } = record;
      if (code === Code.Strings) this.#locateStrings(record);
      else if (code === Code.Name) name = record.text();
      else if (code === Code.NamedNodes) {
        const nodes = [];
        while (record.left > 0) nodes.push(this.node(record.next()));
        this.tables.module.namedMetadata.set(name, nodes);
      } else if (code === Code.SymbolAttachments) {
        const symbol = this.tables.values[record.next()];
        if (symbol === undefined || !("linkage" in symbol)) {
          record.corrupt("metadata for no symbol");
        }
        symbol.metadata = this.attachments(record);
      } else if (code !== Code.IndexOffset && code !== Code.Index) this.#locate(record);
    }
    this.#scanned = true;
  }

  #locate(record: BitcodeRecord): void {
    const { code } = record;
    const known = isDebugNode(code) || code === Code.Tuple || code === Code.Value ||
      code === Code.DistinctTuple || code === Code.ArgumentList;
    if (!known) record.unknown("metadata record", code);
    const id = this.#base + this.#codes.length;
    this.#codes.push(code);
    this.#starts.push(record.start);
    if (code === LOCATION_CODE && record.get(0) === 0) {
      this.#decoded.set(id, this.#locationTable().node(record));
    }
  }

  /** The blob holds the lengths, as a bitstream of its own, and then the characters. */
  #locateStrings(record: BitcodeRecord): void {
    const { blob } = record;
    const count = record.next();
    const offset = record.next();
    if (this.#codes.length > 0 || offset > blob.length || count * 6 > offset * 8) {
      record.corrupt("a malformed table of metadata strings");
    }
    const lengths = this.cursors.leaf;
    lengths.position = blob.byteOffset * 8;
    let start = blob.byteOffset + offset;
    for (let index = 0; index < count; index++) {
      const length = lengths.variable(6);
      this.#codes.push(Code.Strings);
      this.#starts.push(start);
      this.#lengths.push(length);
      start += length;
    }
    if (start > blob.byteOffset + blob.length) record.corrupt("a metadata string is cut short");
  }

  #locationTable(): LocationTable {
    const shared = this.parent && this.parent.#locationTable();
    return this.#locations ??= new LocationTable(this, this.#base, shared);
  }

  /** Hands over the table for the locations of a body that is about to be decoded. */
  locations(): LocationTable {
    this.#scan();
    const locations = this.#locationTable();
    if (this.parent !== undefined) this.#locations = undefined;
    return locations;
  }

  /** Reads the record of an entry that is no string. */
  #seek(cursor: Cursor, id: number): BitcodeRecord {
    const index = id - this.#base;
    const code = this.#codes[index];
    if (this.#block === undefined || code === undefined || code === Code.Strings) {
      return cursor.record.refuse(`corrupt bitcode: there is no metadata node ${id}`);
    }
    cursor.seek(this.#block, this.#starts[index]).next();
    return cursor.record;
  }

  #readNode(id: number): NodeContent {
    this.#scan();
    const record = this.#seek(this.cursors.node, id);
    if (isDebugNode(record.code)) return readDebugNode(record, this);
    const distinct = record.code === Code.DistinctTuple;
    if (!distinct && record.code !== Code.Tuple) record.corrupt("expected a metadata node");
    const operands = new Array<Metadata>(record.length);
    for (let at = 0; at < operands.length; at++) operands[at] = this.optional(record.next());
    return { tag: "", distinct, operands, fields: NO_FIELDS };
  }

  /** The node with this number. That it is one is checked when its content is asked for. */
  node(id: number): MetadataNode {
    if (id < this.#base && this.parent !== undefined) return this.parent.node(id);
    let node = this.#decoded.get(id);
    if (node === undefined) this.#decoded.set(id, node = new MetadataNode(this.#decode, id));
    if (node instanceof MetadataNode) return node;
    return this.record.refuse(`corrupt bitcode: metadata ${id} is no node`);
  }

  /** The metadata with this number. Only with `wrap` may it hold values of a body. */
  get(id: number, wrap?: ValueWrapper): Metadata {
    if (id < this.#base && this.parent !== undefined) return this.parent.get(id, wrap);
    const index = id - this.#base;
    const code = this.#codes[index];
    if (code === Code.ArgumentList && wrap !== undefined) return this.#readArguments(id, wrap);
    if (code !== Code.Strings && code !== Code.Value) return this.node(id);
    let leaf = this.#decoded.get(id);
    if (leaf !== undefined) return leaf;
    if (code === Code.Strings) {
      const { buffer } = this.cursors.leaf.stream.words;
      const bytes = new Uint8Array(buffer, this.#starts[index], this.#lengths[index]);
      leaf = { kind: "string", text: toByteString(bytes) };
    } else {
      const record = this.#seek(this.cursors.leaf, id);
      const type = this.tables.type(record);
      const valueId = record.next();
      const { values } = this.tables;
      if (valueId >= values.length && wrap !== undefined) return wrap(valueId, type);
      leaf = { kind: "value", value: asConstant(record, values[valueId]) };
    }
    this.#decoded.set(id, leaf);
    return leaf;
  }

  #readArguments(id: number, wrap: ValueWrapper): MetadataNode {
    const record = this.#seek(this.cursors.node, id);
    const operands = [];
    while (record.left > 0) {
      const element = record.next();
      const nested = this.#codes[element - this.#base] === Code.ArgumentList || element >= id;
      const operand = nested ? null : this.get(element, wrap);
      operands.push(operand?.kind === "value" ? operand : record.corrupt("a malformed DIArgList"));
    }
    return new MetadataNode({ tag: "DIArgList", distinct: false, operands, fields: NO_FIELDS });
  }

  /** The metadata that a field names by its number plus one; 0 is `null`. */
  optional(field: number): Metadata {
    return field === 0 ? null : this.get(field - 1);
  }

  /** The words of the `DIExpression` with this number; undefined for other metadata. */
  expression(id: number): string[] | undefined {
    if (id < this.#base && this.parent !== undefined) return this.parent.expression(id);
    if (this.#codes[id - this.#base] !== EXPRESSION_CODE) return undefined;
    return expressionWords(this.#seek(this.cursors.leaf, id));
  }

  /** The attachments in the rest of a record: pairs of a kind and a node. */
  attachments(record: BitcodeRecord): Attachment[] {
    const attachments = new Array<Attachment>(record.left >> 1);
    for (let at = 0; at < attachments.length; at++) {
      const name = this.tables.metadataKinds.get(record.next()) ??
        record.corrupt("a kind of metadata that is not there");
      attachments[at] = { name, node: this.node(record.next()) };
    }
    return attachments;
  }
}

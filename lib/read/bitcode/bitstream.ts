/** The bitstream: nested blocks of records, each spelled out or abbreviated. @module */
import { BitcodeRecord, type Origin } from "./record.ts";

/** The blocks of LLVM IR that the reader enters. */
export const BLOCK = {
  info: 0,
  module: 8,
  attributeLists: 9,
  attributeGroups: 10,
  constants: 11,
  function: 12,
  identification: 13,
  names: 14,
  metadata: 15,
  attachments: 16,
  types: 17,
  bundleTags: 21,
  metadataKinds: 22,
  strings: 23,
  syncScopes: 26,
} as const;

const enum Entry {
  End,
  Block,
  Abbreviation,
  Record,
  FirstAbbreviated,
}

const enum Encoding {
  Literal,
  Fixed,
  Variable,
  Array,
  Char6,
  Blob,
}

/** Three numbers for each operand: its encoding, its width or value, and a value's high half. */
type Abbreviation = Int32Array;

/** Literal operands take no bits, so without a bound a small file could take quadratic time. */
const LONGEST_ABBREVIATION = 256;
const CHAR6 = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._";

/** A block's extent in bits, and what is needed to read the records in it. */
export interface BlockExtent {
  readonly id: number;
  readonly start: number;
  readonly end: number;
  readonly width: number;
  abbreviations: readonly Abbreviation[];
}

/** A whole stream, shared by the cursors that read it. */
export interface Stream {
  /** Ends with a spare word, so that any field can be cut from two neighbours. */
  readonly words: Int32Array;
  readonly origin: Origin;
  /** The abbreviations that each kind of block starts with. */
  readonly blockInfo: Map<number, Abbreviation[]>;
}

/** Reads the entries of one block at a time. */
export class Cursor {
  readonly record: BitcodeRecord;
  /** The next bit. */
  position = 0;
  #block: BlockExtent;
  /** The block's own list, once it has defined an abbreviation. */
  #abbreviations: Abbreviation[] | undefined = undefined;
  readonly #words: Int32Array;
  /** The operands from this one on have a high half of zero. */
  #narrowFrom = 0;

  constructor(readonly stream: Stream, block: BlockExtent) {
    this.record = new BitcodeRecord(stream.origin);
    this.#words = stream.words;
    this.#block = block;
    this.enter(block);
  }

  /** Goes to the start of a block. */
  enter(block: BlockExtent): this {
    block.abbreviations = this.stream.blockInfo.get(block.id) ?? [];
    return this.seek(block, block.start);
  }

  /** Goes to a position in a block that has been read up to there before. */
  seek(block: BlockExtent, position: number): this {
    this.#block = block;
    this.#abbreviations = undefined;
    this.position = position;
    return this;
  }

  /** Reads a field of 1 to 32 bits; the result is signed. */
  fixed(width: number): number {
    const at = this.position;
    this.position = at + width;
    const words = this.#words;
    const bits = words[at >>> 5] >>> at | words[(at >>> 5) + 1] << 1 << ~at;
    return bits & -1 >>> 32 - width;
  }

  /** Reads a number of up to 32 bits in chunks of `width`. */
  variable(width: number): number {
    const more = 1 << width - 1;
    let value = 0;
    for (let shift = 0; shift < 32; shift += width - 1) {
      const chunk = this.fixed(width);
      value |= (chunk & ~more) << shift;
      if ((chunk & more) === 0) return value >>> 0;
    }
    return this.record.corrupt("a number is too long");
  }

  /** Reads operand `index` in chunks of `width`, and returns its low half. */
  #operand(width: number, index: number): number {
    const more = 1 << width - 1;
    let chunk = this.fixed(width);
    if ((chunk & more) === 0) return chunk;
    let low = chunk & ~more;
    for (let shift = width - 1; shift < 64; shift += width - 1) {
      chunk = this.fixed(width);
      const bits = chunk & ~more;
      if (shift < 32) low |= bits << shift;
      if (shift + width > 33) {
        this.record.high[index] |= shift < 32 ? bits >>> 32 - shift : bits << shift - 32;
        this.#narrowFrom = index + 1;
      }
      if ((chunk & more) === 0) return low;
    }
    return this.record.corrupt("a number is too long");
  }

  #scalar(encoding: Encoding, width: number, index: number): number {
    if (encoding === Encoding.Variable) return this.#operand(width, index);
    return encoding === Encoding.Fixed ? this.fixed(width) : CHAR6.charCodeAt(this.fixed(6));
  }

  /** Reads a length, of items that take at least `bits` each. */
  #count(bits: number): number {
    const count = this.variable(6);
    if (count * bits > this.#block.end - this.position) {
      this.record.corrupt("a length reaches past the end of its block");
    }
    return count;
  }

  #align(): void {
    this.position = (this.position + 31 & ~31) >>> 0;
  }

  #readPlain(): void {
    const record = this.record;
    record.code = this.variable(6);
    const count = this.#count(6);
    record.reserve(count);
    const low = record.low;
    for (let index = 0; index < count; index++) low[index] = this.#operand(6, index);
    record.length = count;
  }

  #readAbbreviated(abbreviation: Abbreviation): void {
    const record = this.record;
    record.code = abbreviation[0] === Encoding.Literal
      ? abbreviation[1]
      : this.#scalar(abbreviation[0], abbreviation[1], 0);
    record.reserve(abbreviation.length);
    let length = 0;
    for (let at = 3; at < abbreviation.length; at += 3) {
      const encoding: Encoding = abbreviation[at];
      if (encoding === Encoding.Literal) {
        if (abbreviation[at + 2] !== 0) {
          record.high[length] = abbreviation[at + 2];
          this.#narrowFrom = length + 1;
        }
        record.low[length++] = abbreviation[at + 1];
      } else if (encoding === Encoding.Array) {
        at += 3;
        const element = abbreviation[at];
        const width = abbreviation[at + 1];
        const end = length + this.#count(width);
        record.reserve(end);
        const low = record.low;
        for (; length < end; length++) low[length] = this.#scalar(element, width, length);
      } else if (encoding === Encoding.Blob) {
        const size = this.#count(8);
        this.#align();
        if (this.position + size * 8 > this.#block.end) record.corrupt("a blob is cut short");
        record.blob = new Uint8Array(this.#words.buffer, this.position / 8, size);
        this.position += size * 8;
        this.#align();
      } else {
        record.low[length] = this.#scalar(encoding, abbreviation[at + 1], length);
        length++;
      }
    }
    record.length = length;
  }

  #readAbbreviation(): Abbreviation {
    const record: BitcodeRecord = this.record;
    const count = this.variable(5);
    if (count === 0 || count > LONGEST_ABBREVIATION) record.corrupt("a malformed abbreviation");
    const abbreviation = new Int32Array(count * 3);
    for (let index = 0; index < count; index++) {
      let encoding: Encoding = Encoding.Literal;
      let value = 6;
      if (this.fixed(1) === 1) {
        value = this.#operand(8, 0);
        abbreviation[index * 3 + 2] = record.high[0];
        record.high[0] = 0;
      } else {
        encoding = this.fixed(3);
        let valid = encoding === Encoding.Char6;
        if (encoding === Encoding.Fixed || encoding === Encoding.Variable) {
          value = this.variable(5);
          valid = value <= 32 && (value !== 1 || encoding === Encoding.Fixed);
          if (value === 0) encoding = Encoding.Literal;
        } else if (encoding === Encoding.Array) valid = index > 0 && index === count - 2;
        else if (encoding === Encoding.Blob) valid = index > 0 && index === count - 1;
        if (!valid) record.corrupt("a malformed abbreviation");
      }
      const isElement = index > 0 && abbreviation[index * 3 - 3] === Encoding.Array;
      if (isElement && (encoding === Encoding.Literal || encoding === Encoding.Blob)) {
        record.corrupt("a malformed abbreviation");
      }
      abbreviation[index * 3] = encoding;
      abbreviation[index * 3 + 1] = value;
    }
    return abbreviation;
  }

  #define(abbreviation: Abbreviation): void {
    this.#abbreviations ??= [...this.#block.abbreviations];
    this.#abbreviations.push(abbreviation);
    this.#block.abbreviations = this.#abbreviations;
  }

  /** Reads the header of a block whose entry code has been read, and steps over the block. */
  skipBlock(): BlockExtent {
    const id = this.variable(8);
    const width = this.variable(4);
    this.#align();
    const size = this.fixed(32) >>> 0;
    const start = this.position;
    if (width < 2 || width > 32) this.record.corrupt("a malformed block header");
    this.position += size * 32;
    return { id, start, end: this.position, width, abbreviations: [] };
  }

  /**
   * Reads the next record; false at the end of the block. Inner blocks on the way are stepped over,
   * and handed to `onBlock`, which may use this cursor to read them.
   */
  next(
    onBlock?: (block: BlockExtent) => void,
    onAbbreviation?: (abbreviation: Abbreviation) => void,
  ): boolean {
    const record = this.record;
    const block = this.#block;
    if (this.#narrowFrom > 0) {
      record.high.fill(0, 0, this.#narrowFrom);
      this.#narrowFrom = 0;
    }
    for (;;) {
      record.start = this.position;
      const entry: Entry = this.fixed(block.width) >>> 0;
      if (entry >= Entry.FirstAbbreviated) {
        this.#readAbbreviated(
          block.abbreviations[entry - Entry.FirstAbbreviated] ??
            record.corrupt("an abbreviation that was not defined"),
        );
      } else if (entry === Entry.Record) this.#readPlain();
      else if (entry === Entry.End) {
        this.#align();
        if (this.position !== block.end) record.corrupt("a block does not end where it said");
        return false;
      } else if (entry === Entry.Abbreviation) {
        const abbreviation = this.#readAbbreviation();
        if (onAbbreviation === undefined) this.#define(abbreviation);
        else onAbbreviation(abbreviation);
      } else this.#innerBlock(onBlock);
      if (this.position > block.end) record.corrupt("a record reaches past the end of its block");
      if (entry >= Entry.Record) {
        record.at = 0;
        return true;
      }
    }
  }

  #innerBlock(onBlock: ((block: BlockExtent) => void) | undefined): void {
    const outer = this.#block;
    const abbreviations = this.#abbreviations;
    const inner = this.skipBlock();
    if (inner.end > outer.end) this.record.corrupt("a block reaches past the one around it");
    onBlock?.(inner);
    this.seek(outer, inner.end).#abbreviations = abbreviations;
  }

  /** Reads a block that defines abbreviations for the blocks after it. */
  readBlockInfo(block: BlockExtent): void {
    const { blockInfo } = this.stream;
    let list: Abbreviation[] | undefined;
    const add = (abbreviation: Abbreviation): void => {
      (list ?? this.record.corrupt("an abbreviation for no block")).push(abbreviation);
    };
    for (this.enter(block); this.next(undefined, add);) {
      if (this.record.code !== 1) continue;
      const id = this.record.next();
      blockInfo.set(id, list = blockInfo.get(id) ?? []);
    }
  }

  /** Reads a block in which each record is one string. */
  readStrings(block: BlockExtent): string[] {
    const strings = [];
    for (this.enter(block); this.next();) strings.push(this.record.text());
    return strings;
  }
}

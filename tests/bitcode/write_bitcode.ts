/** A bitstream writer, for input that no installed LLVM writes. @module */

/** A record: its code, then its operands. */
export interface Row {
  fields: (number | bigint)[];
  /** Makes it an abbreviated record that ends in these bytes. */
  blob?: Uint8Array;
  /** A false count of operands. */
  claimedLength?: number;
}

export interface Block {
  id: number;
  entries: (Row | Block)[];
}

const WIDTH = 8;

class BitWriter {
  bytes = new Uint8Array(1024);
  position = 0;

  fixed(value: number, width: number): void {
    if (this.position + 64 > this.bytes.length * 8) {
      const old = this.bytes;
      (this.bytes = new Uint8Array(old.length * 2)).set(old);
    }
    for (let bit = 0; bit < width; bit++, this.position++) {
      this.bytes[this.position >> 3] |= (value >>> bit & 1) << (this.position & 7);
    }
  }

  variable(value: number | bigint, width: number): void {
    const limit = 1 << width - 1;
    for (; value >= limit; value = BigInt(value) >> BigInt(width - 1)) {
      this.fixed(Number(BigInt(value) % BigInt(limit)) | limit, width);
    }
    this.fixed(Number(value), width);
  }

  align(): void {
    this.fixed(0, -this.position & 31);
  }

  /** Defines an abbreviation of literals and a blob, and uses it. */
  blobRow(fields: Row["fields"], blob: Uint8Array, abbreviation: number): void {
    this.fixed(2, WIDTH);
    this.variable(fields.length + 1, 5);
    for (const field of fields) {
      this.fixed(1, 1);
      this.variable(field, 8);
    }
    this.fixed(5 << 1, 4);
    this.fixed(abbreviation, WIDTH);
    this.variable(blob.length, 6);
    this.align();
    for (const byte of blob) this.fixed(byte, 8);
    this.align();
  }

  block({ id, entries }: Block, outerWidth: number): void {
    this.fixed(1, outerWidth);
    this.variable(id, 8);
    this.variable(WIDTH, 4);
    this.align();
    this.fixed(0, 32);
    const start = this.position / 8;
    let abbreviation = 4;
    for (const entry of entries) {
      if ("id" in entry) this.block(entry, WIDTH);
      else if (entry.blob !== undefined) this.blobRow(entry.fields, entry.blob, abbreviation++);
      else {
        const [code, ...operands] = entry.fields;
        this.fixed(3, WIDTH);
        for (const field of [code, entry.claimedLength ?? operands.length, ...operands]) {
          this.variable(field, 6);
        }
      }
    }
    this.fixed(0, WIDTH);
    this.align();
    new DataView(this.bytes.buffer).setUint32(start - 4, (this.position / 8 - start) / 4, true);
  }
}

/** A file of these top-level blocks. */
export function writeBitcode(blocks: readonly Block[]): Uint8Array {
  const writer = new BitWriter();
  writer.fixed(0xdec04342, 32);
  for (const block of blocks) writer.block(block, 2);
  return writer.bytes.slice(0, writer.position / 8);
}

/** A block whose plain records are given as arrays. */
export function block(id: number, ...entries: (Row["fields"] | Row | Block)[]): Block {
  return { id, entries: entries.map((entry) => Array.isArray(entry) ? { fields: entry } : entry) };
}

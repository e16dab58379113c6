import { toByteString } from "../../ir/byte_string.ts";
import { LoadError } from "../../ir/load_error.ts";

/** What a message says about the file that is being read. */
export interface Origin {
  readonly file: string;
  /** What wrote it, such as `LLVM22.1.0`; empty if it does not say. */
  producer: string;
}

const OLDEST_VERSION = 14;
const NEWEST_VERSION = 22;
const VERSIONS = `LLVM ${OLDEST_VERSION} to ${NEWEST_VERSION}`;

const NO_BLOB = new Uint8Array(0);

/**
 * The record that was read last, and a position among its operands. Operands have 64 bits, held in
 * two halves so that the common ones stay small integers.
 */
export class BitcodeRecord {
  code = 0;
  length = 0;
  /** The operand that `next` returns. */
  at = 0;
  /** The bit of the file at which the record starts. */
  start = 0;
  blob: Uint8Array = NO_BLOB;
  low: Int32Array = new Int32Array(64);
  high: Int32Array = new Int32Array(64);

  constructor(readonly origin: Origin) {}

  /** Refuses input that is well formed but that cannot be loaded. */
  refuse(reason: string): never {
    throw new LoadError(reason, { file: this.origin.file });
  }

  /** Reports input that no LLVM writes. */
  corrupt(reason: string): never {
    const { producer } = this.origin;
    const version = Number(/^LLVM(\d+)/.exec(producer)?.[1]);
    const isForeign = version < OLDEST_VERSION || version > NEWEST_VERSION;
    const note = isForeign ? ` (written by ${producer}; llubi reads ${VERSIONS})` : "";
    this.refuse(`corrupt bitcode at byte ${this.start >>> 3}: ${reason}${note}`);
  }

  /** Reports a number that has no meaning here, and may have one in another LLVM. */
  unknown(what: string, code: number): never {
    const { producer } = this.origin;
    const source = producer === "" ? "" : ` (written by ${producer})`;
    this.refuse(
      `unknown ${what} ${code} at byte ${this.start >>> 3}: the bitcode${source} is corrupt, ` +
        `or not from ${VERSIONS}`,
    );
  }

  /** The number of operands that are still to be read. */
  get left(): number {
    return this.length - this.at;
  }

  /** The low 32 bits of the next operand. */
  next(): number {
    if (this.at >= this.length) this.corrupt(`record ${this.code} has too few operands`);
    return this.low[this.at++] >>> 0;
  }

  /** The next operand, or 0 if the record ends before it. */
  optional(): number {
    return this.at < this.length ? this.low[this.at++] >>> 0 : 0;
  }

  /** The low 32 bits of any operand; 0 past the end. */
  get(index: number): number {
    return index < this.length ? this.low[index] >>> 0 : 0;
  }

  /** All bits of any operand; 0 past the end. */
  getBig(index: number): bigint {
    const low = BigInt(this.get(index));
    if (index >= this.length || this.high[index] === 0) return low;
    return BigInt(this.high[index] >>> 0) << 32n | low;
  }

  /** All bits of the next operand. */
  nextBig(): bigint {
    this.next();
    return this.getBig(this.at - 1);
  }

  /** The next operand as a signed number, whose sign is stored in the lowest bit. */
  nextSigned(): number | bigint {
    const low = this.next();
    if (this.high[this.at - 1] === 0 && low !== 1) return low & 1 ? -(low >>> 1) : low >>> 1;
    const bits = this.getBig(this.at - 1);
    // Minus zero stands for the least number, whose magnitude does not fit.
    return bits === 1n ? -(2n ** 63n) : bits & 1n ? -(bits >> 1n) : bits >> 1n;
  }

  /** The unsigned integer made of the next `count` signed words, the lowest first. */
  nextWide(count: number): bigint {
    if (count <= 1) return count === 0 ? 0n : BigInt.asUintN(64, BigInt(this.nextSigned()));
    const half = count >>> 1;
    return this.nextWide(half) | this.nextWide(count - half) << BigInt(64 * half);
  }

  /** The entry of `table` that the next operand selects. */
  choice<T>(table: readonly (T | undefined)[], what: string, code: number = this.optional()): T {
    return table[code] ?? this.unknown(what, code);
  }

  /** The next `count` operands as bytes. */
  bytes(count: number = this.left): Uint8Array {
    if (count > this.left) this.corrupt("a string is longer than its record");
    return new Uint8Array(this.low.subarray(this.at, this.at += count));
  }

  /** The next `count` operands as a byte string. */
  text(count: number = this.left): string {
    if (count > 12 || count > this.left) return toByteString(this.bytes(count));
    let text = "";
    while (count-- > 0) text += String.fromCharCode(this.low[this.at++] & 0xff);
    return text;
  }

  /** Makes room for `count` operands. */
  reserve(count: number): void {
    if (count <= this.low.length) return;
    const { low, high } = this;
    (this.low = new Int32Array(count * 2)).set(low);
    (this.high = new Int32Array(count * 2)).set(high);
  }
}

import { I32, I8, PTR } from "../ir/types.ts";
import { quickAccess } from "../memory/access.ts";
import { SHADOW } from "../memory/arena.ts";
import type { Memory } from "../memory/memory.ts";
import { ENTRY } from "../memory/object_table.ts";
import { makeInteger } from "../value/integer.ts";
import { Pointer } from "../value/pointer.ts";
import type { Libc } from "./libc.ts";

const POINTER_WORD = SHADOW.pointer * 0x01010101;

/**
 * Checked access to the members of the library's classes, whose inline code shares their layout.
 * Offsets are in bytes. Plain cases bypass the general load, which is some twenty times slower.
 */
export class Fields {
  /** The size of a pointer. */
  readonly word: number;
  readonly #memory: Memory;
  readonly #view: DataView;
  readonly #shadow: number;
  readonly #quick: boolean;

  constructor(readonly libc: Libc) {
    const { memory, module } = libc.context;
    this.word = libc.size.bits / 8;
    this.#memory = memory;
    this.#view = memory.arena.view;
    this.#shadow = memory.arena.shadow.byteOffset;
    this.#quick = this.word === 8 && !module.layout.bigEndian;
  }

  /** The arena offset of a plainly defined, aligned access that nobody watches, or 0. */
  #at(object: Pointer, offset: number, size: number, bound: number): number {
    const { objects, listener } = this.#memory;
    if (!this.#quick || listener !== undefined || object.detail !== undefined) return 0;
    if (offset < 0) return this.#at(object.plus(offset), 0, size, bound);
    const start = quickAccess(objects.words, object, offset + size, 1, bound);
    return start !== 0 && (start + offset & size - 1) === 0 ? start + offset : 0;
  }

  #holds(at: number, state: number): boolean {
    const shadow = this.#shadow + at;
    return this.#view.getInt32(shadow) === state && this.#view.getInt32(shadow + 4) === state;
  }

  #write(at: number, value: number, state: number): void {
    const view = this.#view;
    view.setUint32(at, value, true);
    view.setInt32(at + 4, Math.floor(value / 2 ** 32), true);
    view.setInt32(this.#shadow + at, state);
    view.setInt32(this.#shadow + at + 4, state);
  }

  pointer(object: Pointer, offset = 0): Pointer {
    const at = this.#at(object, offset, 8, ENTRY.size);
    const { arena } = this.#memory;
    if (at !== 0 && this.#view.getUint32(at + 4, true) < 2 ** 21) {
      const address = arena.readCount(at);
      if (this.#holds(at, POINTER_WORD)) {
        return new Pointer(address, arena.provenance[at >> 2], arena.provenance[(at >> 2) + 1]);
      }
      if (address === 0 && this.#holds(at, 0)) return new Pointer(0, 0, 0);
    }
    return this.libc.buffers.loadPointer(PTR, object.plus(offset));
  }

  setPointer(object: Pointer, offset: number, value: Pointer): void {
    const plain = value.far === undefined && value.detail === undefined;
    const at = plain ? this.#at(object, offset, 8, ENTRY.writable) : 0;
    if (at === 0) return this.#memory.store(PTR, object.plus(offset), value);
    const { provenance } = this.#memory.arena;
    this.#write(at, value.address, POINTER_WORD);
    provenance[at >> 2] = value.slot;
    provenance[(at >> 2) + 1] = value.serial;
  }

  /** A `ptrdiff_t`, or a size that fits one; only approximate beyond 2^53. */
  long(object: Pointer, offset = 0): number {
    const at = this.#at(object, offset, 8, ENTRY.size);
    if (at === 0 || !this.#holds(at, 0)) {
      return Number(this.libc.buffers.load(this.libc.size, object.plus(offset)));
    }
    return this.#view.getUint32(at, true) + this.#view.getInt32(at + 4, true) * 2 ** 32;
  }

  setLong(object: Pointer, offset: number, value: number): void {
    const at = this.#at(object, offset, 8, ENTRY.writable);
    if (at !== 0) return this.#write(at, value, 0);
    const { size } = this.libc;
    this.#memory.store(size, object.plus(offset), makeInteger(size.bits, value));
  }

  int(object: Pointer, offset = 0): number {
    const at = this.#at(object, offset, 4, ENTRY.size);
    if (at !== 0 && this.#view.getInt32(this.#shadow + at) === 0) {
      return this.#view.getInt32(at, true);
    }
    return Number(this.libc.buffers.load(I32, object.plus(offset)));
  }

  setInt(object: Pointer, offset: number, value: number): void {
    const at = this.#at(object, offset, 4, ENTRY.writable);
    if (at === 0) return this.#memory.store(I32, object.plus(offset), value | 0);
    this.#view.setInt32(at, value, true);
    this.#view.setInt32(this.#shadow + at, 0);
  }

  /** Unsigned. */
  byte(object: Pointer, offset = 0): number {
    const at = this.#at(object, offset, 1, ENTRY.size);
    if (at !== 0 && this.#view.getInt8(this.#shadow + at) === 0) return this.#view.getUint8(at);
    return Number(this.libc.buffers.load(I8, object.plus(offset))) & 0xff;
  }

  setByte(object: Pointer, offset: number, value: number): void {
    const at = this.#at(object, offset, 1, ENTRY.writable);
    if (at === 0) return this.#memory.store(I8, object.plus(offset), makeInteger(8, value));
    this.#view.setInt8(at, value);
    this.#view.setInt8(this.#shadow + at, 0);
  }

  /** Writes pointers one after another. */
  setPointers(object: Pointer, values: readonly Pointer[]): void {
    values.forEach((value, index) => this.setPointer(object, index * this.word, value));
  }
}

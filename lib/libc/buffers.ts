import type { Context } from "../interpreter/context.ts";
import { I8, type Type } from "../ir/types.ts";
import { toByteString } from "../ir/byte_string.ts";
import { hex, OUTSIDE_LIFETIME } from "../memory/access.ts";
import { SHADOW } from "../memory/arena.ts";
import { definedPointer, type Memory } from "../memory/memory.ts";
import { fillBytes } from "../memory/object_table.ts";
import { undefinedBehavior } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import { findPoison } from "../value/shapes.ts";
import { Poison, type Value } from "../value/value.ts";

/**
 * The program's memory as the library uses it: C strings and plain bytes. Each method checks its
 * access. A scan runs over the arena from {@link open} to {@link end}, and then calls {@link close}.
 */
export class Buffers {
  readonly memory: Memory;
  readonly data: Uint8Array;
  readonly shadow: Uint8Array;
  /** The arena offset at which the object that was last opened ends. */
  end = 0;

  constructor(readonly context: Context) {
    this.memory = context.memory;
    this.data = this.memory.arena.data;
    this.shadow = this.memory.arena.shadow;
  }

  /** The arena offset of `size` bytes that are about to be read, whatever their state. */
  readable(pointer: Pointer, size: number): number {
    const start = this.memory.access(pointer, size, 1, false);
    if (start !== OUTSIDE_LIFETIME) return start;
    const message = `A library function reads a stack object outside its lifetime. ` +
      `Address: ${hex(pointer.bits)}.`;
    return undefinedBehavior("indeterminate-read", message, { pointer });
  }

  /** Begins a scan of at least one byte: gives its arena offset, and sets {@link end}. */
  open(pointer: Pointer): number {
    const { objects, exposure } = this.memory;
    const start = this.readable(pointer, 1);
    const { slot } = exposure.resolve(pointer);
    this.end = objects.storage(slot) + objects.size(slot);
    return start;
  }

  /** Ends a scan that needed `size` bytes, which is out of bounds if it ran into the end. */
  close(pointer: Pointer, size: number): void {
    this.memory.access(pointer, size, 1, false);
    this.memory.listener?.({ op: "read", pointer, size });
  }

  /** Byte `index` of a string that was opened at `start`, and whose object ends at `end`. */
  character(pointer: Pointer, start: number, end: number, index: number): number {
    const at = start + index;
    if (at < end && this.shadow[at] === SHADOW.defined) return this.data[at];
    if (at >= end) this.close(pointer, index + 1);
    const { poison, uninitialised, origin, data } = this.memory.contents.read(at, 1);
    const zeroed = this.context.options.undefBehavior === "zero";
    if (poison === 0n && (uninitialised === 0n || zeroed)) return Number(data);
    const message = `Byte ${index} of a string is ${poison === 0n ? "uninitialised" : "poison"}. ` +
      `Address: ${hex(pointer.plus(index).bits)}.`;
    return undefinedBehavior("indeterminate-read", message, { pointer, poison: origin });
  }

  /** The length of a string, of which at most `limit` bytes are read. */
  length(pointer: Pointer, limit = Infinity): number {
    if (limit === 0) return 0;
    const { data, shadow } = this;
    const start = this.open(pointer);
    const { end } = this;
    const stop = limit < end - start ? start + limit | 0 : end;
    let at = start;
    for (;; at++) {
      while (at < stop && data[at] !== 0 && shadow[at] === SHADOW.defined) at++;
      if (at - start === limit || this.character(pointer, start, end, at - start) === 0) break;
    }
    this.close(pointer, Math.min(at - start + 1, limit));
    return at - start;
  }

  /** A string, or its first `limit` bytes, as a byte string. */
  string(pointer: Pointer, limit = Infinity): string {
    const length = this.length(pointer, limit);
    return length === 0 ? "" : this.text(this.readable(pointer, length), length);
  }

  /** The data at an arena offset, as a byte string. */
  text(start: number, length: number): string {
    const { data } = this;
    if (length > 24) return toByteString(data.subarray(start, start + length));
    let text = "";
    for (let at = 0; at < length; at++) text += String.fromCharCode(data[start + at]);
    return text;
  }

  /** The byte at an arena offset as a load gives it, which is arbitrary if it is uninitialised. */
  loadByte(at: number): number | Poison {
    if ((this.shadow[at] & ~SHADOW.pointer) === 0) return this.data[at];
    const value = this.memory.typed.read(I8, at, this.context.site);
    return value instanceof Poison ? value : Number(value) & 0xff;
  }

  /** As {@link loadByte}, for a function that acts on the byte. `pointer` is to its object. */
  definedByte(pointer: Pointer, at: number): number {
    return Number(this.#defined(pointer, this.loadByte(at)));
  }

  #defined(pointer: Pointer, value: Value): Value {
    const poison = findPoison(value);
    if (poison === undefined) return value;
    const message = "A library function acts on poison that it reads from memory.";
    return undefinedBehavior("indeterminate-read", message, { pointer, poison });
  }

  /** Plain bytes, which are valid until memory is next written. An empty range accepts any pointer. */
  read(pointer: Pointer, size: number): Uint8Array {
    if (size === 0) return new Uint8Array(0);
    const start = this.readable(pointer, size);
    this.memory.listener?.({ op: "read", pointer, size });
    const bytes = this.data.subarray(start, start + size);
    if (this.memory.contents.state(start, size) === SHADOW.defined) return bytes;
    return bytes.map((_, at) => this.definedByte(pointer, start + at));
  }

  /** As {@link read}, as a byte string. */
  readText(pointer: Pointer, size: number): string {
    return toByteString(this.read(pointer, size));
  }

  /** Loads a value that the library acts on, so that it must not be poison. */
  load(type: Type, pointer: Pointer): Value {
    return this.#defined(pointer, this.memory.load(type, pointer));
  }

  /** Loads a pointer that the library acts on. */
  loadPointer(type: Type, pointer: Pointer): Pointer {
    return definedPointer(this.load(type, pointer));
  }

  /** Writes a byte string, with no terminator. */
  write(pointer: Pointer, text: string): void {
    const size = text.length;
    if (size === 0) return;
    const { data } = this;
    const start = this.memory.access(pointer, size, 1, true);
    for (let at = 0; at < size; at++) data[start + at] = text.charCodeAt(at);
    fillBytes(this.shadow, SHADOW.defined, start, size);
    this.memory.listener?.({ op: "write", pointer, size });
  }

  /** Writes a byte string and its terminator. */
  writeString(pointer: Pointer, text: string): void {
    this.write(pointer, `${text}\0`);
  }

  /** Ends the run if a range that is written overlaps one that is read. */
  requireDisjoint(target: Pointer, written: number, source: Pointer, read: number): void {
    const distance = target.address - source.address;
    if (written === 0 || read === 0 || distance >= read || -distance >= written) return;
    // Ranges of two objects overlap only if one is out of bounds, which says more.
    this.memory.access(source, read, 1, false);
    this.memory.access(target, written, 1, true);
    const message = `The ranges of a copy overlap. Size: ${written}, ` +
      `Source: ${hex(source.bits)}, Destination: ${hex(target.bits)}.`;
    undefinedBehavior("overlapping-copy", message, { pointer: target });
  }
}

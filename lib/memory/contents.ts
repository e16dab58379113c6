import { Bits } from "../value/bits.ts";
import { Pointer } from "../value/pointer.ts";
import { Poison } from "../value/value.ts";
import { type Arena, SHADOW } from "./arena.ts";
import { fillBytes } from "./object_table.ts";

/** Of a longer run of poison bytes, only so many remember their origin. */
const MOST_ORIGINS = 4096;
const FORGOTTEN = new Poison(undefined, "poison in memory");

/** The bytes of the arena and their states, by offset. Nothing here checks an access. */
export class Contents {
  /** Entries of both side tables count only while the shadow byte says so. */
  readonly #origins = new Map<number, Poison>();
  readonly #irregular = new Map<number, Bits>();

  constructor(readonly arena: Arena, readonly bigEndian: boolean) {}

  /** The union of the shadow bytes of a range: 0 if all of it is plain data. */
  state(start: number, size: number): number {
    const { shadow, view } = this.arena;
    const end = start + size;
    let state = 0;
    for (; start + 4 <= end; start += 4) state |= view.getInt32(shadow.byteOffset + start, true);
    for (; start < end; start++) state |= shadow[start];
    return (state | state >> 8 | state >> 16 | state >> 24) & 0xff;
  }

  /** The data of a range as one unsigned number, in the target's byte order. */
  readData(start: number, size: number): bigint {
    const { view } = this.arena;
    const little = !this.bigEndian;
    if (size === 8) return view.getBigUint64(start, little);
    if (size === 4) return BigInt(view.getUint32(start, little));
    if (size === 1) return BigInt(view.getUint8(start));
    const low = size >> 1;
    const high = size - low;
    return this.readData(little ? start : start + high, low) |
      this.readData(little ? start + low : start, high) << BigInt(low * 8);
  }

  #writeData(start: number, size: number, data: bigint): void {
    const { view } = this.arena;
    const little = !this.bigEndian;
    if (size === 8) return view.setBigUint64(start, data, little);
    if (size === 4) return view.setUint32(start, Number(data), little);
    if (size === 1) return view.setUint8(start, Number(data));
    const low = size >> 1;
    const high = size - low;
    this.#writeData(little ? start : start + high, low, BigInt.asUintN(low * 8, data));
    this.#writeData(little ? start + low : start, high, data >> BigInt(low * 8));
  }

  /** The provenance of the granule that holds an offset. */
  provenanceAt(offset: number): Pointer {
    const { provenance, granule } = this.arena;
    const at = Math.floor(offset / granule) * 2;
    return new Pointer(0, provenance[at], provenance[at + 1]);
  }

  /** Whether a range is one granule that holds a whole pointer. */
  holdsPointer(start: number, size: number): boolean {
    const { shadow, granule } = this.arena;
    if (size !== granule || start % granule !== 0) return false;
    for (let at = 0; at < size; at++) if (shadow[start + at] !== SHADOW.pointer) return false;
    return true;
  }

  #readByte(offset: number): Bits {
    const { data, shadow, granule } = this.arena;
    switch (shadow[offset]) {
      case SHADOW.uninitialised:
        return Bits.uninitialised(8);
      case SHADOW.poison:
        return Bits.poisoned(8, data[offset] === 1 && this.#origins.get(offset) || FORGOTTEN);
      case SHADOW.irregular:
        return this.#irregular.get(offset) ?? Bits.uninitialised(8);
      case SHADOW.pointer: {
        const pointer = this.provenanceAt(offset);
        const index = offset % granule;
        const from = (this.bigEndian ? granule - 1 - index : index) * 8;
        return new Bits(8, BigInt(data[offset]), [{ at: 0, length: 8, from, pointer }]);
      }
      default:
        return new Bits(8, BigInt(data[offset]));
    }
  }

  /** All that a range holds, in the target's byte order. */
  read(start: number, size: number): Bits {
    if (size > 0 && this.state(start, size) === 0) {
      return new Bits(size * 8, this.readData(start, size));
    }
    const bytes = Array.from({ length: size }, (_, at) => this.#readByte(start + at));
    return Bits.join(this.bigEndian ? bytes.reverse() : bytes);
  }

  #writeByte(offset: number, byte: Bits): void {
    const { data, shadow } = this.arena;
    data[offset] = Number(byte.data);
    if (byte.poison === 0xffn) this.poison(offset, 1, byte.origin ?? FORGOTTEN);
    else if (byte.uninitialised === 0xffn) shadow[offset] = SHADOW.uninitialised;
    else if (byte.fragments.length > 0 || (byte.poison | byte.uninitialised) !== 0n) {
      shadow[offset] = SHADOW.irregular;
      this.#irregular.set(offset, byte);
    } else shadow[offset] = SHADOW.defined;
  }

  /** Writes a whole number of bytes, in the target's byte order. */
  write(start: number, bits: Bits): void {
    const { shadow, provenance, granule } = this.arena;
    const size = bits.width / 8;
    const pointer = size === granule && start % granule === 0 ? bits.provenance : undefined;
    if (pointer !== undefined && pointer.detail === undefined) {
      this.#writeData(start, size, bits.data);
      fillBytes(shadow, SHADOW.pointer, start, size);
      provenance[start / granule * 2] = pointer.slot;
      provenance[start / granule * 2 + 1] = pointer.serial;
    } else if (bits.fragments.length === 0 && (bits.poison | bits.uninitialised) === 0n) {
      if (size > 0) this.#writeData(start, size, bits.data);
      fillBytes(shadow, SHADOW.defined, start, size);
    } else {
      bits.split(size).forEach((byte, at) => {
        this.#writeByte(this.bigEndian ? start + size - 1 - at : start + at, byte);
      });
    }
  }

  /** Sets each byte of a range to one value. */
  fill(start: number, size: number, byte: number): void {
    fillBytes(this.arena.data, byte, start, size);
    fillBytes(this.arena.shadow, SHADOW.defined, start, size);
  }

  /** Writes plain bytes. */
  set(start: number, bytes: Uint8Array): void {
    this.arena.data.set(bytes, start);
    fillBytes(this.arena.shadow, SHADOW.defined, start, bytes.length);
  }

  /** Makes a range uninitialised. */
  clear(start: number, size: number): void {
    fillBytes(this.arena.shadow, SHADOW.uninitialised, start, size);
  }

  /** Makes a range poison. */
  poison(start: number, size: number, origin: Poison): void {
    const remembered = Math.min(size, MOST_ORIGINS);
    if (this.#origins.size > 1 << 23) this.#origins.clear();
    fillBytes(this.arena.shadow, SHADOW.poison, start, size);
    fillBytes(this.arena.data, 0, start, size);
    fillBytes(this.arena.data, 1, start, remembered);
    for (let at = 0; at < remembered; at++) this.#origins.set(start + at, origin);
  }

  /** Copies bytes with their states. The ranges may overlap. */
  copy(to: number, from: number, size: number): void {
    const { data, shadow, provenance, granule } = this.arena;
    const state = this.state(from, size);
    // Whole granules keep their provenance if they land on whole granules.
    const aligned = (to - from) % granule === 0;
    const first = Math.ceil(from / granule);
    const last = aligned ? Math.max(first, Math.floor((from + size) / granule)) : first;
    const special: [number, Bits][] = [];
    const collect = (start: number, end: number, mask: number): void => {
      if ((state & mask) === 0) return;
      for (let at = start; at < end; at++) {
        const forgotten = shadow[at] === SHADOW.poison && data[at] === 0;
        if ((shadow[at] & mask) !== 0 && !forgotten) special.push([at, this.#readByte(at)]);
      }
    };
    collect(from, from + size, SHADOW.poison | SHADOW.irregular);
    collect(from, Math.min(first * granule, from + size), SHADOW.pointer);
    collect(last * granule, from + size, SHADOW.pointer);
    data.copyWithin(to, from, from + size);
    shadow.copyWithin(to, from, from + size);
    if ((state & SHADOW.pointer) !== 0 && last > first) {
      provenance.copyWithin((first + (to - from) / granule) * 2, first * 2, last * 2);
    }
    for (const [at, byte] of special) this.#writeByte(at - from + to, byte);
  }
}

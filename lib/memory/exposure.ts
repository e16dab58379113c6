import { ANY_EXPOSED, Pointer, pointerAt } from "../value/pointer.ts";
import type { Guard } from "./guard.ts";
import { ENTRY, type ObjectTable } from "./object_table.ts";

interface Exposed {
  /** To the object's start. */
  readonly pointer: Pointer;
  /** How many objects were exposed up to and with it. */
  readonly order: number;
}

/** The width of a bucket at each level. An object is in the first level that is as wide as it. */
const WIDTHS = [2 ** 7, 2 ** 11, 2 ** 15, 2 ** 20, 2 ** 32];

/** The objects whose provenance was exposed, by address: what `inttoptr` may point to. */
export class Exposure {
  readonly #levels = WIDTHS.map(() => new Map<number, Exposed[]>());
  /** Told of what is exposed, if it is set. */
  guard: Guard | undefined = undefined;
  #count = 0;
  /** Freed objects stay listed until the next sweep, so that freeing costs nothing. */
  #untilSweep = 1024;

  constructor(readonly objects: ObjectTable) {}

  /** Whether the latest object in a slot was exposed. */
  isExposed(slot: number): boolean {
    return (this.objects.words[(slot >> 2) + ENTRY.origin] & 1) === 1;
  }

  /** Exposes the object that a pointer is based on. */
  expose(pointer: Pointer): void {
    const { objects } = this;
    const { slot, serial } = pointer;
    this.guard?.exposed(pointer);
    if (this.isExposed(slot) || !objects.exists(pointer)) return;
    objects.words[(slot >> 2) + ENTRY.origin] |= 1;
    if (--this.#untilSweep === 0) this.#sweep();
    const base = objects.base(slot);
    const size = objects.size(slot);
    this.#count = Math.min(this.#count + 1, ANY_EXPOSED);
    const exposed = { pointer: new Pointer(base, slot, serial), order: this.#count };
    const level = WIDTHS.findIndex((width) => size < width);
    const width = WIDTHS[level];
    const buckets = this.#levels[level];
    for (let key = Math.floor(base / width); key * width <= base + size; key++) {
      if (buckets.get(key)?.push(exposed) === undefined) buckets.set(key, [exposed]);
    }
  }

  #sweep(): void {
    this.#untilSweep = 1024;
    for (const buckets of this.#levels) {
      for (const [key, bucket] of buckets) {
        const kept = bucket.filter(({ pointer }) => this.objects.exists(pointer));
        if (kept.length === 0) buckets.delete(key);
        else buckets.set(key, kept);
        this.#untilSweep += kept.length;
      }
    }
  }

  /** The start of the object, among the first `count` exposed, that holds or ends at `address`. */
  find(address: number, count: number): Pointer | undefined {
    const { objects } = this;
    for (let level = 0; level < WIDTHS.length; level++) {
      const bucket = this.#levels[level].get(Math.floor(address / WIDTHS[level]));
      if (bucket === undefined) continue;
      for (const { pointer, order } of bucket) {
        const offset = address - pointer.address;
        if (offset < 0 || offset > objects.size(pointer.slot) || order > count) continue;
        if (objects.exists(pointer)) return pointer;
      }
    }
    return undefined;
  }

  /** A pointer that may take the provenance of any object exposed so far, once it is used. */
  wildcard(address: bigint): Pointer {
    return pointerAt(address, 0, this.#count);
  }

  /** The pointer to the exposed object at an address, or else a wildcard. */
  recover(address: bigint): Pointer {
    if (address === 0n) return pointerAt(0n);
    const pointer = this.find(Number(address), ANY_EXPOSED)?.at(address) ?? this.wildcard(address);
    return this.guard === undefined ? pointer : pointer.with(this.guard.fromInteger);
  }

  /** A wildcard with the provenance that its address selects, if any; other pointers as they are. */
  resolve(pointer: Pointer): Pointer {
    if (!pointer.isWildcard) return pointer;
    const object = pointer.detail?.choice?.object ?? this.find(pointer.address, pointer.serial);
    if (object === undefined) return pointer;
    return new Pointer(pointer.address, object.slot, object.serial, pointer.far, pointer.detail);
  }
}

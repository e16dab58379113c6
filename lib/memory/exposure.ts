import { ANY_EXPOSED, Pointer, pointerAt } from "../value/pointer.ts";
import { AddressIndex } from "./address_index.ts";
import { HEADER } from "./arena.ts";
import type { Guard } from "./guard.ts";
import { ENTRY, type ObjectTable } from "./object_table.ts";

/** The bytes of the list of newly exposed objects. */
export const NEWLY_EXPOSED: number = HEADER.tier - HEADER.newlyExposed;

/**
 * The objects whose provenance was exposed: what `inttoptr` may point to. Either tier exposes one by
 * putting it on a list in the arena, and it is indexed only when an address is looked up.
 */
export class Exposure {
  /** Told of what is exposed, if it is set. */
  guard: Guard | undefined = undefined;
  readonly #index: AddressIndex;
  #count = 0;

  constructor(readonly objects: ObjectTable) {
    this.#index = new AddressIndex(objects);
  }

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
    const { header } = objects.arena;
    if (header[HEADER.newlyExposedEnd / 4] === NEWLY_EXPOSED) this.settle();
    const at = HEADER.newlyExposed + header[HEADER.newlyExposedEnd / 4] >> 2;
    header[at] = slot;
    header[at + 1] = serial;
    header[HEADER.newlyExposedEnd / 4] += 8;
  }

  /** Indexes the newly exposed objects, and gives how many were exposed so far. */
  settle(): number {
    const { header } = this.objects.arena;
    const end = HEADER.newlyExposed + header[HEADER.newlyExposedEnd / 4] >> 2;
    for (let at = HEADER.newlyExposed / 4; at < end; at += 2) {
      this.#count = Math.min(this.#count + 1, ANY_EXPOSED);
      this.#index.add(header[at], header[at + 1], this.#count);
    }
    header[HEADER.newlyExposedEnd / 4] = 0;
    return this.#count;
  }

  /** The start of the object, among the first `count` exposed, that holds or ends at `address`. */
  find(address: number, count: number): Pointer | undefined {
    this.settle();
    return this.#index.find(address, count);
  }

  /** A pointer that may take the provenance of any object exposed so far, once it is used. */
  wildcard(address: bigint): Pointer {
    return pointerAt(address, 0, this.settle());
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

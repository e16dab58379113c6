import { limitReached } from "../value/halt.ts";
import { FAR, joinAddress, Pointer } from "../value/pointer.ts";
import type { Site } from "../value/site.ts";
import { Addresses, type Span } from "./addresses.ts";
import type { Allocator, AllocatorOptions, Maker, ObjectInfo } from "./allocator.ts";
import { type Arena, HEADER, SHADOW } from "./arena.ts";
import { Storage } from "./storage.ts";

/** The words of a table entry. A slot is the entry's offset in bytes. */
export const ENTRY = {
  /**
   * The slot itself while the object is live, so that with `serial` it equals the handle. `DEAD`
   * outside its lifetime. Once freed, the next free slot of its allocator, or 0.
   */
  key: 0,
  serial: 1,
  /** Two words. */
  base: 2,
  size: 4,
  /** The size, or 0 for a constant. Once a heap object is freed, the index of the call that did. */
  writable: 5,
  /** The offset of its bytes in the arena. */
  storage: 6,
  /** The table index of its allocator's entry, doubled; bit 0 is set once the object is exposed. */
  origin: 7,
  words: 8,
} as const;

/** The words of an allocator's entry. The first two stay zero, so that it reads as a freed one. */
export const CELL = {
  /** Its first free slot. */
  freeList: 2,
  /** Its latest serial. */
  counter: 3,
  /** Its position among all allocators. */
  id: 4,
  /** See {@link ObjectTable.familyCode}; 0 unless it makes heap objects. */
  family: 5,
} as const;

/** The key of a stack object outside its lifetime. */
export const DEAD = 1;

/** The largest stack object whose slot keeps its storage. */
const LARGEST_KEPT = 1 << 16;
/** The bytes of the ring of freed heap objects that keep their entries, for reports. */
export const QUARANTINE: number = HEADER.newlyExposed - HEADER.quarantine;

/** The base address in an entry. */
export function baseAt(words: Int32Array, entry: number): number {
  return joinAddress(words[entry + ENTRY.base], words[entry + ENTRY.base + 1]);
}

/** The objects of a run: their addresses, sizes, lifetimes and storage. */
export class ObjectTable {
  readonly words: Int32Array;
  readonly #storage: Storage;
  readonly addresses: Addresses;
  readonly #allocators: Allocator[] = [];
  readonly #freeSites: (Site | undefined)[] = [];
  readonly #freeSiteIds = new Map<Site | undefined, number>();
  readonly #families: string[] = [];

  /** An allocation fails when the live bytes would reach `maxBytes`, unless that is 0. */
  constructor(readonly arena: Arena, readonly maxBytes: number) {
    this.words = arena.table;
    this.words[ENTRY.key] = -1; // No handle matches slot 0.
    arena.header[HEADER.tableTop / 4] = ENTRY.words * 4;
    this.#storage = new Storage(arena);
    this.addresses = new Addresses(arena, () => this.#occupied());
  }

  get #top(): number {
    return this.arena.header[HEADER.tableTop / 4] >> 2;
  }

  #newEntry(): number {
    const entry = this.#top;
    if (entry === this.words.length) limitReached("The program has too many objects.");
    this.arena.header[HEADER.tableTop / 4] += ENTRY.words * 4;
    return entry;
  }

  /** A number from 1 for a family of heap objects. */
  familyCode(family: string): number {
    return this.#families.indexOf(family) + 1 || this.#families.push(family);
  }

  /** Sets up a place that makes objects. */
  allocator(maker: Maker, options: AllocatorOptions = {}): Allocator {
    const { pointerBits = 64, fixedSize = Infinity, leader, family = "" } = options;
    const cell = this.#newEntry();
    const allocator: Allocator = {
      maker,
      cell,
      counter: leader?.counter ?? cell + CELL.counter,
      follows: leader !== undefined,
      keepsStorage: fixedSize <= LARGEST_KEPT,
      addressLimit: Math.min(2 ** pointerBits, FAR),
      family,
    };
    this.words[cell + CELL.id] = this.#allocators.push(allocator) - 1;
    if (maker.kind === "heap") this.words[cell + CELL.family] = this.familyCode(family);
    return allocator;
  }

  /**
   * A new object, uninitialised unless `zeroed`; undefined if `maxBytes` or the address space has
   * no room for it. Ends the run if the arena has none, which is no fault of the program.
   */
  allocate(allocator: Allocator, size: number, align: number, zeroed = false): Pointer | undefined {
    const { words, arena } = this;
    if (this.maxBytes > 0 && arena.readCount(HEADER.liveBytes) + size >= this.maxBytes) return;
    if (size >= 2 ** 32 - 1) return undefined;
    const base = this.addresses.take(size, align, allocator.addressLimit);
    if (base === 0) return undefined;
    if (!allocator.follows) words[allocator.counter]++;
    const untouched = this.#storage.untouched;
    const pointer = this.place(allocator, size, base, words[allocator.counter]);
    const start = words[(pointer.slot >> 2) + ENTRY.storage];
    if (!zeroed) fillBytes(arena.shadow, SHADOW.uninitialised, start, size);
    else if (start < untouched) {
      fillBytes(arena.shadow, SHADOW.defined, start, Math.min(size, untouched - start));
      fillBytes(arena.data, 0, start, Math.min(size, untouched - start));
    }
    return pointer;
  }

  /** Enters an object whose address and serial are settled. Its bytes are in any state. */
  place(allocator: Allocator, size: number, base: number, serial: number): Pointer {
    const { words, arena } = this;
    const freeList = allocator.cell + CELL.freeList;
    let entry = words[freeList] >> 2;
    const reused = entry !== 0;
    if (reused) words[freeList] = words[entry + ENTRY.key];
    else entry = this.#newEntry();
    if (!reused || !allocator.keepsStorage) {
      words[entry + ENTRY.storage] = this.#storage.take(size) ||
        limitReached(
          `The program needs more than the ${
            arena.data.length - HEADER.end >> 20
          } MiB of memory that a run can have.`,
        );
    }
    words[entry + ENTRY.key] = entry << 2;
    words[entry + ENTRY.serial] = serial;
    words[entry + ENTRY.base] = base;
    words[entry + ENTRY.base + 1] = base / 2 ** 32;
    words[entry + ENTRY.size] = words[entry + ENTRY.writable] = size;
    words[entry + ENTRY.origin] = allocator.cell << 1;
    this.countBytes(size);
    return new Pointer(baseAt(words, entry), entry << 2, serial);
  }

  /** Adds to the live bytes, which are counted only if there is a limit. */
  countBytes(change: number): void {
    if (this.maxBytes === 0) return;
    this.arena.writeCount(HEADER.liveBytes, this.arena.readCount(HEADER.liveBytes) + change);
  }

  /** Frees the object in a slot, which must hold one. `site` is the call that frees a heap object. */
  release(slot: number, site?: Site): void {
    const { words } = this;
    const entry = slot >> 2;
    const allocator = this.allocatorAt(slot);
    const size = words[entry + ENTRY.size];
    this.countBytes(-size);
    if (!allocator.keepsStorage) this.#storage.give(words[entry + ENTRY.storage], size);
    if (allocator.maker.kind === "heap") {
      words[entry + ENTRY.key] = 0;
      words[entry + ENTRY.writable] = this.freeSiteId(site);
      const { header } = this.arena;
      const at = header[HEADER.oldest / 4];
      const oldest = header[HEADER.quarantine + at >> 2];
      header[HEADER.quarantine + at >> 2] = slot;
      header[HEADER.oldest / 4] = (at + 4) % QUARANTINE;
      if (oldest === 0) return;
      slot = oldest;
    }
    const freeList = (words[(slot >> 2) + ENTRY.origin] >> 1) + CELL.freeList;
    words[(slot >> 2) + ENTRY.key] = words[freeList];
    words[freeList] = slot;
  }

  /** The number under which an entry remembers the call that freed it. */
  freeSiteId(site: Site | undefined): number {
    let id = this.#freeSiteIds.get(site);
    if (id === undefined) this.#freeSiteIds.set(site, id = this.#freeSites.push(site) - 1);
    return id;
  }

  /** The allocator that owns a slot other than 0. */
  allocatorAt(slot: number): Allocator {
    const { words } = this;
    return this.#allocators[words[(words[(slot >> 2) + ENTRY.origin] >> 1) + CELL.id]];
  }

  /** Whether the pointer's object exists and is within its lifetime. */
  isLive(pointer: Pointer): boolean {
    const entry = pointer.slot >> 2;
    return this.words[entry] === pointer.slot &&
      this.words[entry + ENTRY.serial] === pointer.serial;
  }

  /** Whether the pointer's object exists, within its lifetime or not. */
  exists(pointer: Pointer): boolean {
    const key = this.words[pointer.slot >> 2];
    return (key === pointer.slot || key === DEAD) && this.hasBounds(pointer);
  }

  /** Whether the table still knows the bounds of the pointer's object, which may be freed. */
  hasBounds(pointer: Pointer): boolean {
    return pointer.slot !== 0 && this.words[(pointer.slot >> 2) + ENTRY.serial] === pointer.serial;
  }

  /** Whether a slot holds a variable that is only declared, and with no size, as `extern T a[]` is. */
  isOpenEnded(slot: number): boolean {
    const { maker } = this.allocatorAt(slot);
    return maker.kind === "global" && maker.symbol.kind === "variable" &&
      maker.symbol.initializer === undefined && this.size(slot) === 0;
  }

  /** The address of the object in a slot. */
  base(slot: number): number {
    return baseAt(this.words, slot >> 2);
  }

  /** The size of the object in a slot. */
  size(slot: number): number {
    return this.words[(slot >> 2) + ENTRY.size];
  }

  /** The arena offset of the first byte of the object in a slot. */
  storage(slot: number): number {
    return this.words[(slot >> 2) + ENTRY.storage];
  }

  /** Whether the existing object in a slot is no constant. */
  isWritable(slot: number): boolean {
    return this.words[(slot >> 2) + ENTRY.writable] === this.size(slot);
  }

  /** Makes an object constant, or writable again. */
  setWritable(slot: number, writable: boolean): void {
    this.words[(slot >> 2) + ENTRY.writable] = writable ? this.size(slot) : 0;
  }

  /** Starts the lifetime of an existing stack object, which leaves it uninitialised. */
  startLifetime(slot: number): void {
    this.words[slot >> 2] = slot;
    fillBytes(this.arena.shadow, SHADOW.uninitialised, this.storage(slot), this.size(slot));
  }

  /** Ends the lifetime of an existing stack object. */
  endLifetime(slot: number): void {
    this.words[slot >> 2] = DEAD;
  }

  /** The object that a pointer is based on; undefined without provenance, and for a wildcard. */
  describe(pointer: Pointer): ObjectInfo | undefined {
    const { slot, serial } = pointer;
    if (slot === 0) return undefined;
    const { maker, family } = this.allocatorAt(slot);
    const known = this.hasBounds(pointer);
    const state = this.isLive(pointer) ? "live" : this.exists(pointer) ? "dead" : "freed";
    const freed = known && state === "freed" && maker.kind === "heap";
    return {
      maker,
      serial: serial >>> 0,
      state,
      base: known ? this.base(slot) : undefined,
      size: known ? this.size(slot) : undefined,
      freedAt: freed ? this.#freeSites[this.words[(slot >> 2) + ENTRY.writable]] : undefined,
      family,
    };
  }

  /** A pointer to the start of each object that exists. */
  *all(): Generator<Pointer, void, undefined> {
    for (let entry = ENTRY.words; entry < this.#top; entry += ENTRY.words) {
      const slot = entry << 2;
      if (this.words[entry] === slot || this.words[entry] === DEAD) {
        yield new Pointer(this.base(slot), slot, this.words[entry + ENTRY.serial]);
      }
    }
  }

  #occupied(): Span[] {
    return Array.from(this.all(), ({ address, slot }) => ({
      start: address,
      end: address + Math.max(this.size(slot), 1) + 1,
    }));
  }

  /** Gives the arena away; nothing may use the table afterwards. */
  recycle(): void {
    this.arena.recycle(this.#storage.untouched, this.#top);
  }
}

/** `fill`, whose call costs more than a short loop does. */
export function fillBytes(bytes: Uint8Array, value: number, start: number, length: number): void {
  if (length > 32) bytes.fill(value, start, start + length);
  else for (let at = 0; at < length; at++) bytes[start + at] = value;
}

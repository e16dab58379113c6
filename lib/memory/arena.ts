/** The states of a byte of storage, as its shadow byte holds them. */
export const SHADOW = {
  defined: 0,
  uninitialised: 1,
  /** If the data byte is 1, the side table of origins has an entry for it. */
  poison: 2,
  /** Its bits differ in state, or it is a stray piece of a pointer; a side table describes it. */
  irregular: 4,
  /** The byte of the pointer that was stored in its granule, whose provenance is kept there. */
  pointer: 8,
} as const;

/** Byte offsets of the variables that both tiers share, at the start of the arena. */
export const HEADER = {
  /** i64: the next free address. */
  cursor: 0,
  /** i64: the bytes of all objects that are not freed. */
  liveBytes: 8,
  /** i32: the first slot of the object table that was never used. */
  tableTop: 16,
  /** i32 twice: the start and the end of the storage from which small blocks are cut. */
  chunk: 20,
  /** i32: the place in `quarantine` of its oldest slot, in bytes. */
  oldest: 28,
  /** i32: how many bytes of `newlyExposed` are in use. */
  newlyExposedEnd: 32,
  /** i32 for each multiple of 8: the first free small block of that size. */
  smallBlocks: 64,
  /** i32 each: a ring of the slots of the heap objects that were freed last. */
  quarantine: 1 << 10,
  /** i64 each: the handles of the exposed objects that are not indexed yet. */
  newlyExposed: 65 << 10,
  /** Where the part that is the WebAssembly tier's own begins. */
  tier: 321 << 10,
  /** Where the storage of objects begins. */
  end: 1 << 24,
} as const;

/**
 * The regions are not a power of two apart: if they were, a byte and its shadow would compete for
 * one cache set, and loads from one would wait for stores to the other.
 */
const STAGGER = 0x1540;
const PAGE = 1 << 16;
/** Beyond this, clearing an arena costs more than a new one. */
const LARGEST_RECYCLED = 1 << 23;

let spare: WebAssembly.Memory | undefined;

/** Reserves address space only: the host commits a page when it is first touched. */
function reserve(): WebAssembly.Memory {
  for (let pages = PAGE; pages >= 4096; pages /= 2) {
    try {
      return new WebAssembly.Memory({ initial: pages, maximum: pages });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new Error("the host has no address space for the program's memory");
}

/**
 * The one WebAssembly memory, in four regions: data, a shadow byte for each data byte, a handle for
 * each granule of data, and the object table. It never grows, so views and offsets stay valid.
 */
export class Arena {
  readonly wasm: WebAssembly.Memory;
  readonly view: DataView;
  /** From offset 0, as far as the data region goes. */
  readonly data: Uint8Array;
  /** Indexed like `data`. */
  readonly shadow: Uint8Array;
  /** Slot and serial for each granule. */
  readonly provenance: Int32Array;
  readonly table: Int32Array;
  /** The shared variables; the index is a quarter of the offset. */
  readonly header: Int32Array;

  /** `granule` is the size of the pointers that are stored without a side table: 4 or 8. */
  constructor(readonly granule: number) {
    this.wasm = spare ?? reserve();
    spare = undefined;
    const { buffer } = this.wasm;
    const quarter = buffer.byteLength / 4;
    const size = (quarter - 4 * PAGE) / 8 * granule;
    this.view = new DataView(buffer);
    this.data = new Uint8Array(buffer, 0, size);
    this.shadow = new Uint8Array(buffer, size + STAGGER, size);
    this.provenance = new Int32Array(buffer, 2 * (size + STAGGER), size / granule * 2);
    this.header = new Int32Array(buffer, 0, HEADER.tier / 4);
    this.table = new Int32Array(buffer, 3 * quarter, quarter / 4);
  }

  /** Reads an unsigned i64 below 2^53. */
  readCount(offset: number): number {
    return this.view.getUint32(offset, true) + this.view.getUint32(offset + 4, true) * 2 ** 32;
  }

  /** Writes an unsigned i64 below 2^53. */
  writeCount(offset: number, count: number): void {
    this.view.setUint32(offset, count, true);
    this.view.setUint32(offset + 4, count / 2 ** 32, true);
  }

  /** Hands the memory to the next arena. A new one makes V8 collect all garbage first. */
  recycle(storageEnd: number, tableWords: number): void {
    if (storageEnd - HEADER.end + tableWords * 4 > LARGEST_RECYCLED) return;
    const granules = 2 / this.granule;
    this.data.fill(0, 0, HEADER.newlyExposed).fill(0, HEADER.end, storageEnd);
    this.shadow.fill(0, HEADER.end, storageEnd);
    this.provenance.fill(0, HEADER.end * granules, storageEnd * granules);
    this.table.fill(0, 0, tableWords);
    spare = this.wasm;
  }
}

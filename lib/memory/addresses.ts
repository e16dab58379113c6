import { alignUp } from "../ir/data_layout.ts";
import { type Arena, HEADER } from "./arena.ts";

const FIRST_ADDRESS = 8;

/** The addresses that an object takes, from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Hands out addresses in ascending order, with a gap of a byte after each object, so that an
 * address, even one past the end, belongs to one object only. When the address space has run out,
 * the cursor goes round again through the gaps between the objects that remain.
 */
export class Addresses {
  /** The objects ahead of the cursor, nearest last. */
  #ahead: Span[] = [];
  /** Set before a run, it has the first say on where an object goes; 0 leaves it to the cursor. */
  placement: ((size: number, align: number, limit: number) => number) | undefined = undefined;

  constructor(readonly arena: Arena, readonly occupied: () => Span[]) {
    arena.writeCount(HEADER.cursor, FIRST_ADDRESS);
  }

  /** The base address of a new object that ends below `limit`, or 0 if there is no room. */
  take(size: number, align: number, limit: number): number {
    const base = this.placement?.(size, align, limit) ||
      this.#fit(this.arena.readCount(HEADER.cursor), size, align, limit);
    if (base !== 0) return base;
    // A request that fails must leave the cursor as it is, and so the objects ahead of it.
    const ahead = this.#ahead;
    this.#ahead = this.occupied().sort((a, b) => b.start - a.start);
    const wrapped = this.#fit(FIRST_ADDRESS, size, align, limit);
    if (wrapped === 0) this.#ahead = ahead;
    return wrapped;
  }

  #fit(cursor: number, size: number, align: number, limit: number): number {
    const ahead = this.#ahead;
    const length = Math.max(size, 1) + 1;
    let base = alignUp(cursor, align);
    let left = ahead.length;
    while (left > 0 && base + length > ahead[left - 1].start) {
      base = Math.max(base, alignUp(ahead[--left].end, align));
    }
    if (base + length > limit) return 0;
    if (left < ahead.length) ahead.length = left;
    this.arena.writeCount(HEADER.cursor, base + length);
    return base;
  }
}

import { type Arena, HEADER } from "./arena.ts";

/** Blocks up to this size are kept in a list for each size, and never merged. */
export const SMALL = 1024;
/** They are cut from chunks of this size. */
const CHUNK = 1 << 15;

function rounded(size: number): number {
  return size === 0 ? 8 : Math.ceil(size / 8) * 8;
}

/** Hands out and takes back blocks of the arena's data region, 8-aligned. */
export class Storage {
  /** Nothing from here on was ever handed out, so it is all zero. */
  untouched: number = HEADER.end;
  #top: number = HEADER.end;
  /** Free large blocks: their sizes by start, starts by end, and starts by the size's logarithm. */
  readonly #sizes = new Map<number, number>();
  readonly #starts = new Map<number, number>();
  readonly #bins: Set<number>[] = [];

  constructor(readonly arena: Arena) {}

  /** The offset of a new block, or 0 if the arena is full. */
  take(size: number): number {
    size = rounded(size);
    if (size > SMALL) return this.#takeLarge(size);
    const { header, view } = this.arena;
    const list = HEADER.smallBlocks / 4 + (size >> 3);
    const free = header[list];
    if (free !== 0) {
      header[list] = view.getInt32(free, true);
      return free;
    }
    const next = HEADER.chunk / 4;
    if (header[next] + size > header[next + 1]) {
      const chunk = this.#takeLarge(CHUNK);
      if (chunk === 0) return 0;
      if (header[next] < header[next + 1]) this.give(header[next], header[next + 1] - header[next]);
      header[next] = chunk;
      header[next + 1] = chunk + CHUNK;
    }
    return (header[next] += size) - size;
  }

  #takeLarge(size: number): number {
    const reused = this.#sizes.size > 0 && size < 2 ** 31 ? this.#takeFree(size) : 0;
    if (reused !== 0) return reused;
    const start = this.#top;
    if (start + size > this.arena.data.length) return 0;
    this.#top += size;
    this.untouched = Math.max(this.untouched, this.#top);
    return start;
  }

  #takeFree(size: number): number {
    for (let bin = 31 - Math.clz32(size); bin < this.#bins.length; bin++) {
      let tries = 8;
      for (const start of this.#bins[bin] ?? []) {
        const available = this.#sizes.get(start) ?? 0;
        if (available >= size) {
          this.#unlist(start, available);
          if (available > size) this.#list(start + size, available - size);
          return start;
        }
        if (--tries === 0) break;
      }
    }
    return 0;
  }

  /** Takes back a block. */
  give(start: number, size: number): void {
    size = rounded(size);
    if (size <= SMALL) {
      const { header, view } = this.arena;
      const list = HEADER.smallBlocks / 4 + (size >> 3);
      view.setInt32(start, header[list], true);
      header[list] = start;
      return;
    }
    let end = start + size;
    const after = this.#sizes.get(end);
    if (after !== undefined) {
      this.#unlist(end, after);
      end += after;
    }
    const before = this.#starts.get(start);
    if (before !== undefined) {
      this.#unlist(before, start - before);
      start = before;
    }
    if (end === this.#top) this.#top = start;
    else this.#list(start, end - start);
  }

  #list(start: number, size: number): void {
    this.#sizes.set(start, size);
    this.#starts.set(start + size, start);
    (this.#bins[31 - Math.clz32(size)] ??= new Set()).add(start);
  }

  #unlist(start: number, size: number): void {
    this.#sizes.delete(start);
    this.#starts.delete(start + size);
    this.#bins[31 - Math.clz32(size)].delete(start);
  }
}

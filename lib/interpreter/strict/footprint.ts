import type { Site } from "../../value/site.ts";

/** The bytes of one page that one instruction has read, or written. */
export interface Mark {
  readonly site: Site | undefined;
  readonly write: boolean;
  mask: number;
  readonly next: Mark | undefined;
}

/** Addresses from `start` up to but not including `end`. */
export type Range = readonly [start: number, end: number];

/** One bit of a mask for each byte. */
const PAGE = 32;

function maskOf(page: number, start: number, end: number): number {
  const low = Math.max(start - page * PAGE, 0);
  const high = Math.min(end - page * PAGE, PAGE);
  return low < high ? -1 >>> PAGE - (high - low) << low : 0;
}

/** Appends the runs of set bits of a page's mask. */
function addRanges(ranges: Range[], page: number, mask: number): void {
  for (let bit = 0; bit < PAGE && mask >>> bit !== 0; bit++) {
    if ((mask >>> bit & 1) === 0) continue;
    const address = page * PAGE + bit;
    const last = ranges.at(-1);
    if (last?.[1] === address) ranges[ranges.length - 1] = [last[0], address + 1];
    else ranges.push([address, address + 1]);
  }
}

/** A sparse set of accessed addresses, which remembers the instructions that accessed them. */
export class Footprint {
  #pages: Map<number, Mark> | undefined = undefined;

  /** Records an access. */
  add(start: number, size: number, site: Site | undefined, write: boolean): void {
    const pages = this.#pages ??= new Map<number, Mark>();
    for (let page = Math.floor(start / PAGE); page * PAGE < start + size; page++) {
      const first = pages.get(page);
      let mask = maskOf(page, start, start + size);
      let own: Mark | undefined;
      for (let mark = first; mark !== undefined; mark = mark.next) {
        if (mark.write || !write) mask &= ~mark.mask;
        if (mark.site === site && mark.write === write) own = mark;
      }
      if (own !== undefined) own.mask |= mask;
      else if (mask !== 0) pages.set(page, { site, write, mask, next: first });
    }
  }

  /** An earlier access that overlaps this one, where one of the two is a write. */
  conflict(start: number, size: number, write: boolean): Mark | undefined {
    if (this.#pages === undefined) return undefined;
    for (let page = Math.floor(start / PAGE); page * PAGE < start + size; page++) {
      const mask = maskOf(page, start, start + size);
      for (let mark = this.#pages.get(page); mark !== undefined; mark = mark.next) {
        if ((write || mark.write) && (mark.mask & mask) !== 0) return mark;
      }
    }
    return undefined;
  }

  #covered(page: number): number {
    let mask = 0;
    for (let mark = this.#pages?.get(page); mark !== undefined; mark = mark.next) mask |= mark.mask;
    return mask;
  }

  /** The parts of a range that were not accessed. */
  gaps([start, end]: Range): Range[] {
    const ranges: Range[] = [];
    for (let page = Math.floor(start / PAGE); page * PAGE < end; page++) {
      addRanges(ranges, page, maskOf(page, start, end) & ~this.#covered(page));
    }
    return ranges;
  }

  /** All that was accessed. */
  ranges(): Range[] {
    const ranges: Range[] = [];
    for (const page of this.#pages?.keys() ?? []) addRanges(ranges, page, this.#covered(page));
    return ranges;
  }
}

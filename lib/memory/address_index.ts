import { Pointer } from "../value/pointer.ts";
import type { ObjectTable } from "./object_table.ts";

/** The width of a bucket at each level. An object is in the first level that is wider than it. */
const WIDTHS = [2 ** 6, 2 ** 10, 2 ** 14, 2 ** 20, 2 ** 32];

/** The numbers of one node. `next` is the offset of the next node of its chain, or 0. */
const NODE = { next: 0, base: 1, size: 2, slot: 3, serial: 4, order: 5, length: 6 } as const;

/**
 * Finds objects by address, in chains of nodes in one array, with no JavaScript object for each: a
 * program that copies unions exposes most of its heap.
 */
export class AddressIndex {
  #nodes = new Float64Array(64 * NODE.length);
  #heads = new Int32Array(64);
  #end: number = NODE.length;
  /** A bit for each level that has been used. */
  #levels = 0;

  constructor(readonly objects: ObjectTable) {}

  #bucket(level: number, key: number): number {
    return (key | 0) + Math.imul(level, 0x3779b1) & this.#heads.length - 1;
  }

  /** Enters an object if it still exists. Once freed it stays until the array is full. */
  add(slot: number, serial: number, order: number): void {
    const { objects } = this;
    if (!objects.exists(new Pointer(0, slot, serial))) return;
    if (this.#end === this.#nodes.length) this.#rebuild();
    const [base, size] = [objects.base(slot), objects.size(slot)];
    let level = 0;
    while (size >= WIDTHS[level]) level++;
    this.#levels |= 1 << level;
    const bucket = this.#bucket(level, Math.floor(base / WIDTHS[level]));
    const nodes = this.#nodes, at = this.#end;
    nodes[at + NODE.next] = this.#heads[bucket];
    nodes[at + NODE.base] = base;
    nodes[at + NODE.size] = size;
    nodes[at + NODE.slot] = slot;
    nodes[at + NODE.serial] = serial;
    nodes[at + NODE.order] = order;
    this.#heads[bucket] = at;
    this.#end += NODE.length;
  }

  #rebuild(): void {
    const old = this.#nodes;
    let live = 0;
    for (let at = NODE.length; at < old.length; at += NODE.length) {
      if (this.objects.exists(startOf(old, at))) live++;
    }
    const capacity = 2 ** Math.ceil(Math.log2(2 * live + 64));
    this.#nodes = new Float64Array(capacity * NODE.length);
    this.#heads = new Int32Array(capacity);
    this.#end = NODE.length;
    for (let at = NODE.length; at < old.length; at += NODE.length) {
      this.add(old[at + NODE.slot], old[at + NODE.serial], old[at + NODE.order]);
    }
  }

  /** The start of the object that holds or ends at `address`, if its order is at most `last`. */
  find(address: number, last: number): Pointer | undefined {
    const nodes = this.#nodes;
    for (let level = 0; level < WIDTHS.length; level++) {
      if ((this.#levels >> level & 1) === 0) continue;
      const key = Math.floor(address / WIDTHS[level]);
      for (let back = 0; back < 2; back++) {
        let at = this.#heads[this.#bucket(level, key - back)];
        for (; at !== 0; at = nodes[at + NODE.next]) {
          const offset = address - nodes[at + NODE.base];
          if (offset < 0 || offset > nodes[at + NODE.size] || nodes[at + NODE.order] > last) {
            continue;
          }
          const start = startOf(nodes, at);
          if (this.objects.exists(start)) return start;
        }
      }
    }
    return undefined;
  }
}

function startOf(nodes: Float64Array, at: number): Pointer {
  return new Pointer(nodes[at + NODE.base], nodes[at + NODE.slot] | 0, nodes[at + NODE.serial] | 0);
}

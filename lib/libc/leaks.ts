import type { Context } from "../interpreter/context.ts";
import type { Allocator } from "../memory/allocator.ts";
import { SHADOW } from "../memory/arena.ts";
import { Bits } from "../value/bits.ts";
import { type Note, undefinedBehavior } from "../value/halt.ts";
import { ANY_EXPOSED, Pointer } from "../value/pointer.ts";
import type { Value } from "../value/value.ts";
import { FILE_FAMILY } from "./stdio/streams.ts";

/** A report lists at most so many further allocation sites. */
const MOST_NOTES = 9;

/** Finds the objects that the program can still reach. */
class Reach {
  /** The heap objects that nothing has led to yet, by slot. */
  readonly lost = new Map<number, Pointer>();
  readonly #pending: Pointer[] = [];

  /** The roots are all objects but those of the heap, and the registers of the frames. */
  constructor(readonly context: Context) {
    const { objects } = context.memory;
    for (const object of objects.all()) {
      const { maker, family } = objects.allocatorAt(object.slot);
      if (maker.kind === "heap" && family !== FILE_FAMILY) this.lost.set(object.slot, object);
      else if (objects.isLive(object)) this.#pending.push(object);
    }
    for (let frame = context.frame; frame !== undefined; frame = frame.caller) {
      for (const value of frame.slots) this.#follow(value);
    }
    for (let next; this.lost.size > 0 && (next = this.#pending.pop()) !== undefined;) {
      this.#scan(next);
    }
  }

  /** An integer leads to an object whose address was exposed. */
  #follow(value: Value): void {
    const { exposure } = this.context.memory;
    if (Array.isArray(value)) return value.forEach((part) => this.#follow(part));
    if (value instanceof Bits) return value.fragments.forEach((part) => this.#follow(part.pointer));
    const pointer = value instanceof Pointer
      ? exposure.resolve(value)
      : typeof value === "object"
      ? undefined
      : exposure.find(typeof value === "number" ? value >>> 0 : Number(value), ANY_EXPOSED);
    const object = pointer && this.lost.get(pointer.slot);
    if (object === undefined || object.serial !== pointer?.serial) return;
    this.lost.delete(object.slot);
    this.#pending.push(object);
  }

  #scan({ slot }: Pointer): void {
    const { objects, contents, arena: { granule } } = this.context.memory;
    const end = objects.storage(slot) + objects.size(slot);
    for (let at = objects.storage(slot); at < end; at += granule) {
      const size = Math.min(granule, end - at);
      const state = contents.state(at, size);
      if ((state & SHADOW.irregular) !== 0) this.#follow(contents.read(at, size));
      else if ((state & SHADOW.pointer) !== 0) {
        this.#follow(contents.provenanceAt(at).at(contents.readData(at, size)));
      } else if (state === SHADOW.defined && size === granule) {
        const word = contents.readData(at, size);
        if (word !== 0n) this.#follow(word);
      }
    }
  }
}

/** The leaked objects of one allocation site. */
interface Leak {
  readonly allocator: Allocator;
  readonly first: Pointer;
  bytes: number;
  count: number;
}

function amount({ bytes, count }: Pick<Leak, "bytes" | "count">): string {
  return `${bytes} byte${bytes === 1 ? "" : "s"} in ${count} object${count === 1 ? "" : "s"}`;
}

/** Ends the run if a heap object is neither freed nor reachable. The largest leak comes first. */
export function checkLeaks(context: Context): void {
  const { objects } = context.memory;
  const bySite = new Map<Allocator, Leak>();
  const total = { bytes: 0, count: 0 };
  for (const object of new Reach(context).lost.values()) {
    const allocator = objects.allocatorAt(object.slot);
    const leak = bySite.get(allocator) ?? { allocator, first: object, bytes: 0, count: 0 };
    bySite.set(allocator, leak);
    for (const sum of [leak, total]) {
      sum.bytes += objects.size(object.slot);
      sum.count++;
    }
  }
  const [largest, ...others] = [...bySite.values()]
    .sort((a, b) => b.bytes - a.bytes || a.first.address - b.first.address);
  if (largest === undefined) return;
  const notes = others.slice(0, MOST_NOTES).map((leak): Note => ({
    text: `A further leak, of ${amount(leak)}, was allocated`,
    site: "site" in leak.allocator.maker ? leak.allocator.maker.site : undefined,
  }));
  const sites = others.length === 0 ? "" : `, from ${bySite.size} allocation sites`;
  const message = `Memory leak of ${amount(total)}${sites}.`;
  undefinedBehavior("memory-leak", message, { pointer: largest.first, notes });
}

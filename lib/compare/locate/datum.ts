/** Values and bytes in a form that can be compared between runs: without addresses. @module */
import type { Context } from "../../interpreter/context.ts";
import type { GlobalValue } from "../../ir/module.ts";
import { SHADOW } from "../../memory/arena.ts";
import { objectName } from "../../trace/names.ts";
import { Bits } from "../../value/bits.ts";
import { Pointer } from "../../value/pointer.ts";
import { Poison, type Value } from "../../value/value.ts";

/** An object of one run. */
export interface Tracked {
  /** Its position among the objects that the run has met. */
  readonly id: number;
  /** To its first byte. */
  readonly start: Pointer;
  /** The global that it is. */
  readonly symbol: GlobalValue | undefined;
  /** As in a trace. */
  readonly name: string;
  /** The number of calls that had begun when it was allocated. */
  birth: number;
}

/** A pointer into an object. */
export class Place {
  constructor(readonly object: Tracked, readonly offset: number, readonly live: boolean) {}
}

/** An uninitialised byte. */
export const UNINITIALISED: unique symbol = Symbol("uninitialised");
/** Defined, but with no one value: it depends on addresses or on free choices. */
export const VARIES: unique symbol = Symbol("varies");

/**
 * A value, or a byte of memory. Each byte of a stored pointer is that pointer, and a pointer to no
 * object is its address, as a `bigint`.
 */
export type Datum =
  | number
  | bigint
  | Place
  | Poison
  | typeof UNINITIALISED
  | typeof VARIES
  | Datum[];

/** Turns the values and bytes of one run into data. */
export class DatumReader {
  readonly #objects = new Map<number, Tracked>();
  #count = 0;

  constructor(readonly context: Context) {}

  /** The object that a pointer is based on, while its bounds are known. */
  object(pointer: Pointer): Tracked | undefined {
    const { slot, serial } = pointer;
    const known = this.#objects.get(slot);
    if (known?.start.serial === serial) return known;
    const { memory, printer } = this.context;
    const info = memory.objects.describe(pointer);
    if (info?.base === undefined) return undefined;
    const { maker } = info;
    const object = {
      id: this.#count++,
      start: new Pointer(info.base, slot, serial),
      symbol: maker.kind === "global" ? maker.symbol : undefined,
      name: objectName(printer, maker, info.serial),
      birth: 0,
    };
    this.#objects.set(slot, object);
    return object;
  }

  /** Where a pointer points, if it is to an object. */
  place(given: Pointer): Place | undefined {
    const { exposure, objects } = this.context.memory;
    const pointer = exposure.resolve(given);
    const object = this.object(pointer);
    return object &&
      new Place(object, pointer.address - object.start.address, objects.isLive(pointer));
  }

  value(value: Value): Datum {
    if (Array.isArray(value)) return value.map((element) => this.value(element));
    if (value instanceof Pointer) {
      return this.place(value) ?? (value.slot === 0 ? value.bits : VARIES);
    }
    if (!(value instanceof Bits)) return value;
    return value.poison !== 0n || value.fragments.length > 0 ? VARIES : value.data;
  }

  /** A byte within the bounds of an object that exists. */
  byte({ start }: Tracked, offset: number): Datum {
    const { arena, objects, contents } = this.context.memory;
    if (!objects.isLive(start)) return UNINITIALISED;
    const at = objects.storage(start.slot) + offset;
    switch (arena.shadow[at]) {
      case SHADOW.defined:
        return arena.data[at];
      case SHADOW.uninitialised:
        return UNINITIALISED;
      case SHADOW.pointer: {
        const first = at - at % arena.granule;
        if (!contents.holdsPointer(first, arena.granule)) return VARIES;
        return this.value(contents.provenanceAt(at).at(contents.readData(first, arena.granule)));
      }
      case SHADOW.poison:
        return contents.read(at, 1).origin ?? VARIES;
      default:
        return UNINITIALISED;
    }
  }
}

/** What two runs of one module have in common. */
export function common(a: Datum, b: Datum | undefined): Datum {
  if (Array.isArray(a)) return a.map((part, at) => common(part, Array.isArray(b) ? b[at] : b));
  if (a instanceof Poison || a === UNINITIALISED || Object.is(a, b)) return a;
  if (b instanceof Poison) return b;
  const samePlace = a instanceof Place && b instanceof Place && a.object.id === b.object.id &&
    a.offset === b.offset;
  return samePlace ? a : VARIES;
}

import type { Memory } from "../../memory/memory.ts";
import { SHADOW } from "../../memory/arena.ts";
import type { Pointer } from "../../value/pointer.ts";
import { type Access, breach, type Pledge } from "./pledge.ts";

/** Bytes of an object that must keep their content. */
interface Frozen {
  readonly pledge: Pledge;
  /** In the arena. */
  readonly start: number;
  readonly data: Uint8Array;
  readonly shadow: Uint8Array;
}

/** What must not change in one object. */
interface Held {
  /** The bytes that an invariant load has read, by arena offset. */
  readonly loaded: Map<number, Frozen>;
  /** From `llvm.invariant.start`, oldest first. */
  readonly started: Frozen[];
}

/** The memory that `!invariant.load` and `llvm.invariant.start` promise not to change. */
export class Invariants {
  /** By slot. */
  readonly #held = new Map<number, Held>();

  constructor(readonly memory: Memory) {}

  #offset({ slot, address }: Pointer): number {
    const { objects } = this.memory;
    return objects.storage(slot) + address - objects.base(slot);
  }

  /** Undefined where there is nothing that could change. */
  #heldIn(pointer: Pointer): Held | undefined {
    const { objects } = this.memory;
    if (!objects.isLive(pointer) || !objects.isWritable(pointer.slot)) return undefined;
    let held = this.#held.get(pointer.slot);
    if (held === undefined) this.#held.set(pointer.slot, held = { loaded: new Map(), started: [] });
    return held;
  }

  #freeze(start: number, size: number, pledge: Pledge): Frozen {
    const { data, shadow } = this.memory.arena;
    const end = start + size;
    return { pledge, start, data: data.slice(start, end), shadow: shadow.slice(start, end) };
  }

  /** Notes an invariant load. */
  load({ pointer, size, site }: Access): void {
    const loaded = this.#heldIn(pointer)?.loaded;
    if (loaded === undefined) return;
    const start = this.#offset(pointer);
    let frozen: Frozen | undefined;
    for (let at = start; at < start + size; at++) {
      if (loaded.has(at)) continue;
      frozen ??= this.#freeze(start, size, { name: "!invariant.load", subject: "a load", site });
      loaded.set(at, frozen);
    }
  }

  /** `llvm.invariant.start`. A negative size means the rest of the object. */
  start({ pointer, size, site }: Access): void {
    const held = this.#heldIn(pointer);
    if (held === undefined) return;
    const { objects } = this.memory;
    const rest = objects.base(pointer.slot) + objects.size(pointer.slot) - pointer.address;
    if (rest < 0 || rest > objects.size(pointer.slot)) return;
    const pledge = { name: "llvm.invariant.start", subject: "its object", site };
    const length = size < 0 ? rest : Math.min(size, rest);
    held.started.push(this.#freeze(this.#offset(pointer), length, pledge));
  }

  /** `llvm.invariant.end`. */
  end({ pointer, size }: Access): void {
    const started = this.#heldIn(pointer)?.started ?? [];
    const here = ({ start }: Frozen): boolean => start === this.#offset(pointer);
    const exact = started.findLastIndex((frozen) => here(frozen) && frozen.data.length === size);
    const index = exact >= 0 ? exact : started.findLastIndex(here);
    if (index >= 0) started.splice(index, 1);
  }

  /** Drops the promises about an object whose lifetime begins or ends. */
  forget(slot: number): void {
    this.#held.delete(slot);
  }

  /** Checks a write that was just made. Writing the same value again changes nothing. */
  wrote(access: Access): void {
    const held = this.#held.get(access.pointer.slot);
    if (held === undefined) return;
    const start = this.#offset(access.pointer);
    for (let at = start; at < start + access.size; at++) {
      for (const frozen of [held.loaded.get(at), ...held.started]) {
        if (frozen === undefined || !this.#changed(frozen, at)) continue;
        breach("invariant-violation", frozen.pledge, access, "it changes invariant memory");
      }
    }
  }

  #changed({ start, data, shadow }: Frozen, at: number): boolean {
    const index = at - start;
    if (index < 0 || index >= data.length) return false;
    const { arena } = this.memory;
    const lacksValue = (state: number): boolean =>
      state === SHADOW.uninitialised || state === SHADOW.poison;
    const [before, after] = [lacksValue(shadow[index]), lacksValue(arena.shadow[at])];
    return before !== after || !before && data[index] !== arena.data[at];
  }
}

import type { Type } from "../ir/types.ts";
import { undefinedBehavior } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Random } from "../value/random.ts";
import type { Shapes } from "../value/shapes.ts";
import type { Site } from "../value/site.ts";
import { Poison, type Value } from "../value/value.ts";
import { checkAccess, hex, OUTSIDE_LIFETIME, quickAccess } from "./access.ts";
import type { Allocator } from "./allocator.ts";
import { Arena } from "./arena.ts";
import { Contents } from "./contents.ts";
import { Exposure } from "./exposure.ts";
import type { Guard } from "./guard.ts";
import { ENTRY, ObjectTable } from "./object_table.ts";
import { type LoadRules, TypedContents } from "./typed_contents.ts";

/** Something that happened to memory. `pointer` is where, and `size` how many bytes. */
export type MemoryEvent =
  & { readonly pointer: Pointer; readonly size: number }
  & (
    /** `read` and `write` are a library function's accesses to plain bytes. */
    | { readonly op: "alloc" | "free" | "lifetime_start" | "lifetime_end" | "read" | "write" }
    | { readonly op: "load" | "store"; readonly type: Type; readonly value: Value }
    | { readonly op: "copy"; readonly source: Pointer }
    | { readonly op: "set"; readonly value: number | Poison }
  );

/** What memory needs to know of a run's options. */
export interface MemoryOptions extends LoadRules {
  /** An allocation fails when the live bytes would reach this; 0 for no limit. */
  readonly maxMem: number;
}

/** A value that the verifier has shown to be a pointer. Ends the run if it is poison. */
export function definedPointer(value: Value, use = "Memory access through"): Pointer {
  if (value instanceof Poison) {
    undefinedBehavior("poison-pointer", `${use} a poison pointer.`, { poison: value });
  }
  return value as Pointer;
}

/** The memory of a run. Each operation checks its rules, and ends the run if they are broken. */
export class Memory {
  /** @internal */
  readonly arena: Arena;
  /** @internal */
  readonly objects: ObjectTable;
  /** @internal */
  readonly exposure: Exposure;
  /** @internal */
  readonly contents: Contents;
  /** @internal */
  readonly typed: TypedContents;
  /** @internal Told of each operation that succeeded, while it is set. */
  listener: ((event: MemoryEvent) => void) | undefined = undefined;
  #guard: Guard | undefined = undefined;

  /** `site` gives the instruction that is running. */
  constructor(
    readonly shapes: Shapes,
    random: Random,
    options: MemoryOptions,
    readonly site: () => Site | undefined,
  ) {
    this.arena = new Arena(shapes.layout.pointer(0).bits === 32 ? 4 : 8);
    this.objects = new ObjectTable(this.arena, options.maxMem);
    this.exposure = new Exposure(this.objects);
    this.contents = new Contents(this.arena, shapes.layout.bigEndian);
    this.typed = new TypedContents(this.contents, shapes, this.exposure, random, options);
  }

  /** @internal A new object, uninitialised unless `zeroed`; undefined if there is no room for it. */
  allocate(allocator: Allocator, size: number, align: number, zeroed = false): Pointer | undefined {
    const pointer = this.objects.allocate(allocator, size, align, zeroed);
    if (pointer !== undefined) this.listener?.({ op: "alloc", pointer, size });
    return pointer;
  }

  /** @internal Puts memory under further rules. */
  guardWith(guard: Guard): void {
    this.#guard = this.exposure.guard = guard;
  }

  /** @internal Frees an object that exists, given the pointer to its start. */
  release(pointer: Pointer): void {
    this.listener?.({ op: "free", pointer, size: this.objects.size(pointer.slot) });
    this.objects.release(pointer.slot, this.site());
  }

  /** @internal The pointer with its provenance, if `free` may be given it: the start of a heap object. */
  heapObject(value: Value): Pointer {
    const { objects } = this;
    const pointer = this.exposure.resolve(definedPointer(value, "Free of"));
    const heap = pointer.slot !== 0 && objects.allocatorAt(pointer.slot).maker.kind === "heap";
    if (heap && !objects.exists(pointer)) {
      undefinedBehavior("double-free", "Free of an object that is already freed.", { pointer });
    }
    if (!heap || pointer.address !== objects.base(pointer.slot)) {
      const what = heap ? "is not the start of its object" : "is not to a heap object";
      const message = `Free of a pointer that ${what}. Address: ${hex(pointer.bits)}.`;
      undefinedBehavior("invalid-free", message, { pointer });
    }
    return pointer;
  }

  /**
   * Checks an access and gives its arena offset, or `OUTSIDE_LIFETIME` for a read that gives
   * poison. All other operations go through here.
   *
   * @internal
   */
  access(value: Value, size: number, align: number, write: boolean): number {
    let pointer = definedPointer(value);
    const choice = pointer.detail?.choice;
    pointer = this.exposure.resolve(pointer);
    if (choice !== undefined && pointer.slot !== 0) {
      // All pointers based on one inttoptr have the provenance of one object.
      if (!(choice.object ??= pointer).sharesObject(pointer)) {
        pointer = choice.object.at(pointer.bits);
      }
    }
    const bound = write ? ENTRY.writable : ENTRY.size;
    return quickAccess(this.objects.words, pointer, size, align, bound) ||
      checkAccess(this.objects, pointer, size, align, write, this.site());
  }

  /** Whether `size` bytes at a pointer lie within a live object. */
  isDereferenceable(pointer: Pointer, size: number): boolean {
    const start = quickAccess(
      this.objects.words,
      this.exposure.resolve(pointer),
      size,
      1,
      ENTRY.size,
    );
    if (start > 0) this.#guard?.claim(pointer, size);
    return start > 0;
  }

  /** @internal The poison that a read outside an object's lifetime gives. */
  deadPoison(): Poison {
    return new Poison(this.site(), "read outside the object's lifetime");
  }

  /** Loads a value. See `Shapes.decode` for `knownBits`. */
  load(type: Type, pointer: Value, align = 1, knownBits = false): Value {
    const size = this.shapes.storeSize(type);
    const start = this.access(pointer, size, align, false);
    const value = start === OUTSIDE_LIFETIME
      ? this.shapes.poison(type, this.deadPoison())
      : this.#read(type, definedPointer(pointer), start, size, knownBits);
    this.listener?.({ op: "load", pointer: definedPointer(pointer), size, type, value });
    return value;
  }

  #read(type: Type, pointer: Pointer, start: number, size: number, knownBits: boolean): Value {
    const { contents, typed } = this;
    const withheld = this.#guard?.read(pointer, size);
    if (withheld === undefined || withheld.length === 0) {
      return typed.read(type, start, this.site(), knownBits);
    }
    const saved = contents.read(start, size);
    for (const part of withheld) contents.poison(start + part.offset, part.size, part.poison);
    const value = typed.read(type, start, this.site(), knownBits);
    contents.write(start, saved);
    return value;
  }

  /** Stores a value. */
  store(type: Type, pointer: Value, value: Value, align = 1): void {
    const size = this.shapes.storeSize(type);
    this.typed.write(type, this.access(pointer, size, align, true), value);
    this.listener?.({ op: "store", pointer: definedPointer(pointer), size, type, value });
  }

  /** Copies bytes with their states, as `memmove` does. An empty copy accepts any pointers. */
  copy(target: Value, source: Value, size: number, targetAlign = 1, sourceAlign = 1): void {
    if (size === 0) return;
    const from = this.access(source, size, sourceAlign, false);
    const to = this.access(target, size, targetAlign, true);
    if (from === OUTSIDE_LIFETIME) this.contents.poison(to, size, this.deadPoison());
    else {
      const withheld = this.#guard?.read(definedPointer(source), size, definedPointer(target));
      this.contents.copy(to, from, size);
      withheld?.forEach((part) => this.contents.poison(to + part.offset, part.size, part.poison));
    }
    this.listener?.({
      op: "copy",
      pointer: definedPointer(target),
      size,
      source: definedPointer(source),
    });
  }

  /** Sets bytes to one `i8`. An empty range accepts any pointer. */
  set(target: Value, value: number | Poison, size: number, align = 1): void {
    if (size === 0) return;
    const start = this.access(target, size, align, true);
    if (value instanceof Poison) this.contents.poison(start, size, value);
    else this.contents.fill(start, size, value);
    this.listener?.({ op: "set", pointer: definedPointer(target), size, value });
  }

  /** Writes plain bytes. An empty range accepts any pointer. */
  writeBytes(target: Value, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.contents.set(this.access(target, bytes.length, 1, true), bytes);
    this.listener?.({ op: "write", pointer: definedPointer(target), size: bytes.length });
  }
}

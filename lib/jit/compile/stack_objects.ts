import type { Code } from "../../interpreter/code.ts";
import { allocatorOf, fixedSize, prologue } from "../../interpreter/instructions/alloca.ts";
import { alignUp } from "../../ir/data_layout.ts";
import type { Allocator } from "../../memory/allocator.ts";
import { HEADER } from "../../memory/arena.ts";
import { CELL, DEAD, ENTRY } from "../../memory/object_table.ts";
import { FAR } from "../../value/pointer.ts";
import { constant, type Expr, load, NO, W32, W64 } from "../wasm/expression.ts";
import { add, and, below, isZero } from "../wasm/integer_operators.ts";
import type { Emitter } from "./emitter.ts";
import type { Lane } from "./lane.ts";

/** A stack object of a fixed size. */
export interface StackRequest {
  readonly allocator: Allocator;
  readonly size: number;
  readonly align: number;
}

/** Whether compiled code can make such an object by itself. */
export function isQuick({ allocator, align }: StackRequest): boolean {
  return allocator.keepsStorage && allocator.addressLimit === FAR && align <= 2 ** 12;
}

/** The objects with which a function begins. */
export function prologueRequests(code: Code): (StackRequest & { readonly slot: number })[] {
  return prologue(code).map((alloca) => ({
    slot: alloca.slot,
    allocator: allocatorOf(code.of(alloca)),
    size: fixedSize(code, alloca) ?? Infinity,
    align: alloca.align,
  }));
}

/** Where an object's bytes are, given its slot. */
export function storageOf(emit: Emitter, slot: Expr): Expr {
  return emit.code.let(emit.entry(slot, ENTRY.storage).knowing(Infinity, 3));
}

/** The pointer to the start of a stack object. `lasting` is false if it has lifetime markers. */
export function stackPointer(
  { size }: StackRequest,
  [base, handle]: readonly Expr[],
  storage: Expr,
  lasting: boolean,
): Lane {
  const bytes = constant(W64, size);
  const object = { base, size: bytes, writable: bytes, storage, lasting };
  return {
    parts: [base, handle],
    tag: NO,
    position: { object, offset: constant(W64, 0), inBounds: true },
  };
}

/**
 * Objects that are made one after another and freed together. One that is not `resident` only takes
 * its address and its serial, so that all later objects get the ones that they would have got.
 */
export class StackObjects {
  /** The slots that the resident ones will take. */
  readonly slots: readonly (Expr | undefined)[];
  readonly #bytes: number;

  /** Guards that there is room for them all, and has no effect. */
  constructor(
    readonly emit: Emitter,
    readonly requests: readonly StackRequest[],
    resident: (index: number) => boolean,
  ) {
    const { maxMem } = emit.context.options;
    this.#bytes = maxMem > 0 ? requests.reduce((sum, { size }) => sum + size, 0) : 0;
    if (maxMem > 0 && requests.length > 0) {
      const most = Math.ceil(Math.min(maxMem, FAR)) - 1;
      emit.guard(below(most, add(load(W64, HEADER.liveBytes), this.#bytes)));
    }
    this.slots = requests.map((request, at) => resident(at) ? this.#reserve(request) : undefined);
  }

  #reserve(request: StackRequest): Expr {
    const { emit } = this;
    const slot = emit.code.local(W32);
    const first = emit.entry(4 * request.allocator.cell, CELL.freeList);
    emit.code.assign([slot], [first]);
    emit.when(isZero(slot), () => {
      emit.attempt("reserve", constant(W32, emit.bridge.reservations.push(request) - 1));
      emit.code.assign([slot], [first]);
    }, true);
    return slot;
  }

  #count(bytes: number): void {
    if (bytes === 0) return;
    this.emit.code.store(HEADER.liveBytes, 0, add(load(W64, HEADER.liveBytes), bytes));
  }

  /** Makes them. Gives the cursor from before, their serials, and the resident ones' parts. */
  make(dead: (index: number) => boolean): { cursor: Expr; serials: Expr[]; pointers: Expr[][] } {
    const { emit } = this;
    const { code } = emit;
    const cursor = code.let(load(W64, HEADER.cursor));
    const serials: Expr[] = [];
    let [anchor, offset] = [cursor, 0];
    const pointers = this.requests.map(({ allocator, size, align }, at) => {
      if (align > 2 ** anchor.zeros) {
        [anchor, offset] = [code.let(and(add(anchor, offset + align - 1), -align)), 0];
      }
      offset = alignUp(offset, align);
      const base = add(anchor, offset);
      offset += Math.max(size, 1) + 1;
      serials[at] = allocator.follows
        ? serials[0]
        : code.let(add(emit.entry(0, allocator.counter), 1));
      if (!allocator.follows) emit.setEntry(0, allocator.counter, serials[at]);
      const slot = this.slots[at];
      if (slot === undefined) return [];
      const parts = [code.copy(base), emit.handle(slot, serials[at])];
      emit.setEntry(4 * allocator.cell, CELL.freeList, emit.entry(slot, ENTRY.key));
      emit.setEntry(
        slot,
        ENTRY.key,
        dead(at) ? emit.handle(constant(W32, DEAD), serials[at]) : parts[1],
      );
      emit.setEntry(slot, ENTRY.base, parts[0]);
      emit.setEntry(slot, ENTRY.origin, constant(W32, allocator.cell << 1));
      return parts;
    });
    code.store(HEADER.cursor, 0, add(anchor, offset));
    this.#count(this.#bytes);
    return { cursor, serials, pointers };
  }

  release(): void {
    const { emit } = this;
    this.#count(-this.#bytes);
    this.slots.forEach((slot, at) => {
      if (slot === undefined) return;
      const cell = 4 * this.requests[at].allocator.cell;
      emit.setEntry(slot, ENTRY.key, emit.entry(cell, CELL.freeList));
      emit.setEntry(cell, CELL.freeList, slot);
      emit.live = new Map();
    });
  }
}

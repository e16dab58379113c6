/**
 * WebAssembly functions that compiled code shares. Each does the common case of an operation on
 * memory, or else fails before it has any effect, and leaves the operation to the interpreter.
 *
 * @module
 */
import { HEADER, SHADOW } from "../../memory/arena.ts";
import { CELL, DEAD, ENTRY, QUARANTINE } from "../../memory/object_table.ts";
import { SMALL } from "../../memory/storage.ts";
import { constant, type Expr, load, NO, W32, W64, YES } from "../wasm/expression.ts";
import type { Label, WasmSignature } from "../wasm/function_builder.ts";
import {
  add,
  and,
  below,
  differ,
  equal,
  extend,
  isZero,
  mul,
  or,
  select,
  shl,
  shr,
  sub,
  wrap,
} from "../wasm/integer_operators.ts";
import { AREA, EXPOSED_HASH } from "./layout.ts";
import { type Machine, repeated } from "./machine.ts";

/** Its first result is 0, or 1 if it branches to `fail`. `build` gives the other results. */
export interface Routine extends WasmSignature {
  build(machine: Machine, fail: Label, ...args: Expr[]): Expr[];
}

/** Runs `body` for the offsets from 0 at which `step` bytes fit within `size`. */
function eachOffset({ code }: Machine, size: Expr, step: number, body: (at: Expr) => void): void {
  const offset = code.local(W32);
  code.assign([offset], [NO]);
  code.repeat((done) => {
    code.brIf(below(size, add(offset, step)), done);
    body(offset);
    code.assign([offset], [add(offset, step)]);
  });
}

function exposedPlace(address: Expr): Expr {
  return and(shr(wrap(address), EXPOSED_HASH.shift), EXPOSED_HASH.mask);
}

/** `Contents.copy`, for bytes of data, uninitialised ones, and whole granules of pointers. */
const copy: Routine = {
  parameters: [W32, W32, W32],
  results: [W32],
  build(machine, fail, to, from, size): Expr[] {
    const { code } = machine;
    const [whole, tail] = [code.local(W64), code.local(W32)];
    code.assign([whole, tail], [constant(W64, 0), NO]);
    eachOffset(machine, size, 8, (at) => {
      code.assign([whole], [or(whole, machine.shadow(add(from, at), 0, 8))]);
    });
    const wholeSize = code.let(and(size, -8));
    eachOffset(machine, and(size, 7), 1, (at) => {
      code.assign([tail], [or(tail, machine.shadow(add(add(from, wholeSize), at), 0, 1))]);
    });
    code.brIf(differ(and(whole, repeated(SHADOW.poison | SHADOW.irregular)), 0), fail);
    code.brIf(and(tail, ~SHADOW.uninitialised), fail);
    const move = (offset: number, size: Expr): void =>
      code.bulk("copy", add(to, offset), add(from, offset), size);
    code.when(differ(and(whole, repeated(SHADOW.pointer)), 0), () => {
      code.brIf(and(or(to, from), 7), fail);
      move(machine.handles, wholeSize);
    });
    move(0, size);
    move(machine.shadows, size);
    return [];
  },
};

/** `Exposure.recover`, for an address whose object was seen lately. Gives the handle. */
const recover: Routine = {
  parameters: [W64],
  results: [W32, W64],
  build(machine, fail, address): Expr[] {
    const { code } = machine;
    code.when(isZero(address), () => code.return(NO, address));
    const handle = code.let(load(W64, exposedPlace(address), AREA.exposed));
    const slot = code.let(wrap(handle));
    code.brIf(machine.isStale(handle), fail);
    code.brIf(isZero(machine.isExposed(slot)), fail);
    const offset = sub(address, machine.entry(slot, ENTRY.base, 2));
    code.brIf(below(extend(machine.entry(slot, ENTRY.size)), offset), fail);
    return [handle];
  },
};

/** Succeeds if a read as data of `size` bytes, of a pointer, has nothing left to expose. */
const reveal: Routine = {
  parameters: [W32, W32],
  results: [W32],
  build(machine, fail, at, size): Expr[] {
    const { code } = machine;
    const granule = code.let(and(at, -8));
    code.brIf(below(add(granule, 8), add(at, size)), fail);
    const odd = SHADOW.uninitialised | SHADOW.poison | SHADOW.irregular;
    code.brIf(differ(and(machine.shadow(granule, 0, 8), repeated(odd)), 0), fail);
    if (!machine.context.options.integerProvenance) return [];
    const handle = code.let(load(W64, granule, machine.handles));
    const slot = code.let(wrap(handle));
    code.when(machine.isExposed(slot), () => {
      code.store(exposedPlace(load(W64, granule)), AREA.exposed, handle);
      code.return(NO);
    });
    // An object that is freed cannot be exposed. Only a live one has its slot for a key.
    const key = code.let(machine.entry(slot, ENTRY.key));
    const current = equal(machine.entry(slot, ENTRY.serial), wrap(shr(handle, 32)));
    code.brIf(and(current, or(equal(key, slot), equal(key, DEAD))), fail);
    return [];
  },
};

/** Where the free list of the small blocks of a size is, less `HEADER.smallBlocks`. */
function sizeClass(size: Expr): Expr {
  return shl(shr(select(size, add(size, 7), constant(W32, 8)), 3), 2);
}

/** `ObjectTable.allocate`, for a small heap object. Gives its address and its handle. */
const allocate: Routine = {
  parameters: [W32, W64, W64],
  results: [W32, W64, W64],
  build(machine, fail, allocator, wanted, align): Expr[] {
    const { code, arena } = machine;
    code.brIf(below(SMALL, wanted), fail);
    const size = code.let(wrap(wanted));
    const list = code.let(sizeClass(size));
    const [storage, slot] = [code.local(W32), code.local(W32)];
    code.assign(
      [storage, slot],
      [load(W32, list, HEADER.smallBlocks), machine.entry(allocator, CELL.freeList)],
    );
    const top = code.let(load(W32, HEADER.tableTop));
    code.brIf(equal(top, arena.table.byteLength), fail);
    const taken = code.open();
    code.when(storage, () => {
      code.store(list, HEADER.smallBlocks, load(W32, storage));
      code.br(taken);
    });
    code.assign([storage], [load(W32, HEADER.chunk)]);
    const end = code.let(add(storage, shl(list, 1)));
    code.brIf(below(load(W32, HEADER.chunk + 4), end), fail);
    code.store(HEADER.chunk, 0, end);
    code.close(taken);
    code.when(
      slot,
      () => machine.setEntry(allocator, CELL.freeList, machine.entry(slot, ENTRY.key)),
    );
    code.when(isZero(slot), () => {
      code.assign([slot], [top]);
      code.store(HEADER.tableTop, 0, add(top, 4 * ENTRY.words));
    });
    const cursor = load(W64, HEADER.cursor);
    const base = code.let(and(add(cursor, sub(align, 1)), sub(constant(W64, 0), align)));
    code.store(HEADER.cursor, 0, add(base, extend(add(select(size, size, YES), 1))));
    const serial = code.let(add(machine.entry(allocator, CELL.counter), 1));
    machine.setEntry(allocator, CELL.counter, serial);
    const handle = machine.handle(slot, serial);
    machine.setEntry(slot, ENTRY.key, handle);
    machine.setEntry(slot, ENTRY.base, base);
    machine.setEntry(slot, ENTRY.size, mul(wanted, 0x100000001n));
    machine.setEntry(slot, ENTRY.storage, storage);
    machine.setEntry(slot, ENTRY.origin, shr(allocator, 1));
    eachOffset(
      machine,
      shl(list, 1),
      8,
      (at) => machine.mark(add(storage, at), 0, "uninitialised", 8),
    );
    return [base, handle];
  },
};

/** `Heap.free`, for null and for a small live object of the right family. */
const release: Routine = {
  parameters: [W64, W64, W32, W32],
  results: [W32],
  build(machine, fail, address, handle, family, site): Expr[] {
    const { code } = machine;
    const allocatorAt = (slot: Expr): Expr =>
      code.let(shl(shr(machine.entry(slot, ENTRY.origin), 1), 2));
    code.when(isZero(address), () => code.return(NO));
    code.brIf(machine.isStale(handle), fail);
    const slot = code.let(wrap(handle));
    code.brIf(differ(machine.entry(slot, ENTRY.base, 2), address), fail);
    code.brIf(differ(machine.entry(allocatorAt(slot), CELL.family), family), fail);
    const size = code.let(machine.entry(slot, ENTRY.size));
    code.brIf(below(SMALL, size), fail);
    const list = code.let(sizeClass(size));
    const storage = code.let(machine.entry(slot, ENTRY.storage));
    code.store(storage, 0, load(W32, list, HEADER.smallBlocks));
    code.store(list, HEADER.smallBlocks, storage);
    machine.setEntry(slot, ENTRY.key, NO);
    machine.setEntry(slot, ENTRY.writable, site);
    const at = code.let(load(W32, HEADER.oldest));
    const oldest = code.let(load(W32, at, HEADER.quarantine));
    code.store(at, HEADER.quarantine, slot);
    code.store(HEADER.oldest, 0, and(add(at, 4), QUARANTINE - 1));
    code.when(oldest, () => {
      const allocator = allocatorAt(oldest);
      machine.setEntry(oldest, ENTRY.key, machine.entry(allocator, CELL.freeList));
      machine.setEntry(allocator, CELL.freeList, oldest);
    });
    return [];
  },
};

/** The byte at an offset, which must be plain data. */
function plainByte(machine: Machine, fail: Label, at: Expr): Expr {
  machine.code.brIf(machine.shadow(at, 0, 1), fail);
  return machine.code.let(load(W32, at, 0, 1));
}

/**
 * Gives the index of the first byte that is `wanted`, or -1 at a `terminator` before it. After `room`
 * bytes it gives -1 if that was `all` that was asked for, and fails otherwise.
 */
const find: Routine = {
  parameters: [W32, W32, W32, W32, W32],
  results: [W32, W32],
  build(machine, fail, start, room, all, wanted, terminator): Expr[] {
    const { code } = machine;
    eachOffset(machine, room, 1, (at) => {
      const byte = plainByte(machine, fail, add(start, at));
      code.when(equal(byte, wanted), () => code.return(NO, at));
      code.when(equal(byte, terminator), () => code.return(NO, constant(W32, -1)));
    });
    code.brIf(isZero(all), fail);
    return [constant(W32, -1)];
  },
};

/** Gives the difference of the first bytes that differ. It ends as `find` does, but with 0. */
const compare: Routine = {
  parameters: [W32, W32, W32, W32, W32],
  results: [W32, W32],
  build(machine, fail, left, right, room, all, terminator): Expr[] {
    const { code } = machine;
    eachOffset(machine, room, 1, (at) => {
      const [a, b] = [left, right].map((start) => plainByte(machine, fail, add(start, at)));
      code.when(or(differ(a, b), equal(a, terminator)), () => code.return(NO, sub(a, b)));
    });
    code.brIf(isZero(all), fail);
    return [NO];
  },
};

/** The routines by name. An allocator is given as the offset of its entry in the table. */
export const ROUTINES: Readonly<
  Record<"copy" | "recover" | "reveal" | "allocate" | "release" | "find" | "compare", Routine>
> = { copy, recover, reveal, allocate, release, find, compare };

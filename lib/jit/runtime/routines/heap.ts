/** The routines that make and free small heap objects. @module */
import { HEADER } from "../../../memory/arena.ts";
import { CELL, ENTRY, QUARANTINE } from "../../../memory/object_table.ts";
import { SMALL } from "../../../memory/storage.ts";
import { constant, type Expr, load, NO, W32, W64, YES } from "../../wasm/expression.ts";
import type { Label } from "../../wasm/function_builder.ts";
import {
  add,
  and,
  below,
  differ,
  equal,
  extend,
  isZero,
  mul,
  select,
  shl,
  shr,
  sub,
  wrap,
} from "../../wasm/integer_operators.ts";
import type { Machine } from "../machine.ts";
import { prepareCopy } from "./bytes.ts";
import { eachOffset, type Routine } from "./routine.ts";

/** Where the free list of the small blocks of a size is, less `HEADER.smallBlocks`. */
function sizeClass(size: Expr): Expr {
  return shl(shr(select(size, add(size, 7), constant(W32, 8)), 3), 2);
}

/** `ObjectTable.allocate`, for a small heap object. Gives its address, its handle and its storage. */
function makeObject(
  machine: Machine,
  fail: Label,
  allocator: Expr,
  wanted: Expr,
  align: Expr,
): Expr[] {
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
  return [base, handle, storage];
}

/** Fails unless a pointer is to the start of a small live object of a family. Gives what frees it. */
function prepareRelease(machine: Machine, fail: Label, ...args: Expr[]): () => void {
  const { code } = machine;
  const [address, handle, family, site] = args;
  const allocatorAt = (slot: Expr): Expr =>
    code.let(shl(shr(machine.entry(slot, ENTRY.origin), 1), 2));
  code.brIf(machine.isStale(handle), fail);
  const slot = code.let(wrap(handle));
  code.brIf(differ(machine.entry(slot, ENTRY.base, 2), address), fail);
  code.brIf(differ(machine.entry(allocatorAt(slot), CELL.family), family), fail);
  const size = code.let(machine.entry(slot, ENTRY.size));
  code.brIf(below(SMALL, size), fail);
  return () => {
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
  };
}

/** `malloc`, from the offset of an allocator's entry, a size and an alignment. */
export const allocate: Routine = {
  parameters: [W32, W64, W64],
  results: [W32, W64, W64],
  build: (machine, fail, allocator, size, align) =>
    makeObject(machine, fail, allocator, size, align).slice(0, 2),
};

/** `Heap.free`, from an address, a handle, the code of a family and that of the call. */
export const release: Routine = {
  parameters: [W64, W64, W32, W32],
  results: [W32],
  build(machine, fail, ...args): Expr[] {
    machine.code.when(differ(args[0], 0), () => prepareRelease(machine, fail, ...args)());
    return [];
  },
};

/** `realloc`, from the parameters of both of those. */
export const reallocate: Routine = {
  parameters: [...allocate.parameters, ...release.parameters],
  results: allocate.results,
  build(machine, fail, allocator, size, align, ...old): Expr[] {
    const { code } = machine;
    const make = (): Expr[] => makeObject(machine, fail, allocator, size, align);
    code.when(isZero(old[0]), () => code.return(NO, ...make().slice(0, 2)));
    code.brIf(isZero(size), fail);
    const free = prepareRelease(machine, fail, ...old);
    const had = code.let(extend(machine.entry(wrap(old[1]), ENTRY.size)));
    const from = code.let(machine.entry(wrap(old[1]), ENTRY.storage));
    const kept = code.let(wrap(select(below(size, had), size, had)));
    const copyTo = prepareCopy(machine, fail, from, from, kept);
    const [address, handle, storage] = make();
    copyTo(storage);
    free();
    return [address, handle];
  },
};

/**
 * The routines between pointers and integers. Exposing twice is as exposing once, so it need not end
 * a segment; but `recover` must, or running the segment again would see what was exposed after it.
 *
 * @module
 */
import { HEADER, SHADOW } from "../../../memory/arena.ts";
import { NEWLY_EXPOSED } from "../../../memory/exposure.ts";
import { DEAD, ENTRY } from "../../../memory/object_table.ts";
import { type Expr, load, NO, W32, W64 } from "../../wasm/expression.ts";
import {
  add,
  and,
  below,
  differ,
  equal,
  extend,
  isZero,
  or,
  shr,
  sub,
  wrap,
} from "../../wasm/integer_operators.ts";
import { AREA, EXPOSED_HASH } from "../layout.ts";
import { type Machine, repeated } from "../machine.ts";
import { BOXED_SLOT } from "../mailbox.ts";
import type { Routine } from "./routine.ts";

function exposedPlace(address: Expr): Expr {
  return and(shr(wrap(address), EXPOSED_HASH.shift), EXPOSED_HASH.mask);
}

/** Exposes the object of a handle, if it exists. `settle` must be the routine's first import. */
function exposeObject(machine: Machine, address: Expr, handle: Expr): void {
  const { code } = machine;
  const slot = code.let(wrap(handle));
  code.store(exposedPlace(address), AREA.exposed, handle);
  code.when(machine.isExposed(slot), () => code.return(NO));
  const key = code.let(machine.entry(slot, ENTRY.key));
  const current = equal(machine.entry(slot, ENTRY.serial), wrap(shr(handle, 32)));
  code.when(isZero(and(current, or(equal(key, slot), equal(key, DEAD)))), () => code.return(NO));
  machine.setEntry(slot, ENTRY.origin, or(machine.entry(slot, ENTRY.origin), 1));
  code.when(equal(load(W32, HEADER.newlyExposedEnd), NEWLY_EXPOSED), () => code.call(0, [], []));
  const end = code.let(load(W32, HEADER.newlyExposedEnd));
  code.store(end, HEADER.newlyExposed, handle);
  code.store(HEADER.newlyExposedEnd, 0, add(end, 8));
}

/** `Exposure.expose`, from an address and a handle. */
export const expose: Routine = {
  parameters: [W64, W64],
  results: [W32],
  imports: ["settle"],
  build(machine, fail, address, handle): Expr[] {
    machine.code.brIf(equal(wrap(handle), BOXED_SLOT), fail);
    exposeObject(machine, address, handle);
    return [];
  },
};

/** What a read as data does to `size` bytes that hold some of one pointer, and else plain data. */
export const reveal: Routine = {
  parameters: [W32, W32],
  results: [W32],
  imports: ["settle"],
  build(machine, fail, at, size): Expr[] {
    const { code } = machine;
    const granule = code.let(and(at, -8));
    code.brIf(below(add(granule, 8), add(at, size)), fail);
    const odd = SHADOW.uninitialised | SHADOW.poison | SHADOW.irregular;
    code.brIf(differ(and(machine.shadow(granule, 0, 8), repeated(odd)), 0), fail);
    if (machine.context.options.integerProvenance) {
      exposeObject(machine, load(W64, granule), code.let(load(W64, granule, machine.handles)));
    }
    return [];
  },
};

/** `Exposure.recover`, which never fails. Gives the handle. */
export const recover: Routine = {
  parameters: [W64],
  results: [W32, W64],
  imports: ["lookUp"],
  build(machine, _, address): Expr[] {
    const { code } = machine;
    code.when(isZero(address), () => code.return(NO, address));
    const place = code.let(exposedPlace(address));
    const guess = code.let(load(W64, place, AREA.exposed));
    const slot = code.let(wrap(guess));
    const wrong = code.open();
    code.brIf(machine.isStale(guess), wrong);
    code.brIf(isZero(machine.isExposed(slot)), wrong);
    const offset = sub(address, machine.entry(slot, ENTRY.base, 2));
    code.brIf(below(extend(machine.entry(slot, ENTRY.size)), offset), wrong);
    code.return(NO, guess);
    code.close(wrong);
    code.call(0, [wrap(address), wrap(shr(address, 32))], []);
    const handle = code.let(load(W64, AREA.found));
    code.store(place, AREA.exposed, handle);
    return [handle];
  },
};

/** The routines that copy, search and compare ranges of bytes. @module */
import { SHADOW } from "../../../memory/arena.ts";
import { constant, type Expr, load, NO, W32, W64 } from "../../wasm/expression.ts";
import type { Label } from "../../wasm/function_builder.ts";
import { add, and, differ, equal, isZero, or, sub } from "../../wasm/integer_operators.ts";
import { type Machine, repeated } from "../machine.ts";
import { eachOffset, type Routine } from "./routine.ts";

/** Fails unless a range can be copied as it is. Gives what copies it, to an offset aligned as `to`. */
export function prepareCopy(
  machine: Machine,
  fail: Label,
  to: Expr,
  from: Expr,
  size: Expr,
): (to: Expr) => void {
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

  const pointers = code.let(differ(and(whole, repeated(SHADOW.pointer)), 0));
  code.when(pointers, () => code.brIf(and(or(to, from), 7), fail));
  return (to) => {
    const move = (offset: number, size: Expr): void =>
      code.bulk("copy", add(to, offset), add(from, offset), size);
    code.when(pointers, () => move(machine.handles, wholeSize));
    move(0, size);
    move(machine.shadows, size);
  };
}

/** `Contents.copy`, for bytes of data, uninitialised ones, and whole granules of pointers. */
export const copy: Routine = {
  parameters: [W32, W32, W32],
  results: [W32],
  build(machine, fail, to, from, size): Expr[] {
    prepareCopy(machine, fail, to, from, size)(to);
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
export const find: Routine = {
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
export const compare: Routine = {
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

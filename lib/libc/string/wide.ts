import { I32 } from "../../ir/types.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Buffers } from "../buffers.ts";
import type { Libc } from "../libc.ts";
import { constant, type FunctionTable, leaf } from "../library_function.ts";

/** The size of `wchar_t`. */
const WIDTH = 4;
const INCOMPLETE = -2;

function unit(buffers: Buffers, text: Pointer, index: number): number {
  return Number(buffers.load(I32, text.plus(index * WIDTH)));
}

/** The index of a character among the first `limit`, or else `limit`. */
function indexOf(buffers: Buffers, text: Pointer, character: number, limit = Infinity): number {
  let index = 0;
  while (index < limit && unit(buffers, text, index) !== character) index++;
  return index;
}

const comparison =
  (ended: boolean) => ({ buffers }: Libc) => (a: Pointer, b: Pointer, limit = Infinity): number => {
    for (let index = 0; index < limit; index++) {
      const [x, y] = [unit(buffers, a, index), unit(buffers, b, index)];
      if (x !== y || ended && x === 0) return Math.sign(x - y);
    }
    return 0;
  };

function copy(buffers: Buffers, target: Pointer, source: Pointer, count: number): Pointer {
  buffers.requireDisjoint(target, count * WIDTH, source, count * WIDTH);
  buffers.memory.copy(target, source, count * WIDTH);
  return target;
}

/** Converts a string of the C locale, which has only ASCII. With no target, it only counts. */
function convert(
  libc: Libc,
  limit: number,
  read: (index: number) => number,
  write: ((index: number, character: number) => void) | undefined,
): number {
  for (let index = 0;; index++) {
    if (write !== undefined && index === limit) return index;
    const character = read(index);
    if (character >>> 7 !== 0) return libc.fail("EILSEQ", -1);
    write?.(index, character);
    if (character === 0) return index;
  }
}

function widen(libc: Libc, target: Pointer, source: Pointer, limit: number): number {
  const { buffers } = libc;
  const store = (index: number, character: number): void =>
    buffers.memory.store(I32, target.plus(index * WIDTH), character);
  const read = (index: number): number => buffers.string(source.plus(index), 1).charCodeAt(0) || 0;
  return convert(libc, limit, read, target.address === 0 ? undefined : store);
}

/** `mbtowc`. */
function widenOne(libc: Libc, target: Pointer, source: Pointer, size: number): number {
  if (source.address === 0) return 0;
  if (size === 0) return -1;
  const character = libc.buffers.string(source, 1).charCodeAt(0) || 0;
  if (character >>> 7 !== 0) return libc.fail("EILSEQ", -1);
  if (target.address !== 0) libc.context.memory.store(I32, target, character);
  return Math.sign(character);
}

/** The characters of a wide string. */
function units(buffers: Buffers, text: Pointer): number[] {
  const length = indexOf(buffers, text, 0);
  return Array.from({ length }, (_, index) => unit(buffers, text, index));
}

/** A search in the first of two strings, which gives an index or -1. */
function search(find: (text: number[], other: number[]) => number): FunctionTable[string] {
  return leaf("ptr(ptr, ptr)", ({ buffers }) => (text, other) => {
    const index = find(units(buffers, text), units(buffers, other));
    return index < 0 ? NULL : text.plus(index * WIDTH);
  });
}

function span(inside: boolean): FunctionTable[string] {
  return leaf("size(ptr, ptr)", ({ buffers }) => (text, members) => {
    const set = units(buffers, members);
    return [...units(buffers, text), 0].findIndex((x) => x === 0 || set.includes(x) !== inside);
  });
}

/** `wctomb`. */
function narrowOne(libc: Libc, target: Pointer, character: number): number {
  if (character >>> 7 !== 0) return libc.fail("EILSEQ", -1);
  libc.buffers.write(target, String.fromCharCode(character));
  return 1;
}

/** Wide strings, and their conversions in the C locale. */
export function wideFunctions(): FunctionTable {
  return {
    "wcslen": leaf("size(ptr)", ({ buffers }) => (text) => indexOf(buffers, text, 0)),
    "wcsnlen": leaf(
      "size(ptr, size)",
      ({ buffers }) => (text, limit) => indexOf(buffers, text, 0, limit),
    ),
    "wcscmp wcscoll": leaf("int(ptr, ptr)", comparison(true)),
    "wcsncmp": leaf("int(ptr, ptr, size)", comparison(true)),
    "wmemcmp": leaf("int(ptr, ptr, size)", comparison(false)),
    "wcscpy": leaf(
      "ptr(ptr, ptr)",
      ({ buffers }) => (target, source) =>
        copy(buffers, target, source, indexOf(buffers, source, 0) + 1),
    ),
    "wcscat": leaf("ptr(ptr, ptr)", ({ buffers }) => (target, source) => {
      const end = target.plus(indexOf(buffers, target, 0) * WIDTH);
      copy(buffers, end, source, indexOf(buffers, source, 0) + 1);
      return target;
    }),
    "wcsncpy": leaf("ptr(ptr, ptr, size)", ({ buffers }) => (target, source, limit) => {
      const count = indexOf(buffers, source, 0, limit);
      buffers.memory.set(target.plus(count * WIDTH), 0, (limit - count) * WIDTH);
      return copy(buffers, target, source, count);
    }),
    "wcsncat": leaf("ptr(ptr, ptr, size)", ({ buffers }) => (target, source, limit) => {
      const end = target.plus(indexOf(buffers, target, 0) * WIDTH);
      const count = indexOf(buffers, source, 0, limit);
      buffers.memory.store(I32, copy(buffers, end, source, count).plus(count * WIDTH), 0);
      return target;
    }),
    "wcsrchr": leaf("ptr(ptr, int)", ({ buffers }) => (text, character) => {
      const index = [...units(buffers, text), 0].lastIndexOf(character);
      return index < 0 ? NULL : text.plus(index * WIDTH);
    }),
    "wcsstr": search((text, part) =>
      [...text, 0].findIndex((_, start) => part.every((x, at) => text[start + at] === x))
    ),
    "wcspbrk": search((text, set) => text.findIndex((x) => set.includes(x))),
    "wcsspn": span(true),
    "wcscspn": span(false),
    "wcschr": leaf("ptr(ptr, int)", ({ buffers }) => (text, character) => {
      const count = indexOf(buffers, text, 0) + 1;
      const index = indexOf(buffers, text, character, count);
      return index === count ? NULL : text.plus(index * WIDTH);
    }),
    "wmemchr": leaf("ptr(ptr, int, size)", ({ buffers }) => (text, character, count) => {
      const index = indexOf(buffers, text, character, count);
      return index === count ? NULL : text.plus(index * WIDTH);
    }),
    "wmemcpy": leaf(
      "ptr(ptr, ptr, size)",
      ({ buffers }) => (target, source, count) => copy(buffers, target, source, count),
    ),
    "wmemmove": leaf("ptr(ptr, ptr, size)", ({ context }) => (target, source, count) => {
      context.memory.copy(target, source, count * WIDTH);
      return target;
    }),
    "wmemset": leaf("ptr(ptr, int, size)", ({ context }) => (target, character, count) => {
      for (let at = 0; at < count; at++) {
        context.memory.store(I32, target.plus(at * WIDTH), character);
      }
      return target;
    }),
    "mbstowcs": leaf(
      "size(ptr, ptr, size)",
      (libc) => (target, source, limit) => widen(libc, target, source, limit),
    ),
    "wcstombs": leaf("size(ptr, ptr, size)", (libc) => (target, source, limit) => {
      const store = (index: number, character: number): void =>
        libc.buffers.write(target.plus(index), String.fromCharCode(character));
      const read = (index: number): number => unit(libc.buffers, source, index);
      return convert(libc, limit, read, target.address === 0 ? undefined : store);
    }),
    "mbtowc": leaf(
      "int(ptr, ptr, size)",
      (libc) => (target, source, size) => widenOne(libc, target, source, size),
    ),
    "mblen": leaf("int(ptr, size)", (libc) => (source, size) => widenOne(libc, NULL, source, size)),
    "wctomb": leaf(
      "int(ptr, int)",
      (libc) => (target, character) =>
        target.address === 0 ? 0 : narrowOne(libc, target, character),
    ),
    "mbrtowc": leaf(
      "size(ptr, ptr, size, any)",
      (libc) => (target, source, size) =>
        size === 0 && source.address !== 0 ? INCOMPLETE : widenOne(libc, target, source, size),
    ),
    "wcrtomb": leaf(
      "size(ptr, int, any)",
      (libc) => (target, character) =>
        target.address === 0 ? 1 : narrowOne(libc, target, character),
    ),
    "mbsinit": constant("int(any)", 1),
    "btowc wctob": leaf("int(int)", () => (character) => character >>> 7 === 0 ? character : -1),
    "__ctype_get_mb_cur_max": constant("int()", 1),
  };
}

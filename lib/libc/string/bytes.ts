import { SHADOW } from "../../memory/arena.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Poison } from "../../value/value.ts";
import type { Buffers } from "../buffers.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";

/**
 * Both ranges must be whole, but only the bytes up to the first difference count: LLVM turns
 * `strcmp` into a `memcmp` that reaches beyond the terminator. They are read as loads read them.
 */
function compare(buffers: Buffers, a: Pointer, b: Pointer, size: number): number | Poison {
  if (size === 0) return 0;
  const { data, shadow, memory } = buffers;
  const left = buffers.readable(a, size);
  const right = buffers.readable(b, size);
  memory.listener?.({ op: "read", pointer: a, size });
  memory.listener?.({ op: "read", pointer: b, size });
  for (let at = 0; at < size; at++) {
    const plain = (shadow[left + at] | shadow[right + at]) === SHADOW.defined;
    if (plain && data[left + at] === data[right + at]) continue;
    const x = buffers.loadByte(left + at);
    const y = buffers.loadByte(right + at);
    if (typeof x !== "number") return x;
    if (typeof y !== "number") return y;
    if (x !== y) return x - y;
  }
  return 0;
}

/** The index of a byte, or -1. C lets the range exceed the object if the byte comes first. */
export function findByte(buffers: Buffers, pointer: Pointer, byte: number, size: number): number {
  if (size === 0) return -1;
  const { data, shadow } = buffers;
  const start = buffers.open(pointer);
  const stop = Math.min(buffers.end, start + size);
  byte &= 0xff;
  for (let at = start; at < stop; at++) {
    if ((shadow[at] === SHADOW.defined ? data[at] : buffers.definedByte(pointer, at)) === byte) {
      buffers.close(pointer, at - start + 1);
      return at - start;
    }
  }
  buffers.close(pointer, Math.min(size, stop - start + 1));
  return -1;
}

/** The pointer to an index, or null for -1. */
export function found(pointer: Pointer, index: number): Pointer {
  return index < 0 ? NULL : pointer.plus(index);
}

/** Compilers copy a struct onto itself with `memcpy`, so ranges that are the same are allowed. */
function copy({ buffers }: Libc): (target: Pointer, source: Pointer, size: number) => Pointer {
  return (target, source, size) => {
    if (target.address !== source.address) buffers.requireDisjoint(target, size, source, size);
    buffers.memory.copy(target, source, size);
    return target;
  };
}

/** The functions of `string.h` that work on arrays of a given size. */
export function byteFunctions(): FunctionTable {
  return {
    "memcmp bcmp __memcmpeq": leaf(
      "int(ptr, ptr, size)",
      ({ buffers }) => (a, b, size) => compare(buffers, a, b, size),
      () => ({ kind: "memcmp" }),
    ),
    "memcpy": leaf("ptr(ptr, ptr, size)", copy),
    "mempcpy __mempcpy": leaf("ptr(ptr, ptr, size)", (libc) => {
      const run = copy(libc);
      return (target, source, size) => run(target, source, size).plus(size);
    }),
    "memmove": leaf("ptr(ptr, ptr, size)", ({ context }) => (target, source, size) => {
      context.memory.copy(target, source, size);
      return target;
    }),
    "bcopy": leaf(
      "void(ptr, ptr, size)",
      ({ context }) => (source, target, size) => context.memory.copy(target, source, size),
    ),
    "memccpy": leaf("ptr(ptr, ptr, int, size)", (libc) => {
      const run = copy(libc);
      return (target, source, byte, size) => {
        const index = findByte(libc.buffers, source, byte, size);
        run(target, source, index < 0 ? size : index + 1);
        return index < 0 ? NULL : target.plus(index + 1);
      };
    }),
    "memset memset_explicit": leaf("ptr(ptr, int, size)", ({ context }) => (target, byte, size) => {
      context.memory.set(target, byte << 24 >> 24, size);
      return target;
    }),
    "bzero explicit_bzero": leaf(
      "void(ptr, size)",
      ({ context }) => (target, size) => context.memory.set(target, 0, size),
    ),
    "memchr": leaf(
      "ptr(ptr, int, size)",
      ({ buffers }) => (pointer, byte, size) =>
        found(pointer, findByte(buffers, pointer, byte, size)),
      () => ({ kind: "memchr" }),
    ),
    "rawmemchr": leaf(
      "ptr(ptr, int)",
      ({ buffers }) => (pointer, byte) => pointer.plus(findByte(buffers, pointer, byte, Infinity)),
    ),
    "memrchr": leaf(
      "ptr(ptr, int, size)",
      ({ buffers }) => (pointer, byte, size) =>
        found(pointer, buffers.read(pointer, size).lastIndexOf(byte & 0xff)),
    ),
    "memmem": leaf(
      "ptr(ptr, size, ptr, size)",
      ({ buffers }) => (haystack, size, needle, length) =>
        found(haystack, buffers.readText(haystack, size).indexOf(buffers.readText(needle, length))),
    ),
  };
}

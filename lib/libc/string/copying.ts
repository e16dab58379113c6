import type { Pointer } from "../../value/pointer.ts";
import type { Buffers } from "../buffers.ts";
import { ERRNO } from "../errno.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { duplicator } from "../stdlib/allocation.ts";
import { errorText, isKnownError } from "./error_text.ts";

/** Copies at most `limit` bytes of a string and ends it, or pads it to `limit`. Gives the length. */
function copy(
  buffers: Buffers,
  target: Pointer,
  source: Pointer,
  limit: number,
  padded: boolean,
): number {
  const length = buffers.length(source, limit);
  const size = padded ? limit : length + 1;
  buffers.requireDisjoint(target, size, source, Math.min(length + 1, limit));
  // A report should be about the whole range.
  if (size > 0) buffers.memory.access(target, size, 1, true);
  buffers.memory.copy(target, source, length);
  buffers.memory.set(target.plus(length), 0, size - length);
  return length;
}

/** `strlcpy`: gives the length of the whole source. */
function copyWithin(buffers: Buffers, target: Pointer, source: Pointer, size: number): number {
  const length = buffers.length(source);
  if (size > 0) copy(buffers, target, source, size - 1, false);
  return length;
}

/** The functions of `string.h` that write strings. */
export function copyingFunctions(): FunctionTable {
  return {
    "strcpy": leaf("ptr(ptr, ptr)", ({ buffers }) => (target, source) => {
      copy(buffers, target, source, Infinity, false);
      return target;
    }),
    "stpcpy __stpcpy": leaf(
      "ptr(ptr, ptr)",
      ({ buffers }) => (target, source) =>
        target.plus(copy(buffers, target, source, Infinity, false)),
    ),
    "strncpy": leaf("ptr(ptr, ptr, size)", ({ buffers }) => (target, source, size) => {
      copy(buffers, target, source, size, true);
      return target;
    }),
    "stpncpy": leaf(
      "ptr(ptr, ptr, size)",
      ({ buffers }) => (target, source, size) =>
        target.plus(copy(buffers, target, source, size, true)),
    ),
    "strcat": leaf("ptr(ptr, ptr)", ({ buffers }) => (target, source) => {
      copy(buffers, target.plus(buffers.length(target)), source, Infinity, false);
      return target;
    }),
    "strncat": leaf("ptr(ptr, ptr, size)", ({ buffers }) => (target, source, limit) => {
      copy(buffers, target.plus(buffers.length(target)), source, limit, false);
      return target;
    }),
    "strlcpy strxfrm": leaf(
      "size(ptr, ptr, size)",
      ({ buffers }) => (target, source, size) => copyWithin(buffers, target, source, size),
    ),
    "strlcat": leaf("size(ptr, ptr, size)", ({ buffers }) => (target, source, size) => {
      const length = buffers.length(target, size);
      return length + copyWithin(buffers, target.plus(length), source, size - length);
    }),
    "strdup __strdup": leaf("ptr(ptr)", (libc, plan) => {
      const duplicate = duplicator(libc, plan);
      return (text) => duplicate(libc.buffers.string(text));
    }),
    "strndup __strndup": leaf("ptr(ptr, size)", (libc, plan) => {
      const duplicate = duplicator(libc, plan);
      return (text, limit) => duplicate(libc.buffers.string(text, limit));
    }),
    "strerror": leaf("ptr(int)", (libc) => (code) => libc.staticString(errorText(code))),
    "strerror_r": leaf("ptr(int, ptr, size)", (libc) => (code, target, size) => {
      if (isKnownError(code)) return libc.staticString(errorText(code));
      if (size > 0) libc.buffers.writeString(target, errorText(code).slice(0, size - 1));
      return target;
    }),
    "__xpg_strerror_r": leaf("int(int, ptr, size)", ({ buffers }) => (code, target, size) => {
      const text = errorText(code);
      if (size > 0) buffers.writeString(target, text.slice(0, size - 1));
      return !isKnownError(code) ? ERRNO.EINVAL : text.length < size ? 0 : ERRNO.ERANGE;
    }),
  };
}

import { PTR } from "../../ir/types.ts";
import { SHADOW } from "../../memory/arena.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Buffers } from "../buffers.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { found } from "./bytes.ts";

function lower(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}

function lowerText(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Reads no further than the first difference. */
function compare(buffers: Buffers, a: Pointer, b: Pointer, limit: number, fold: boolean): number {
  if (limit === 0) return 0;
  const { data, shadow } = buffers;
  const left = buffers.open(a);
  const leftEnd = buffers.end;
  const right = buffers.open(b);
  const rightEnd = buffers.end;
  const last = Math.min(limit, leftEnd - left, rightEnd - right) - 1 | 0;
  for (let at = 0;; at++) {
    while (
      at < last && data[left + at] === data[right + at] && data[left + at] !== 0 &&
      (shadow[left + at] | shadow[right + at]) === SHADOW.defined
    ) at++;
    const x = buffers.character(a, left, leftEnd, at);
    const y = buffers.character(b, right, rightEnd, at);
    const difference = fold ? lower(x) - lower(y) : x - y;
    if (difference !== 0 || x === 0 || at + 1 === limit) {
      buffers.close(a, at + 1);
      buffers.close(b, at + 1);
      return difference;
    }
  }
}

/** `strchr`; with `orEnd`, it gives the terminator if the byte does not occur. */
function findCharacter(buffers: Buffers, pointer: Pointer, byte: number, orEnd: boolean): Pointer {
  const start = buffers.open(pointer);
  const { end } = buffers;
  byte &= 0xff;
  for (let at = 0;; at++) {
    const character = buffers.character(pointer, start, end, at);
    if (character !== byte && character !== 0) continue;
    buffers.close(pointer, at + 1);
    return character === byte || orEnd ? pointer.plus(at) : NULL;
  }
}

/** The length of the prefix whose bytes are all `inside` a set, or all outside it. */
function span(buffers: Buffers, pointer: Pointer, set: Pointer, inside: boolean): number {
  const members = buffers.string(set);
  const start = buffers.open(pointer);
  const { end } = buffers;
  for (let at = 0;; at++) {
    const character = buffers.character(pointer, start, end, at);
    if (character !== 0 && members.includes(String.fromCharCode(character)) === inside) continue;
    buffers.close(pointer, at + 1);
    return at;
  }
}

/** Ends the field at the first separator. Gives what follows, or null at the end of the string. */
function cutField(buffers: Buffers, field: Pointer, separators: Pointer): Pointer {
  const end = field.plus(span(buffers, field, separators, false));
  if (buffers.length(end, 1) === 0) return NULL;
  buffers.writeString(end, "");
  return end.plus(1);
}

/** The next token and the place after it. */
function nextToken(buffers: Buffers, from: Pointer, separators: Pointer): [Pointer, Pointer] {
  const token = from.plus(span(buffers, from, separators, true));
  if (buffers.length(token, 1) === 0) return [NULL, token];
  const rest = cutField(buffers, token, separators);
  return [token, rest === NULL ? token.plus(buffers.length(token)) : rest];
}

/** Where `strtok` goes on. */
class Tokenizer {
  rest: Pointer = NULL;
}

const comparison =
  (fold: boolean) => ({ buffers }: Libc) => (a: Pointer, b: Pointer, limit = Infinity): number =>
    compare(buffers, a, b, limit, fold);

/** The functions of `string.h` that measure, compare and search strings. */
export function searchFunctions(): FunctionTable {
  return {
    "strlen": leaf(
      "size(ptr)",
      ({ buffers }) => (text) => buffers.length(text),
      () => ({ kind: "strlen" }),
    ),
    "strnlen": leaf("size(ptr, size)", ({ buffers }) => (text, most) => buffers.length(text, most)),
    "strcmp strcoll": leaf("int(ptr, ptr)", comparison(false), () => ({ kind: "strcmp" })),
    "strncmp": leaf("int(ptr, ptr, size)", comparison(false), () => ({ kind: "strncmp" })),
    "strcasecmp": leaf("int(ptr, ptr)", comparison(true)),
    "strncasecmp": leaf("int(ptr, ptr, size)", comparison(true)),
    "strchr index": leaf(
      "ptr(ptr, int)",
      ({ buffers }) => (text, byte) => findCharacter(buffers, text, byte, false),
      () => ({ kind: "strchr" }),
    ),
    "strchrnul": leaf(
      "ptr(ptr, int)",
      ({ buffers }) => (text, byte) => findCharacter(buffers, text, byte, true),
    ),
    "strrchr rindex": leaf(
      "ptr(ptr, int)",
      ({ buffers }) => (text, byte) =>
        found(text, `${buffers.string(text)}\0`.lastIndexOf(String.fromCharCode(byte & 0xff))),
    ),
    "strstr": leaf(
      "ptr(ptr, ptr)",
      ({ buffers }) => (text, part) => {
        const needle = buffers.string(part);
        // The window doubles, so that a loop over the matches in a long text stays linear.
        for (let limit = 256 + needle.length;; limit *= 2) {
          const window = buffers.string(text, limit);
          const index = window.indexOf(needle);
          if (index >= 0 || window.length < limit) return found(text, index);
        }
      },
    ),
    "strcasestr": leaf(
      "ptr(ptr, ptr)",
      ({ buffers }) => (text, part) =>
        found(text, lowerText(buffers.string(text)).indexOf(lowerText(buffers.string(part)))),
    ),
    "strspn": leaf(
      "size(ptr, ptr)",
      ({ buffers }) => (text, set) => span(buffers, text, set, true),
    ),
    "strcspn": leaf(
      "size(ptr, ptr)",
      ({ buffers }) => (text, set) => span(buffers, text, set, false),
    ),
    "strpbrk": leaf("ptr(ptr, ptr)", ({ buffers }) => (text, set) => {
      const end = text.plus(span(buffers, text, set, false));
      return buffers.length(end, 1) === 0 ? NULL : end;
    }),
    "strtok": leaf("ptr(ptr, ptr)", (libc) => (text, separators) => {
      const state = libc.state(Tokenizer);
      const from = text.address === 0 ? state.rest : text;
      const [token, rest] = nextToken(libc.buffers, from, separators);
      state.rest = rest;
      return token;
    }),
    "strtok_r __strtok_r": leaf(
      "ptr(ptr, ptr, ptr)",
      ({ buffers }) => (text, separators, state) => {
        const from = text.address === 0 ? buffers.loadPointer(PTR, state) : text;
        const [token, rest] = nextToken(buffers, from, separators);
        buffers.memory.store(PTR, state, rest);
        return token;
      },
    ),
    "strsep": leaf("ptr(ptr, ptr)", ({ buffers }) => (state, separators) => {
      const field = buffers.loadPointer(PTR, state);
      if (field.address !== 0) {
        buffers.memory.store(PTR, state, cutField(buffers, field, separators));
      }
      return field;
    }),
  };
}

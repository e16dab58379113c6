import { PTR } from "../../../ir/types.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import { FileDevice } from "./file_device.ts";
import type { Io } from "./io.ts";
import { BUFFER, IOS } from "./layout.ts";
import { StringDevice } from "./string_device.ts";

/** The number of pointers that delimit a buffer's areas. */
const AREA_POINTERS = 6;

/** Exchanges the words from one offset to another of two objects. */
export function swapWords(
  { strings: { memory } }: Io,
  a: Pointer,
  b: Pointer,
  start: number,
  end: number,
): void {
  for (let at = start; at < end; at += 8) {
    const kept = memory.load(PTR, a.plus(at));
    memory.copy(a.plus(at), b.plus(at), 8);
    memory.store(PTR, b.plus(at), kept);
  }
}

/** `basic_ios::swap`, which leaves each its own buffer. */
export function swapIos(io: Io, a: Pointer, b: Pointer): void {
  swapWords(io, a, b, IOS.precision, IOS.buffer);
}

/** `basic_stringbuf::swap`. A short string moves, so the areas are laid over the strings anew. */
export function swapStringBuffers(io: Io, a: Pointer, b: Pointer): void {
  const { fields, strings } = io;
  const saved = [a, b].map((buffer) => {
    const string = buffer.plus(BUFFER.string);
    strings.setLength(string, io.libc.state(StringDevice).text(io, buffer).size);
    const offsets = Array.from({ length: AREA_POINTERS }, (_, index) => {
      const { address } = fields.pointer(buffer, BUFFER.getBegin + index * fields.word);
      return address === 0 ? undefined : address - strings.data(string).address;
    });
    return { offsets, mode: fields.int(buffer, BUFFER.mode) };
  });
  strings.swap(a.plus(BUFFER.string), b.plus(BUFFER.string));
  [b, a].forEach((buffer, index) => {
    const { offsets, mode } = saved[index];
    const data = strings.data(buffer.plus(BUFFER.string));
    const areas = offsets.map((offset) => offset === undefined ? NULL : data.plus(offset));
    fields.setPointers(buffer.plus(BUFFER.getBegin), areas);
    fields.setInt(buffer, BUFFER.mode, mode);
  });
}

/** `basic_filebuf::swap`. */
export function swapFileBuffers({ libc }: Io, a: Pointer, b: Pointer): void {
  libc.state(FileDevice).swap(a, b);
}

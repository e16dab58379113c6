import type { Task } from "../../../interpreter/host.ts";
import type { Pointer } from "../../../value/pointer.ts";
import { EOF } from "../../stdio/stream.ts";
import { type Piece, pieceOf } from "../string/strings.ts";
import type { Device } from "./device.ts";
import type { Io } from "./io.ts";
import { BUFFER, MODE } from "./layout.ts";

/** The least capacity to which writing grows a buffer. */
const LEAST_GROWTH = 512;

/**
 * `std::stringbuf`. Inline code reads its pointers, so they are kept as libstdc++ keeps them: the
 * text ends at the put pointer or at the end of the get area, whichever is later.
 */
export class StringDevice implements Device {
  #allows(io: Io, buffer: Pointer, mode: number): boolean {
    return (io.fields.int(buffer, BUFFER.mode) & mode) !== 0;
  }

  /** Lays the areas over the string, with offsets for reading and writing. */
  lay(io: Io, buffer: Pointer, get: number, put: number): void {
    const { fields, strings } = io;
    const string = buffer.plus(BUFFER.string);
    const data = strings.data(string);
    const end = data.plus(strings.length(string));
    const readable = this.#allows(io, buffer, MODE.in);
    const areas = readable ? [data, data.plus(get), end] : [end, end, end];
    if (this.#allows(io, buffer, MODE.out)) {
      areas.push(data, data.plus(put), data.plus(strings.capacity(string)));
    }
    fields.setPointers(buffer.plus(BUFFER.getBegin), areas);
  }

  /** Begins on the string, in a mode. */
  start(io: Io, buffer: Pointer, mode: number): void {
    io.fields.setInt(buffer, BUFFER.mode, mode);
    const atEnd = (mode & (MODE.atEnd | MODE.append)) !== 0;
    this.lay(io, buffer, 0, atEnd ? io.strings.length(buffer.plus(BUFFER.string)) : 0);
  }

  /** The whole text. Brings the end of the get area up to date. */
  text(io: Io, buffer: Pointer): Piece {
    const { fields } = io;
    const put = fields.pointer(buffer, BUFFER.put);
    if (put.address === 0) return io.strings.whole(buffer.plus(BUFFER.string));
    let end = fields.pointer(buffer, BUFFER.getEnd);
    if (put.address > end.address) {
      fields.setPointer(buffer, BUFFER.getEnd, end = put);
      if (!this.#allows(io, buffer, MODE.in)) {
        fields.setPointers(buffer.plus(BUFFER.getBegin), [end, end]);
      }
    }
    const from = fields.pointer(buffer, BUFFER.putBegin);
    return { from, size: end.address - from.address };
  }

  next(io: Io, buffer: Pointer, take: boolean): number {
    const { fields } = io;
    const get = fields.pointer(buffer, BUFFER.get);
    const spent = (): boolean => get.address >= fields.pointer(buffer, BUFFER.getEnd).address;
    if (spent()) {
      if (!this.#allows(io, buffer, MODE.in)) return EOF;
      this.text(io, buffer);
      if (spent()) return EOF;
    }
    if (take) fields.setPointer(buffer, BUFFER.get, get.plus(1));
    return fields.byte(get);
  }

  available(io: Io, buffer: Pointer): number {
    if (!this.#allows(io, buffer, MODE.in)) return -1;
    this.text(io, buffer);
    return io.fields.pointer(buffer, BUFFER.getEnd).address -
      io.fields.pointer(buffer, BUFFER.get).address;
  }

  back(io: Io, buffer: Pointer, character: number): number {
    const { fields } = io;
    const before = fields.pointer(buffer, BUFFER.get).plus(-1);
    if (before.address < fields.pointer(buffer, BUFFER.getBegin).address) return EOF;
    if (character !== EOF && character !== fields.byte(before)) {
      if (!this.#allows(io, buffer, MODE.out)) return EOF;
      fields.setByte(before, 0, character);
    }
    fields.setPointer(buffer, BUFFER.get, before);
    return fields.byte(before);
  }

  *write(io: Io, buffer: Pointer, text: string): Task<boolean> {
    const { fields, strings } = io;
    if (!this.#allows(io, buffer, MODE.out)) return false;
    const offset = (from: number, to: number): number =>
      fields.pointer(buffer, to).address - fields.pointer(buffer, from).address;
    if (offset(BUFFER.put, BUFFER.putEnd) < text.length) {
      const string = buffer.plus(BUFFER.string);
      const { size } = this.text(io, buffer);
      const [get, put] = [offset(BUFFER.getBegin, BUFFER.get), offset(BUFFER.putBegin, BUFFER.put)];
      strings.setLength(string, size);
      yield* strings.changing(() => {
        strings.reserve(string, Math.max(put + text.length, LEAST_GROWTH));
      });
      this.lay(io, buffer, get, put);
    }
    const put = fields.pointer(buffer, BUFFER.put);
    strings.put(put, pieceOf(text));
    fields.setPointer(buffer, BUFFER.put, put.plus(text.length));
    return true;
  }

  seek(io: Io, buffer: Pointer, offset: number, whence: number, mode: number): number {
    const { fields } = io;
    const { size } = this.text(io, buffer);
    const data = io.strings.data(buffer.plus(BUFFER.string));
    const moved = [[MODE.in, BUFFER.get], [MODE.out, BUFFER.put]]
      .filter(([side]) => this.#allows(io, buffer, mode & side))
      .map(([, pointer]) => pointer);
    if (moved.length === 0 || moved.length === 2 && whence === 1) return -1;
    const position = offset +
      [0, fields.pointer(buffer, moved[0]).address - data.address, size][whence];
    if (!(position >= 0 && position <= size)) return -1;
    for (const pointer of moved) fields.setPointer(buffer, pointer, data.plus(position));
    return position;
  }
}

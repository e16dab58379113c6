import type { Task } from "../../../interpreter/host.ts";
import type { Pointer } from "../../../value/pointer.ts";
import { SEEK_CUR, SEEK_END, SEEK_SET } from "../../files/channel.ts";
import { Descriptors } from "../../files/descriptors.ts";
import type { Libc } from "../../libc.ts";
import { EOF, Stream } from "../../stdio/stream.ts";
import type { Device } from "./device.ts";
import type { Io } from "./io.ts";
import { MODE } from "./layout.ts";

/** The buffers of files and of the standard streams. Each passes everything to a C stream. */
export class FileDevice implements Device {
  /** By the address of the buffer. */
  readonly #open = new Map<number, { stream: Stream; last: number }>();

  constructor(readonly libc: Libc) {}

  attach(buffer: Pointer, stream: Stream): void {
    this.#open.set(buffer.address, { stream, last: EOF });
  }

  isOpen(buffer: Pointer): boolean {
    return this.#open.has(buffer.address);
  }

  /** Opens a file by the table of [filebuf.members], and tells whether that worked. */
  open(buffer: Pointer, path: Pointer, mode: number): boolean {
    const has = (bit: number): boolean => (mode & bit) !== 0;
    const [read, append] = [has(MODE.in), has(MODE.append)];
    const write = has(MODE.out) || append;
    const truncate = has(MODE.truncate) || !read && !append;
    if (this.isOpen(buffer) || truncate && (append || !write)) return false;
    const { libc } = this;
    const files = libc.state(Descriptors);
    const how = { read, write, append, truncate, create: truncate || append, exclusive: false };
    const fd = files.open(files.path(path), how);
    if (typeof fd === "string") return libc.fail(fd, false);
    const stream = new Stream(libc, files, fd);
    if (has(MODE.atEnd)) stream.seek(0, SEEK_END);
    this.attach(buffer, stream);
    return true;
  }

  /** Gives each of two buffers the other's file. */
  swap(a: Pointer, b: Pointer): void {
    const files = [b, a].map(({ address }) => this.#open.get(address));
    [a, b].forEach(({ address }, index) => {
      const file = files[index];
      if (file === undefined) this.#open.delete(address);
      else this.#open.set(address, file);
    });
  }

  /** Tells whether it was open. */
  close(buffer: Pointer): boolean {
    this.#open.get(buffer.address)?.stream.close();
    return this.#open.delete(buffer.address);
  }

  next(_: Io, buffer: Pointer, take: boolean): number {
    const file = this.#open.get(buffer.address);
    if (file === undefined) return EOF;
    const character = file.stream.getByte();
    if (take) file.last = character;
    else if (character !== EOF) file.stream.unget(character);
    return character;
  }

  available(io: Io, buffer: Pointer): number {
    if (!this.isOpen(buffer)) return -1;
    const position = this.seek(io, buffer, 0, SEEK_CUR);
    if (position < 0) return 0;
    const size = this.seek(io, buffer, 0, SEEK_END);
    return size - this.seek(io, buffer, position, SEEK_SET);
  }

  back(_: Io, buffer: Pointer, character: number): number {
    const file = this.#open.get(buffer.address);
    if (file === undefined) return EOF;
    const returned = character === EOF ? file.last : character;
    if (returned !== EOF) file.stream.unget(returned);
    file.last = EOF;
    return returned;
  }

  // deno-lint-ignore require-yield
  *write(_: Io, buffer: Pointer, text: string): Task<boolean> {
    return this.#open.get(buffer.address)?.stream.write(text) ?? false;
  }

  seek(_: Io, buffer: Pointer, offset: number, whence: number): number {
    const stream = this.#open.get(buffer.address)?.stream;
    if (stream === undefined || stream.seek(offset, whence) !== undefined) return -1;
    const position = stream.tell();
    return typeof position === "number" ? position : -1;
  }
}

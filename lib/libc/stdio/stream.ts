import { fromByteString } from "../../ir/byte_string.ts";
import { I32 } from "../../ir/types.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { ErrorName } from "../errno.ts";
import { type Channel, CLOSED } from "../files/channel.ts";
import type { Descriptors } from "../files/descriptors.ts";
import type { Libc } from "../libc.ts";

/** What C's input functions give at the end of a file, and on an error. */
export const EOF = -1;

/** The bits of glibc's `_flags`, which its inline `feof_unlocked` and `ferror_unlocked` read. */
const FLAG = { end: 0x10, error: 0x20 };
const READ_AHEAD = 4096;

/** A view for each short length, since making one costs more than the rest of a `putchar`. */
const scratch: Uint8Array[] = [];

function bytesOf(text: string): Uint8Array {
  if (text.length > 256) return fromByteString(text);
  const bytes = scratch[text.length] ??= new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** A `FILE`. It reads ahead, but writes at once. */
export class Stream {
  /** The `FILE` object, once the program has a pointer to it. */
  object: Pointer | undefined = undefined;
  #flags = 0;
  /** Bytes that were given back, the next one last. */
  readonly #returned: number[] = [];
  #ahead: Uint8Array | undefined = undefined;
  #at = 0;
  #end = 0;

  /** `source` is a descriptor, or the channel of a stream that has none. */
  constructor(readonly libc: Libc, readonly files: Descriptors, public source: number | Channel) {}

  get #channel(): Channel {
    const { source } = this;
    return typeof source === "number" ? this.files.get(source) ?? CLOSED : source;
  }

  get #unread(): number {
    return this.#end - this.#at + this.#returned.length;
  }

  /** Whether a read has met the end. */
  get atEnd(): boolean {
    return (this.#flags & FLAG.end) !== 0;
  }

  /** Whether a read or a write has failed. */
  get failed(): boolean {
    return (this.#flags & FLAG.error) !== 0;
  }

  #setFlags(flags: number): void {
    if (flags === this.#flags) return;
    this.#flags = flags;
    const { objects, typed } = this.libc.context.memory;
    if (this.object !== undefined) typed.write(I32, objects.storage(this.object.slot), flags);
  }

  #fail(error: ErrorName): false {
    this.#setFlags(this.#flags | FLAG.error);
    return this.libc.fail(error, false);
  }

  /** Forgets that it has met the end or an error. */
  clear(): void {
    this.#setFlags(0);
  }

  /** The next byte, or `EOF`. */
  getByte(): number {
    if (this.#returned.length > 0) return this.#returned.pop() ?? EOF;
    const ahead = this.#ahead ??= new Uint8Array(READ_AHEAD);
    if (this.#at === this.#end) {
      const count = this.atEnd ? 0 : this.#channel.read(ahead);
      if (typeof count === "string") this.#fail(count);
      else if (count === 0) this.#setFlags(this.#flags | FLAG.end);
      if (typeof count === "string" || count === 0) return EOF;
      this.#at = 0;
      this.#end = count;
    }
    return ahead[this.#at++];
  }

  /** At most `limit` bytes, up to and with the first `delimiter`. */
  read(limit: number, delimiter: number = EOF): Uint8Array {
    let bytes = new Uint8Array(Math.min(limit, 64));
    let count = 0;
    for (let byte; count < limit && (byte = this.getByte()) !== EOF;) {
      if (count === bytes.length) {
        const full = bytes;
        (bytes = new Uint8Array(Math.min(limit, 4 * count))).set(full);
      }
      bytes[count++] = byte;
      if (byte === delimiter) break;
    }
    return bytes.subarray(0, count);
  }

  /** Makes a byte the next one to be read. */
  unget(byte: number): void {
    this.#returned.push(byte);
    this.#setFlags(this.#flags & ~FLAG.end);
  }

  /** Writes bytes or a byte string, and tells whether that worked. */
  write(data: string | Uint8Array): boolean {
    this.flush();
    const count = this.#channel.write(typeof data === "string" ? bytesOf(data) : data);
    return typeof count === "number" || this.#fail(count);
  }

  /** Moves the descriptor back over what was read ahead, if it can be moved. */
  flush(): void {
    if (this.#unread > 0 && typeof this.#channel.seek(-this.#unread, 1) === "number") this.#drop();
  }

  #drop(): void {
    this.#at = this.#end = this.#returned.length = 0;
  }

  /** The position, or an error. */
  tell(): number | ErrorName {
    const position = this.#channel.seek(0, 1);
    return typeof position === "number" ? position - this.#unread : position;
  }

  /** Moves to a position, or gives an error. */
  seek(offset: number, whence: number): ErrorName | undefined {
    const position = this.#channel.seek(whence === 1 ? offset - this.#unread : offset, whence);
    if (typeof position === "string") return position;
    this.#drop();
    this.#setFlags(this.#flags & ~FLAG.end);
    return undefined;
  }

  /** Closes its descriptor or channel. */
  close(): ErrorName | undefined {
    const { source } = this;
    this.source = CLOSED;
    this.#drop();
    this.clear();
    if (typeof source === "number") return this.files.close(source);
    source.close();
    return source === CLOSED ? "EBADF" : undefined;
  }
}

import type { Pointer } from "../../../value/pointer.ts";
import type { Task } from "../../../interpreter/host.ts";
import type { Io } from "./io.ts";

/** What one of the library's own classes of stream buffers does. Characters are unsigned, or `EOF`. */
export interface Device {
  /** The next character, which is read only if `take`. */
  next(io: Io, buffer: Pointer, take: boolean): number;
  /** How many characters can surely be read, or -1 if none ever can. */
  available(io: Io, buffer: Pointer): number;
  /** Steps back over the last character, or puts another in its place. */
  back(io: Io, buffer: Pointer, character: number): number;
  /** Tells whether it wrote the text. */
  write(io: Io, buffer: Pointer, text: string): Task<boolean>;
  /** Gives the new position, or -1. `whence` is as for `lseek`. */
  seek(io: Io, buffer: Pointer, offset: number, whence: number, mode: number): number;
}

import type { Context } from "../../interpreter/context.ts";
import type { ErrorName } from "../errno.ts";
import type { LibraryOptions } from "../options.ts";
import type { OpenFile, OpenMode } from "./folder.ts";

export const [SEEK_SET, SEEK_CUR, SEEK_END] = [0, 1, 2];

/** What a file descriptor stands for. A method gives a count or a position, or else an error. */
export interface Channel {
  read(into: Uint8Array): number | ErrorName;
  write(bytes: Uint8Array): number | ErrorName;
  /** `whence` is `SEEK_SET`, `SEEK_CUR` or `SEEK_END`. */
  seek(offset: number, whence: number): number | ErrorName;
  close(): void;
}

/** How a channel to a file is opened. */
export interface ChannelMode extends OpenMode {
  /** Whether each write goes to the end. */
  readonly append: boolean;
}

/** A channel on which everything fails. */
export const CLOSED: Channel = {
  read: () => "EBADF",
  write: () => "EBADF",
  seek: () => "EBADF",
  close(): void {},
};

/** Standard output or standard error. Nothing is held back, so nothing is lost when a run ends. */
export function outputChannel(context: Context, fd: number): Channel {
  return {
    ...CLOSED,
    write(bytes: Uint8Array): number {
      if (bytes.length > 0) context.output(fd, bytes);
      return bytes.length;
    },
    seek: () => "ESPIPE",
  };
}

/** Standard input. */
export function inputChannel(source: LibraryOptions["stdin"] = ""): Channel {
  const none = new Uint8Array(0);
  const whole = typeof source === "string" ? new TextEncoder().encode(source) : source;
  let pending = typeof whole === "function" ? none : whole;
  return {
    ...CLOSED,
    read(into: Uint8Array): number {
      if (pending.length === 0 && typeof whole === "function") pending = whole() ?? none;
      const part = pending.subarray(0, into.length);
      into.set(part);
      pending = pending.subarray(part.length);
      return part.length;
    },
    seek: () => "ESPIPE",
  };
}

/** An open file, with a position. */
export function fileChannel(file: OpenFile, mode: ChannelMode): Channel {
  let position = 0;
  return {
    read(into: Uint8Array): number | ErrorName {
      const count = mode.read ? file.read(into, position) : "EBADF";
      if (typeof count === "number") position += count;
      return count;
    },
    write(bytes: Uint8Array): number | ErrorName {
      if (!mode.write) return "EBADF";
      if (bytes.length === 0) return 0;
      if (mode.append) position = file.size();
      const error = file.write(bytes, position);
      if (error === undefined) position += bytes.length;
      return error ?? bytes.length;
    },
    seek(offset: number, whence: number): number | ErrorName {
      const target = offset + (whence === SEEK_END ? file.size() : [0, position][whence]);
      return target >= 0 && Number.isSafeInteger(target) ? position = target : "EINVAL";
    },
    close: () => file.close(),
  };
}

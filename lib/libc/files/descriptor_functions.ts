import type { ErrorName } from "../errno.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { type ChannelMode, CLOSED } from "./channel.ts";
import { Descriptors } from "./descriptors.ts";

/** Linux's flags of `open`. */
const FLAG = { access: 3, create: 0o100, exclusive: 0o200, truncate: 0o1000, append: 0o2000 };
/** What `access` may be asked. */
const MAY = { execute: 1, write: 2 };
/** `read` may give fewer bytes than were asked for. */
const MOST_READ = 1 << 24;

/** What the flags of `open` ask for. */
export function modeOf(flags: number): ChannelMode {
  const access = flags & FLAG.access;
  const create = (flags & FLAG.create) !== 0;
  return {
    read: access !== 1,
    write: access !== 0,
    create,
    exclusive: create && (flags & FLAG.exclusive) !== 0,
    truncate: access !== 0 && (flags & FLAG.truncate) !== 0,
    append: (flags & FLAG.append) !== 0,
  };
}

/** A count as it is, no result as 0, and an error as -1 with `errno` set. */
export function status(libc: Libc, result: number | ErrorName | undefined): number {
  return typeof result === "string" ? libc.fail(result, -1) : result ?? 0;
}

/** The functions on descriptors and paths. */
export function descriptorFunctions(): FunctionTable {
  return {
    "open open64 __open_2 __open64_2": leaf("int(ptr, int, ...)", (libc) => (path, flags) => {
      const files = libc.state(Descriptors);
      return status(libc, files.open(files.path(path), modeOf(flags)));
    }),
    "creat creat64": leaf("int(ptr, any)", (libc) => (path) => {
      const files = libc.state(Descriptors);
      return status(libc, files.open(files.path(path), modeOf(1 | FLAG.create | FLAG.truncate)));
    }),
    "access": leaf("int(ptr, int)", (libc) => (path, wanted) => {
      const files = libc.state(Descriptors);
      const fd = files.open(files.path(path), modeOf((wanted & MAY.write) === 0 ? 0 : 1));
      if (typeof fd === "string") return fd === "EISDIR" ? 0 : status(libc, fd);
      files.close(fd);
      return (wanted & MAY.execute) === 0 ? 0 : status(libc, "EACCES");
    }),
    "dup": leaf("int(int)", (libc) => (fd) => status(libc, libc.state(Descriptors).duplicate(fd))),
    "dup2": leaf(
      "int(int, int)",
      (libc) => (fd, wanted) => status(libc, libc.state(Descriptors).duplicate(fd, wanted)),
    ),
    "close": leaf("int(int)", (libc) => (fd) => status(libc, libc.state(Descriptors).close(fd))),
    "read": leaf("size(int, ptr, size)", (libc) => (fd, target, size) => {
      const bytes = new Uint8Array(Math.min(size, MOST_READ));
      const count = status(libc, libc.state(Descriptors).read(fd, bytes));
      if (count > 0) libc.context.memory.writeBytes(target, bytes.subarray(0, count));
      return count;
    }),
    "write": leaf(
      "size(int, ptr, size)",
      (libc) => (fd, source, size) =>
        status(libc, libc.state(Descriptors).write(fd, libc.buffers.read(source, size))),
    ),
    "lseek lseek64": leaf("size(int, long, int)", (libc) => (fd, offset, whence) => {
      const channel = libc.state(Descriptors).get(fd) ?? CLOSED;
      return status(libc, channel.seek(Number(offset), whence));
    }),
    "isatty": leaf(
      "int(int)",
      (libc) => (fd) => libc.fail(libc.state(Descriptors).get(fd) ? "ENOTTY" : "EBADF", 0),
    ),
    "remove unlink": leaf("int(ptr)", (libc) => (path) => {
      const files = libc.state(Descriptors);
      return status(libc, files.remove(files.path(path)));
    }),
    "rename": leaf("int(ptr, ptr)", (libc) => (from, to) => {
      const files = libc.state(Descriptors);
      return status(libc, files.rename(files.path(from), files.path(to)));
    }),
  };
}

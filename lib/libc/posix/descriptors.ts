import { I16 } from "../../ir/types.ts";
import { unsupported } from "../../value/halt.ts";
import type { Pointer } from "../../value/pointer.ts";
import { Fields } from "../fields.ts";
import type { ErrorName } from "../errno.ts";
import { CLOSED, SEEK_CUR, SEEK_END, SEEK_SET } from "../files/channel.ts";
import { modeOf, status } from "../files/descriptor_functions.ts";
import { Descriptors } from "../files/descriptors.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { PAGE_SIZE } from "./mappings.ts";

const MOST_VECTORS = 1024;
const POLL = { readable: 1, writable: 4, invalid: 0x20 };
const [F_GETFD, F_SETFD] = [1, 2];
const MODE = { file: 0o100644, folder: 0o40755, pipe: 0o10600 };

type Move = (libc: Libc, fd: number, buffer: Pointer, size: number) => number | ErrorName;

/** Moves the buffers of an array of `iovec` in turn, until one is not moved whole. */
function vectored(move: Move): FunctionTable[string] {
  return leaf("size(int, ptr, int)", (libc) => (fd, vectors, count) => {
    if (count < 0 || count > MOST_VECTORS) return libc.fail("EINVAL", -1);
    const fields = libc.state(Fields);
    let total = 0;
    for (let at = 0; at < 2 * count * fields.word; at += 2 * fields.word) {
      const size = fields.long(vectors, at + fields.word);
      if (size < 0) return libc.fail("EINVAL", -1);
      const moved = move(libc, fd, fields.pointer(vectors, at), size);
      if (typeof moved === "string") return total || libc.fail(moved, -1);
      total += moved;
      if (moved < size) break;
    }
    return total;
  });
}

/** Moves a buffer at an offset in the file, and leaves the descriptor's position as it was. */
function positioned(move: Move): FunctionTable[string] {
  return leaf("size(int, ptr, size, long)", (libc) => (fd, buffer, size, offset) => {
    const channel = libc.state(Descriptors).get(fd) ?? CLOSED;
    const before = channel.seek(0, SEEK_CUR);
    if (typeof before === "string") return status(libc, before);
    const reached = channel.seek(Number(offset), SEEK_SET);
    const moved = typeof reached === "string" ? reached : move(libc, fd, buffer, size);
    channel.seek(before, SEEK_SET);
    return status(libc, moved);
  });
}

function writeFrom(libc: Libc, fd: number, buffer: Pointer, size: number): number | ErrorName {
  return libc.state(Descriptors).write(fd, libc.buffers.read(buffer, size));
}

function readInto(libc: Libc, fd: number, buffer: Pointer, size: number): number | ErrorName {
  const { memory } = libc.context;
  if (size > 0) memory.access(buffer, size, 1, true);
  const bytes = new Uint8Array(size);
  const count = libc.state(Descriptors).read(fd, bytes);
  if (typeof count === "number") memory.writeBytes(buffer, bytes.subarray(0, count));
  return count;
}

/** Nothing blocks here, so each open descriptor is ready. */
function poll(libc: Libc, entries: Pointer, count: number): number {
  let ready = 0;
  for (let index = 0; index < count; index++) {
    const entry = entries.plus(8 * index);
    const fd = libc.state(Fields).int(entry);
    const wanted = Number(libc.buffers.load(I16, entry.plus(4))) & (POLL.readable | POLL.writable);
    const events = fd < 0 ? 0 : libc.state(Descriptors).get(fd) ? wanted : POLL.invalid;
    libc.context.memory.store(I16, entry.plus(6), events);
    if (events !== 0) ready++;
  }
  return ready;
}

/** Fills a `struct stat` with a kind and a size. */
function fillStat(libc: Libc, target: Pointer, mode: number, size = 0): void {
  const { module: { triple }, memory } = libc.context;
  const x86 = /^(x86_64|$)/.test(triple);
  if (!x86 && !/^(aarch64|riscv64).*linux/.test(triple)) unsupported("struct stat on this target");
  const fields = libc.state(Fields);
  memory.set(target, 0, x86 ? 144 : 128);
  fields.setInt(target, x86 ? 24 : 16, mode);
  fields.setInt(target, x86 ? 16 : 20, 1);
  fields.setLong(target, 48, size);
  fields.setInt(target, 56, PAGE_SIZE);
}

/** `fstat`. What cannot seek is a pipe. */
function describe(libc: Libc, fd: number, target: Pointer): ErrorName | undefined {
  const channel = libc.state(Descriptors).get(fd);
  if (channel === undefined) return "EBADF";
  const position = channel.seek(0, SEEK_CUR);
  const size = channel.seek(0, SEEK_END);
  if (typeof position === "number") channel.seek(position, SEEK_SET);
  if (typeof size === "number") fillStat(libc, target, MODE.file, size);
  else fillStat(libc, target, MODE.pipe);
  return undefined;
}

/** The further functions on descriptors that Rust's standard library uses. */
export function posixDescriptorFunctions(): FunctionTable {
  return {
    "writev": vectored(writeFrom),
    "readv": vectored(readInto),
    "pread pread64": positioned(readInto),
    "pwrite pwrite64": positioned(writeFrom),
    "poll": leaf("int(ptr, size, int)", (libc) => (entries, count) => poll(libc, entries, count)),
    "fcntl fcntl64": leaf("int(int, int, ...)", (libc) => (fd, command) => {
      if (command !== F_GETFD && command !== F_SETFD) unsupported(`the fcntl command ${command}`);
      return libc.state(Descriptors).get(fd) ? 0 : libc.fail("EBADF", -1);
    }),
    "fsync fdatasync": leaf(
      "int(int)",
      (libc) => (fd) => libc.state(Descriptors).get(fd) ? 0 : libc.fail("EBADF", -1),
    ),
    "fstat fstat64": leaf(
      "int(int, ptr)",
      (libc) => (fd, target) => status(libc, describe(libc, fd, target)),
    ),
    "stat stat64": leaf("int(ptr, ptr)", (libc) => (path, target) => {
      const files = libc.state(Descriptors);
      const fd = files.open(files.path(path), modeOf(0));
      if (fd === "EISDIR") {
        fillStat(libc, target, MODE.folder);
        return 0;
      }
      if (typeof fd === "string") return status(libc, fd);
      describe(libc, fd, target);
      return status(libc, files.close(fd));
    }),
  };
}

import { hostObject } from "../../interpreter/program.ts";
import { makeInteger } from "../../value/integer.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { ErrorName } from "../errno.ts";
import { type ChannelMode, fileChannel } from "../files/channel.ts";
import { status } from "../files/descriptor_functions.ts";
import { Descriptors } from "../files/descriptors.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { arrayFile, growingFile } from "./memory_streams.ts";
import type { Stream } from "./stream.ts";
import { Streams } from "./streams.ts";

/** The size of a name that `tmpnam` gives: `L_tmpnam`. */
const NAME_SIZE = 20;

function modeOf(text: string): ChannelMode {
  const [letter] = text;
  const both = text.includes("+");
  return {
    read: letter === "r" || both,
    write: letter !== "r" || both,
    create: letter !== "r",
    exclusive: letter !== "r" && text.includes("x"),
    truncate: letter === "w",
    append: letter === "a",
  };
}

function openPath(libc: Libc, path: Pointer, mode: Pointer): number | ErrorName {
  const files = libc.state(Descriptors);
  const text = libc.buffers.string(mode);
  const fd = /^[rwa]/.test(text) ? files.open(files.path(path), modeOf(text)) : "EINVAL";
  if (typeof fd === "number" && /^a[^+]*$/.test(text)) files.get(fd)?.seek(0, 2);
  return fd;
}

/** Makes names for temporary files, the same in every run. */
class TemporaryNames {
  #count = 0;
  #buffer: Pointer | undefined = undefined;

  constructor(readonly libc: Libc) {}

  /** The six characters of the next name. */
  next(): string {
    return String(++this.#count).padStart(6, "0");
  }

  get buffer(): Pointer {
    return this.#buffer ??= hostObject(this.libc.context, "tmpnam", NAME_SIZE);
  }
}

/** A function whose first argument is a `FILE *`. */
function onStream<Rest extends unknown[], Result>(
  run: (stream: Stream, libc: Libc, ...rest: Rest) => Result,
): (libc: Libc) => (file: Pointer, ...rest: Rest) => Result {
  return (libc) => (file, ...rest) => run(libc.state(Streams).at(file), libc, ...rest);
}

/** The functions that open, position and close streams. */
export function accessFunctions(): FunctionTable {
  return {
    "fopen fopen64": leaf(
      "ptr(ptr, ptr)",
      (libc, plan) => (path, mode) => libc.state(Streams).open(plan, openPath(libc, path, mode)),
    ),
    "fdopen": leaf("ptr(int, ptr)", (libc, plan) => (fd) => {
      const streams = libc.state(Streams);
      return streams.open(plan, streams.files.get(fd) === undefined ? "EBADF" : fd);
    }),
    "freopen freopen64": leaf("ptr(ptr, ptr, ptr)", (libc) => (path, mode, file) => {
      const stream = libc.state(Streams).at(file);
      if (path.address === 0) return file;
      stream.close();
      const fd = openPath(libc, path, mode);
      if (typeof fd === "string") return libc.fail(fd, NULL);
      stream.source = fd;
      return file;
    }),
    "fmemopen": leaf("ptr(ptr, size, ptr)", (libc, plan) => (array, size, text) => {
      const streams = libc.state(Streams);
      const mode = modeOf(libc.buffers.string(text));
      const file = array.address === 0
        ? streams.files.memoryFolder.unnamed()
        : arrayFile(libc, array, size, mode);
      return streams.open(plan, fileChannel(file, mode));
    }),
    "open_memstream": leaf("ptr(ptr, ptr)", (libc, plan) => (text, length) => {
      const file = growingFile(libc, plan, text, length);
      return libc.state(Streams).open(plan, fileChannel(file, modeOf("w")));
    }),
    "tmpfile tmpfile64": leaf("ptr()", (libc, plan) => () => {
      const files = libc.state(Descriptors);
      const fd = files.add(fileChannel(files.memoryFolder.unnamed(), modeOf("w+")));
      return libc.state(Streams).open(plan, fd);
    }),
    "tmpnam": leaf("ptr(ptr)", (libc) => (given) => {
      const names = libc.state(TemporaryNames);
      const target = given.address === 0 ? names.buffer : given;
      libc.buffers.writeString(target, `/tmp/file${names.next()}`);
      return target;
    }),
    "mkstemp mkstemp64": leaf("int(ptr)", (libc) => (template) => {
      const files = libc.state(Descriptors);
      const text = libc.buffers.string(template);
      if (!text.endsWith("XXXXXX")) return libc.fail("EINVAL", -1);
      for (;;) {
        libc.buffers.write(template.plus(text.length - 6), libc.state(TemporaryNames).next());
        const fd = files.open(files.path(template), modeOf("w+x"));
        if (fd !== "EEXIST") return status(libc, fd);
      }
    }),
    "fclose": leaf(
      "int(ptr)",
      onStream((stream, libc) => status(libc, libc.state(Streams).close(stream))),
    ),
    "fflush fflush_unlocked": leaf("int(ptr)", (libc) => (file) => {
      if (file.address !== 0) libc.state(Streams).at(file).flush();
      return 0;
    }),
    // Output is never held back and there is one thread, so these only check their stream.
    "setvbuf": leaf("int(ptr, ptr, int, size)", onStream(() => 0)),
    "setbuf": leaf("void(ptr, ptr)", onStream(() => {})),
    "setlinebuf flockfile funlockfile": leaf("void(ptr)", onStream(() => {})),
    "fileno fileno_unlocked": leaf(
      "int(ptr)",
      onStream(({ source }, libc) => typeof source === "number" ? source : libc.fail("EBADF", -1)),
    ),
    "feof feof_unlocked": leaf("int(ptr)", onStream((stream) => Number(stream.atEnd))),
    "ferror ferror_unlocked": leaf("int(ptr)", onStream((stream) => Number(stream.failed))),
    "clearerr clearerr_unlocked": leaf("void(ptr)", onStream((stream) => stream.clear())),
    "fseek fseeko fseeko64": leaf(
      "int(ptr, long, int)",
      onStream((stream, libc, offset: bigint, whence: number) =>
        status(libc, stream.seek(Number(offset), whence))
      ),
    ),
    "ftell ftello ftello64": leaf(
      "size(ptr)",
      onStream((stream, libc) => status(libc, stream.tell())),
    ),
    "rewind": leaf(
      "void(ptr)",
      onStream((stream) => {
        stream.seek(0, 0);
        stream.clear();
      }),
    ),
    "fgetpos fgetpos64": leaf(
      "int(ptr, ptr)",
      onStream((stream, libc, target: Pointer) => {
        const position = status(libc, stream.tell());
        libc.context.memory.store(libc.long, target, makeInteger(libc.long.bits, position));
        return Math.min(position, 0);
      }),
    ),
    "fsetpos fsetpos64": leaf(
      "int(ptr, ptr)",
      onStream((stream, libc, source: Pointer) =>
        status(libc, stream.seek(Number(libc.buffers.load(libc.long, source)), 0))
      ),
    ),
  };
}

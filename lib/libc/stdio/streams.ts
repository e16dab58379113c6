import type { CallPlan } from "../../interpreter/call_plan.ts";
import { hostObject } from "../../interpreter/program.ts";
import { PTR } from "../../ir/types.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { ErrorName } from "../errno.ts";
import type { Channel } from "../files/channel.ts";
import { Descriptors } from "../files/descriptors.ts";
import type { Libc } from "../libc.ts";
import type { VariableTable } from "../library_function.ts";
import { Stream } from "./stream.ts";

/** The family of the `FILE` objects that `fopen` makes. */
export const FILE_FAMILY = "fclose";

/** That of glibc. Its buffer pointers stay null, so its inline functions call the library. */
const FILE_SIZE = 216;
const STANDARD_NAMES = ["stdin", "stdout", "stderr"];

/** The open `FILE` streams. */
export class Streams {
  readonly files: Descriptors;
  readonly #standard: readonly Stream[];
  /** The program's variables `stdin`, `stdout` and `stderr`, which it may assign to. */
  readonly #variables: (Pointer | undefined)[] = [];
  readonly #byAddress = new Map<number, Stream>();

  constructor(readonly libc: Libc) {
    this.files = libc.state(Descriptors);
    this.#standard = STANDARD_NAMES.map((_, fd) => new Stream(libc, this.files, fd));
  }

  /** The stream in `stdin` (0), `stdout` (1) or `stderr` (2). */
  standard(fd: number): Stream {
    const variable = this.#variables[fd];
    if (variable === undefined) return this.#standard[fd];
    const { objects, contents, arena } = this.libc.context.memory;
    const start = objects.storage(variable.slot);
    const address = arena.granule === 8 && !contents.bigEndian
      ? arena.readCount(start)
      : Number(contents.readData(start, this.libc.size.bits / 8));
    return this.#byAddress.get(address) ?? this.at(this.libc.buffers.loadPointer(PTR, variable));
  }

  /** A standard stream as it was at the start, whatever its variable holds now. */
  original(fd: number): Stream {
    return this.#standard[fd];
  }

  /** Sets up the variable of a standard stream. */
  define(fd: number, variable: Pointer): void {
    const { context } = this.libc;
    const stream = this.#standard[fd];
    stream.object ??= hostObject(context, `*${STANDARD_NAMES[fd]}`, FILE_SIZE);
    this.#byAddress.set(stream.object.address, stream);
    this.#variables[fd] = variable;
    context.memory.typed.write(PTR, context.memory.objects.storage(variable.slot), stream.object);
  }

  /** The stream of a `FILE *`. Ends the run if it is none, or is closed. */
  at(pointer: Pointer): Stream {
    const stream = this.#byAddress.get(pointer.address);
    if (stream !== undefined) return stream;
    this.libc.buffers.readable(pointer, 1);
    return undefinedBehavior("invalid-argument", "The pointer is not to a FILE.", { pointer });
  }

  /** A new `FILE *` for a descriptor or a channel; for an error, null with `errno` set. */
  open(plan: CallPlan, source: number | Channel | ErrorName): Pointer {
    const { libc } = this;
    if (typeof source === "string") return libc.fail(source, NULL);
    const stream = new Stream(libc, this.files, source);
    stream.object = libc.heap.allocate(libc.heap.allocator(plan, FILE_FAMILY), FILE_SIZE, 1, true);
    if (stream.object === undefined) stream.close();
    else this.#byAddress.set(stream.object.address, stream);
    return libc.orNull(stream.object);
  }

  /** Closes a stream, and frees it unless it is a standard one. */
  close(stream: Stream): ErrorName | undefined {
    const error = stream.close();
    if (stream.object !== undefined && !this.#standard.includes(stream)) {
      this.#byAddress.delete(stream.object.address);
      this.libc.heap.free(stream.object, FILE_FAMILY);
    }
    return error;
  }
}

/** `stdin`, `stdout` and `stderr`, also by the names that Apple's headers give them. */
export function streamVariables(): VariableTable {
  return Object.fromEntries(STANDARD_NAMES.map((name, fd) => [
    `${name} __${name}p`,
    (libc: Libc) => ({
      size: libc.size.bits / 8,
      initialize: (variable: Pointer): void => libc.state(Streams).define(fd, variable),
    }),
  ]));
}

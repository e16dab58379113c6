import type { CallPlan } from "../../interpreter/call_plan.ts";
import { fromByteString } from "../../ir/byte_string.ts";
import { PTR } from "../../ir/types.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Arguments } from "../arguments.ts";
import { status } from "../files/descriptor_functions.ts";
import { Descriptors } from "../files/descriptors.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { duplicator } from "../stdlib/allocation.ts";
import { Printer } from "./printer.ts";
import type { Stream } from "./stream.ts";
import { Streams } from "./streams.ts";

/** A function of the family, which has `Lead` before the format. */
type Print<Lead extends unknown[]> = (...args: [...Lead, Pointer, Arguments]) => number;

function emit(stream: Stream, text: string | undefined): number {
  return text !== undefined && stream.write(text) ? text.length : -1;
}

function toOutput(libc: Libc): Print<[]> {
  const printer = new Printer(libc);
  const streams = libc.state(Streams);
  return (format, args) => emit(streams.standard(1), printer.print(format, args));
}

function toStream(libc: Libc): Print<[Pointer]> {
  const printer = new Printer(libc);
  const streams = libc.state(Streams);
  return (file, format, args) => emit(streams.at(file), printer.print(format, args));
}

function toDescriptor(libc: Libc): Print<[number]> {
  const printer = new Printer(libc);
  return (fd, format, args) => {
    const text = printer.print(format, args);
    if (text === undefined) return -1;
    return status(libc, libc.state(Descriptors).write(fd, fromByteString(text)));
  };
}

function toArray(libc: Libc): Print<[Pointer, number]> {
  const printer = new Printer(libc);
  const { buffers } = libc;
  return (target, size, format, args) => {
    const text = printer.print(format, args);
    if (text === undefined || size === 0) return text?.length ?? -1;
    const kept = text.length < size ? text : text.slice(0, size - 1);
    for (const [source, read] of printer.sources) {
      buffers.requireDisjoint(target, kept.length + 1, source, read);
    }
    buffers.writeString(target, kept);
    return text.length;
  };
}

function toEndlessArray(libc: Libc): Print<[Pointer]> {
  const print = toArray(libc);
  return (target, format, args) => print(target, Infinity, format, args);
}

function toNewBlock(libc: Libc, plan: CallPlan): Print<[Pointer]> {
  const printer = new Printer(libc);
  const duplicate = duplicator(libc, plan);
  return (result, format, args) => {
    const text = printer.print(format, args);
    if (text === undefined) return -1;
    const block = duplicate(text);
    libc.context.memory.store(PTR, result, block);
    return block.address === 0 ? -1 : text.length;
  };
}

/** `printf` and its relatives. */
export function printFunctions(): FunctionTable {
  return {
    "printf": leaf("int(ptr, ...)", toOutput),
    "vprintf": leaf("int(ptr, va_list)", toOutput),
    "fprintf fprintf_unlocked": leaf("int(ptr, ptr, ...)", toStream),
    "vfprintf": leaf("int(ptr, ptr, va_list)", toStream),
    "dprintf": leaf("int(int, ptr, ...)", toDescriptor),
    "vdprintf": leaf("int(int, ptr, va_list)", toDescriptor),
    "sprintf": leaf("int(ptr, ptr, ...)", toEndlessArray),
    "vsprintf": leaf("int(ptr, ptr, va_list)", toEndlessArray),
    "snprintf": leaf("int(ptr, size, ptr, ...)", toArray),
    "vsnprintf": leaf("int(ptr, size, ptr, va_list)", toArray),
    "asprintf": leaf("int(ptr, ptr, ...)", toNewBlock),
    "vasprintf": leaf("int(ptr, ptr, va_list)", toNewBlock),
  };
}

import type { CallPlan } from "../../interpreter/call_plan.ts";
import { toByteString } from "../../ir/byte_string.ts";
import { PTR } from "../../ir/types.ts";
import { makeInteger, unsignedNumber } from "../../value/integer.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { reallocator } from "../stdlib/allocation.ts";
import { errorText } from "../string/error_text.ts";
import { EOF, type Stream } from "./stream.ts";
import { Streams } from "./streams.ts";

const NEWLINE = 10;
/** The size of the first block of `getline`, as in glibc. */
const FIRST_LINE_SIZE = 120;

function putByte(stream: Stream, byte: number): number {
  return stream.write(String.fromCharCode(byte & 0xff)) ? byte & 0xff : EOF;
}

function getDelimited(
  libc: Libc,
  plan: CallPlan,
): (line: Pointer, capacity: Pointer, delimiter: number, file: Pointer) => number {
  const { buffers, size: type, context: { memory } } = libc;
  const reallocate = reallocator(libc, plan);
  return (line, capacity, delimiter, file) => {
    const bytes = libc.state(Streams).at(file).read(Infinity, delimiter & 0xff);
    let block = buffers.loadPointer(PTR, line);
    const size = block.address === 0 ? 0 : unsignedNumber(type.bits, buffers.load(type, capacity));
    if (size <= bytes.length) {
      const needed = Math.max(bytes.length + 1, 2 * size, FIRST_LINE_SIZE);
      if ((block = reallocate(block, needed)).address === 0) return -1;
      memory.store(PTR, line, block);
      memory.store(type, capacity, makeInteger(type.bits, needed));
    }
    if (bytes.length > 0) buffers.writeString(block, toByteString(bytes));
    return bytes.length || -1;
  };
}

/** The functions that read and write bytes, lines and blocks. */
export function transferFunctions(): FunctionTable {
  return {
    "puts": leaf("int(ptr)", (libc) => {
      const streams = libc.state(Streams);
      return (text) => streams.standard(1).write(`${libc.buffers.string(text)}\n`) ? 1 : EOF;
    }),
    "fputs fputs_unlocked": leaf("int(ptr, ptr)", (libc) => {
      const streams = libc.state(Streams);
      return (text, file) => streams.at(file).write(libc.buffers.string(text)) ? 1 : EOF;
    }),
    "putchar putchar_unlocked": leaf("int(int)", (libc) => {
      const streams = libc.state(Streams);
      return (byte) => putByte(streams.standard(1), byte);
    }),
    "fputc putc fputc_unlocked putc_unlocked _IO_putc": leaf("int(int, ptr)", (libc) => {
      const streams = libc.state(Streams);
      return (byte, file) => putByte(streams.at(file), byte);
    }),
    "__overflow": leaf(
      "int(ptr, int)",
      (libc) => (file, byte) => putByte(libc.state(Streams).at(file), byte),
    ),
    "fwrite fwrite_unlocked": leaf("size(ptr, size, size, ptr)", (libc) => {
      const streams = libc.state(Streams);
      return (source, size, count, file) => {
        const stream = streams.at(file);
        return size * count > 0 && stream.write(libc.buffers.read(source, size * count))
          ? count
          : 0;
      };
    }),
    "perror": leaf("void(ptr)", (libc) => (pointer) => {
      const lead = pointer.address === 0 ? "" : libc.buffers.string(pointer);
      libc.state(Streams).standard(2).write(`${lead}${lead && ": "}${errorText(libc.errno)}\n`);
    }),
    "getchar getchar_unlocked": leaf("int()", (libc) => {
      const streams = libc.state(Streams);
      return () => streams.standard(0).getByte();
    }),
    "fgetc getc fgetc_unlocked getc_unlocked _IO_getc __uflow": leaf("int(ptr)", (libc) => {
      const streams = libc.state(Streams);
      return (file) => streams.at(file).getByte();
    }),
    "ungetc": leaf("int(int, ptr)", (libc) => (byte, file) => {
      const stream = libc.state(Streams).at(file);
      if (byte === EOF) return EOF;
      stream.unget(byte & 0xff);
      return byte & 0xff;
    }),
    "fgets fgets_unlocked": leaf("ptr(ptr, int, ptr)", (libc) => (target, size, file) => {
      const bytes = libc.state(Streams).at(file).read(Math.max(size - 1, 0), NEWLINE);
      if (bytes.length === 0 && size !== 1) return NULL;
      libc.buffers.writeString(target, toByteString(bytes));
      return target;
    }),
    "gets": leaf("ptr(ptr)", (libc) => (target) => {
      const line = toByteString(libc.state(Streams).standard(0).read(Infinity, NEWLINE));
      if (line === "") return NULL;
      libc.buffers.writeString(target, line.replace("\n", ""));
      return target;
    }),
    "fread fread_unlocked": leaf(
      "size(ptr, size, size, ptr)",
      (libc) => (target, size, count, file) => {
        const bytes = libc.state(Streams).at(file).read(size * count);
        libc.context.memory.writeBytes(target, bytes);
        return size === 0 ? 0 : Math.floor(bytes.length / size);
      },
    ),
    "getdelim __getdelim": leaf("size(ptr, ptr, int, ptr)", getDelimited),
    "getline": leaf("size(ptr, ptr, ptr)", (libc, plan) => {
      const get = getDelimited(libc, plan);
      return (line, capacity, file) => get(line, capacity, NEWLINE, file);
    }),
  };
}

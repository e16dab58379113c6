import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Arguments } from "../arguments.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { type ByteSource, Scanner } from "./scanner.ts";
import { EOF } from "./stream.ts";
import { Streams } from "./streams.ts";

type Scan = (format: Pointer, args: Arguments) => number;
type ScanFrom = (source: Pointer, format: Pointer, args: Arguments) => number;

function stringSource(libc: Libc, pointer: Pointer): ByteSource {
  const text = libc.buffers.string(pointer);
  let at = 0;
  return { getByte: () => at < text.length ? text.charCodeAt(at++) : EOF, unget: () => void at-- };
}

/** One set of names. Those of C23 also read `0b` as a prefix. */
function variants(prefixes: readonly string[], c23: boolean): FunctionTable {
  const names = (name: string): string => prefixes.map((prefix) => prefix + name).join(" ");
  const scan = (libc: Libc, plan: CallPlan, source: ByteSource): Scan => (format, args) =>
    new Scanner(libc, plan, source, args, c23).scan(libc.buffers.string(format));
  const fromInput = (libc: Libc, plan: CallPlan): Scan => (format, args) =>
    scan(libc, plan, libc.state(Streams).standard(0))(format, args);
  const fromStream = (libc: Libc, plan: CallPlan): ScanFrom => (file, format, args) =>
    scan(libc, plan, libc.state(Streams).at(file))(format, args);
  const fromString = (libc: Libc, plan: CallPlan): ScanFrom => (text, format, args) =>
    scan(libc, plan, stringSource(libc, text))(format, args);
  return {
    [names("scanf")]: leaf("int(ptr, ...)", fromInput),
    [names("vscanf")]: leaf("int(ptr, va_list)", fromInput),
    [names("fscanf")]: leaf("int(ptr, ptr, ...)", fromStream),
    [names("vfscanf")]: leaf("int(ptr, ptr, va_list)", fromStream),
    [names("sscanf")]: leaf("int(ptr, ptr, ...)", fromString),
    [names("vsscanf")]: leaf("int(ptr, ptr, va_list)", fromString),
  };
}

/** `scanf` and its relatives. */
export function scanFunctions(): FunctionTable {
  return { ...variants(["", "__isoc99_"], false), ...variants(["__isoc23_"], true) };
}

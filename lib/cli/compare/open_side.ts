import { CapturedOutput } from "../../compare/captured_output.ts";
import type { Module } from "../../ir/module.ts";
import { CommandError } from "../command_error.ts";
import { type Input, openInput } from "../input.ts";
import type { ModuleOptions } from "../load_program.ts";
import { loadWhole } from "./load_whole.ts";

/** One operand of `diff`. */
export type Side =
  & { readonly path: string; readonly name: string }
  & ({ readonly module: Module } | { readonly trace: Iterable<Uint8Array> });

const CHUNK = 1 << 16;
const MOST_MODULE_BYTES = 2 ** 31;

function* chunks(first: Uint8Array, input: Input): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK);
  try {
    yield first;
    for (let count; (count = input.read(buffer)) > 0;) yield buffer.subarray(0, count);
  } finally {
    input.close();
  }
}

/** A byte of a byte-order mark, of white space, or the zero half of UTF-16. */
function isFiller(byte: number): boolean {
  return [0, 9, 10, 13, 32, 0xef, 0xbb, 0xbf, 0xfe, 0xff].includes(byte);
}

/** Opens a trace or loads a module. No module begins with a brace, and none is empty. */
export async function openSide(path: string, options: ModuleOptions): Promise<Side> {
  const input = openInput(path);
  const { name } = input;
  const content = new CapturedOutput(MOST_MODULE_BYTES);
  const buffer = new Uint8Array(CHUNK);
  let first: number | undefined;
  for (let count; (count = input.read(buffer)) > 0;) {
    content.append(buffer.subarray(0, count));
    first ??= buffer.subarray(0, count).find((byte) => !isFiller(byte));
    if (first === 0x7b || first === undefined && content.length > CHUNK) {
      return { path, name, trace: chunks(content.bytes, input) };
    }
    if (content.length > MOST_MODULE_BYTES) {
      throw new CommandError(`cannot read ${name}: it is over 2 GiB`);
    }
  }
  input.close();
  // A trace that has lost its start is still reported as a trace.
  const head = new TextDecoder().decode(content.bytes.subarray(0, CHUNK));
  if (first === undefined || /^\{"event":/m.test(head)) {
    return { path, name, trace: [content.bytes] };
  }
  return { path, name, module: await loadWhole({ name, bytes: content.bytes }, options) };
}

/** The outside of a bitcode file: its magic, its wrapper and its top-level blocks. @module */
import { toByteString } from "../../ir/byte_string.ts";
import { LoadError } from "../../ir/load_error.ts";
import { BLOCK, type BlockExtent, Cursor } from "./bitstream.ts";

const MAGIC = 0xdec04342;
const WRAPPER_MAGIC = 0x0b17c0de;
const WRAPPER_SIZE = 20;
/** Positions in bits must fit in 32 bits. */
const LARGEST_FILE = 2 ** 29 - 64;

function word(bytes: Uint8Array, at: number): number {
  return (bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24) >>> 0;
}

/** Whether the bytes start as bitcode does, bare or in a wrapper. */
export function isBitcode(bytes: Uint8Array): boolean {
  const range = 256 ** Math.min(bytes.length, 4);
  return bytes.length >= 2 && [MAGIC % range, WRAPPER_MAGIC % range].includes(word(bytes, 0));
}

/** The module of a file, not yet read. */
export interface Container {
  readonly cursor: Cursor;
  readonly module: BlockExtent;
  /** The string table, which holds the names of the symbols. */
  readonly strings: string;
}

function readProducer(cursor: Cursor, block: BlockExtent): void {
  const { record } = cursor;
  for (cursor.enter(block); cursor.next();) {
    if (record.code === 1) record.origin.producer = record.text().replace(/[^ -~]/g, "?");
    else if (record.code === 2 && record.get(0) !== 0) record.unknown("epoch", record.get(0));
  }
}

/** Finds the module and its string table. */
export function openContainer(input: Uint8Array, file: string): Container {
  const refuse = (reason: string): never => {
    throw new LoadError(reason, { file });
  };
  const truncated = (detail: string): never =>
    refuse(`truncated bitcode: the file ends after ${input.length} bytes, ${detail}`);
  if (input.length < 4) truncated("inside its magic number");
  let bytes = input;
  if (word(input, 0) === WRAPPER_MAGIC) {
    const start = word(input, 8);
    const end = start + word(input, 12);
    if (Math.max(end, WRAPPER_SIZE) > input.length) truncated("before its wrapper says");
    bytes = input.subarray(start, end);
  }
  if (word(bytes, 0) !== MAGIC) refuse("corrupt bitcode: it does not start with the magic number");
  if (bytes.length > LARGEST_FILE) refuse("bitcode of 512 MiB or more is not supported");

  // A copy, since bodies are decoded long after the caller has its buffer back.
  const words = new Int32Array((bytes.length >>> 2) + 2);
  new Uint8Array(words.buffer).set(bytes);
  const end = bytes.length * 8;
  const top = { id: -1, start: 32, end, width: 2, abbreviations: [] };
  const cursor = new Cursor({ words, origin: { file, producer: "" }, blockInfo: new Map() }, top);
  let module: BlockExtent | undefined;
  let strings: string | undefined;
  // Some tools pad the file, with zeros or with less than a block's header.
  for (let at = top.start; at + 64 <= end && words[at / 32] !== 0;) {
    if (words[at / 32] >>> 0 === MAGIC) {
      refuse("the bitcode is several files, one after another; join them with llvm-link");
    }
    cursor.seek(top, at).record.start = at;
    if (cursor.fixed(2) !== 1) cursor.record.corrupt("expected a block");
    const block = cursor.skipBlock();
    if (block.end > end) truncated(`inside a block that ends at byte ${block.end / 8}`);
    if (block.id === BLOCK.identification) readProducer(cursor, block);
    else if (block.id === BLOCK.module) {
      if (module !== undefined) {
        refuse("the bitcode holds several modules; llvm-modextract splits it");
      }
      module = block;
    } else if (block.id === BLOCK.strings && cursor.enter(block).next()) {
      strings ??= toByteString(cursor.record.blob);
    }
    at = block.end;
  }
  return {
    cursor,
    module: module ?? truncated("before any module"),
    strings: strings ?? truncated("without the string table that LLVM 5 and later write"),
  };
}

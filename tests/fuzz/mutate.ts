/** Seeded changes to text and to bitcode. @module */
import { fromByteString, toByteString } from "../../lib/ir/byte_string.ts";
import { BLOCK, type BlockExtent, Cursor } from "../../lib/read/bitcode/bitstream.ts";
import { type Block, type Row, writeBitcode } from "../bitcode/write_bitcode.ts";

/** A xorshift generator: each seed gives its own mutant on every machine. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) | 1;
    for (let round = 0; round < 4; round++) this.below(1);
  }

  below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor((this.#state >>> 0) / 2 ** 32 * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Mostly one change, as more seldom get past the reader. */
  changes(): number {
    return this.pick([1, 1, 1, 2, 4]);
  }

  /** A small number, or one next to a power of two. */
  number(): bigint {
    if (this.below(2) === 0) return BigInt(this.below(this.pick([4, 16, 70])));
    const power = 1n << BigInt(this.pick([7, 8, 16, 20, 23, 24, 31, 32, 40, 53, 63, 64]));
    return power + BigInt(this.below(3) - 1);
  }
}

/** Flips bits, overwrites, moves or cuts bytes. */
export function mutateBytes(input: Uint8Array, dice: Dice): Uint8Array {
  let bytes = input.slice();
  for (let left = dice.changes(); left > 0; left--) {
    const at = dice.below(bytes.length);
    const way = dice.below(10);
    if (way < 6) bytes[at] ^= 1 << dice.below(8);
    else if (way < 8) bytes.fill(dice.pick([0, 255, dice.below(256)]), at, at + 1 + dice.below(4));
    else if (way < 9) bytes.copyWithin(dice.below(bytes.length), at, at + dice.below(40));
    else bytes = bytes.slice(0, at);
  }
  return bytes;
}

const TOKEN = /c?"[^"\n]*"|[%@!#$]?[-\w.]+|\s+|./g;
// deno-fmt-ignore
const WORDS = [
  "void", "label", "metadata", "token", "ptr", "b8", "i1", "i65", "half", "fp128", "{}", "[0 x i8]",
  "<1 x ptr>", "<vscale x 1 x i8>", "poison", "undef", "null", "zeroinitializer", "none", "...",
];

/** Tokens that can often stand for each other have the same class. */
function classOf(token: string): string {
  if (/^(i\d+|ptr|float|double|void)$/.test(token)) return "type";
  return /^-?\d/.test(token) ? "number" : /^[a-z]/.test(token) ? "word" : token[0];
}

function mutateTokens(text: string, dice: Dice): string {
  const tokens = text.match(TOKEN) ?? [" "];
  const words = tokens.flatMap((token, at) => /\w/.test(token) ? [at] : []);
  const at = dice.pick(words) ?? 0;
  const token = tokens[at];
  const way = dice.below(10);
  if (way === 0) tokens.splice(dice.below(tokens.length), 1 + dice.below(4));
  else if (way === 1) tokens[at] = dice.pick(WORDS);
  else if (way === 2) tokens.splice(at, 0, dice.pick(tokens), " ");
  else if (way < 6 && /\d/.test(token)) tokens[at] = token.replace(/\d+/, `${dice.number()}`);
  else if (way === 6 && classOf(token) === "type") {
    // In all places at once, so that the types still agree.
    const type = dice.pick([...WORDS, `i${dice.number()}`, `<${dice.number()} x ${token}>`]);
    return tokens.map((other) => other === token ? type : other).join("");
  } else tokens[at] = dice.pick(tokens.filter((other) => classOf(other) === classOf(token)));
  return tokens.join("");
}

function mutateList<T>(items: T[], dice: Dice): void {
  const at = dice.below(items.length);
  const taken = dice.below(2) === 0 ? items.splice(at, 1) : items.slice(at, at + 1);
  if (dice.below(3) > 0) items.splice(dice.below(items.length + 1), 0, ...taken);
}

/** Swaps tokens for their like, and drops, moves or repeats lines. */
export function mutateText(input: Uint8Array, dice: Dice): Uint8Array {
  let text = toByteString(input).replace(/^;.*\n/gm, "");
  for (let left = dice.changes(); left > 0; left--) {
    if (dice.below(5) > 0) text = mutateTokens(text, dice);
    else {
      const lines = text.split("\n");
      mutateList(lines, dice);
      text = lines.join("\n");
    }
  }
  return fromByteString(text);
}

function readTree(cursor: Cursor, extent: BlockExtent): Block {
  const { record } = cursor;
  const entries: Block["entries"] = [];
  const onBlock = (inner: BlockExtent) => {
    if (inner.id === BLOCK.info) cursor.readBlockInfo(inner);
    else entries.push(readTree(cursor, inner));
  };
  let { blob } = record;
  for (cursor.enter(extent); cursor.next(onBlock); blob = record.blob) {
    const operands = Array.from({ length: record.length }, (_, at) => record.getBig(at));
    const hasBlob = record.blob !== blob && extent.id !== BLOCK.module &&
      extent.id !== BLOCK.function;
    entries.push({ fields: [record.code, ...operands], blob: hasBlob ? record.blob : undefined });
  }
  return { id: extent.id, entries };
}

function topLevelBlocks(bytes: Uint8Array): Block[] {
  const words = new Int32Array(bytes.length / 4 + 1);
  new Uint8Array(words.buffer).set(bytes);
  const top = { id: -1, start: 32, end: bytes.length * 8, width: 2, abbreviations: [] };
  const cursor = new Cursor(
    { words, origin: { file: "", producer: "" }, blockInfo: new Map() },
    top,
  );
  const blocks = [];
  while (cursor.position < top.end) {
    cursor.fixed(2);
    blocks.push(readTree(cursor, cursor.skipBlock()));
  }
  return blocks;
}

/** Each record with the block that holds it, but for the tables that are the same in all files. */
function rowsOf(block: Block): [Row, Block][] {
  if (block.id === BLOCK.metadataKinds || block.id === BLOCK.bundleTags) return [];
  return block.entries.flatMap((entry) => "id" in entry ? rowsOf(entry) : [[entry, block]]);
}

/** Changes records and writes a sound bitstream, so that the damage reaches the IR. */
export function mutateRecords(input: Uint8Array, dice: Dice): Uint8Array {
  const blocks = topLevelBlocks(input);
  const rows = blocks.flatMap(rowsOf);
  for (let left = dice.changes(); left > 0; left--) {
    const [{ fields }, { entries }] = dice.pick(rows);
    const at = 1 + dice.below(fields.length - 1);
    const way = dice.below(10);
    if (way === 0) mutateList(entries, dice);
    else if (way === 1) fields.length = at;
    else if (way === 2) fields[0] = dice.below(70);
    else {
      const near = BigInt(fields[at] ?? 0) + BigInt(dice.pick([-2, -1, 1, 2]));
      fields[at] = BigInt.asUintN(64, way < 6 ? near : dice.number());
    }
  }
  return writeBitcode(blocks);
}

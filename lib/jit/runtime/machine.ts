import type { Context } from "../../interpreter/context.ts";
import { type Arena, SHADOW } from "../../memory/arena.ts";
import { ENTRY } from "../../memory/object_table.ts";
import { MIXING_ROUNDS } from "../../value/random.ts";
import { constant, type Expr, load, type Term, W32, W64 } from "../wasm/expression.ts";
import type { FunctionBuilder } from "../wasm/function_builder.ts";
import {
  add,
  and,
  differ,
  extend,
  mul,
  or,
  shl,
  shr,
  wrap,
  xor,
} from "../wasm/integer_operators.ts";
import { wordType } from "./representation.ts";

/** A byte in each of the lowest `bytes` bytes of a word. */
export function repeated(byte: number, bytes = 8): Expr {
  return constant(
    wordType(8 * bytes),
    BigInt.asUintN(8 * bytes, 0x0101010101010101n * BigInt(byte)),
  );
}

/** The offsets and sizes of the words that make up a range. */
export function pieces(size: number): [offset: number, bytes: number][] {
  const list: [number, number][] = [];
  for (let offset = 0, bytes = 8; offset < size; offset += bytes) {
    while (offset + bytes > size) bytes /= 2;
    list.push([offset, bytes]);
  }
  return list;
}

/** Ranges up to this size are written word by word; `memory.fill` and `memory.copy` are calls. */
export const LARGEST_UNROLLED = 64;

/** Builds code that works on a context's arena. */
export class Machine {
  readonly arena: Arena;
  /** What to add to an offset of data, for its shadow and for its granule's handle. */
  readonly shadows: number;
  readonly handles: number;

  constructor(readonly context: Context, readonly code: FunctionBuilder) {
    this.arena = context.memory.arena;
    this.shadows = this.arena.shadow.byteOffset;
    this.handles = this.arena.provenance.byteOffset;
  }

  /** A word of the table entry at a slot, or two words from there. */
  entry(slot: Term, word: number, words: 1 | 2 = 1): Expr {
    return load(words === 1 ? W32 : W64, slot, this.arena.table.byteOffset + 4 * word);
  }

  setEntry(slot: Term, word: number, value: Expr): void {
    this.code.store(slot, this.arena.table.byteOffset + 4 * word, value);
  }

  /** Whether a handle is not that of a live object. */
  isStale(handle: Expr): Expr {
    return differ(this.entry(wrap(handle), ENTRY.key, 2), handle);
  }

  /** 1 if the object in a slot was exposed, else 0. */
  isExposed(slot: Expr): Expr {
    return and(this.entry(slot, ENTRY.origin), 1);
  }

  handle(slot: Expr, serial: Expr): Expr {
    return this.code.let(or(extend(slot), shl(extend(serial), 32)));
  }

  /** The shadows of 1, 2, 4 or 8 bytes. */
  shadow(at: Term, offset: number, bytes: number): Expr {
    return load(wordType(8 * bytes), at, this.shadows + offset, bytes);
  }

  /** Sets each byte of a range, `offset` bytes from `at`, to the low byte of a value. */
  fill(at: Expr, offset: number, byte: Expr, size: Term): void {
    if (typeof size !== "number" || size > LARGEST_UNROLLED) {
      return this.code.bulk("fill", add(at, offset), byte, size);
    }
    const word = this.code.let(mul(extend(byte), repeated(1)));
    for (const [from, bytes] of pieces(size)) this.code.store(at, offset + from, word, bytes);
  }

  /** Gives each byte of a range one state. */
  mark(at: Expr, offset: number, state: keyof typeof SHADOW, size: Term): void {
    this.fill(at, this.shadows + offset, constant(W32, SHADOW[state]), size);
  }

  /** What `Random.word` gives at a count of draws. */
  randomWord(count: Expr): Expr {
    const { random: { low, high, deterministic, inverted } } = this.context;
    const mix = (word: Expr): Expr =>
      MIXING_ROUNDS.reduce(
        (word, { shift, factor }) => this.code.let(mul(xor(word, shr(word, shift)), factor)),
        this.code.let(word),
      );
    const word = deterministic ? constant(W32, 0) : mix(xor(mix(add(count, low)), high));
    return inverted ? xor(word, -1) : word;
  }
}

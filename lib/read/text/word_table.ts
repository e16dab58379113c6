import type { Operand } from "../../ir/instructions.ts";
import type { Block, GlobalValue } from "../../ir/module.ts";
import type { Type } from "../../ir/types.ts";
import type { OperationReader } from "./operations.ts";

/** A keyword or a name, with all that it stands for, so that a look-up is one field access. */
export class Word {
  /** The type that it names as a keyword. */
  keywordType: Type | undefined = undefined;
  /** What reads the instruction that it names as a keyword. */
  reader: OperationReader | undefined = undefined;
  /** The type `%word`. */
  namedType: Type | undefined = undefined;
  /** The symbol `@word`. */
  global: GlobalValue | undefined = undefined;
  /** The value `%word` of the function being read. */
  value: Operand | undefined = undefined;
  /** The block `%word` of the function being read. */
  block: Block | undefined = undefined;

  /** Its bytes are at `offset` of `source`; `next` is in the same bucket. */
  constructor(
    readonly text: string,
    readonly hash: number,
    readonly source: Uint8Array,
    readonly offset: number,
    public next: Word | undefined,
  ) {}
}

/**
 * The hash after a byte is `hash * HASH_FACTOR + byte & HASH_MASK`. That stays a small integer, and
 * needs no call before V8 optimises. The factor differs between runs, so that no
 * list of names is slow in all of them; no result shows it.
 */
export const HASH_FACTOR: number = 67 + (Math.random() * 7 << 3);
/** See {@link HASH_FACTOR}. */
export const HASH_MASK = 0xffffff;

/** Interns runs of bytes without making a string for those it has seen. */
export class WordTable {
  #buckets = new Array<Word | undefined>(1024).fill(undefined);
  #count = 0;

  /** The word at `start..end` of `bytes`. `text` holds the same bytes as a string. */
  intern(bytes: Uint8Array, text: string, start: number, end: number, hash: number): Word {
    const length = end - start;
    const buckets = this.#buckets;
    const bucket = hash & buckets.length - 1;
    const first = buckets[bucket];
    for (let word = first; word !== undefined; word = word.next) {
      if (word.hash !== hash || word.text.length !== length) continue;
      const { source, offset } = word;
      let at = 0;
      while (at < length && source[offset + at] === bytes[start + at]) at++;
      if (at === length) return word;
    }
    const word = new Word(unique(text.slice(start, end)), hash, bytes, start, first);
    buckets[bucket] = word;
    if (++this.#count > buckets.length) this.#grow();
    return word;
  }

  #grow(): void {
    const old = this.#buckets;
    this.#buckets = new Array<Word | undefined>(old.length * 4).fill(undefined);
    for (let word of old) {
      while (word !== undefined) {
        const { next } = word;
        const bucket = word.hash & this.#buckets.length - 1;
        word.next = this.#buckets[bucket];
        this.#buckets[bucket] = word;
        word = next;
      }
    }
  }
}

const KEYWORD = /^[a-z_]{1,24}$/;

/** A likely keyword as V8's own unique copy, which compares with a literal by address. */
function unique(text: string): string {
  return KEYWORD.test(text) ? Object.keys({ [text]: 0 })[0] : text;
}

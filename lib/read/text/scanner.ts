import { displayText, fromByteString, toByteString } from "../../ir/byte_string.ts";
import { LIMITS } from "../../ir/limits.ts";
import { LoadError } from "../../ir/load_error.ts";
import type { Source } from "./source.ts";
import * as Token from "./tokens.ts";
import { HASH_FACTOR, HASH_MASK, Word, WordTable } from "./word_table.ts";

const LETTER = 1;
const DIGIT = 2;
/** `-`, `$` and `.`: the last class that names may hold. */
const NAME_MARK = 3;
const PUNCTUATION = 4;

const CLASSES = new Uint8Array(256);
const IN_NAME = new Uint8Array(256);
["_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "0123456789", "-$.", "()*,:<=>[]{|}"]
  .forEach((characters, index) => {
    for (const code of fromByteString(characters)) {
      CLASSES[code] = index + LETTER;
      IN_NAME[code] = Number(CLASSES[code] <= NAME_MARK);
    }
  });

const FLOAT_LITERAL =
  /[-+]?0x[\da-fA-F]+\.[\da-fA-F]*[pP][-+]?\d+|0x[KLMHR]?[\da-fA-F]+|[-+]?\d+\.\d*(?:[eE][-+]?\d+)?|[-+](?:inf|qnan|s?nan\(0x[\da-fA-F]+\))/y;
const ESCAPED_NAME = /[-\w$.\\]+/y;
const NO_WORD = new Word("", 0, new Uint8Array(), 0, undefined);

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x66 ? (code | 0x20) - 0x57 : -1;
}

/** Reads one token at a time into its own fields; no token is an object. */
export class Scanner {
  /** The kind of the current token. */
  token = Token.END;
  /** Where the current token starts and ends. */
  start = 0;
  end = 0;
  /** The line on which it stands. */
  line = 1;
  /** The name in it, without sigil, quotes or colon. */
  word: Word = NO_WORD;
  /** Its text if it is a bare word, else empty. */
  keyword = "";
  /** The number in it; inexact if it is no safe integer. */
  number = 0;
  readonly bytes: Uint8Array;
  readonly text: string;
  readonly #words = new WordTable();
  /** The last run of name characters that was no label. It may hold many tokens, as `1-1-1` does. */
  #runStart = 0;
  #runEnd = 0;

  constructor(readonly source: Source) {
    this.bytes = source.bytes;
    this.text = source.text;
  }

  /** Goes on from `offset`, which is on `line`. */
  seek(offset: number, line: number): void {
    this.end = offset;
    this.line = line;
    this.next();
  }

  /** Moves to the next token. Characters are written as codes, for speed before optimisation. */
  next(): void {
    const bytes = this.bytes;
    let at = this.end;
    let code = bytes[at];
    for (;; code = bytes[++at]) {
      if (code === 0x20) continue;
      if (code === 0x0a) this.line++;
      else if (code === 0x3b || code === 0x2f) at = this.#commentEnd(at) - 1;
      else if (code > 0x0d || code !== 0x0d && code !== 0x09) break;
    }
    this.start = at;
    this.keyword = "";
    const group = CLASSES[code];
    if (group === PUNCTUATION) {
      this.token = code;
      this.end = at + 1;
    } else if (group === LETTER) {
      if (bytes[this.#name(at)] === 0x3a) {
        this.token = Token.LABEL;
        this.end++;
      } else {
        this.token = Token.WORD;
        this.keyword = this.word.text;
      }
    } else if (code === 0x25) this.token = this.#afterSigil(at + 1, Token.LOCAL);
    else if (group === DIGIT) this.token = this.#numeral(at, at);
    else if (code === 0x40) this.token = this.#afterSigil(at + 1, Token.GLOBAL);
    else if (code === 0x21) this.token = this.#metadata(at + 1);
    else if (code === 0x23) this.token = this.#afterSigil(at + 1, Token.RECORD);
    else this.token = this.#rare(at, code);
  }

  #commentEnd(at: number): number {
    if (this.bytes[at] === 0x3b) {
      const end = this.text.indexOf("\n", at);
      return end < 0 ? this.text.length : end;
    }
    if (this.bytes[at + 1] !== 0x2a) this.fail("unexpected character '/'", at);
    const end = this.text.indexOf("*/", at + 2);
    if (end < 0) this.fail("the comment is never closed", at);
    this.#countLines(at, end);
    return end + 2;
  }

  #countLines(start: number, end: number): void {
    for (let at = start; at < end; at++) if (this.bytes[at] === 0x0a) this.line++;
  }

  #name(start: number): number {
    const bytes = this.bytes;
    let hash = 0;
    let at = start;
    for (let code = bytes[at]; IN_NAME[code] === 1; code = bytes[++at]) {
      hash = hash * HASH_FACTOR + code & HASH_MASK;
    }
    this.word = this.#words.intern(bytes, this.text, start, at, hash);
    return this.end = at;
  }

  #digits(start: number): number {
    const bytes = this.bytes;
    let value = 0;
    let at = start;
    for (let code = bytes[at]; code >= 0x30 && code <= 0x39; code = bytes[++at]) {
      value = value * 10 + (code - 0x30);
    }
    this.number = value;
    return this.end = at;
  }

  #id(start: number): void {
    this.#digits(start);
    if (this.number > 0xfffffffe) this.fail("the number is too large");
  }

  /** Each kind of numbered token follows the kind of its named one. */
  #afterSigil(at: number, named: number): number {
    const code = this.bytes[at];
    if (CLASSES[code] === DIGIT) {
      this.#id(at);
      return named + 1;
    }
    if (IN_NAME[code] === 1) this.#name(at);
    else if (code !== 0x22) this.fail(`expected a name after '${this.text[at - 1]}'`);
    else this.#escapedName(at + 1, this.#stringEnd(at) - 1);
    return named;
  }

  #metadata(at: number): number {
    const code = this.bytes[at];
    if (CLASSES[code] === DIGIT) {
      this.#id(at);
      return Token.METADATA_ID;
    }
    this.end = at;
    if (IN_NAME[code] === 1) this.#name(at);
    if (this.bytes[this.end] === 0x5c) {
      ESCAPED_NAME.lastIndex = at;
      ESCAPED_NAME.test(this.text);
      this.#escapedName(at, this.end = ESCAPED_NAME.lastIndex);
    }
    return this.end === at ? Token.BANG : Token.METADATA_NAME;
  }

  #escapedName(start: number, end: number): void {
    const bytes = this.#unescape(start, end);
    if (bytes.includes(0)) this.fail("a name cannot hold a NUL character");
    let hash = 0;
    for (let at = 0; at < bytes.length; at++) hash = hash * HASH_FACTOR + bytes[at] & HASH_MASK;
    this.word = bytes.length === end - start
      ? this.#words.intern(this.bytes, this.text, start, end, hash)
      : this.#words.intern(bytes, toByteString(bytes), 0, bytes.length, hash);
  }

  #stringEnd(quote: number): number {
    const end = this.text.indexOf('"', quote + 1);
    if (end < 0) this.fail("the string is never closed");
    this.#countLines(quote, end);
    return this.end = end + 1;
  }

  #numeral(start: number, digits: number): number {
    const end = this.#digits(digits);
    const following = this.bytes[end];
    if (following === 0x3a && start === digits) {
      this.#id(start);
      this.end++;
      return Token.LABEL_ID;
    }
    if (IN_NAME[following] === 1 || following === 0x3a) {
      if (this.#isLabel(start)) return Token.LABEL;
      if (this.#isFloat(start)) return Token.FLOAT;
    }
    if (start !== digits) this.number = 0 - this.number;
    return Token.INTEGER;
  }

  #isLabel(start: number): boolean {
    if (start > this.#runStart && start < this.#runEnd) return false;
    let at = start;
    while (IN_NAME[this.bytes[at]] === 1) at++;
    if (at > start && this.bytes[at] === 0x3a) {
      this.end = this.#name(start) + 1;
      return true;
    }
    this.#runStart = start;
    this.#runEnd = at;
    return false;
  }

  #isFloat(start: number): boolean {
    FLOAT_LITERAL.lastIndex = start;
    if (!FLOAT_LITERAL.test(this.text)) return false;
    this.end = FLOAT_LITERAL.lastIndex;
    return true;
  }

  #rare(at: number, code: number): number {
    const digitFollows = CLASSES[this.bytes[at + 1]] === DIGIT;
    if (code === 0x2d && digitFollows) return this.#numeral(at, at + 1);
    if (code === 0x22) {
      if (this.bytes[this.#stringEnd(at)] !== 0x3a) return Token.STRING;
      this.#escapedName(at + 1, this.end++ - 1);
      return Token.LABEL;
    }
    if (at >= this.text.length) {
      this.end = at;
      return Token.END;
    }
    if (this.#isLabel(at)) return Token.LABEL;
    if (code === 0x24 && !digitFollows) return this.#afterSigil(at + 1, Token.COMDAT);
    if (code === 0x5e && digitFollows) return this.#afterSigil(at + 1, Token.SUMMARY_ID - 1);
    if (this.#isFloat(at)) return Token.FLOAT;
    if (this.text.startsWith("...", at)) {
      this.end = at + 3;
      return Token.ELLIPSIS;
    }
    const [character] = displayText(this.text.slice(at, at + 4));
    const point = character.codePointAt(0) ?? 0;
    const unicode = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
    this.fail(`unexpected character ${point > 0x20 && point < 0x7f ? `'${character}'` : unicode}`);
  }

  #unescape(start: number, end: number): Uint8Array {
    const bytes = this.bytes;
    const result = new Uint8Array(end - start);
    let length = 0;
    for (let at = start; at < end; at++) {
      let code = bytes[at];
      if (code === 0x5c) {
        const high = hexDigit(bytes[at + 1]);
        const low = hexDigit(bytes[at + 2]);
        if (bytes[at + 1] === 0x5c) at++;
        else if (high >= 0 && low >= 0) {
          code = high << 4 | low;
          at += 2;
        }
      }
      result[length++] = code;
    }
    return length === result.length ? result : result.slice(0, length);
  }

  /** Throws the error for the text at `offset`. */
  fail(reason: string, offset: number = this.start): never {
    throw new LoadError(reason, this.source.positionAt(offset));
  }

  /** Refuses the current token. */
  expected(what: string): never {
    if (this.token !== Token.END) this.fail(`expected ${what}, found ${this.spelling()}`);
    this.fail(`expected ${what}, found the end of the file`, this.text.trimEnd().length);
  }

  /** Refuses the current token, and names the one at `offset`, which is behind it. */
  failAbout(offset: number, reason: (spelling: string) => string): never {
    this.seek(offset, 0);
    this.fail(reason(this.spelling()));
  }

  /** The current token in quotes, short and in printable ASCII, for a message. */
  spelling(): string {
    const text = this.text.slice(this.start, Math.min(this.end, this.start + 120)).replace(
      /[^ -~]/g,
      (character) => `\\${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
    );
    return `'${text}${this.end - this.start > 120 ? "..." : ""}'`;
  }

  /** Whether the current token is of this kind. Unlike a comparison, it narrows no type. */
  at(token: number): boolean {
    return this.token === token;
  }

  /** Passes over a token of this kind, if it is next. */
  accept(token: number): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  /** Passes over a punctuation mark that must be next. */
  expect(mark: number): void {
    if (this.token !== mark) this.expected(`'${String.fromCharCode(mark)}'`);
    this.next();
  }

  /** Passes over this keyword, if it is next. */
  acceptKeyword(keyword: string): boolean {
    if (this.keyword !== keyword) return false;
    this.next();
    return true;
  }

  /** Passes over a keyword that must be next. */
  expectKeyword(keyword: string): void {
    if (!this.acceptKeyword(keyword)) this.expected(`'${keyword}'`);
  }

  /** Takes one of these keywords, if one is next. */
  acceptOneOf<T extends string>(keywords: readonly T[]): T | undefined {
    const list: readonly string[] = keywords;
    const index = list.indexOf(this.keyword);
    if (index < 0) return undefined;
    this.next();
    return keywords[index];
  }

  /** Whether a list that ends with `close` has another item, after `count` of them. */
  more(close: number, count: number): boolean {
    if (this.accept(close)) return false;
    if (count > 0 && !this.accept(Token.COMMA)) {
      this.expected(`',' or '${String.fromCharCode(close)}'`);
    }
    return true;
  }

  /** Takes a string, as bytes. */
  stringBytes(): Uint8Array {
    if (this.token !== Token.STRING) this.expected("a string");
    const bytes = this.#unescape(this.start + 1, this.end - 1);
    this.next();
    return bytes;
  }

  /** Takes a string. */
  string(): string {
    const text = this.text.slice(this.start + 1, this.end - 1);
    if (this.token !== Token.STRING || text.includes("\\")) return toByteString(this.stringBytes());
    this.next();
    return text;
  }

  /** Takes an integer from 0 to `limit`; `what` names it in an error. */
  unsigned(what: string, limit = 0xffffffff): number {
    const value = this.number;
    if (this.token !== Token.INTEGER || value < 0) this.expected(what);
    if (value > limit) this.fail(`${this.spelling()} is past the limit of ${limit} for ${what}`);
    this.next();
    return value;
  }

  /** Takes an integer of any size, in decimal or as `u0x...` or `s0x...`. */
  bigInteger(): bigint {
    if (this.end - this.start > LIMITS.integerBits / 3) this.fail("the number is too large");
    let value: bigint;
    if (this.token === Token.INTEGER) value = BigInt(this.text.slice(this.start, this.end));
    else if (/^[us]0x[\da-fA-F]+$/.test(this.keyword)) {
      value = BigInt(this.keyword.slice(1));
      // The sign bit of a signed literal is its highest bit that is set.
      if (this.keyword[0] === "s") value = BigInt.asIntN(value.toString(2).length, value);
    } else this.expected("an integer");
    this.next();
    return value;
  }
}

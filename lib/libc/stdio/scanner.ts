import type { CallPlan } from "../../interpreter/call_plan.ts";
import { DOUBLE, FLOAT, I32, PTR, type Type } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { FLOAT_FORMATS } from "../../numeric/float_format.ts";
import { makeFloat } from "../../value/float.ts";
import { unsupported } from "../../value/halt.ts";
import { makeInteger } from "../../value/integer.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { Arguments } from "../arguments.ts";
import { ERRNO } from "../errno.ts";
import type { Libc } from "../libc.ts";
import { duplicator } from "../stdlib/allocation.ts";
import {
  clampInteger,
  isSpace,
  type Peek,
  scanFloat,
  scanInteger,
  type Scanned,
} from "../stdlib/number_text.ts";
import { longDoubleType } from "../target.ts";
import {
  allowsLength,
  conversionName,
  invalidConversion,
  LENGTH,
  lengthType,
} from "./print_format.ts";
import { EOF } from "./stream.ts";

/** What `scanf` reads from. */
export interface ByteSource {
  /** The next byte, or `EOF`. */
  getByte(): number;
  /** Gives the latest byte back. */
  unget(byte: number): void;
}

const DIRECTIVE = `[^%]|%(?:([1-9]\\d*)\\$)?([*'I]*)(\\d*)(m?)(${LENGTH})` +
  "(\\[(?:\\^|(?!\\^))[^][^\\]]*\\]|[^]?)";
const BASES: Readonly<Record<string, number>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, b: 2 };

/** The test of a set such as `[^a-z]`. */
function setTest(set: string): (byte: number) => boolean {
  const negated = set[1] === "^";
  const members = set.slice(negated ? 2 : 1, -1);
  return (byte) => {
    const character = String.fromCharCode(byte);
    for (let at = 0; at < members.length; at++) {
      const [low, high] = [members[at - 1], members[at + 1]];
      const range = members[at] === "-" && low <= high;
      if (range ? character >= low && character <= high : character === members[at]) {
        return !negated;
      }
    }
    return negated;
  };
}

/** One call of `scanf` or a relative. */
export class Scanner {
  #consumed = 0;
  readonly #targets: Pointer[] = [];

  constructor(
    readonly libc: Libc,
    readonly plan: CallPlan,
    readonly source: ByteSource,
    readonly args: Arguments,
    readonly c23: boolean,
  ) {}

  /** Follows a format. Gives the number of assignments, or `EOF` if the input ends before any. */
  scan(format: string): number {
    let assigned = 0;
    for (const match of format.matchAll(new RegExp(DIRECTIVE, "g"))) {
      const [text, position = "0", flags, width, allocates, length, form = ""] = match;
      const letter = form.length > 1 ? "[" : form;
      const code = text.charCodeAt(text.length - 1);
      const literal = !text.startsWith("%");
      if (literal ? isSpace(code) : !"c[n".includes(letter)) this.#take(isSpace, Infinity);
      if (literal && isSpace(code)) continue;
      const name = conversionName(text);
      const known = /^[diuoxXbfFeEgGaAcspn%]$/.test(form) || form.length > 1;
      if (!literal && !(known && allowsLength(letter, length))) invalidConversion(name);
      if (letter !== "n" && this.#atEnd()) return assigned || EOF;
      if (literal || letter === "%") {
        if (this.#take((byte) => byte === code, 1) === "") break;
        continue;
      }
      const limit = Number(width) || (letter === "c" ? 1 : Infinity);
      const item = "cs[".includes(letter)
        ? this.#text(form, limit)
        : this.#number(letter, length, limit);
      if (item === undefined) break;
      if (flags.includes("*")) continue;
      const target = this.#target(Number(position), name);
      if (typeof item !== "string") this.libc.context.memory.store(item[0], target, item[1]);
      else this.#storeText(target, item, letter !== "c", length === "l", allocates !== "");
      if (letter !== "n") assigned++;
    }
    return assigned;
  }

  #target(position: number, name: string): Pointer {
    const targets = this.#targets;
    const count = position || targets.length + 1;
    while (targets.length < count) targets.push(definedPointer(this.args.next(PTR, name)));
    return targets[count - 1];
  }

  #atEnd(): boolean {
    const byte = this.source.getByte();
    if (byte !== EOF) this.source.unget(byte);
    return byte === EOF;
  }

  /** Reads at most `limit` bytes, while they pass a test. */
  #take(test: (byte: number) => boolean, limit: number): string {
    let text = "";
    for (let byte; text.length < limit && (byte = this.source.getByte()) !== EOF;) {
      if (!test(byte)) {
        this.source.unget(byte);
        break;
      }
      text += String.fromCharCode(byte);
    }
    this.#consumed += text.length;
    return text;
  }

  #text(form: string, limit: number): string | undefined {
    const test = form.length > 1 ? setTest(form) : (byte: number) => form === "c" || !isSpace(byte);
    return this.#take(test, limit) || undefined;
  }

  #storeText(target: Pointer, text: string, ended: boolean, wide: boolean, block: boolean): void {
    const { buffers, context: { memory } } = this.libc;
    const all = ended ? `${text}\0` : text;
    if (block && wide) unsupported("a conversion of scanf that allocates a wide string");
    if (block) memory.store(PTR, target, duplicator(this.libc, this.plan)(text));
    else if (!wide) buffers.write(target, all);
    else [...all].forEach((byte, at) => memory.store(I32, target.plus(4 * at), byte.charCodeAt(0)));
  }

  /** Only one byte can be given back, so all others that a scan has looked at are consumed. */
  #item<Item>(limit: number, scan: (peek: Peek) => Scanned<Item> | undefined): Item | undefined {
    const seen: number[] = [];
    const scanned = scan((index) => {
      while (seen.length <= index) seen.push(seen.length < limit ? this.source.getByte() : EOF);
      return seen[index];
    });
    const spare = seen.length > (scanned?.length ?? 0) ? seen.pop() ?? EOF : EOF;
    if (spare !== EOF) this.source.unget(spare);
    this.#consumed += seen.length;
    return scanned?.value;
  }

  #number(letter: string, length: string, limit: number): [Type, Value] | undefined {
    const { libc } = this;
    if ("fFeEgGaA".includes(letter)) {
      const type = length === ""
        ? FLOAT
        : length === "l"
        ? DOUBLE
        : longDoubleType(libc.context.module);
      const value = this.#item(limit, (peek) => scanFloat(peek, FLOAT_FORMATS[type.format]));
      return value && [type, makeFloat(type, value.bits)];
    }
    const type = letter === "p" ? libc.size : lengthType(libc, length);
    if (letter === "n") return [type, makeInteger(type.bits, this.#consumed)];
    if (letter === "p" && this.#take((byte) => byte === "(".charCodeAt(0), 1) !== "") {
      return this.#take(() => true, 4) === "nil)" ? [PTR, NULL] : undefined;
    }
    const value = this.#item(limit, (peek) => scanInteger(peek, BASES[letter] ?? 16, this.c23));
    if (value === undefined) return undefined;
    // glibc converts to `long` at least, and then drops the high bits.
    const clamped = clampInteger(value, Math.max(type.bits, libc.long.bits), "di".includes(letter));
    if (clamped !== value) libc.errno = ERRNO.ERANGE;
    if (letter !== "p") return [type, makeInteger(type.bits, clamped)];
    return [PTR, libc.context.memory.exposure.recover(BigInt.asUintN(type.bits, clamped))];
  }
}

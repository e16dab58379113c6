import { type AttributeKind, attributeKind, AttributePool } from "../../ir/attribute_kinds.ts";
import {
  type AttributeList,
  type AttributeSet,
  type AttributeValue,
  type IntegerRange,
  NO_ATTRIBUTES,
} from "../../ir/attributes.ts";
import { callingConventionNumber } from "../../ir/calling_conventions.ts";
import { LIMITS } from "../../ir/limits.ts";
import { parsePackedAttribute } from "../../ir/packed_attributes.ts";
import { parseAlignment } from "./memory_instructions.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { parseType } from "./types.ts";

/** A run of attributes, as a node in the tree of all runs. A run seen before costs no new set. */
class Run {
  readonly next = new Map<unknown, Run>();
  set: AttributeSet | undefined = undefined;
  list: AttributeList | undefined = undefined;

  /** The last step is a keyword, a quoted key or a group; `value` is what the first two carry. */
  constructor(
    readonly previous: Run | undefined = undefined,
    readonly last: AttributeKind | string | AttributeSet = "",
    readonly value: AttributeValue | string = true,
  ) {}

  /** The run with one more step, which `key` tells from all others. */
  extend(key: unknown, last: Run["last"], value: Run["value"] = true): Run {
    let run = this.next.get(key);
    if (run === undefined) this.next.set(key, run = new Run(this, last, value));
    return run;
  }
}

/** The attribute sets, lists and groups of a module. */
export class AttributeTable {
  readonly empty: Run = new Run();
  readonly #lists = new Run();
  readonly #pool = new AttributePool();
  /** Each group, or where it is defined. */
  readonly #groups = new Map<number, AttributeSet | number>();

  /** The set of a run. */
  set(run: Run): AttributeSet {
    if (run.set !== undefined) return run.set;
    const steps: Run[] = [];
    for (let step = run; step.previous !== undefined; step = step.previous) steps.push(step);
    const known = new Map<string, AttributeValue>();
    const strings = new Map<string, string>();
    const groups = new Set<AttributeSet>();
    for (const { last, value } of steps.reverse()) {
      if (typeof last === "string") strings.set(last, `${value}`);
      else if ("known" in last) groups.add(last);
      else if (typeof value !== "string") known.set(last.keyword, value);
    }
    for (const group of groups) {
      for (const [keyword, value] of group.known) known.set(keyword, value);
      for (const [key, value] of group.strings) strings.set(key, value);
    }
    return run.set = this.#pool.set(known, strings);
  }

  /** The list of these sets. */
  list(fn: AttributeSet, result: AttributeSet, parameters: readonly AttributeSet[]): AttributeList {
    let run = this.#lists.extend(fn, fn).extend(result, result);
    for (const set of parameters) run = run.extend(set, set);
    return run.list ??= this.#pool.list(fn, result, parameters);
  }

  /** The set without `align`, which on a function is no attribute. */
  withoutAlign(set: AttributeSet): AttributeSet {
    if (!set.has("align")) return set;
    return this.#pool.set([...set.known].filter(([keyword]) => keyword !== "align"), set.strings);
  }

  /** Notes where group `id` is defined. */
  locateGroup(id: number, offset: number): void {
    this.#groups.set(id, offset);
  }

  /** Takes `#12`. As in LLVM, a group that is never defined is empty. */
  group(p: Parser): AttributeSet {
    const { number, end, line } = p;
    let group = this.#groups.get(number) ?? NO_ATTRIBUTES;
    if (typeof group === "number") {
      p.seek(group, line);
      this.#groups.set(number, group = parseAttributeGroup(p));
    }
    p.seek(end, line);
    return group;
  }
}

function parseRange(p: Parser, bits: number): IntegerRange {
  const bound = (): bigint => {
    const start = p.start;
    const value = p.bigInteger();
    const signed = BigInt.asIntN(bits, value);
    if (value !== signed && (value < 0n || value >> BigInt(bits) !== 0n)) {
      p.fail(`the bound does not fit in i${bits}`, start);
    }
    return signed;
  };
  const lower = bound();
  p.expect(Token.COMMA);
  return { bits, lower, upper: bound() };
}

function parseRanges(p: Parser): IntegerRange[] {
  const ranges: IntegerRange[] = [];
  do {
    const start = p.start;
    p.expect(Token.OPEN_PAREN);
    const range = parseRange(p, 64);
    p.expect(Token.CLOSE_PAREN);
    const before = ranges.at(-1)?.upper ?? range.lower - 1n;
    if (range.lower >= range.upper || range.lower <= before) {
      p.fail("the ranges must ascend, and be neither empty nor adjacent", start);
    }
    ranges.push(range);
  } while (p.accept(Token.COMMA));
  return ranges;
}

function parseTypedRange(p: Parser): IntegerRange {
  const start = p.start;
  const type = parseType(p);
  if (type.kind !== "integer") p.fail("a range has an integer type", start);
  const range = parseRange(p, type.bits);
  if (range.lower === range.upper && range.lower !== 0n) {
    p.fail("an empty range is written with the bounds 0, 0", start);
  }
  return range;
}

function parsePacked(p: Parser, keyword: string): bigint {
  const start = p.start;
  let text = "";
  for (; !p.at(Token.CLOSE_PAREN) && !p.at(Token.END) && text.length < 1000; p.next()) {
    text += ` ${p.text.slice(p.start, p.end)}`;
  }
  return parsePackedAttribute(keyword, text) ?? p.fail(`malformed '${keyword}' attribute`, start);
}

function parseAmount(p: Parser, keyword: string): bigint {
  if (keyword.startsWith("align")) return BigInt(parseAlignment(p));
  const start = p.start;
  const amount = p.bigInteger();
  if (amount <= 0n || amount >> 64n !== 0n) p.fail(`'${keyword}' needs a positive size`, start);
  return amount;
}

function parsePayload(p: Parser, { keyword, shape }: AttributeKind): AttributeValue {
  if (!p.at(Token.OPEN_PAREN)) {
    if (keyword === "uwtable") return parsePackedAttribute(keyword, "") ?? true;
    if (keyword === "align" && !p.at(Token.EQUALS)) return parseAmount(p, keyword);
    if (keyword.startsWith("align") && p.accept(Token.EQUALS)) return parseAmount(p, keyword);
  }
  p.expect(Token.OPEN_PAREN);
  let value: AttributeValue;
  if (shape === "integer") value = parseAmount(p, keyword);
  else if (shape === "packed") value = parsePacked(p, keyword);
  else if (shape === "type") value = parseType(p);
  else value = shape === "range" ? parseTypedRange(p) : parseRanges(p);
  p.expect(Token.CLOSE_PAREN);
  return value;
}

/** Reads an attribute with a payload. Its own text, up to the next token, is its key in the run. */
function parseWithPayload(p: Parser, run: Run, kind: AttributeKind): Run {
  const start = p.start;
  p.next();
  const value = parsePayload(p, kind);
  return run.extend(p.text.slice(start, p.start), kind, value);
}

/** Reads the attributes of a result or a parameter, of a function, or inside a group. */
export function parseAttributes(p: Parser, place: "value" | "function" | "group"): AttributeSet {
  const table = p.attributes;
  let run = table.empty;
  for (;;) {
    if (p.token === Token.WORD) {
      const kind = p.word.keywordType === undefined ? attributeKind(p.keyword) : undefined;
      if (kind === undefined) break;
      if (kind.shape !== "flag") run = parseWithPayload(p, run, kind);
      else {
        run = run.extend(kind, kind);
        p.next();
      }
    } else if (p.token === Token.STRING) {
      const start = p.start;
      const key = p.string();
      const value = p.accept(Token.EQUALS) ? p.string() : "";
      run = run.extend(p.text.slice(start, p.start), key, value);
    } else if (p.token === Token.GROUP_ID && place === "function") {
      const group = table.group(p);
      run = run.extend(group, group);
    } else break;
  }
  const set = table.set(run);
  if (set.strings.size > LIMITS.annotations) {
    p.fail(`the string attributes are past the limit of ${LIMITS.annotations}`);
  }
  return set;
}

/** Reads `#12 = { ... }`. */
export function parseAttributeGroup(p: Parser): AttributeSet {
  if (!p.accept(Token.GROUP_ID)) p.expected("the number of an attribute group");
  p.expect(Token.EQUALS);
  p.expect(Token.OPEN_BRACE);
  const set = parseAttributes(p, "group");
  if (!p.accept(Token.CLOSE_BRACE)) p.expected("an attribute or '}'");
  return set;
}

/** Reads a calling convention; 0 if there is none. */
export function parseCallingConvention(p: Parser): number {
  if (p.token !== Token.WORD || p.word.keywordType !== undefined) return 0;
  // Most words here are attributes, and those need no table of conventions.
  if (attributeKind(p.keyword) !== undefined) return 0;
  const start = p.start;
  if (p.acceptKeyword("cc")) return p.unsigned("a calling convention", 1023);
  if (p.acceptKeyword("riscv_vls_cc")) {
    let length = 128;
    if (p.accept(Token.OPEN_PAREN)) {
      length = p.unsigned("a vector length");
      p.expect(Token.CLOSE_PAREN);
    }
    return callingConventionNumber(`riscv_vls_cc(${length})`) ??
      p.fail("unknown calling convention", start);
  }
  const number = callingConventionNumber(p.keyword) ??
    (/^cc\d{1,3}$|^cc1023$/.test(p.keyword) ? Number(p.keyword.slice(2)) : undefined);
  if (number !== undefined) p.next();
  return number ?? 0;
}

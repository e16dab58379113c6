import { MetadataNode, type NodeContent } from "../../ir/metadata.ts";
import { parseNodeContent } from "./metadata.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";

const NUMBER = String.raw`-?\d{1,40}`;
const FLAG = String.raw`(?:[A-Z]\w*|${NUMBER})`;
const STRING = String.raw`"[^"\n]*"`;
const OPERAND = String.raw`(?:!\d{1,9}|null|!${STRING}|i(?:8|16|32|64) ${NUMBER})`;
const EXPRESSION = String.raw`!DIExpression\((?:${FLAG}(?:, ${FLAG}){0,99})?\)`;
const FIELD = String
  .raw`[a-z]\w*: (?:${OPERAND}|${STRING}|${FLAG}(?: \| ${FLAG}){0,32}|true|false|${EXPRESSION})`;

/**
 * The rest of a definition as LLVM prints most of them. Whatever matches is sure to decode, so that
 * can wait; any other node is decoded at once, and a syntax error is never found late.
 */
const PLAIN_DEFINITION = new RegExp(
  String
    .raw` = (?:distinct )?(?:!(?!DIExpression|DIArgList)DI[A-Z][A-Za-z]+\((?:${FIELD}(?:, ${FIELD}){0,40})?\)|!\{(?:${OPERAND}(?:, ${OPERAND}){0,9999})?\})`,
  "y",
);
/** Decoding this many nodes takes less time than compiling that pattern. */
const DECODED_AT_ONCE = 32;
const PLAIN_EXPRESSION = new RegExp(EXPRESSION, "y");

/** The numbered metadata nodes of a module. Most are only located, and decoded on first use. */
export class NodeTable {
  readonly #parser: Parser;
  /** By index: where the content starts; or where the first use does, negated; or 0. */
  #offsets = new Int32Array(256);
  readonly #nodes: (MetadataNode | undefined)[] = [];
  readonly #decoded = new Map<number, NodeContent>();
  /** A number below this is its own index. Others take those from here on, as they come. */
  readonly #denseLimit: number;
  readonly #sparse = new Map<number, number>();
  readonly #expressions = new Map<string, MetadataNode>();
  readonly #decode = (index: number): NodeContent => {
    const known = this.#decoded.get(index);
    if (known !== undefined) return known;
    this.#parser.seek(this.#offsets[index], 0);
    return parseNodeContent(this.#parser);
  };

  constructor(parser: Parser) {
    this.#parser = parser;
    this.#denseLimit = parser.text.length >> 4;
  }

  #index(id: number): number {
    let index = id < this.#denseLimit ? id : this.#sparse.get(id);
    if (index === undefined) this.#sparse.set(id, index = this.#denseLimit + this.#sparse.size);
    if (index >= this.#offsets.length) {
      const grown = new Int32Array(index * 2);
      grown.set(this.#offsets);
      this.#offsets = grown;
    }
    return index;
  }

  #use(id: number, offset: number): number {
    const index = this.#index(id);
    if (this.#offsets[index] === 0) this.#offsets[index] = -offset;
    return index;
  }

  /** Takes `!12`. */
  reference(): MetadataNode {
    const p = this.#parser;
    const index = this.#use(p.number, p.start);
    const nodes = this.#nodes;
    while (nodes.length <= index) nodes.push(undefined);
    p.next();
    return nodes[index] ??= new MetadataNode(this.#decode, index);
  }

  /** Takes a `!DIExpression(...)` of the usual form, of which few differ. */
  expression(): MetadataNode | undefined {
    const p = this.#parser;
    PLAIN_EXPRESSION.lastIndex = p.start;
    if (!PLAIN_EXPRESSION.test(p.text)) return undefined;
    const end = PLAIN_EXPRESSION.lastIndex;
    const text = p.text.slice(p.start, end);
    let node = this.#expressions.get(text);
    if (node !== undefined) p.seek(end, p.line);
    else this.#expressions.set(text, node = new MetadataNode(parseNodeContent(p)));
    return node;
  }

  /** Takes `!12 = ...`. */
  define(): void {
    const p = this.#parser;
    const index = this.#index(p.number);
    if (this.#offsets[index] > 0) p.fail(`redefinition of metadata ${p.spelling()}`);
    const start = this.#offsets[index] = p.end + " = ".length;
    PLAIN_DEFINITION.lastIndex = p.end;
    if (this.#decoded.size >= DECODED_AT_ONCE && PLAIN_DEFINITION.test(p.text)) {
      const end = PLAIN_DEFINITION.lastIndex;
      this.#noteUses(start, end);
      p.seek(end, p.line);
    } else {
      p.next();
      p.expect(Token.EQUALS);
      this.#decoded.set(index, parseNodeContent(p));
    }
  }

  #noteUses(start: number, end: number): void {
    const { bytes, text } = this.#parser;
    for (let at = start; at < end; at++) {
      let code = bytes[at];
      if (code > 0x22) continue;
      if (code === 0x22) at = text.indexOf('"', at + 1);
      else if (code === Token.BANG) {
        const bang = at;
        let id = 0;
        for (; (code = bytes[at + 1]) >= 0x30 && code <= 0x39; at++) id = id * 10 + (code - 0x30);
        if (at > bang) this.#use(id, bang);
      }
    }
  }

  /** Checks that each node that was used is defined. */
  finish(): void {
    const offsets = this.#offsets;
    for (let index = 0; index < offsets.length; index++) {
      if (offsets[index] >= 0) continue;
      this.#parser.failAbout(-offsets[index], (name) => `use of undefined metadata ${name}`);
    }
  }
}

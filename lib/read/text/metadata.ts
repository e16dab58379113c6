import {
  type Attachment,
  type DebugRecord,
  type Metadata,
  MetadataNode,
  type MetadataOperand,
  type MetadataValue,
  NO_FIELDS,
  type NodeContent,
} from "../../ir/metadata.ts";
import { METADATA } from "../../ir/types.ts";
import { parseValue } from "./constants.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { keywordType, parseType } from "./types.ts";

const SPECIALISED_NODE = /^(DI[A-Z][A-Za-z]+|GenericDINode)$/;

/** How many operands each debug record takes. */
const RECORD_LENGTHS = new Map([
  ["dbg_value", 4],
  ["dbg_declare", 4],
  ["dbg_declare_value", 4],
  ["dbg_assign", 7],
  ["dbg_label", 2],
]);

function parseMetadataValue(p: Parser): MetadataValue {
  const start = p.start;
  const type = parseType(p);
  if (type === METADATA) p.fail("metadata cannot be wrapped in metadata", start);
  // Metadata does not take the address of a function that it names.
  const { mentions } = p.globals;
  const count = mentions.length;
  const metadata: MetadataValue = { kind: "value", value: parseValue(p, type) };
  if (mentions.length !== count) mentions.length = count;
  p.locals?.noteMetadata(metadata);
  return metadata;
}

/** Reads any metadata but `null`. */
function parseMetadata(p: Parser): Metadata {
  if (p.token === Token.METADATA_ID) return p.nodes.reference();
  if (p.token === Token.METADATA_NAME) {
    const seesLocals = p.locals !== undefined && p.word.text === "DIArgList";
    return seesLocals ? new MetadataNode(parseArgumentList(p)) : parseNode(p);
  }
  if (p.token !== Token.BANG) return parseMetadataValue(p);
  const { start, line } = p;
  p.next();
  if (p.at(Token.STRING)) return { kind: "string", text: p.string() };
  p.seek(start, line);
  return parseNode(p);
}

/** Reads metadata as the argument of a call. */
export function parseMetadataOperand(p: Parser): MetadataOperand {
  return { kind: "metadata", type: METADATA, metadata: parseMetadata(p) };
}

/** Reads `!12`, or a node that is written in place. */
function parseNode(p: Parser): MetadataNode {
  if (p.token === Token.METADATA_ID) return p.nodes.reference();
  const isExpression = p.token === Token.METADATA_NAME && p.word.text === "DIExpression";
  return (isExpression ? p.nodes.expression() : undefined) ?? new MetadataNode(parseNodeContent(p));
}

/** Reads `!DIArgList(...)`, the one node that may hold a function's own values. */
function parseArgumentList(p: Parser): NodeContent {
  const operands: Metadata[] = [];
  p.next();
  p.expect(Token.OPEN_PAREN);
  while (p.more(Token.CLOSE_PAREN, operands.length)) operands.push(parseMetadataValue(p));
  return { tag: "DIArgList", distinct: false, operands, fields: NO_FIELDS };
}

function parseOperands(p: Parser): Metadata[] {
  const operands: Metadata[] = [];
  p.expect(Token.OPEN_BRACE);
  while (p.more(Token.CLOSE_BRACE, operands.length)) {
    operands.push(p.acceptKeyword("null") ? null : parseMetadata(p));
  }
  return operands;
}

/** Reads a tuple or a specialised node. */
export function parseNodeContent(p: Parser): NodeContent {
  const distinct = p.acceptKeyword("distinct");
  const { locals } = p;
  let content: NodeContent;
  p.locals = undefined;
  p.enter();
  if (p.accept(Token.BANG)) {
    content = { tag: "", distinct, operands: parseOperands(p), fields: NO_FIELDS };
  } else if (p.token === Token.METADATA_NAME && SPECIALISED_NODE.test(p.word.text)) {
    content = parseSpecialised(p, distinct);
  } else p.expected("a metadata node");
  p.leave();
  p.locals = locals;
  return content;
}

function parseSpecialised(p: Parser, distinct: boolean): NodeContent {
  const tag = p.word.text;
  const positional = tag === "DIExpression" || tag === "DIArgList";
  const operands: Metadata[] = [];
  const fields = new Map<string, Metadata>();
  p.next();
  p.expect(Token.OPEN_PAREN);
  while (p.more(Token.CLOSE_PAREN, operands.length + fields.size)) {
    if (positional) operands.push(parseField(p));
    else {
      const name = p.word.text;
      if (!p.accept(Token.LABEL)) p.expected("the name of a field");
      fields.set(name, parseField(p));
    }
  }
  return { tag, distinct, operands, fields };
}

function parseField(p: Parser): Metadata {
  if (p.token === Token.STRING) return { kind: "string", text: p.string() };
  if (p.acceptKeyword("null")) return null;
  if (p.token === Token.OPEN_BRACE) {
    p.enter();
    const operands = parseOperands(p);
    p.leave();
    return new MetadataNode({ tag: "", distinct: false, operands, fields: NO_FIELDS });
  }
  const isWord = (): boolean => p.at(Token.INTEGER) || p.at(Token.WORD) && !keywordType(p);
  if (!isWord()) return parseMetadata(p);
  const words: string[] = [];
  do {
    if (!isWord()) p.expected("a flag");
    words.push(p.text.slice(p.start, p.end));
    p.next();
  } while (p.accept(Token.BAR));
  return { kind: "word", text: words.join(" | ") };
}

/** Reads `!name !node`. */
export function parseAttachment(p: Parser): Attachment {
  const name = p.word.text;
  if (!p.accept(Token.METADATA_NAME)) p.expected("a metadata attachment");
  return { name, node: parseNode(p) };
}

/** Reads `#dbg_value(...)` or one of its kin. */
export function parseDebugRecord(p: Parser): DebugRecord {
  const name = p.word.text;
  const length = RECORD_LENGTHS.get(name) ?? p.expected("a debug record");
  const operands = new Array<Metadata>(length);
  p.next();
  for (let at = 0; at < length; at++) {
    p.expect(at === 0 ? Token.OPEN_PAREN : Token.COMMA);
    operands[at] = parseMetadata(p);
  }
  p.expect(Token.CLOSE_PAREN);
  return { name, operands };
}

/** Reads `!name = !{!0, !1}`. */
export function parseNamedMetadata(p: Parser): void {
  const { namedMetadata } = p.module;
  const nodes = namedMetadata.get(p.word.text) ?? [];
  namedMetadata.set(p.word.text, nodes);
  p.next();
  p.expect(Token.EQUALS);
  p.expect(Token.BANG);
  p.expect(Token.OPEN_BRACE);
  for (let count = 0; p.more(Token.CLOSE_BRACE, count); count++) nodes.push(parseNode(p));
}

import type { Constant } from "../../ir/constants.ts";
import type { Operand } from "../../ir/instructions.ts";
import {
  elementType,
  I1,
  I32,
  I64,
  isFirstClass,
  METADATA,
  PTR,
  TOKEN,
  type Type,
} from "../../ir/types.ts";
import { floatLiteralBits } from "./float_literal.ts";
import { parseMetadataOperand } from "./metadata.ts";
import { parseConstantExpression } from "./operations.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { parseType, quoteType } from "./types.ts";

/** Reads a value of a known type. */
export function parseValue(p: Parser, type: Type): Operand {
  if (type === METADATA) return parseMetadataOperand(p);
  if ((p.token === Token.LOCAL_ID || p.token === Token.LOCAL) && p.locals !== undefined) {
    return p.locals.value(type);
  }
  return parseConstant(p, type);
}

/** Reads a type and a value. */
export function parseTypedValue(p: Parser): Operand {
  return parseValue(p, parseType(p));
}

/** Reads a type and a constant. */
export function parseTypedConstant(p: Parser): Constant {
  return parseConstant(p, parseType(p));
}

function refuse(p: Parser, type: Type): never {
  p.expected(`a constant of type ${quoteType(type)}`);
}

/** Reads a constant of a known type. */
export function parseConstant(p: Parser, type: Type): Constant {
  if (p.token === Token.INTEGER) {
    if (type.kind !== "integer" && type.kind !== "byte") refuse(p, type);
    if (p.end - p.start > 15) return p.module.constants.integer(type, p.bigInteger());
    const constant = p.module.constants.integer(type, p.number);
    p.next();
    return constant;
  }
  if (p.token === Token.GLOBAL || p.token === Token.GLOBAL_ID) {
    if (type.kind !== "pointer") refuse(p, type);
    const symbol = p.globals.reference(type);
    if (symbol.kind === "function") p.globals.mentions.push(symbol);
    return symbol;
  }
  if (!isFirstClass(type)) p.fail(`there are no constants of type ${quoteType(type)}`);
  const word = wordConstant(p, type);
  if (word !== undefined) {
    p.next();
    return word;
  }
  const start = p.start;
  p.enter();
  const constant = p.token === Token.WORD ? parseCompound(p, type) : parseAggregate(p, type);
  p.leave();
  if (constant.type !== type) {
    p.fail(`the constant has type ${quoteType(constant.type)}, not ${quoteType(type)}`, start);
  }
  return constant;
}

/** The constant that the current token is by itself, if it is one. */
function wordConstant(p: Parser, type: Type): Constant | undefined {
  const pool = p.module.constants;
  const { keyword } = p;
  switch (keyword) {
    case "true":
    case "false":
      return type === I1 ? pool.integer(I1, keyword === "true" ? -1 : 0) : refuse(p, type);
    case "null":
      return type.kind === "pointer" ? pool.zero(type) : refuse(p, type);
    case "none":
      return type === TOKEN ? pool.zero(type) : refuse(p, type);
    case "undef":
    case "poison":
      return pool.simple(keyword, type);
    case "zeroinitializer":
      return pool.zero(type);
  }
  if (p.token !== Token.FLOAT && !keyword.startsWith("f0x")) return undefined;
  if (type.kind !== "float") refuse(p, type);
  const bits = floatLiteralBits(type, p.text.slice(p.start, p.end));
  return pool.float(type, bits ?? p.fail(`${p.spelling()} is no value of type '${type.format}'`));
}

function parseAggregate(p: Parser, type: Type): Constant {
  const start = p.start;
  const packed = type.kind === "struct" && type.packed;
  let close: number;
  let length: number;
  if (type.kind === "array" && p.accept(Token.OPEN_BRACKET)) {
    [close, length] = [Token.CLOSE_BRACKET, type.length];
  } else if (type.kind === "vector" && !type.scalable && p.accept(Token.LESS)) {
    [close, length] = [Token.GREATER, type.length];
  } else if (type.kind === "struct" && p.accept(packed ? Token.LESS : Token.OPEN_BRACE)) {
    if (packed) p.expect(Token.OPEN_BRACE);
    [close, length] = [Token.CLOSE_BRACE, type.fields.length];
  } else refuse(p, type);
  const elements: Constant[] = [];
  while (p.more(close, elements.length)) {
    elements.push(parseElement(p, elementType(type, elements.length)));
  }
  if (packed) p.expect(Token.GREATER);
  if (elements.length !== length) {
    p.fail(`${quoteType(type)} has ${length} elements, not ${elements.length}`, start);
  }
  return p.module.constants.aggregate(type, elements);
}

function parseElement(p: Parser, expected: Type | undefined): Constant {
  const start = p.start;
  const type = parseType(p);
  if (expected !== undefined && type !== expected) {
    p.fail(`expected an element of type ${quoteType(expected)}, found ${quoteType(type)}`, start);
  }
  return parseConstant(p, type);
}

function parseCompound(p: Parser, type: Type): Constant {
  const pool = p.module.constants;
  const { keyword } = p;
  switch (keyword) {
    case "c":
      p.next();
      return pool.string(p.stringBytes());
    case "splat": {
      if (type.kind !== "vector") refuse(p, type);
      p.next();
      p.expect(Token.OPEN_PAREN);
      const element = parseElement(p, type.element);
      p.expect(Token.CLOSE_PAREN);
      return pool.splat(type, element);
    }
    case "blockaddress":
      return parseBlockAddress(p, type);
    case "dso_local_equivalent":
    case "no_cfi":
      p.next();
      if (!p.at(Token.GLOBAL) && !p.at(Token.GLOBAL_ID)) p.expected("a global name");
      return { kind: keyword, type, operands: [parseConstant(p, type)] };
    case "ptrauth":
      return parseSignedPointer(p);
  }
  if ((type.kind === "integer" || type.kind === "byte") && /^[us]0x/.test(keyword)) {
    return pool.integer(type, p.bigInteger());
  }
  return parseConstantExpression(p) ?? refuse(p, type);
}

function parseBlockAddress(p: Parser, type: Type): Constant {
  if (type.kind !== "pointer") refuse(p, type);
  p.next();
  p.expect(Token.OPEN_PAREN);
  const start = p.start;
  const fn = p.globals.reference(type);
  if (fn.kind !== "function") p.fail("expected a function in blockaddress", start);
  p.expect(Token.COMMA);
  if (!p.at(Token.LOCAL) && !p.at(Token.LOCAL_ID)) p.expected("the name of a block");
  const address = p.globals.blockAddress(fn, p.at(Token.LOCAL) ? p.word : p.number, p.start);
  p.next();
  p.expect(Token.CLOSE_PAREN);
  return address;
}

function parseSignedPointer(p: Parser): Constant {
  const start = p.start;
  const types = [undefined, I32, I64, undefined, PTR];
  const operands: Constant[] = [];
  p.next();
  p.expect(Token.OPEN_PAREN);
  while (p.more(Token.CLOSE_PAREN, operands.length)) {
    operands.push(parseElement(p, types[operands.length]));
  }
  if (
    operands.length < 2 || operands.length > types.length || operands[0].type.kind !== "pointer"
  ) {
    p.fail("ptrauth takes a pointer, a key and up to three more operands", start);
  }
  return { kind: "ptrauth", type: operands[0].type, operands };
}

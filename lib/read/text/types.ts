import { LIMITS } from "../../ir/limits.ts";
import { printType } from "../../ir/print/print_type.ts";
import {
  arrayType,
  byteType,
  FLOAT_TYPES,
  functionType,
  I64,
  integerType,
  isLaneType,
  isMemberType,
  LABEL,
  METADATA,
  pointerType,
  PTR,
  type StructType,
  structType,
  targetType,
  TOKEN,
  type Type,
  vectorType,
  VOID,
  X86_AMX,
} from "../../ir/types.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";

const KEYWORD_TYPES = new Map<string, Type>([
  ...[VOID, LABEL, METADATA, TOKEN, X86_AMX].map((type) => [type.kind, type] as const),
  ...Object.entries(FLOAT_TYPES),
  ["ptr", PTR],
  ["x86_mmx", vectorType(I64, 1)],
]);

/** A type in quotes, for a message. */
export function quoteType(type: Type): string {
  const text = printType(type);
  return `'${text.length > 200 ? `${text.slice(0, 200)}...` : text}'`;
}

/** The type that the current token names, if it is such a keyword. */
export function keywordType(p: Parser): Type | undefined {
  if (p.token !== Token.WORD) return undefined;
  if (!/^[ib]\d+$/.test(p.keyword)) return p.word.keywordType = KEYWORD_TYPES.get(p.keyword);
  const bits = Number(p.keyword.slice(1));
  if (bits < 1 || bits > LIMITS.integerBits) {
    p.fail(`the width of ${p.spelling()} is not within the limits of 1 to ${LIMITS.integerBits}`);
  }
  return p.word.keywordType = p.keyword[0] === "i" ? integerType(bits) : byteType(bits);
}

/** Reads any type, `void` included. A typed pointer becomes `ptr`. */
export function parseAnyType(p: Parser): Type {
  const start = p.start;
  let type = p.token === Token.WORD ? p.word.keywordType ?? keywordType(p) : undefined;
  if (type !== undefined) {
    p.next();
    if (type === PTR && p.keyword === "addrspace") type = pointerType(parseAddressSpace(p, 0));
  } else if (p.token === Token.LOCAL || p.token === Token.LOCAL_ID) type = p.types.reference();
  else type = parseCompoundType(p);
  for (;;) {
    if (p.token === Token.OPEN_PAREN) type = p.types.note(parseFunctionType(p, type), start);
    else if (p.token === Token.STAR || p.keyword === "addrspace") {
      if (type === VOID || type === LABEL) p.fail(`there are no pointers to ${type.kind}; use ptr`);
      type = pointerType(parseAddressSpace(p, 0));
      p.expect(Token.STAR);
    } else return type;
  }
}

/** Reads a type other than `void`. */
export function parseType(p: Parser): Type {
  const start = p.start;
  const type = parseAnyType(p);
  if (type === VOID) p.fail("only the result of a function can be void", start);
  return type;
}

/** Reads `addrspace(N)` if it is there. */
export function parseAddressSpace(p: Parser, otherwise: number): number {
  if (!p.acceptKeyword("addrspace")) return otherwise;
  p.expect(Token.OPEN_PAREN);
  let space: number;
  if (p.token === Token.STRING) {
    const { start, module: { layout } } = p;
    const name = p.string();
    if (name === "A") space = layout.allocaAddressSpace;
    else if (name === "G") space = layout.globalAddressSpace;
    else if (name === "P") space = layout.programAddressSpace;
    else space = namedAddressSpace(layout.text, name) ?? p.fail("unknown address space", start);
  } else space = p.unsigned("an address space", 2 ** 24 - 1);
  p.expect(Token.CLOSE_PAREN);
  return space;
}

function namedAddressSpace(layout: string, name: string): number | undefined {
  const match = [...layout.matchAll(/p[a-z]*(\d*)\((\w+)\)/g)].find((match) => match[2] === name);
  return match && Number(match[1]);
}

function parseCompoundType(p: Parser): Type {
  const start = p.start;
  let type: Type;
  p.enter();
  if (p.accept(Token.OPEN_BRACKET)) {
    const length = p.unsigned("the length of an array", LIMITS.typeSize);
    p.expectKeyword("x");
    type = arrayType(parseElementType(p), length);
    p.expect(Token.CLOSE_BRACKET);
  } else if (p.at(Token.OPEN_BRACE)) type = parseStructBody(p, false);
  else if (p.accept(Token.LESS)) {
    type = p.at(Token.OPEN_BRACE) ? parseStructBody(p, true) : parseVectorBody(p);
    p.expect(Token.GREATER);
  } else if (p.acceptKeyword("target")) type = parseTargetType(p);
  else p.expected("a type");
  p.leave();
  return p.types.note(type, start);
}

function parseElementType(p: Parser): Type {
  const start = p.start;
  const type = parseAnyType(p);
  if (!isMemberType(type)) p.fail(`${quoteType(type)} cannot be an element`, start);
  return type;
}

function parseStructBody(p: Parser, packed: boolean): StructType {
  const fields: Type[] = [];
  p.next();
  while (p.more(Token.CLOSE_BRACE, fields.length)) fields.push(parseElementType(p));
  return structType(fields, packed);
}

function parseVectorBody(p: Parser): Type {
  const scalable = p.acceptKeyword("vscale");
  if (scalable) p.expectKeyword("x");
  if (p.token === Token.INTEGER && p.number === 0) p.fail("a vector needs at least one element");
  const length = p.unsigned("the length of a vector", LIMITS.lanes);
  p.expectKeyword("x");
  const start = p.start;
  const element = parseAnyType(p);
  if (!isLaneType(element)) p.fail(`there are no vectors of ${quoteType(element)}`, start);
  return vectorType(element, length, scalable);
}

function parseTargetType(p: Parser): Type {
  const types: Type[] = [];
  const integers: number[] = [];
  p.expect(Token.OPEN_PAREN);
  const name = p.string();
  while (p.more(Token.CLOSE_PAREN, 1)) {
    if (p.token === Token.INTEGER || integers.length > 0) integers.push(p.unsigned("an integer"));
    else types.push(parseAnyType(p));
  }
  return targetType(name, types, integers);
}

/** Refuses a type, at `offset`, that no function can return. */
export function checkResultType(p: Parser, type: Type, offset: number): void {
  if (type === LABEL || type === METADATA || type.kind === "function") {
    p.fail(`a function cannot return ${quoteType(type)}`, offset);
  }
}

/** Reads the type of a parameter. */
export function parseParameterType(p: Parser): Type {
  const start = p.start;
  const type = parseType(p);
  if (type.kind === "function" || type === LABEL) {
    p.fail(`a parameter cannot have type ${quoteType(type)}`, start);
  }
  return type;
}

function parseFunctionType(p: Parser, result: Type): Type {
  checkResultType(p, result, p.start);
  const parameters: Type[] = [];
  let variadic = false;
  p.enter();
  p.next();
  while (!variadic && p.more(Token.CLOSE_PAREN, parameters.length)) {
    if (p.accept(Token.ELLIPSIS)) variadic = true;
    else parameters.push(parseParameterType(p));
  }
  if (variadic) p.expect(Token.CLOSE_PAREN);
  p.leave();
  return functionType(result, parameters, variadic);
}

/** Reads `%name = type ...`. */
export function parseTypeDefinition(p: Parser): void {
  const start = p.start;
  const type = p.types.reference();
  p.expect(Token.EQUALS);
  p.expectKeyword("type");
  if (p.acceptKeyword("opaque")) return p.types.defineStruct(type, start, undefined);
  const body = parseType(p);
  if (body.kind === "struct" && body.name === undefined) p.types.defineStruct(type, start, body);
  else p.types.defineAlias(type, start, body);
}

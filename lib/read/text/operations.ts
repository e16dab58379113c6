/** The operations that are both instructions and constant expressions, in some LLVM version. */
import { ALLOWED_FLAGS } from "../../ir/allowed_flags.ts";
import type { Constant } from "../../ir/constants.ts";
import {
  AggregateInstruction,
  CAST_OPCODES,
  type CastOpcode,
  CompareInstruction,
  FAST_MATH,
  FLAGS,
  FLOAT_OPCODES,
  FLOAT_PREDICATES,
  type FloatOpcode,
  GepInstruction,
  type Instruction,
  INTEGER_OPCODES,
  INTEGER_PREDICATES,
  type IntegerOpcode,
  type Operand,
  PlainInstruction,
} from "../../ir/instructions.ts";
import { elementType, I1, scalarType, type Type, withScalarType } from "../../ir/types.ts";
import { parseTypedConstant, parseTypedValue, parseValue } from "./constants.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { parseType, quoteType } from "./types.ts";

/** The bits of a keyword; undefined if it is no flag. */
function flagBits(keyword: string): number | undefined {
  if (keyword === "inbounds") return FLAGS.inbounds | FLAGS.nusw;
  if (keyword === "fast") return FAST_MATH;
  const flags: Readonly<Record<string, number>> = FLAGS;
  return Object.hasOwn(flags, keyword) ? flags[keyword] : undefined;
}

/** Reads any of the flags in `allowed`. */
export function parseFlags(p: Parser, allowed: number): number {
  let flags = 0;
  while (p.token === Token.WORD && p.word.keywordType === undefined) {
    const bits = flagBits(p.keyword);
    if (bits === undefined || (bits & ~allowed) !== 0) break;
    flags |= bits;
    p.next();
  }
  return flags;
}

/**
 * Reads what follows the opcode and the flags. A constant expression has the type before each
 * operand, and has them all after a parenthesis, which its caller closes.
 */
type Operation = (p: Parser, flags: number, constant: boolean) => Instruction;

function open(p: Parser, constant: boolean): void {
  if (constant) p.expect(Token.OPEN_PAREN);
}

function operand(p: Parser, constant: boolean): Operand {
  return constant ? parseTypedConstant(p) : parseTypedValue(p);
}

function operands(p: Parser, constant: boolean, count: number): Operand[] {
  open(p, constant);
  const list = new Array<Operand>(count);
  for (let at = 0; at < count; at++) {
    if (at > 0) p.expect(Token.COMMA);
    list[at] = operand(p, constant);
  }
  return list;
}

function pair(p: Parser, constant: boolean): Operand[] {
  if (constant) return operands(p, true, 2);
  const left = parseTypedValue(p);
  p.expect(Token.COMMA);
  return [left, parseValue(p, left.type)];
}

function binary(opcode: IntegerOpcode | FloatOpcode): Operation {
  return (p, flags, constant) => {
    const list = pair(p, constant);
    return new PlainInstruction(opcode, list[0].type, list, flags);
  };
}

function cast(opcode: CastOpcode): Operation {
  return (p, flags, constant) => {
    open(p, constant);
    const source = operand(p, constant);
    p.expectKeyword("to");
    return new PlainInstruction(opcode, parseType(p), [source], flags);
  };
}

function compare(opcode: "icmp" | "fcmp"): Operation {
  const predicates = opcode === "icmp" ? INTEGER_PREDICATES : FLOAT_PREDICATES;
  return (p, flags, constant) => {
    const predicate = p.acceptOneOf(predicates) ?? p.expected(`a predicate of ${opcode}`);
    const list = pair(p, constant);
    return new CompareInstruction(opcode, withScalarType(list[0].type, I1), list, flags, predicate);
  };
}

function fixed(
  opcode: PlainInstruction["opcode"],
  count: number,
  result: (list: readonly Operand[]) => Type,
): Operation {
  return (p, flags, constant) => {
    const list = operands(p, constant, count);
    return new PlainInstruction(opcode, result(list), list, flags);
  };
}

/** Passes over a comma, unless metadata attachments follow it. */
export function acceptOperandComma(p: Parser): boolean {
  if (p.token !== Token.COMMA) return false;
  const { start, line } = p;
  if (p.bytes[start + 2] === Token.BANG && p.bytes[start + 3] >= 0x61) return false;
  p.next();
  if (!p.at(Token.METADATA_NAME)) return true;
  p.seek(start, line);
  return false;
}

function aggregate(opcode: "extractvalue" | "insertvalue"): Operation {
  return (p, _, constant) => {
    const list = operands(p, constant, opcode === "insertvalue" ? 2 : 1);
    const indices: number[] = [];
    let type = list[0].type;
    while (acceptOperandComma(p)) {
      const start = p.start;
      const index = p.unsigned("an index");
      const inside = type.kind === "struct" || type.kind === "array" && index < type.length;
      type = (inside ? elementType(type, index) : undefined) ??
        p.fail(`${quoteType(type)} has no element ${index}`, start);
      indices.push(index);
    }
    if (indices.length === 0) p.expected("',' and an index");
    const result = opcode === "insertvalue" ? list[0].type : type;
    return new AggregateInstruction(opcode, result, list, indices);
  };
}

function getElementPointer(p: Parser, flags: number, constant: boolean): Instruction {
  let inRange: [bigint, bigint] | undefined;
  if (constant && p.acceptKeyword("inrange")) {
    p.expect(Token.OPEN_PAREN);
    const start = p.bigInteger();
    p.expect(Token.COMMA);
    inRange = [start, p.bigInteger()];
    p.expect(Token.CLOSE_PAREN);
  }
  open(p, constant);
  const sourceType = parseType(p);
  p.expect(Token.COMMA);
  const list = [operand(p, constant)];
  let type = list[0].type;
  while (acceptOperandComma(p)) {
    // Until LLVM 18 this marked an index. LLVM drops such a mark from old bitcode too.
    if (constant) p.acceptKeyword("inrange");
    const index = operand(p, constant);
    if (type.kind === "pointer") type = withScalarType(index.type, type);
    list.push(index);
  }
  return new GepInstruction(type, list.slice(), flags, sourceType, inRange);
}

/** Reads what follows an opcode. */
export type OperationReader = (p: Parser, constant: boolean) => Instruction;

const first = (list: readonly Operand[]): Type => list[0].type;

function isOneOf<T extends string>(word: string, words: readonly T[]): word is T {
  const list: readonly string[] = words;
  return list.includes(word);
}

function operation(opcode: string): Operation | undefined {
  switch (opcode) {
    case "getelementptr":
      return getElementPointer;
    case "icmp":
    case "fcmp":
      return compare(opcode);
    case "fneg":
      return fixed(opcode, 1, first);
    case "select":
      return fixed(opcode, 3, (list) => list[1].type);
    case "extractelement":
      return fixed(opcode, 2, (list) => scalarType(list[0].type));
    case "insertelement":
      return fixed(opcode, 3, first);
    case "shufflevector":
      return fixed(opcode, 3, (list) => withScalarType(list[2].type, scalarType(list[0].type)));
    case "extractvalue":
    case "insertvalue":
      return aggregate(opcode);
  }
  if (isOneOf(opcode, INTEGER_OPCODES) || isOneOf(opcode, FLOAT_OPCODES)) return binary(opcode);
  return isOneOf(opcode, CAST_OPCODES) ? cast(opcode) : undefined;
}

/** A reader for the operation with this opcode, if there is one. */
export function operationReader(opcode: string): OperationReader | undefined {
  const read = operation(opcode);
  if (read === undefined) return undefined;
  const allowed = ALLOWED_FLAGS[opcode] ?? 0;
  return (p, constant) => read(p, allowed === 0 ? 0 : parseFlags(p, allowed), constant);
}

/** Reads a constant expression, if one starts here. */
export function parseConstantExpression(p: Parser): Constant | undefined {
  const read = operationReader(p.keyword);
  if (read === undefined) return undefined;
  const line = p.line;
  p.next();
  const instruction = read(p, true);
  instruction.line = line;
  p.expect(Token.CLOSE_PAREN);
  return p.module.constants.expression(instruction);
}

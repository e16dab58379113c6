/** The operations that are both instructions and constant expressions, in some LLVM version. */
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

const FLAG_BITS = new Map<string, number>([
  ...Object.entries(FLAGS),
  ["inbounds", FLAGS.inbounds | FLAGS.nusw],
  ["fast", FAST_MATH],
]);

const WRAP = FLAGS.nuw | FLAGS.nsw;
const ALLOWED_FLAGS: Readonly<Record<string, number>> = {
  ...Object.fromEntries(FLOAT_OPCODES.map((opcode) => [opcode, FAST_MATH])),
  add: WRAP,
  sub: WRAP,
  mul: WRAP,
  shl: WRAP,
  trunc: WRAP,
  udiv: FLAGS.exact,
  sdiv: FLAGS.exact,
  lshr: FLAGS.exact,
  ashr: FLAGS.exact,
  or: FLAGS.disjoint,
  zext: FLAGS.nneg,
  uitofp: FLAGS.nneg | FAST_MATH,
  sitofp: FAST_MATH,
  fptrunc: FAST_MATH,
  fpext: FAST_MATH,
  fneg: FAST_MATH,
  fcmp: FAST_MATH,
  select: FAST_MATH,
  icmp: FLAGS.samesign,
  getelementptr: FLAGS.inbounds | FLAGS.nusw | FLAGS.nuw,
};

/** Reads any of the flags in `allowed`. */
export function parseFlags(p: Parser, allowed: number): number {
  let flags = 0;
  while (p.token === Token.WORD && p.word.keywordType === undefined) {
    const bits = FLAG_BITS.get(p.keyword);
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

function withFlags([opcode, read]: [string, Operation]): [string, OperationReader] {
  const allowed = ALLOWED_FLAGS[opcode] ?? 0;
  return [opcode, (p, constant) => read(p, allowed === 0 ? 0 : parseFlags(p, allowed), constant)];
}

/** Reads what follows an opcode. */
export type OperationReader = (p: Parser, constant: boolean) => Instruction;

const first = (list: readonly Operand[]): Type => list[0].type;

const UNFLAGGED: Readonly<Record<string, Operation>> = {
  ...Object.fromEntries([...INTEGER_OPCODES, ...FLOAT_OPCODES].map((name) => [name, binary(name)])),
  ...Object.fromEntries(CAST_OPCODES.map((name) => [name, cast(name)])),
  icmp: compare("icmp"),
  fcmp: compare("fcmp"),
  fneg: fixed("fneg", 1, first),
  select: fixed("select", 3, (list) => list[1].type),
  extractelement: fixed("extractelement", 2, (list) => scalarType(list[0].type)),
  insertelement: fixed("insertelement", 3, first),
  shufflevector: fixed(
    "shufflevector",
    3,
    (list) => withScalarType(list[2].type, scalarType(list[0].type)),
  ),
  extractvalue: aggregate("extractvalue"),
  insertvalue: aggregate("insertvalue"),
  getelementptr: getElementPointer,
};

/** The operations by opcode. */
export const OPERATIONS: ReadonlyMap<string, OperationReader> = new Map(
  Object.entries(UNFLAGGED).map(withFlags),
);

/** Reads a constant expression, if one starts here. */
export function parseConstantExpression(p: Parser): Constant | undefined {
  const read = OPERATIONS.get(p.keyword);
  if (read === undefined) return undefined;
  const line = p.line;
  p.next();
  const instruction = read(p, true);
  instruction.line = line;
  p.expect(Token.CLOSE_PAREN);
  return p.module.constants.expression(instruction);
}

/** Operations that instructions and constant expressions encode alike. @module */
import {
  CompareInstruction,
  FAST_MATH,
  FLAGS,
  FLOAT_PREDICATES,
  GepInstruction,
  INTEGER_OPCODES,
  INTEGER_PREDICATES,
  type Operand,
  PlainInstruction,
} from "../../ir/instructions.ts";
import { I1, scalarType, type Type, withScalarType } from "../../ir/types.ts";
import type { BitcodeRecord } from "./record.ts";

const FLOAT_OPCODES = ["fadd", "fsub", "fmul", undefined, "fdiv", undefined, "frem"] as const;
// deno-fmt-ignore
const CASTS = [
  "trunc", "zext", "sext", "fptoui", "fptosi", "uitofp", "sitofp", "fptrunc", "fpext", "ptrtoint",
  "inttoptr", "bitcast", "addrspacecast", "ptrtoaddr",
] as const;
const FIRST_INTEGER_PREDICATE = 32;

/** The flags that bits 0, 1, ... of a record's field stand for. */
type FlagBits = readonly number[];

const { nuw, nsw, exact, nnan, ninf, nsz, arcp, contract, afn, reassoc } = FLAGS;
const WRAP: FlagBits = [nuw, nsw];
const FAST: FlagBits = [FAST_MATH, nnan, ninf, nsz, arcp, contract, afn, reassoc];
const GEP: FlagBits = [FLAGS.inbounds | FLAGS.nusw, FLAGS.nusw, nuw];

const FLAG_BITS: Readonly<Record<string, FlagBits | undefined>> = {
  add: WRAP,
  sub: WRAP,
  mul: WRAP,
  shl: WRAP,
  trunc: WRAP,
  udiv: [exact],
  sdiv: [exact],
  lshr: [exact],
  ashr: [exact],
  or: [FLAGS.disjoint],
  zext: [FLAGS.nneg],
  // Where both kinds of flag are allowed, fast-math flags start one bit later.
  uitofp: [FLAGS.nneg, ...FAST],
  sitofp: FAST,
  fptrunc: FAST,
  fpext: FAST,
};

function decodeFlags(meanings: FlagBits | undefined, bits: number): number {
  let flags = 0;
  for (let at = 0; meanings !== undefined && at < meanings.length && bits >>> at !== 0; at++) {
    if (bits >>> at & 1) flags |= meanings[at];
  }
  return flags;
}

/** The fast-math flags of a record's field. */
export function fastMathFlags(bits: number): number {
  return decodeFlags(FAST, bits);
}

/** A binary operation; the type of the operands tells the integer ones from the others. */
export function binary(
  record: BitcodeRecord,
  code: number,
  operands: Operand[],
  bits: number,
): PlainInstruction {
  const { type } = operands[0];
  if (scalarType(type).kind === "float") {
    const opcode = record.choice(FLOAT_OPCODES, "floating-point operator", code);
    return new PlainInstruction(opcode, type, operands, fastMathFlags(bits));
  }
  const opcode = record.choice(INTEGER_OPCODES, "integer operator", code);
  const flags = bits === 0 ? 0 : decodeFlags(FLAG_BITS[opcode], bits);
  return new PlainInstruction(opcode, type, operands, flags);
}

/** `fneg`, the only unary operation. */
export function unary(
  record: BitcodeRecord,
  code: number,
  operand: Operand,
  bits: number,
): PlainInstruction {
  if (code !== 0) record.unknown("unary operator", code);
  return new PlainInstruction("fneg", operand.type, [operand], fastMathFlags(bits));
}

/** A conversion to `type`. */
export function cast(
  record: BitcodeRecord,
  code: number,
  operand: Operand,
  type: Type,
  bits: number,
): PlainInstruction {
  const opcode = record.choice(CASTS, "cast", code);
  const flags = bits === 0 ? 0 : decodeFlags(FLAG_BITS[opcode], bits);
  return new PlainInstruction(opcode, type, [operand], flags);
}

/** `icmp` or `fcmp`, as the predicate says. */
export function compare(
  record: BitcodeRecord,
  code: number,
  operands: Operand[],
  bits: number,
): CompareInstruction {
  const type = withScalarType(operands[0].type, I1);
  if (code < FLOAT_PREDICATES.length) {
    const flags = fastMathFlags(bits);
    return new CompareInstruction("fcmp", type, operands, flags, FLOAT_PREDICATES[code]);
  }
  const predicate = INTEGER_PREDICATES[code - FIRST_INTEGER_PREDICATE] ??
    record.unknown("predicate", code);
  return new CompareInstruction("icmp", type, operands, bits & 1 ? FLAGS.samesign : 0, predicate);
}

/** `getelementptr`, which gives a vector of pointers if any operand is a vector. */
export function elementPointer(
  record: BitcodeRecord,
  sourceType: Type,
  operands: Operand[],
  bits: number,
  inRange?: readonly [bigint, bigint],
): GepInstruction {
  let type = operands[0]?.type;
  if (type === undefined || scalarType(type).kind !== "pointer") {
    record.corrupt("getelementptr of something that is no pointer");
  }
  for (let at = 1; at < operands.length && type.kind !== "vector"; at++) {
    type = withScalarType(operands[at].type, type);
  }
  return new GepInstruction(type, operands, decodeFlags(GEP, bits), sourceType, inRange);
}

/** The type of the lanes of an operand that must be a vector. */
export function laneType(record: BitcodeRecord, { type }: Operand): Type {
  return type.kind === "vector" ? type.element : record.corrupt("expected a vector");
}

/** `shufflevector`, whose result is as long as its mask. */
export function shuffle(record: BitcodeRecord, operands: Operand[]): PlainInstruction {
  laneType(record, operands[2]);
  const type = withScalarType(operands[2].type, laneType(record, operands[0]));
  return new PlainInstruction("shufflevector", type, operands);
}

import {
  AccessInstruction,
  AllocaInstruction,
  ATOMIC_OPERATIONS,
  type Atomicity,
  FLAGS,
  type Instruction,
  type Operand,
  type Ordering,
  ORDERINGS,
} from "../../ir/instructions.ts";
import { I1, I32, pointerType, PTR, structType, type Type, VOID } from "../../ir/types.ts";
import { parseTypedValue, parseValue } from "./constants.ts";
import { acceptOperandComma, parseFlags } from "./operations.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { parseAddressSpace, parseType } from "./types.ts";

/** Reads the number after `align`. */
export function parseAlignment(p: Parser): number {
  const start = p.start;
  const align = p.unsigned("an alignment", 2 ** 32);
  if (align === 0 || (align & align - 1) !== 0) p.fail("an alignment is a power of two", start);
  return align;
}

/** Reads `, align N`; 0 if it is not there. */
function parseOptionalAlignment(p: Parser): number {
  if (!acceptOperandComma(p)) return 0;
  p.expectKeyword("align");
  return parseAlignment(p);
}

function parseOrdering(p: Parser): Ordering {
  return p.acceptOneOf(ORDERINGS) ?? p.expected("an atomic ordering");
}

function parseAtomicity(p: Parser): Atomicity {
  let scope = "";
  if (p.acceptKeyword("syncscope")) {
    p.expect(Token.OPEN_PAREN);
    scope = p.string();
    p.expect(Token.CLOSE_PAREN);
  }
  return { ordering: parseOrdering(p), scope };
}

function nextOperand(p: Parser): Operand {
  p.expect(Token.COMMA);
  return parseTypedValue(p);
}

/** Reads what follows `alloca`. */
export function parseAlloca(p: Parser): Instruction {
  const flags = parseFlags(p, FLAGS.inalloca | FLAGS.swifterror);
  const start = p.start;
  const allocated = parseType(p);
  let count: Operand | undefined;
  let align = 0;
  let type = PTR;
  while (acceptOperandComma(p)) {
    if (align === 0 && p.acceptKeyword("align")) align = parseAlignment(p);
    else if (p.keyword === "addrspace") type = pointerType(parseAddressSpace(p, 0));
    else if (count === undefined && align === 0) count = parseTypedValue(p);
    else p.expected("'addrspace' or metadata");
  }
  align ||= p.module.layout.preferredAlign(p.types.complete(allocated, start));
  count ??= p.module.constants.integer(I32, 1);
  return new AllocaInstruction(type, [count], flags, allocated, align);
}

/** Reads what follows `load` or `store`. */
export function parseLoadOrStore(p: Parser, opcode: "load" | "store"): Instruction {
  const isAtomic = p.acceptKeyword("atomic");
  const flags = p.acceptKeyword("volatile") ? FLAGS.volatile : 0;
  const start = p.start;
  const type = parseType(p);
  const operands = opcode === "load" ? [nextOperand(p)] : [parseValue(p, type), nextOperand(p)];
  const atomic = isAtomic ? parseAtomicity(p) : undefined;
  let align = parseOptionalAlignment(p);
  if (align === 0) {
    if (isAtomic) p.fail(`an atomic ${opcode} needs an alignment`, start);
    align = p.module.layout.abiAlign(p.types.complete(type, start));
  }
  const result = opcode === "load" ? type : VOID;
  return new AccessInstruction(opcode, result, operands, flags, align, atomic);
}

/** A read-modify-write that names no alignment is aligned to its size. */
function parseSizeAlignment(p: Parser, type: Type, offset: number): number {
  return parseOptionalAlignment(p) ||
    2 ** Math.ceil(Math.log2(p.module.layout.storeSize(p.types.complete(type, offset)) || 1));
}

/** Reads what follows `cmpxchg`. */
export function parseCompareExchange(p: Parser): Instruction {
  const flags = parseFlags(p, FLAGS.weak | FLAGS.volatile);
  const start = p.start;
  const operands = [parseTypedValue(p), nextOperand(p), nextOperand(p)];
  const { type } = operands[1];
  const atomic = { ...parseAtomicity(p), failureOrdering: parseOrdering(p) };
  const align = parseSizeAlignment(p, type, start);
  return new AccessInstruction("cmpxchg", structType([type, I1]), operands, flags, align, atomic);
}

/** Reads what follows `atomicrmw`. */
export function parseReadModifyWrite(p: Parser): Instruction {
  const flags = parseFlags(p, FLAGS.volatile);
  const operation = p.acceptOneOf(ATOMIC_OPERATIONS) ?? p.expected("an operation of atomicrmw");
  const start = p.start;
  const operands = [parseTypedValue(p), nextOperand(p)];
  const { type } = operands[1];
  const atomic = { ...parseAtomicity(p), operation };
  const align = parseSizeAlignment(p, type, start);
  return new AccessInstruction("atomicrmw", type, operands, flags, align, atomic);
}

/** Reads what follows `fence`. */
export function parseFence(p: Parser): Instruction {
  return new AccessInstruction("fence", VOID, [], 0, 0, parseAtomicity(p));
}

import {
  FLAGS,
  type Instruction,
  isTerminator,
  type Operand,
  PlainInstruction,
} from "../../ir/instructions.ts";
import { LIMITS } from "../../ir/limits.ts";
import type { Attachment, DebugRecord } from "../../ir/metadata.ts";
import type { Argument, Block, Body } from "../../ir/module.ts";
import { VOID } from "../../ir/types.ts";
import { parseCall } from "./calls.ts";
import { parseTypedValue } from "./constants.ts";
import * as control from "./control_instructions.ts";
import type { Identifier } from "./global_scope.ts";
import type { LocalScope } from "./local_scope.ts";
import * as memory from "./memory_instructions.ts";
import { parseAttachment, parseDebugRecord } from "./metadata.ts";
import { type OperationReader, operationReader } from "./operations.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { parseType } from "./types.ts";

function markedCall(flag: number): OperationReader {
  return (p) => {
    p.expectKeyword("call");
    return parseCall(p, "call", flag);
  };
}

function afterComma(p: Parser): Operand {
  p.expect(Token.COMMA);
  return parseTypedValue(p);
}

const INSTRUCTIONS: Readonly<Record<string, OperationReader>> = {
  alloca: (p) => memory.parseAlloca(p),
  load: (p) => memory.parseLoadOrStore(p, "load"),
  store: (p) => memory.parseLoadOrStore(p, "store"),
  cmpxchg: (p) => memory.parseCompareExchange(p),
  atomicrmw: (p) => memory.parseReadModifyWrite(p),
  fence: (p) => memory.parseFence(p),
  call: (p) => parseCall(p, "call", 0),
  tail: markedCall(FLAGS.tail),
  musttail: markedCall(FLAGS.musttail),
  notail: markedCall(FLAGS.notail),
  invoke: (p) => parseCall(p, "invoke", 0),
  callbr: (p) => parseCall(p, "callbr", 0),
  ret: (p) => control.parseReturn(p),
  br: (p) => control.parseBranch(p),
  switch: (p) => control.parseSwitch(p),
  indirectbr: (p) => control.parseIndirectBranch(p),
  phi: (p) => control.parsePhi(p),
  landingpad: (p) => control.parseLandingPad(p),
  catchswitch: (p) => control.parseUnwinder(p, "catchswitch"),
  cleanupret: (p) => control.parseUnwinder(p, "cleanupret"),
  catchpad: (p) => control.parseFuncletPad(p, "catchpad"),
  cleanuppad: (p) => control.parseFuncletPad(p, "cleanuppad"),
  catchret: (p) => control.parseCatchReturn(p),
  resume: (p) => new PlainInstruction("resume", VOID, [parseTypedValue(p)]),
  unreachable: () => new PlainInstruction("unreachable", VOID, []),
  freeze: (p) => {
    const value = parseTypedValue(p);
    return new PlainInstruction("freeze", value.type, [value]);
  },
  va_arg: (p) => {
    const list = parseTypedValue(p);
    p.expect(Token.COMMA);
    return new PlainInstruction("va_arg", parseType(p), [list]);
  },
  bitextract: (p) =>
    new PlainInstruction("bitextract", parseType(p), [afterComma(p), afterComma(p)]),
  bitinsert: (p) => {
    const base = parseTypedValue(p);
    return new PlainInstruction("bitinsert", base.type, [base, afterComma(p), afterComma(p)]);
  },
};

function readerOf(opcode: string): OperationReader | undefined {
  return Object.hasOwn(INSTRUCTIONS, opcode) ? INSTRUCTIONS[opcode] : operationReader(opcode);
}

function parseInstruction(p: Parser, locals: LocalScope): Instruction {
  let records: DebugRecord[] | undefined;
  while (p.token === Token.RECORD) records = appended(records, parseDebugRecord(p));
  const { start, line } = p;
  let name: Identifier | undefined;
  if (p.token === Token.LOCAL_ID || p.token === Token.LOCAL) {
    name = p.token === Token.LOCAL ? p.word : p.number;
    p.next();
    p.expect(Token.EQUALS);
  }
  const known = p.token === Token.WORD ? p.word.reader ??= readerOf(p.keyword) : undefined;
  const read = known ?? p.expected(
    p.at(Token.CLOSE_BRACE) || p.at(Token.LABEL) || p.at(Token.LABEL_ID)
      ? "an instruction that ends the block"
      : "an instruction",
  );
  p.next();
  const instruction = read(p, false);
  instruction.line = line;
  instruction.records = records;
  while (p.accept(Token.COMMA)) instruction.metadata = attach(p, instruction.metadata);
  locals.noteInstruction(instruction);
  if (instruction.type !== VOID) locals.defineValue(name, start, instruction);
  else if (name !== undefined) p.fail("an instruction without a result cannot have a name", start);
  return instruction;
}

/** Reads an attachment into a list, where it replaces one of its name. */
function attach(p: Parser, list: Attachment[] | undefined): Attachment[] {
  const attachment = parseAttachment(p);
  if (list === undefined) return [attachment];
  if (list.length >= LIMITS.annotations) {
    p.fail(`the attachments are past the limit of ${LIMITS.annotations}`);
  }
  const earlier = list.findIndex(({ name }) => name === attachment.name);
  return earlier < 0 ? appended(list, attachment) : list.with(earlier, attachment);
}

/** Short lists are copied, since `push` would leave room for sixteen more items in each. */
function appended<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined) return [item];
  if (list.length === 1) return [list[0], item];
  list.push(item);
  return list;
}

/** Passes over a `uselistorder` directive, which has no bearing on a run. */
export function skipUseListOrder(p: Parser): void {
  for (p.next(); !(p.accept(Token.OPEN_BRACE) && p.at(Token.INTEGER));) {
    if (p.at(Token.END)) p.expected("the indices of uselistorder");
    if (!p.at(Token.OPEN_BRACE)) p.next();
  }
  for (let count = 0; p.more(Token.CLOSE_BRACE, count); count++) p.unsigned("an index");
}

/** Reads the braces of a function and the blocks between them. */
export function parseBody(p: Parser, locals: LocalScope, parameters: readonly Argument[]): Body {
  const blocks: Block[] = [];
  let slotCount = parameters.length;
  p.expect(Token.OPEN_BRACE);
  p.locals = locals;
  do {
    const block = locals.defineBlock(blocks.length);
    const instructions: Instruction[] = [];
    let instruction: Instruction;
    do {
      instruction = parseInstruction(p, locals);
      instruction.slot = slotCount++;
      instructions.push(instruction);
    } while (!isTerminator(instruction));
    block.instructions = instructions.slice();
    blocks.push(block);
  } while (p.token !== Token.CLOSE_BRACE && p.keyword !== "uselistorder");
  while (p.keyword === "uselistorder") skipUseListOrder(p);
  p.locals = undefined;
  p.expect(Token.CLOSE_BRACE);
  return { arguments: parameters, blocks, slotCount };
}

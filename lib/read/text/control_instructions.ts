import {
  BranchInstruction,
  FAST_MATH,
  FLAGS,
  FuncletInstruction,
  type Instruction,
  type Operand,
  PhiInstruction,
  PlainInstruction,
} from "../../ir/instructions.ts";
import type { Block } from "../../ir/module.ts";
import { TOKEN, VOID } from "../../ir/types.ts";
import { parseTypedConstant, parseTypedValue, parseValue } from "./constants.ts";
import { acceptOperandComma, parseFlags } from "./operations.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";
import { parseAnyType, parseType } from "./types.ts";

function parseBlockName(p: Parser): Block {
  return p.locals?.block() ?? p.expected("the name of a block");
}

/** Reads `label %name`. */
export function parseLabel(p: Parser): Block {
  p.expectKeyword("label");
  return parseBlockName(p);
}

/** Reads `[label %a, label %b]`. */
export function parseLabels(p: Parser): Block[] {
  const blocks: Block[] = [];
  p.expect(Token.OPEN_BRACKET);
  while (p.more(Token.CLOSE_BRACKET, blocks.length)) blocks.push(parseLabel(p));
  return blocks;
}

/** Reads what follows `ret`. */
export function parseReturn(p: Parser): Instruction {
  const type = parseAnyType(p);
  return new PlainInstruction("ret", VOID, type === VOID ? [] : [parseValue(p, type)]);
}

/** Reads what follows `br`. */
export function parseBranch(p: Parser): Instruction {
  if (p.keyword === "label") return new BranchInstruction("br", [], [parseLabel(p)]);
  const condition = parseTypedValue(p);
  p.expect(Token.COMMA);
  const taken = parseLabel(p);
  p.expect(Token.COMMA);
  return new BranchInstruction("br", [condition], [taken, parseLabel(p)]);
}

/** Reads what follows `switch`. */
export function parseSwitch(p: Parser): Instruction {
  const operands = [parseTypedValue(p)];
  p.expect(Token.COMMA);
  const targets = [parseLabel(p)];
  p.expect(Token.OPEN_BRACKET);
  while (!p.accept(Token.CLOSE_BRACKET)) {
    operands.push(parseTypedConstant(p));
    p.expect(Token.COMMA);
    targets.push(parseLabel(p));
  }
  return new BranchInstruction("switch", operands, targets);
}

/** Reads what follows `indirectbr`. */
export function parseIndirectBranch(p: Parser): Instruction {
  const address = parseTypedValue(p);
  p.expect(Token.COMMA);
  return new BranchInstruction("indirectbr", [address], parseLabels(p));
}

/** Reads what follows `phi`. */
export function parsePhi(p: Parser): Instruction {
  const flags = parseFlags(p, FAST_MATH);
  const type = parseType(p);
  const operands: Operand[] = [];
  const blocks: Block[] = [];
  for (let more = p.at(Token.OPEN_BRACKET); more; more = acceptOperandComma(p)) {
    p.expect(Token.OPEN_BRACKET);
    operands.push(parseValue(p, type));
    p.expect(Token.COMMA);
    blocks.push(parseBlockName(p));
    p.expect(Token.CLOSE_BRACKET);
  }
  // A copy drops the spare room of an array that grew.
  return new PhiInstruction(type, operands.slice(), flags, blocks.slice());
}

/** Reads what follows `landingpad`. */
export function parseLandingPad(p: Parser): Instruction {
  const type = parseType(p);
  const flags = parseFlags(p, FLAGS.cleanup);
  const clauses: Operand[] = [];
  for (let kind; (kind = p.acceptOneOf(["catch", "filter"])) !== undefined;) {
    const start = p.start;
    const clause = parseTypedConstant(p);
    if ((clause.type.kind === "array") !== (kind === "filter")) {
      p.fail("a filter clause, and no other, has an array type", start);
    }
    clauses.push(clause);
  }
  return new PlainInstruction("landingpad", type, clauses, flags);
}

function parsePad(p: Parser, keyword: "within" | "from"): Operand[] {
  p.expectKeyword(keyword);
  return [parseValue(p, TOKEN)];
}

/** Reads what follows `catchswitch` or `cleanupret`. */
export function parseUnwinder(p: Parser, opcode: "catchswitch" | "cleanupret"): Instruction {
  const isSwitch = opcode === "catchswitch";
  const operands = parsePad(p, isSwitch ? "within" : "from");
  const targets = isSwitch ? parseLabels(p) : [];
  p.expectKeyword("unwind");
  const toLabel = !p.acceptKeyword("to");
  if (toLabel) targets.push(parseLabel(p));
  else p.expectKeyword("caller");
  return new FuncletInstruction(opcode, isSwitch ? TOKEN : VOID, operands, targets, toLabel);
}

/** Reads what follows `catchpad` or `cleanuppad`. */
export function parseFuncletPad(p: Parser, opcode: "catchpad" | "cleanuppad"): Instruction {
  const operands = parsePad(p, "within");
  p.expect(Token.OPEN_BRACKET);
  while (p.more(Token.CLOSE_BRACKET, operands.length - 1)) operands.push(parseTypedValue(p));
  return new FuncletInstruction(opcode, TOKEN, operands, [], false);
}

/** Reads what follows `catchret`. */
export function parseCatchReturn(p: Parser): Instruction {
  const operands = parsePad(p, "from");
  p.expectKeyword("to");
  return new FuncletInstruction("catchret", VOID, operands, [parseLabel(p)], false);
}

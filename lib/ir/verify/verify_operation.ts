/** The type rules of the operations that need no function around them. @module */
import {
  type AggregateInstruction,
  type CompareInstruction,
  FLOAT_PREDICATES,
  type GepInstruction,
  type Instruction,
  INTEGER_PREDICATES,
  type Operand,
} from "../instructions.ts";
import {
  elementType,
  I1,
  I32,
  scalarType,
  type Type,
  vectorType,
  withScalarType,
} from "../types.ts";
import type { TypeChecker } from "./type_checker.ts";
import { isValidCast } from "./verify_cast.ts";
import { expectType, fail, show } from "./violation.ts";

/** Requires exactly `count` operands. */
export function expectOperands({ opcode, operands }: Instruction, count: number): void {
  if (operands.length !== count) fail(`${opcode} takes ${count} operands, not ${operands.length}`);
}

/** Requires that an operand or a lane is of one kind of type. */
export function expectKind<Kind extends Type["kind"]>(
  what: string,
  type: Type,
  kind: Kind,
): asserts type is Type & { kind: Kind } {
  if (type.kind !== kind) fail(`${what} must be of ${kind} type, not ${show(type)}`);
}

function verifyArithmetic(instruction: Instruction, count: number, kind: Type["kind"]): void {
  const { opcode, type, operands } = instruction;
  expectOperands(instruction, count);
  if (scalarType(type).kind !== kind) fail(`${opcode} takes ${kind} operands, not ${show(type)}`);
  for (const operand of operands) expectType("an operand", operand.type, type);
}

function verifyCompare(instruction: CompareInstruction): void {
  const { opcode, type, operands, predicate } = instruction;
  expectOperands(instruction, 2);
  const compared = operands[0].type;
  const { kind } = scalarType(compared);
  if (opcode === "fcmp" ? kind !== "float" : kind !== "integer" && kind !== "pointer") {
    fail(`${opcode} cannot compare values of type ${show(compared)}`);
  }
  const predicates: readonly string[] = opcode === "fcmp" ? FLOAT_PREDICATES : INTEGER_PREDICATES;
  if (!predicates.includes(predicate)) fail(`${opcode} has no predicate ${predicate}`);
  expectType("the second operand", operands[1].type, compared);
  expectType("the result", type, withScalarType(compared, I1));
}

function verifySelect(instruction: Instruction): void {
  expectOperands(instruction, 3);
  const { type, operands: [condition, first, second] } = instruction;
  if (type.kind === "token") fail("select cannot choose between tokens");
  if (condition.type !== I1) expectType("the condition", condition.type, withScalarType(type, I1));
  expectType("the first choice", first.type, type);
  expectType("the second choice", second.type, type);
}

function verifyShuffle(instruction: Instruction): void {
  expectOperands(instruction, 3);
  const { type, operands: [{ type: source }, second, mask] } = instruction;
  expectKind("the first operand", source, "vector");
  expectType("the second operand", second.type, source);
  expectKind("the mask", mask.type, "vector");
  expectType("the mask", mask.type, vectorType(I32, mask.type.length, source.scalable));
  expectType("the result", type, withScalarType(mask.type, source.element));
  if (mask.kind === "zero") return;
  let lanes: readonly Operand[] = [mask];
  if (mask.kind === "aggregate") lanes = mask.elements;
  else if (mask.kind === "splat" && !source.scalable) lanes = [mask.element];
  for (const lane of lanes) {
    if (lane.kind === "undef" || lane.kind === "poison") continue;
    if (lane.kind !== "integer" || lane.value < 0n || lane.value >= 2 * source.length) {
      fail("the mask of shufflevector must be a constant that picks lanes of its operands");
    }
  }
}

function verifyAggregateAccess(instruction: AggregateInstruction): void {
  const { opcode, type, operands, indices } = instruction;
  expectOperands(instruction, opcode === "extractvalue" ? 1 : 2);
  if (indices.length === 0) fail(`${opcode} needs an index`);
  let member = operands[0].type;
  for (const index of indices) {
    const isInside = member.kind === "struct" || member.kind === "array" && index < member.length;
    member = (isInside ? elementType(member, index) : undefined) ??
      fail(`${show(member)} has no member ${index} for ${opcode}`);
  }
  if (opcode === "insertvalue") expectType("the inserted value", operands[1].type, member);
  expectType("the result", type, opcode === "extractvalue" ? member : operands[0].type);
}

/** The field that a constant `i32`, or a fixed vector of equal ones, picks; else -1. */
function fieldIndex(index: Operand): number {
  if (scalarType(index.type) !== I32) return -1;
  if (index.type.kind === "vector" && index.type.scalable) return -1;
  const lane = index.kind === "splat" ? index.element : index;
  return lane.kind === "integer" ? Number(lane.value) : lane.kind === "zero" ? 0 : -1;
}

function verifyGep(instruction: GepInstruction, types: TypeChecker): void {
  const { type, operands, sourceType } = instruction;
  if (operands.length === 0) fail("getelementptr needs a base pointer");
  let result = operands[0].type;
  expectKind("the base of getelementptr", scalarType(result), "pointer");
  if (operands.length === 1) types.check(sourceType);
  else types.checkSized("getelementptr", sourceType);
  let member = sourceType;
  for (let at = 1; at < operands.length; at++) {
    const index = operands[at].type;
    expectKind("an index of getelementptr", scalarType(index), "integer");
    if (index.kind === "vector") {
      const widened = withScalarType(index, scalarType(result));
      if (result.kind === "vector" && result !== widened) {
        fail("the vector operands of getelementptr differ in length");
      }
      result = widened;
    }
    if (at === 1) continue;
    member = elementType(member, member.kind === "struct" ? fieldIndex(operands[at]) : 0) ??
      fail(`index ${at} of getelementptr picks no member of ${show(member)}`);
  }
  expectType("the result", type, result);
}

/** `bitextract` and `bitinsert`: `part` is the type of the bits that move. */
function verifyBitAccess(instruction: Instruction, part: Type): void {
  const { opcode, operands } = instruction;
  expectKind(`the first operand of ${opcode}`, operands[0].type, "byte");
  expectType("the offset", operands[operands.length - 1].type, I32);
  if (!("bits" in part) && part.kind !== "pointer") fail(`${opcode} cannot move ${show(part)}`);
}

/** Checks an operation that computes a value from its operands. Returns false for any other. */
export function verifyOperation(instruction: Instruction, types: TypeChecker): boolean {
  const { type, operands } = instruction;
  // deno-fmt-ignore
  switch (instruction.opcode) {
    case "getelementptr":
      verifyGep(instruction, types);
      break;
    case "icmp": case "fcmp":
      verifyCompare(instruction);
      break;
    case "add": case "sub": case "mul": case "udiv": case "sdiv": case "urem": case "srem":
    case "shl": case "lshr": case "ashr": case "and": case "or": case "xor":
      verifyArithmetic(instruction, 2, "integer");
      break;
    case "fadd": case "fsub": case "fmul": case "fdiv": case "frem": case "fneg":
      verifyArithmetic(instruction, instruction.opcode === "fneg" ? 1 : 2, "float");
      break;
    case "trunc": case "zext": case "sext": case "fptrunc": case "fpext": case "fptoui":
    case "fptosi": case "uitofp": case "sitofp": case "ptrtoint": case "ptrtoaddr":
    case "inttoptr": case "bitcast": case "addrspacecast":
      expectOperands(instruction, 1);
      if (!isValidCast(instruction.opcode, operands[0].type, type, types.layout)) {
        fail(`${instruction.opcode} cannot convert ${show(operands[0].type)} to ${show(type)}`);
      }
      break;
    case "select":
      verifySelect(instruction);
      break;
    case "extractvalue": case "insertvalue":
      verifyAggregateAccess(instruction);
      break;
    case "freeze":
      expectOperands(instruction, 1);
      expectType("the result", type, operands[0].type);
      break;
    case "extractelement":
      expectOperands(instruction, 2);
      expectKind("the first operand", operands[0].type, "vector");
      expectKind("the index", operands[1].type, "integer");
      expectType("the result", type, operands[0].type.element);
      break;
    case "insertelement":
      expectOperands(instruction, 3);
      expectKind("the first operand", operands[0].type, "vector");
      expectType("the inserted lane", operands[1].type, operands[0].type.element);
      expectKind("the index", operands[2].type, "integer");
      expectType("the result", type, operands[0].type);
      break;
    case "shufflevector":
      verifyShuffle(instruction);
      break;
    case "bitextract":
      expectOperands(instruction, 2);
      verifyBitAccess(instruction, type);
      break;
    case "bitinsert":
      expectOperands(instruction, 3);
      verifyBitAccess(instruction, operands[1].type);
      expectType("the result", type, operands[0].type);
      break;
    default:
      return false;
  }
  return true;
}

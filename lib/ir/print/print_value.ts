import { toByteString } from "../byte_string.ts";
import { isZeroConstant } from "../constant_pool.ts";
import type { Constant, SplatConstant } from "../constants.ts";
import type { Instruction, Operand } from "../instructions.ts";
import { I1, I32, type Type, withScalarType } from "../types.ts";
import { printFloat } from "./print_float.ts";
import { isCast, printFlags, printShuffleMask } from "./print_instruction.ts";
import { printString } from "./print_name.ts";
import { inBraces } from "./print_type.ts";
import type { Printer, Scope } from "./printer.ts";

const ASSEMBLY_KEYWORDS = ["sideeffect", "alignstack", "inteldialect", "unwind"];

function printElements(printer: Printer, type: Type, elements: readonly Constant[]): string {
  const parts = elements.map((element) => printer.operand(undefined, element));
  if (type.kind === "struct") return inBraces(type, parts);
  return type.kind === "array" ? `[${parts.join(", ")}]` : `<${parts.join(", ")}>`;
}

/** LLVM 22 keeps `splat` for numbers; it spells out other lanes, or the shuffle that makes them. */
function printSplat(printer: Printer, { type, element }: SplatConstant): string {
  const lane = printer.operand(undefined, element);
  if (element.kind === "integer" || element.kind === "float") return `splat (${lane})`;
  if (!type.scalable) return printElements(printer, type, Array(type.length).fill(element));
  const vector = printer.type(type);
  return `shufflevector (${vector} insertelement (${vector} poison, ${lane}, i64 0), ` +
    `${vector} poison, ${printer.type(withScalarType(type, I32))} zeroinitializer)`;
}

function printExpression(printer: Printer, instruction: Instruction): string {
  const { opcode, operands } = instruction;
  const parts = operands.map((operand) => printer.operand(undefined, operand));
  let head = opcode + printFlags(instruction);
  if ("predicate" in instruction) head += ` ${instruction.predicate}`;
  if ("indices" in instruction) parts.push(instruction.indices.join(", "));
  if ("sourceType" in instruction) {
    if (instruction.inRange !== undefined) head += ` inrange(${instruction.inRange.join(", ")})`;
    parts.unshift(printer.type(instruction.sourceType));
  }
  if (opcode === "shufflevector") parts[2] = printShuffleMask(printer, operands[2]);
  if (isCast(instruction)) parts[0] += ` to ${printer.type(instruction.type)}`;
  return `${head} (${parts.join(", ")})`;
}

/** An operand without its type. */
export function printValue(printer: Printer, fn: Scope, value: Operand): string {
  switch (value.kind) {
    case "instruction":
    case "argument":
      return printer.localName(fn, value);
    case "function":
    case "variable":
    case "alias":
    case "ifunc":
      return printer.globalName(value);
    case "integer":
      return `${value.type === I1 ? value.value !== 0n : value.value}`;
    case "float":
      return printFloat(value);
    case "zero":
      return "zeroinitializer";
    case "null":
    case "undef":
    case "poison":
    case "none":
      return value.kind;
    case "string":
      return `c${printString(toByteString(value.bytes))}`;
    case "aggregate":
      return printElements(printer, value.type, value.elements);
    case "splat":
      return printSplat(printer, value);
    case "expression":
      return printExpression(printer, value.instruction);
    case "blockaddress": {
      const owner = value.function.kind === "function" ? value.function : undefined;
      const block = owner?.body?.blocks[value.block];
      const name = block === undefined ? `%${value.block}` : printer.blockName(owner, block);
      return `blockaddress(${printer.globalName(value.function)}, ${name})`;
    }
    case "dso_local_equivalent":
    case "no_cfi":
      return `${value.kind} ${printValue(printer, fn, value.operands[0])}`;
    case "ptrauth": {
      const count = Math.max(2, value.operands.findLastIndex((each) => !isZeroConstant(each)) + 1);
      const parts = value.operands.slice(0, count).map((each) => printer.operand(fn, each));
      return `ptrauth (${parts.join(", ")})`;
    }
    case "asm": {
      const keywords = ASSEMBLY_KEYWORDS.filter((keyword) => value.keywords.includes(keyword));
      const texts = `${printString(value.text)}, ${printString(value.constraints)}`;
      return ["asm", ...keywords, texts].join(" ");
    }
    case "metadata":
      return printer.metadata(fn, value.metadata);
  }
}

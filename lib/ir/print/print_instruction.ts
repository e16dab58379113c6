import { parameterAttributes } from "../attributes.ts";
import { callingConventionKeyword } from "../calling_conventions.ts";
import {
  type AccessInstruction,
  type CallInstruction,
  CAST_OPCODES,
  FAST_MATH,
  FLAGS,
  FLOAT_OPCODES,
  type FuncletInstruction,
  type Instruction,
  INTEGER_OPCODES,
  type Operand,
} from "../instructions.ts";
import type { Block, IrFunction } from "../module.ts";
import type { Type } from "../types.ts";
import { printString } from "./print_name.ts";
import type { Printer } from "./printer.ts";

/** How LLVM continues an instruction on the next line. */
const NEXT_LINE = "\n          ";
const CASTS: ReadonlySet<string> = new Set(CAST_OPCODES);
const BINARY: ReadonlySet<string> = new Set([...INTEGER_OPCODES, ...FLOAT_OPCODES]);

/** The flags that follow the opcode, in print order. */
// deno-fmt-ignore
const FLAG_ORDER: readonly (keyof typeof FLAGS)[] = [
  "reassoc", "nnan", "ninf", "nsz", "arcp", "contract", "afn", "inbounds", "nusw", "nuw", "nsw",
  "exact", "disjoint", "nneg", "samesign", "weak", "volatile", "inalloca", "swifterror",
];

/** Whether the instruction is a conversion, written with `to`. */
export function isCast({ opcode }: Instruction): boolean {
  return CASTS.has(opcode);
}

/** The flags that follow the opcode, each after a space. */
export function printFlags({ flags }: Instruction): string {
  if (flags === 0) return "";
  let text = "";
  if ((flags & FAST_MATH) === FAST_MATH) [text, flags] = [" fast", flags & ~FAST_MATH];
  if (flags & FLAGS.inbounds) flags &= ~FLAGS.nusw;
  for (const keyword of FLAG_ORDER) if (flags & FLAGS[keyword]) text += ` ${keyword}`;
  return text;
}

/** A shuffle's mask with its type. LLVM holds it as numbers, so it has no `undef` and no `splat`. */
export function printShuffleMask(printer: Printer, mask: Operand): string {
  const type = printer.type(mask.type);
  let lanes: readonly Operand[] = [mask];
  if (mask.kind === "aggregate") lanes = mask.elements;
  else if (mask.kind === "splat") lanes = Array(mask.type.length).fill(mask.element);
  const texts = lanes.map((lane) =>
    lane.kind === "undef" ? "poison" : printer.value(undefined, lane)
  );
  if (lanes[0] === mask || texts.every((text) => text === "poison")) return `${type} ${texts[0]}`;
  return `${type} <i32 ${texts.join(", i32 ")}>`;
}

/** A space and `addrspace(N)`, unless both the pointer's space and the usual one are 0. */
export function printAddressSpace(type: Type, usual = 0): string {
  const space = type.kind === "pointer" ? type.addressSpace : 0;
  return space === 0 && usual === 0 ? "" : ` addrspace(${space})`;
}

function list(printer: Printer, fn: IrFunction, operands: readonly Operand[]): string {
  return operands.map((operand) => printer.operand(fn, operand)).join(", ");
}

function labels(printer: Printer, fn: IrFunction, blocks: readonly Block[]): string[] {
  return blocks.map((block) => `label ${printer.blockName(fn, block)}`);
}

function printCall(printer: Printer, fn: IrFunction, call: CallInstruction): string {
  const { attributes, callee, functionType, operands, flags } = call;
  const tail = (["musttail", "tail", "notail"] as const).find((keyword) => flags & FLAGS[keyword]);
  let text = (tail === undefined ? "" : `${tail} `) + call.opcode + printFlags(call);
  if (call.callingConvention !== 0) text += ` ${callingConventionKeyword(call.callingConvention)}`;
  text += printer.attributes(attributes.result);
  text += printAddressSpace(callee.type, printer.module.layout.programAddressSpace);
  const parts = operands.slice(0, call.argumentCount).map((operand, at) => {
    const set = printer.attributes(parameterAttributes(attributes, at));
    return `${printer.type(operand.type)}${set} ${printer.value(fn, operand)}`;
  });
  if (tail === "musttail" && fn.valueType.variadic) parts.push("...");
  text += ` ${printer.type(functionType.variadic ? functionType : functionType.result)}`;
  text += ` ${printer.value(fn, callee)}(${parts.join(", ")})${printer.group(attributes.function)}`;
  const bundles = call.bundles.map(({ tag, start, end }) =>
    `${printString(tag)}(${list(printer, fn, operands.slice(start, end))})`
  );
  if (bundles.length > 0) text += ` [ ${bundles.join(", ")} ]`;
  if (call.opcode === "call") return text;
  const [first, ...others] = labels(printer, fn, call.targets);
  const rest = call.opcode === "invoke" ? `unwind ${others[0]}` : `[${others.join(", ")}]`;
  return `${text}${NEXT_LINE}to ${first} ${rest}`;
}

function printAccess(printer: Printer, fn: IrFunction, access: AccessInstruction): string {
  const { opcode, atomic } = access;
  let text: string = opcode;
  if (atomic !== undefined && (opcode === "load" || opcode === "store")) text += " atomic";
  text += printFlags(access);
  if (atomic?.operation !== undefined) text += ` ${atomic.operation}`;
  if (opcode === "load") text += ` ${printer.type(access.type)},`;
  if (opcode !== "fence") text += ` ${list(printer, fn, access.operands)}`;
  if (atomic !== undefined) {
    if (atomic.scope !== "") text += ` syncscope(${printString(atomic.scope)})`;
    text += ` ${atomic.ordering}`;
    if (atomic.failureOrdering !== undefined) text += ` ${atomic.failureOrdering}`;
  }
  return opcode === "fence" ? text : `${text}, align ${access.align}`;
}

function printFunclet(printer: Printer, fn: IrFunction, instruction: FuncletInstruction): string {
  const { opcode, operands } = instruction;
  const pad = printer.value(fn, operands[0]);
  const targets = labels(printer, fn, instruction.targets);
  if (opcode === "catchret") return `catchret from ${pad} to ${targets[0]}`;
  if (opcode === "catchpad" || opcode === "cleanuppad") {
    return `${opcode} within ${pad} [${list(printer, fn, operands.slice(1))}]`;
  }
  const unwind = `unwind ${instruction.unwindsToLabel ? targets.pop() : "to caller"}`;
  if (opcode === "cleanupret") return `cleanupret from ${pad} ${unwind}`;
  return `catchswitch within ${pad} [${targets.join(", ")}] ${unwind}`;
}

/** An instruction without its result's name and its attachments. */
export function printInstruction(
  printer: Printer,
  fn: IrFunction,
  instruction: Instruction,
): string {
  if ("functionType" in instruction) return printCall(printer, fn, instruction);
  if ("atomic" in instruction) return printAccess(printer, fn, instruction);
  if ("unwindsToLabel" in instruction) return printFunclet(printer, fn, instruction);
  const { operands, type } = instruction;
  const head = instruction.opcode + printFlags(instruction);
  const typed = (operand: Operand): string => printer.operand(fn, operand);
  const all = (): string => list(printer, fn, operands);
  const pair = (): string => `${typed(operands[0])}, ${printer.value(fn, operands[1])}`;
  switch (instruction.opcode) {
    case "icmp":
    case "fcmp":
      return `${head} ${instruction.predicate} ${pair()}`;
    case "extractvalue":
    case "insertvalue":
      return `${head} ${all()}, ${instruction.indices.join(", ")}`;
    case "alloca": {
      const count = all() === "i32 1" ? "" : `, ${all()}`;
      const space = printAddressSpace(type);
      const allocated = printer.type(instruction.allocatedType);
      return `${head} ${allocated}${count}, align ${instruction.align}${space && `,${space}`}`;
    }
    case "getelementptr":
      return `${head} ${printer.type(instruction.sourceType)}, ${all()}`;
    case "phi": {
      const edges = instruction.blocks.map((block, at) =>
        `[ ${printer.value(fn, operands[at])}, ${printer.blockName(fn, block)} ]`
      );
      return `${head} ${printer.type(type)} ${edges.join(", ")}`;
    }
    case "br":
      return `br ${
        [...operands.map(typed), ...labels(printer, fn, instruction.targets)].join(", ")
      }`;
    case "switch": {
      const [first, ...cases] = labels(printer, fn, instruction.targets)
        .map((label, at) => `${typed(operands[at])}, ${label}`);
      return `switch ${first} [${cases.map((each) => `\n    ${each}`).join("")}\n  ]`;
    }
    case "indirectbr":
      return `${head} ${all()}, [${labels(printer, fn, instruction.targets).join(", ")}]`;
    case "landingpad": {
      const clauses = operands.map((clause) =>
        `${clause.type.kind === "array" ? "filter" : "catch"} ${typed(clause)}`
      );
      if (instruction.flags & FLAGS.cleanup) clauses.unshift("cleanup");
      return [`${head} ${printer.type(type)}`, ...clauses].join(NEXT_LINE);
    }
    case "shufflevector":
      return `${head} ${list(printer, fn, operands.slice(0, 2))}, ` +
        printShuffleMask(printer, operands[2]);
    case "bitextract":
      return `${head} ${printer.type(type)}, ${all()}`;
    case "va_arg":
      return `${head} ${all()}, ${printer.type(type)}`;
    case "ret":
      return `ret ${all() || "void"}`;
    case "unreachable":
      return head;
    default:
      if (isCast(instruction)) return `${head} ${all()} to ${printer.type(type)}`;
      return `${head} ${BINARY.has(instruction.opcode) ? pair() : all()}`;
  }
}

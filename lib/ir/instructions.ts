import type { AttributeList } from "./attributes.ts";
import type { Constant, InlineAssembly } from "./constants.ts";
import type { Attachment, DebugRecord, MetadataOperand } from "./metadata.ts";
import type { Argument, Block } from "./module.ts";
import { type FunctionType, type Type, VOID } from "./types.ts";

/** Whatever an instruction can take as an operand. */
export type Operand = Instruction | Argument | Constant | InlineAssembly | MetadataOperand;

/** The bits of `Instruction.flags`, by their keyword. `inbounds` always comes with `nusw`. */
export const FLAGS = {
  nuw: 1 << 0,
  nsw: 1 << 1,
  exact: 1 << 2,
  disjoint: 1 << 3,
  nneg: 1 << 4,
  samesign: 1 << 5,
  inbounds: 1 << 6,
  nusw: 1 << 7,
  reassoc: 1 << 8,
  nnan: 1 << 9,
  ninf: 1 << 10,
  nsz: 1 << 11,
  arcp: 1 << 12,
  contract: 1 << 13,
  afn: 1 << 14,
  volatile: 1 << 15,
  weak: 1 << 16,
  inalloca: 1 << 17,
  swifterror: 1 << 18,
  tail: 1 << 19,
  musttail: 1 << 20,
  notail: 1 << 21,
  cleanup: 1 << 22,
} as const;

/** All fast-math flags: `fast`. */
export const FAST_MATH = 0x7f << 8;

// deno-fmt-ignore
export const INTEGER_OPCODES = [
  "add", "sub", "mul", "udiv", "sdiv", "urem", "srem", "shl", "lshr", "ashr", "and", "or", "xor",
] as const;
export const FLOAT_OPCODES = ["fadd", "fsub", "fmul", "fdiv", "frem"] as const;
// deno-fmt-ignore
export const CAST_OPCODES = [
  "trunc", "zext", "sext", "fptrunc", "fpext", "fptoui", "fptosi", "uitofp", "sitofp",
  "ptrtoint", "ptrtoaddr", "inttoptr", "bitcast", "addrspacecast",
] as const;
// deno-fmt-ignore
export const INTEGER_PREDICATES = [
  "eq", "ne", "ugt", "uge", "ult", "ule", "sgt", "sge", "slt", "sle",
] as const;
/** In bitcode order, where the bits of the index mean equal, greater, less and unordered. */
// deno-fmt-ignore
export const FLOAT_PREDICATES = [
  "false", "oeq", "ogt", "oge", "olt", "ole", "one", "ord",
  "uno", "ueq", "ugt", "uge", "ult", "ule", "une", "true",
] as const;
/** In bitcode order. */
// deno-fmt-ignore
export const ATOMIC_OPERATIONS = [
  "xchg", "add", "sub", "and", "nand", "or", "xor", "max", "min", "umax", "umin", "fadd", "fsub",
  "fmax", "fmin", "uinc_wrap", "udec_wrap", "usub_cond", "usub_sat", "fmaximum", "fminimum",
] as const;
/** In bitcode order, from 1. */
// deno-fmt-ignore
export const ORDERINGS = [
  "unordered", "monotonic", "acquire", "release", "acq_rel", "seq_cst",
] as const;

export type IntegerOpcode = typeof INTEGER_OPCODES[number];
export type FloatOpcode = typeof FLOAT_OPCODES[number];
export type CastOpcode = typeof CAST_OPCODES[number];
export type IntegerPredicate = typeof INTEGER_PREDICATES[number];
export type FloatPredicate = typeof FLOAT_PREDICATES[number];
export type AtomicOperation = typeof ATOMIC_OPERATIONS[number];
export type Ordering = typeof ORDERINGS[number];

/** What all instructions have. Operands are in the order of the text form. */
export abstract class InstructionBase<Opcode extends string> {
  declare readonly opcode: Opcode;
  /** The type of the result; `void` if there is none. */
  declare type: Type;
  declare operands: Operand[];
  /** Without `%`; empty if the value is only numbered. */
  declare name: string;
  /** Bits of {@link FLAGS}. */
  declare flags: number;
  /** Its position among its function's arguments and instructions; set by `numberBody`. */
  declare slot: number;
  /** Its line in the text, from 1; 0 if it came from bitcode. */
  declare line: number;
  /** Attached metadata, `!dbg` included. */
  declare metadata: Attachment[] | undefined;
  /** The debug records that stand before it. */
  declare records: DebugRecord[] | undefined;

  /** Fields are assigned here and only declared above, which halves the cost of making one. */
  constructor(opcode: Opcode, type: Type, operands: Operand[], flags = 0) {
    this.opcode = opcode;
    this.type = type;
    this.operands = operands;
    this.name = "";
    this.flags = flags;
    this.slot = -1;
    this.line = 0;
    this.metadata = undefined;
    this.records = undefined;
  }

  /** Tells instructions from other operands. */
  get kind(): "instruction" {
    return "instruction";
  }
}

/**
 * An instruction that its type, operands and flags describe in full. The mask of `shufflevector`
 * is its third operand, and the operands of `landingpad` are its clauses: one of array type is a
 * filter.
 */
export class PlainInstruction extends InstructionBase<
  | IntegerOpcode
  | FloatOpcode
  | CastOpcode
  | "fneg"
  | "select"
  | "freeze"
  | "extractelement"
  | "insertelement"
  | "shufflevector"
  | "bitextract"
  | "bitinsert"
  | "va_arg"
  | "landingpad"
  | "ret"
  | "resume"
  | "unreachable"
> {}

/** `icmp` or `fcmp`. */
export class CompareInstruction extends InstructionBase<"icmp" | "fcmp"> {
  constructor(
    opcode: "icmp" | "fcmp",
    type: Type,
    operands: Operand[],
    flags: number,
    readonly predicate: IntegerPredicate | FloatPredicate,
  ) {
    super(opcode, type, operands, flags);
  }
}

/** `extractvalue` or `insertvalue`. */
export class AggregateInstruction extends InstructionBase<"extractvalue" | "insertvalue"> {
  constructor(
    opcode: "extractvalue" | "insertvalue",
    type: Type,
    operands: Operand[],
    readonly indices: readonly number[],
  ) {
    super(opcode, type, operands);
  }
}

/** `alloca`. Its one operand is the count, `i32 1` where the text gives none. */
export class AllocaInstruction extends InstructionBase<"alloca"> {
  constructor(
    type: Type,
    operands: Operand[],
    flags: number,
    public allocatedType: Type,
    public align: number,
  ) {
    super("alloca", type, operands, flags);
  }
}

/** The atomic side of a memory access. */
export interface Atomicity {
  readonly ordering: Ordering;
  /** Of `cmpxchg`. */
  readonly failureOrdering?: Ordering;
  /** Of `atomicrmw`. */
  readonly operation?: AtomicOperation;
  /** The name in `syncscope("...")`; empty for the whole system. */
  readonly scope: string;
}

/** A memory access or a fence. Readers fill in the alignment that the text leaves out. */
export class AccessInstruction
  extends InstructionBase<"load" | "store" | "cmpxchg" | "atomicrmw" | "fence"> {
  constructor(
    opcode: "load" | "store" | "cmpxchg" | "atomicrmw" | "fence",
    type: Type,
    operands: Operand[],
    flags: number,
    public align: number,
    readonly atomic: Atomicity | undefined,
  ) {
    super(opcode, type, operands, flags);
  }
}

/** `getelementptr`. */
export class GepInstruction extends InstructionBase<"getelementptr"> {
  constructor(
    type: Type,
    operands: Operand[],
    flags: number,
    public sourceType: Type,
    /** `inrange(start, end)`, which only constant expressions have. */
    readonly inRange: readonly [bigint, bigint] | undefined = undefined,
  ) {
    super("getelementptr", type, operands, flags);
  }
}

/** `phi`: `operands[i]` comes from `blocks[i]`. */
export class PhiInstruction extends InstructionBase<"phi"> {
  constructor(type: Type, operands: Operand[], flags: number, public blocks: Block[]) {
    super("phi", type, operands, flags);
  }
}

/**
 * `br` (no operand and one target, or the condition and two), `switch` (the condition, then case
 * `i` at `operands[i]` and `targets[i]`; the default is `targets[0]`) or `indirectbr`.
 */
export class BranchInstruction extends InstructionBase<"br" | "switch" | "indirectbr"> {
  constructor(
    opcode: "br" | "switch" | "indirectbr",
    operands: Operand[],
    public targets: Block[],
  ) {
    super(opcode, VOID, operands);
  }
}

/** An operand bundle: `operands.slice(start, end)` of its call. */
export interface Bundle {
  readonly tag: string;
  readonly start: number;
  readonly end: number;
}

const NONE: readonly never[] = [];

/** `call`, `invoke` or `callbr`. Its operands are the arguments, the bundles', then the callee. */
export class CallInstruction extends InstructionBase<"call" | "invoke" | "callbr"> {
  bundles: readonly Bundle[] = NONE;
  /** Normal and unwind for `invoke`; fall-through and the indirect ones for `callbr`. */
  targets: readonly Block[] = NONE;

  constructor(
    opcode: "call" | "invoke" | "callbr",
    operands: Operand[],
    flags: number,
    public functionType: FunctionType,
    /** LLVM's number for it: 0 is `ccc`, 8 is `fastcc`. */
    public callingConvention: number,
    public attributes: AttributeList,
  ) {
    super(opcode, functionType.result, operands, flags);
  }

  /** What is called. */
  get callee(): Operand {
    return this.operands[this.operands.length - 1];
  }

  /** How many of the operands are arguments. */
  get argumentCount(): number {
    return this.bundles.length > 0 ? this.bundles[0].start : this.operands.length - 1;
  }
}

type FuncletOpcode = "catchswitch" | "catchpad" | "cleanuppad" | "catchret" | "cleanupret";

/** Funclet exception handling. The first operand is the pad after `within` or `from`. */
export class FuncletInstruction extends InstructionBase<FuncletOpcode> {
  constructor(
    opcode: FuncletOpcode,
    type: Type,
    operands: Operand[],
    public targets: Block[],
    /** Whether the last target is an `unwind label`. */
    readonly unwindsToLabel: boolean,
  ) {
    super(opcode, type, operands);
  }
}

/** @internal An IR instruction; `opcode` tells which. */
export type Instruction =
  | PlainInstruction
  | CompareInstruction
  | AggregateInstruction
  | AllocaInstruction
  | AccessInstruction
  | GepInstruction
  | PhiInstruction
  | BranchInstruction
  | CallInstruction
  | FuncletInstruction;

/** The name of an instruction. */
export type Opcode = Instruction["opcode"];

// deno-fmt-ignore
const TERMINATORS: ReadonlySet<Opcode> = new Set([
  "ret", "br", "switch", "indirectbr", "invoke", "callbr", "resume", "unreachable",
  "catchswitch", "catchret", "cleanupret",
]);

/** Whether the instruction ends a block. */
export function isTerminator(instruction: Instruction): boolean {
  return TERMINATORS.has(instruction.opcode);
}

/** The blocks that control may go to from `block`, once for each edge. */
export function successors(block: Block): readonly Block[] {
  const last = block.instructions[block.instructions.length - 1];
  return last !== undefined && "targets" in last ? last.targets : NONE;
}

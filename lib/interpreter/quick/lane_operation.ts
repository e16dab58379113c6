import {
  FLAGS,
  FLOAT_PREDICATES,
  type Instruction,
  INTEGER_OPCODES,
} from "../../ir/instructions.ts";
import { DOUBLE, FLOAT, scalarType } from "../../ir/types.ts";
import { fromBoolean } from "../../value/integer.ts";
import { predicateTable } from "../instructions/integer.ts";

const CASTS = ["trunc", "zext", "sext"] as const;
// deno-fmt-ignore
const FLOATS = [
  "fadd", "fsub", "fmul", "fdiv", "fneg", "fcmp", "fpext", "fptrunc", "sitofp", "uitofp", "fptosi",
] as const;
const OPCODES = [...INTEGER_OPCODES, ...CASTS, ...FLOATS, "icmp", "freeze"] as const;

/** Which function has the common case of an operation. */
export type Family = "narrow" | "wide" | "comparison" | "cast" | "float" | "freeze";

/** An operation on one lane, decoded. All have one shape, so that V8 reads their fields inline. */
export class LaneOperation {
  /** The widths of an integer operand and of an integer result; else 0. */
  readonly from: number;
  readonly to: number;
  readonly nsw: boolean;
  readonly nuw: boolean;
  /** Whether it has its one other flag: `exact`, `disjoint`, `nneg` or `samesign`. */
  readonly flagged: boolean;
  /** Whether its result is a `float`. */
  readonly single: boolean;
  /** Of a comparison: whether it is signed, and its result in each case. */
  readonly signed: boolean = false;
  readonly less: number = 0;
  readonly equal: number = 0;
  readonly greater: number = 0;

  /** `opcode` is a literal of ours, which V8 compares by its address. */
  constructor(
    readonly family: Family,
    readonly opcode: typeof OPCODES[number],
    instruction: Instruction,
  ) {
    const { flags } = instruction;
    const [source, type] = [scalarType(instruction.operands[0].type), scalarType(instruction.type)];
    this.from = source.kind === "integer" ? source.bits : 0;
    this.to = type.kind === "integer" ? type.bits : 0;
    this.nsw = (flags & FLAGS.nsw) !== 0;
    this.nuw = (flags & FLAGS.nuw) !== 0;
    this.flagged = (flags & (FLAGS.exact | FLAGS.disjoint | FLAGS.nneg | FLAGS.samesign)) !== 0;
    this.single = type === FLOAT;
    if (instruction.opcode === "icmp") {
      this.signed = instruction.predicate[0] === "s";
      [this.less, this.equal, this.greater] = predicateTable(instruction.predicate).map(
        fromBoolean,
      );
    } else if (instruction.opcode === "fcmp") {
      const relations = FLOAT_PREDICATES.findIndex((name) => name === instruction.predicate);
      [this.equal, this.greater, this.less] = [1, 2, 4].map((bit) =>
        fromBoolean((relations & bit) !== 0)
      );
    }
  }
}

function familyOf({ opcode, type, operands }: Instruction): Family | undefined {
  if (opcode === "icmp") return "comparison";
  if (opcode === "freeze") return "freeze";
  const lanes = [scalarType(type), scalarType(operands[0].type)];
  const [to, from] = lanes.map((lane) => lane.kind === "integer" ? lane.bits : 0);
  if (FLOATS.some((name) => name === opcode)) {
    const native = lanes.every((lane) =>
      lane.kind !== "float" || lane === FLOAT || lane === DOUBLE
    );
    return native && to <= 32 ? "float" : undefined;
  }
  if (to > 32 && to !== 64 || from > 32 && from !== 64) return undefined;
  if (CASTS.some((name) => name === opcode)) return "cast";
  return to === 64 ? "wide" : "narrow";
}

/** The operation of each of an instruction's lanes, if it has a quick form. */
export function laneOperation(instruction: Instruction): LaneOperation | undefined {
  const opcode = OPCODES.find((name) => name === instruction.opcode);
  const family = opcode && familyOf(instruction);
  return opcode && family && new LaneOperation(family, opcode, instruction);
}

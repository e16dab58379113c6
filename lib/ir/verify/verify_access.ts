import type { AccessInstruction, Atomicity, Ordering } from "../instructions.ts";
import { I1, scalarType, structType, type Type, VOID } from "../types.ts";
import type { TypeChecker } from "./type_checker.ts";
import { expectKind, expectOperands } from "./verify_operation.ts";
import { expectAlignment, expectType, fail, show } from "./violation.ts";

type AccessOpcode = AccessInstruction["opcode"];

const OPERAND_COUNTS = { load: 1, store: 2, cmpxchg: 3, atomicrmw: 2, fence: 0 };

const FORBIDDEN_ORDERINGS: Readonly<Record<AccessOpcode, readonly Ordering[]>> = {
  load: ["release", "acq_rel"],
  store: ["acquire", "acq_rel"],
  cmpxchg: ["unordered"],
  atomicrmw: ["unordered"],
  fence: ["unordered", "monotonic"],
};

function isAtomicType(opcode: AccessOpcode, { operation }: Atomicity, type: Type): boolean {
  if (type.kind === "vector" && type.scalable) return false;
  const lane = scalarType(type);
  const isScalar = "bits" in lane || lane.kind === "pointer";
  if (opcode === "cmpxchg") return /integer|byte|pointer/.test(type.kind);
  if (operation === undefined) return opcode !== "atomicrmw" && isScalar;
  if (operation === "xchg") return isScalar && lane === type;
  return operation.startsWith("f") ? lane.kind === "float" : type.kind === "integer";
}

function verifyOrderings({ opcode, atomic }: AccessInstruction): void {
  if (atomic?.ordering === undefined) fail(`${opcode} needs an ordering`);
  if (FORBIDDEN_ORDERINGS[opcode].includes(atomic.ordering)) {
    fail(`${opcode} cannot have the ordering ${atomic.ordering}`);
  }
  if (opcode === "cmpxchg" && !/monotonic|acquire|seq_cst/.test(atomic.failureOrdering ?? "")) {
    fail(`cmpxchg cannot have the ordering ${atomic.failureOrdering} on failure`);
  }
}

/** Checks a load, a store, an atomic operation or a fence. */
export function verifyAccess(instruction: AccessInstruction, types: TypeChecker): void {
  const { opcode, type, operands, atomic } = instruction;
  expectOperands(instruction, OPERAND_COUNTS[opcode]);
  if (atomic !== undefined || opcode !== "load" && opcode !== "store") verifyOrderings(instruction);
  if (opcode === "fence") return expectType("the result", type, VOID);
  const isStore = opcode === "store";
  const moved = opcode === "load" ? type : operands[isStore ? 0 : 1].type;
  expectKind("the address", operands[isStore ? 1 : 0].type, "pointer");
  types.checkSized(opcode, moved);
  expectAlignment(instruction.align);
  if (opcode === "cmpxchg") {
    expectType("the new value", operands[2].type, moved);
    expectType("the result", type, structType([moved, I1]));
  } else expectType("the result", type, isStore ? VOID : moved);
  if (atomic === undefined) return;
  const bits = types.layout.sizeInBits(moved);
  if (!isAtomicType(opcode, atomic, moved) || bits < 8 || !Number.isInteger(Math.log2(bits))) {
    const name = atomic.operation === undefined ? opcode : `${opcode} ${atomic.operation}`;
    fail(`${name} cannot access ${show(moved)} atomically`);
  }
}

import type { ConstantPool } from "./constant_pool.ts";
import type { Constant } from "./constants.ts";
import type { Instruction, Operand } from "./instructions.ts";

function isConstant(operand: Operand): operand is Constant {
  const { kind } = operand;
  return kind !== "instruction" && kind !== "argument" && kind !== "asm" && kind !== "metadata";
}

function isZeroInteger(operand: Operand): boolean {
  return operand.kind === "integer" && operand.value === 0n;
}

/** A shuffle that copies an inserted lane 0 everywhere is how bitcode spells a scalable splat. */
function foldSplat(pool: ConstantPool, { type, operands }: Instruction): Constant | undefined {
  const [source, , mask] = operands;
  if (source.kind !== "expression" || source.instruction.opcode !== "insertelement") {
    return undefined;
  }
  const [, lane, index] = source.instruction.operands;
  const isSplat = type.kind === "vector" && mask.kind === "zero" && isZeroInteger(index);
  return isSplat && isConstant(lane) ? pool.splat(type, lane) : undefined;
}

/**
 * The constant that LLVM would make in place of an expression, in the plain cases: above all the
 * casts and zero offsets with which older IR retyped pointers. Folding hides no poison.
 */
export function foldConstant(pool: ConstantPool, expression: Instruction): Constant | undefined {
  const { opcode, type, flags, operands } = expression;
  const [first, second] = operands;
  if (!isConstant(first)) return undefined;
  if (opcode === "bitcast") {
    const { kind } = type;
    return first.type === type && kind !== "struct" && kind !== "array" ? first : undefined;
  }
  if (opcode === "getelementptr") {
    const isIdentity = type.kind === "pointer" && expression.inRange === undefined &&
      operands.slice(1).every(isZeroInteger);
    return isIdentity ? first : undefined;
  }
  if (opcode === "shufflevector") return foldSplat(pool, expression);
  if (opcode === "inttoptr") {
    const isNull = type.kind === "pointer" && type.addressSpace === 0 && isZeroInteger(first);
    return isNull ? pool.zero(type) : undefined;
  }
  if (type.kind !== "integer" || flags !== 0) return undefined;
  if (opcode === "ptrtoint" || opcode === "ptrtoaddr") {
    // Only in address space 0 is null sure to be all zeros.
    const isNull = first.kind === "null" && first.type.kind === "pointer" &&
      first.type.addressSpace === 0;
    return isNull ? pool.zero(type) : undefined;
  }
  if (first.kind !== "integer" || first.type.kind !== "integer") return undefined;
  if (opcode === "trunc" && first.type.bits > type.bits) return pool.integer(type, first.value);
  if (second?.kind !== "integer" || first.type !== type || second.type !== type) return undefined;
  if (opcode === "add") return pool.integer(type, first.value + second.value);
  if (opcode === "sub") return pool.integer(type, first.value - second.value);
  return opcode === "xor" ? pool.integer(type, first.value ^ second.value) : undefined;
}

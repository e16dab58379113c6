import type { Operation } from "../../interpreter/code.ts";
import { hasIeeeDenormals } from "../../interpreter/instructions/float.ts";
import { laneBits } from "../../interpreter/instructions/integer.ts";
import { FLAGS, FLOAT_PREDICATES, type Instruction } from "../../ir/instructions.ts";
import type { Type } from "../../ir/types.ts";
import type { Emitter } from "../compile/emitter.ts";
import type { Lanes } from "../compile/lane.ts";
import { wordType } from "../runtime/representation.ts";
import { type Expr, F32, F64, NO, YES } from "../wasm/expression.ts";
import {
  floatComparison,
  floatOperation,
  type FloatOperator,
  isNan,
  numberConstant,
  relaxedMultiplyAdd,
  toFloat,
  toInteger,
} from "../wasm/float_operators.ts";
import { and, isZero, or, signExtend, truncate } from "../wasm/integer_operators.ts";
import type { LowerIntrinsic } from "./integer_intrinsics.ts";
import { lanewise, type Lower } from "./lanewise.ts";

const FAST_FLAGS = FLAGS.nnan | FLAGS.ninf | FLAGS.nsz;

/** Guards that fast-math flags have nothing to say about a value. */
function guardOrdinary(emit: Emitter, flags: number, value: Expr): void {
  if ((flags & FAST_FLAGS) === 0 || value.type !== F32 && value.type !== F64) return;
  const infinity = numberConstant(value.type, Infinity);
  emit.guard(
    (flags & FLAGS.ninf) === 0
      ? isNan(value)
      : isZero(floatComparison("lt", floatOperation("abs", value), infinity)),
  );
  if ((flags & FLAGS.nsz) !== 0) {
    emit.guard(floatComparison("eq", value, numberConstant(value.type, 0)));
  }
}

/** The same for the result of a `phi`, a `select` or a call. */
export function guardFastMath(
  emit: Emitter,
  { flags }: Instruction,
  type: Type,
  lanes: Lanes,
): void {
  if ((flags & FAST_FLAGS) === 0) return;
  if (!emit.bridge.representation.isOpen(type)) emit.guard(YES);
  for (const { parts } of lanes) guardOrdinary(emit, flags, parts[0]);
}

/** Lifts an operation on numbers. Unless it is `bitwise`, a NaN result is a free choice. */
function lifted(
  emit: Emitter,
  operation: Operation,
  compute: (...operands: Expr[]) => Expr,
  bitwise = false,
): Lower | undefined {
  const { type, flags } = operation.instruction;
  if (!hasIeeeDenormals(operation)) return undefined;
  return lanewise(emit, type, (...operands) => {
    for (const [operand] of operands) guardOrdinary(emit, flags, operand);
    const result = emit.code.let(compute(...operands.map(([operand]) => operand)));
    if (!bitwise && (result.type === F32 || result.type === F64)) emit.guard(isNan(result));
    guardOrdinary(emit, flags, result);
    return [result];
  });
}

/** The bits of a predicate's index mean equal, greater, less and unordered. */
function compare(relations: number, a: Expr, b: Expr): Expr {
  if (relations >= 8) return isZero(compare(15 - relations, a, b));
  if (relations === 0) return NO;
  if (relations === 6) return or(compare(2, a, b), compare(4, a, b));
  if (relations === 7) return isZero(or(isNan(a), isNan(b)));
  return floatComparison((["eq", "gt", "ge", "lt", "le"] as const)[relations - 1], a, b);
}

/** The instructions on `float` and `double`. */
export function lowerFloat(emit: Emitter, operation: Operation): Lower | undefined {
  const { instruction } = operation;
  const { opcode, type, flags, operands: [source] } = instruction;
  const [{ parts: [target] }] = emit.forms(type);
  switch (opcode) {
    case "fadd":
    case "fsub":
    case "fmul":
    case "fdiv": {
      const name = ({ fadd: "add", fsub: "sub", fmul: "mul", fdiv: "div" } as const)[opcode];
      return lifted(emit, operation, (a, b) => floatOperation(name, a, b));
    }
    case "fneg":
      return lifted(emit, operation, (a) => floatOperation("neg", a), true);
    case "fcmp": {
      const relations = FLOAT_PREDICATES.findIndex((name) => name === instruction.predicate);
      return lifted(emit, operation, (a, b) => compare(relations, a, b));
    }
    case "fpext":
    case "fptrunc":
      return lifted(emit, operation, (a) => toFloat(target, a));
    case "sitofp":
    case "uitofp": {
      const bits = laneBits(source.type);
      return bits > 64 ? undefined : lifted(emit, operation, (a) => {
        if ((flags & FLAGS.nneg) !== 0) emit.guard(isZero(isZero(and(a, 1n << BigInt(bits - 1)))));
        return opcode === "sitofp"
          ? toFloat(target, signExtend(a, bits))
          : toFloat(target, a, false);
      }, true);
    }
    case "fptosi":
    case "fptoui": {
      const bits = laneBits(type);
      const signed = opcode === "fptosi";
      return bits > 64 ? undefined : lifted(emit, operation, (a) => {
        const limit = 2 ** (signed ? bits - 1 : bits);
        const inRange = and(
          floatComparison(signed ? "ge" : "gt", a, numberConstant(a.type, signed ? -limit : -1)),
          floatComparison("lt", a, numberConstant(a.type, limit)),
        );
        emit.guard(isZero(inRange));
        return truncate(toInteger(wordType(bits), a, signed), bits);
      });
    }
    default:
      return undefined;
  }
}

const direct = (name: FloatOperator, bitwise = false): LowerIntrinsic => (emit, { operation }) =>
  operation && lifted(emit, operation, (...operands) => floatOperation(name, ...operands), bitwise);

const fused: LowerIntrinsic = (emit, { operation }) =>
  emit.linker.fuses ? operation && lifted(emit, operation, relaxedMultiplyAdd) : undefined;

const multiplyAdd: LowerIntrinsic = (emit, plan) =>
  emit.context.options.fuseFmuladd ? fused(emit, plan) : plan.operation &&
    lifted(
      emit,
      plan.operation,
      (a, b, c) => floatOperation("add", floatOperation("mul", a, b), c),
    );

const saturating = (signed: boolean): LowerIntrinsic => (emit, { operation, type }) => {
  const bits = laneBits(type.result);
  if (operation === undefined || bits !== 32 && bits !== 64) return undefined;
  return lifted(emit, operation, (a) => toInteger(wordType(bits), a, signed));
};

/** The intrinsics on floats that are compiled, by base name. A NaN operand makes each leave. */
export function floatLowerings(): [string, LowerIntrinsic][] {
  return [
    ["fabs", direct("abs", true)],
    ["copysign", direct("copysign", true)],
    ["fma", fused],
    ["fmuladd", multiplyAdd],
    ["fptosi.sat", saturating(true)],
    ["fptoui.sat", saturating(false)],
    ...(["sqrt", "floor", "ceil", "trunc"] as const).map((name) => entry(name, direct(name))),
    ...["roundeven", "rint", "nearbyint"].map((name) => entry(name, direct("nearest"))),
    ...["minnum", "minimum", "minimumnum"].map((name) => entry(name, direct("min"))),
    ...["maxnum", "maximum", "maximumnum"].map((name) => entry(name, direct("max"))),
  ];
}

function entry(name: string, lower: LowerIntrinsic): [string, LowerIntrinsic] {
  return [name, lower];
}

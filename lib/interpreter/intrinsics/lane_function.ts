import {
  CAST_OPCODES,
  CompareInstruction,
  INTEGER_OPCODES,
  INTEGER_PREDICATES,
  type Operand,
  PlainInstruction,
} from "../../ir/instructions.ts";
import { scalarType, type Type } from "../../ir/types.ts";
import { unsupported } from "../../value/halt.ts";
import { asScalar } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import { computation } from "../computation.ts";
import { floatLane, type FloatOperation } from "../instructions/float_lane.ts";
import { FLOAT_INSTRUCTIONS, floatComparison } from "../instructions/float_operations.ts";
import type { LaneCompute } from "../lanes.ts";
import { floatUse } from "./float.ts";
import { floatOperations } from "./float_operations.ts";
import { integerOperationLane, integerOperations } from "./integer_operations.ts";
import { textArgument } from "./intrinsic.ts";

/** The instruction or intrinsic on floats with this name. A comparison reads the call's predicate. */
export function floatOperationNamed(plan: CallPlan, name: string): FloatOperation | undefined {
  if (name === "fcmp" || name === "fcmps") return floatComparison(textArgument(plan, 2));
  const all: Partial<Record<string, FloatOperation>> = {
    ...FLOAT_INSTRUCTIONS,
    ...floatOperations(),
  };
  return all[name === "roundtozero" ? "trunc" : name];
}

function instructionLane(
  plan: CallPlan,
  name: string,
  sources: readonly Type[],
  result: Type,
): LaneCompute | undefined {
  // An instruction's computation looks only at the types of its operands.
  const operands = sources.map((type): Operand => ({ kind: "poison", type }));
  const opcode = [...INTEGER_OPCODES, ...CAST_OPCODES].find((opcode) => opcode === name);
  const predicate = INTEGER_PREDICATES.find((predicate) => predicate === textArgument(plan, 2));
  const instruction = opcode !== undefined
    ? new PlainInstruction(opcode, result, operands)
    : predicate && new CompareInstruction("icmp", result, operands, 0, predicate);
  if (instruction === undefined || plan.operation === undefined) return undefined;
  instruction.slot = plan.operation.instruction.slot;
  const compute = computation(plan.context, instruction, plan.operation);
  return compute && ((lanes) => asScalar(compute(lanes)));
}

/**
 * One lane of the instruction or intrinsic with this name, as part of a call that is built on it,
 * such as a reduction. Only the lanes of the types count.
 */
export function laneFunction(
  plan: CallPlan,
  name: string,
  operandTypes: readonly Type[],
  resultType: Type,
): LaneCompute {
  const sources = operandTypes.map(scalarType);
  const result = scalarType(resultType);
  if (sources[0].kind === "float" || result.kind === "float") {
    const operation = floatOperationNamed(plan, name);
    if (operation !== undefined) return floatLane(operation, floatUse(plan, sources, result));
  } else if (sources[0].kind === "integer" || name === "icmp" || name === "ptrtoint") {
    const operation = integerOperations()[name];
    const lane = operation === undefined
      ? instructionLane(plan, name, sources, result)
      : integerOperationLane(operation, sources, result, plan.operation);
    if (lane !== undefined) return lane;
  }
  return unsupported(`the intrinsic ${plan.context.printer.globalName(plan.callee)}`);
}

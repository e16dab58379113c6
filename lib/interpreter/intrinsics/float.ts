import { FLOAT_TYPES, I16, type Type } from "../../ir/types.ts";
import { frexp, modf } from "../../numeric/float_arithmetic.ts";
import type { CallPlan } from "../call_plan.ts";
import { floatLane, type FloatOperation, type FloatUse } from "../instructions/float_lane.ts";
import { FLOAT_INSTRUCTIONS } from "../instructions/float_operations.ts";
import { type Compute, perLane } from "../lanes.ts";
import { elementary, floatOperations } from "./float_operations.ts";
import { derive, type Intrinsic, type IntrinsicTable, resultFields } from "./intrinsic.ts";
import { timesPi } from "./times_pi.ts";

/** The use that a call makes of an operation; by default, with the call's own types. */
export function floatUse(
  { context, operation: site, argumentTypes, type }: CallPlan,
  sources: readonly Type[] = argumentTypes,
  result: Type = type.result,
): FloatUse {
  return { context, site, flags: site?.instruction.flags ?? 0, sources, result };
}

/** An operation over all lanes of a use. */
export function floatCompute(operation: FloatOperation, use: FloatUse): Compute {
  return perLane(use.result, floatLane(operation, use));
}

/** An intrinsic whose result is a struct, with an operation for each field. */
const fields = (...operations: FloatOperation[]): Intrinsic => (plan) => {
  const parts = resultFields(plan)
    .map((type, at) => floatCompute(operations[at], floatUse(plan, undefined, type)));
  return (args) => parts.map((part) => part(args));
};

/** The intrinsics on floats, in the default environment. */
export function floatIntrinsics(): IntrinsicTable {
  const { half } = FLOAT_TYPES;
  return {
    ...derive(floatOperations(), (operation) => (plan) => floatCompute(operation, floatUse(plan))),
    "sincos": fields(elementary("sin"), elementary("cos")),
    "sincospi": fields(timesPi(0n), timesPi(1n)),
    "modf": fields(
      ({ format }) => ({ exact: ([a]) => modf(format, a).fraction }),
      ({ format }) => ({ exact: ([a]) => modf(format, a).integral }),
    ),
    "frexp": fields(
      ({ format }) => ({ exact: ([a]) => frexp(format, a).fraction }),
      ({ format }) => ({ exact: ([a]) => BigInt(frexp(format, a).exponent) }),
    ),
    "convert.from.fp16": (plan) => {
      const { shapes } = plan.context;
      if (plan.type.result.kind === "vector") return undefined;
      const extend = floatCompute(FLOAT_INSTRUCTIONS.fpext, floatUse(plan, [half]));
      return ([bits]) => extend([shapes.decode(half, shapes.encode(I16, bits))]);
    },
    "convert.to.fp16": (plan) => {
      const { shapes } = plan.context;
      if (plan.argumentTypes[0].kind === "vector") return undefined;
      const truncate = floatCompute(FLOAT_INSTRUCTIONS.fptrunc, floatUse(plan, undefined, half));
      return (args) => shapes.decode(I16, shapes.encode(half, truncate(args)));
    },
  };
}

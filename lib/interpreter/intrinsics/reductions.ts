import { FLOAT_FORMATS, isSignaling } from "../../numeric/float_format.ts";
import { asLanes, asScalar, type Scalar } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import { derive, type Intrinsic, type IntrinsicTable } from "./intrinsic.ts";
import { laneFunction } from "./lane_function.ts";

/** Each reduction, and the operation that combines two of its lanes. */
// deno-fmt-ignore
export const REDUCTIONS: Readonly<Record<string, string>> = {
  add: "add", mul: "mul", and: "and", or: "or", xor: "xor",
  smin: "smin", smax: "smax", umin: "umin", umax: "umax",
  fadd: "fadd", fmul: "fmul",
  fmin: "minnum", fmax: "maxnum", fminimum: "minimum", fmaximum: "maximum",
};

/** Combines one or more lanes from first to last, an order that `reassoc` allows too. */
export function reducer(plan: CallPlan, operation: string): (lanes: Scalar[]) => Scalar {
  const { type: { result }, context: { random } } = plan;
  const combine = laneFunction(plan, operation, [result, result], result);
  const inOrder = (lanes: Scalar[]): Scalar => lanes.reduce((a, b) => combine([a, b]));
  if (result.kind !== "float" || !operation.endsWith("num")) return inOrder;
  // A signalling NaN wipes out what came before it, so the order, which is free, then matters.
  const format = FLOAT_FORMATS[result.format];
  return (lanes) => {
    if (!lanes.some((lane) => typeof lane === "bigint" && isSignaling(format, lane))) {
      return inOrder(lanes);
    }
    const rest = [...lanes];
    const take = (): Scalar => rest.splice(random.below(rest.length), 1)[0];
    while (rest.length > 1) rest.push(combine([take(), take()]));
    return rest[0];
  };
}

const reduction = (operation: string): Intrinsic => (plan) => {
  const reduce = reducer(plan, operation);
  if (plan.argumentTypes.length === 1) return ([vector]) => reduce(asLanes(vector));
  return ([start, vector]) => reduce([asScalar(start), ...asLanes(vector)]);
};

/** Which lanes meet is unspecified. Here, those whose positions agree modulo the result's length. */
const partial = (operation: string): Intrinsic => (plan) => {
  const { result } = plan.type;
  const combine = laneFunction(plan, operation, [result, result], result);
  return ([accumulator, vector]) => {
    const sums = [...asLanes(accumulator)];
    asLanes(vector).forEach((lane, at) => {
      sums[at % sums.length] = combine([sums[at % sums.length], lane]);
    });
    return sums;
  };
};

/** The intrinsics that combine the lanes of a vector. */
export function reductionIntrinsics(): IntrinsicTable {
  return {
    ...derive(REDUCTIONS, reduction, "vector.reduce."),
    "vector.partial.reduce.add": partial("add"),
    "vector.partial.reduce.fadd": partial("fadd"),
  };
}

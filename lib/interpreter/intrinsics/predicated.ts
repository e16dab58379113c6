import { intrinsicBaseNames } from "../../ir/intrinsics.ts";
import { METADATA, scalarType } from "../../ir/types.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { unsignedNumber } from "../../value/integer.ts";
import { findPoison } from "../../value/shapes.ts";
import { asLanes, asScalar, Poison, type Scalar, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import {
  definedArgument,
  derive,
  disabledLane,
  type Intrinsic,
  type IntrinsicTable,
} from "./intrinsic.ts";
import { leadingZeroLanes } from "./lane_counts.ts";
import { laneFunction } from "./lane_function.ts";
import { explicitLength, maskPrefix } from "./predicate.ts";
import { reducer, REDUCTIONS } from "./reductions.ts";

/** The result of a call: `lane` where it is enabled, and poison elsewhere. */
function enabled(
  plan: CallPlan,
  mask: Value,
  length: Value,
  lane: (at: number) => Scalar,
): Scalar[] {
  const prefix = maskPrefix(mask, length);
  const disabled = disabledLane(plan);
  return asLanes(mask).map((active, at) => {
    if (at >= prefix.length || active === 0) return disabled;
    // A lane whose mask is poison may run, and so may divide by zero.
    const value = lane(at);
    return active instanceof Poison ? active : value;
  });
}

const lanewise = (name: string): Intrinsic => (plan) => {
  const sources = plan.argumentTypes.slice(0, -2).filter((type) => type !== METADATA);
  const compute = laneFunction(plan, name, sources, plan.type.result);
  return (args) => {
    const operands = args.slice(0, sources.length);
    const [mask, length] = args.slice(-2);
    return enabled(
      plan,
      mask,
      length,
      (at) =>
        compute(
          operands.map((operand) => asScalar(Array.isArray(operand) ? operand[at] : operand)),
        ),
    );
  };
};

const reduction = (operation: string): Intrinsic => (plan) => {
  const reduce = reducer(plan, operation);
  return ([start, vector, mask, length]) => {
    const prefix = maskPrefix(mask, length);
    const lanes = asLanes(vector).filter((_, at) => at < prefix.length && prefix[at] !== 0);
    return findPoison(prefix) ?? reduce([asScalar(start), ...lanes]);
  };
};

function choose(condition: Scalar, yes: Scalar, no: Scalar): Scalar {
  return condition instanceof Poison ? condition : condition !== 0 ? yes : no;
}

/** A lane that the Language Reference calls undefined, and not poison. */
function undefinedLane({ context: { shapes, random }, type }: CallPlan): Scalar {
  return asScalar(shapes.arbitrary(scalarType(type.result), random));
}

const splice: Intrinsic = (plan) => ([first, second, immediate, mask, firstLength, length]) => {
  const head = maskPrefix(first, firstLength);
  const tail = maskPrefix(second, length);
  const offset = Number(immediate);
  if (offset < -head.length || offset >= head.length) {
    const message =
      `The offset ${offset} lies outside the ${head.length} lanes of the first vector.`;
    undefinedBehavior("invalid-intrinsic-argument", message);
  }
  const window = head.slice(offset).concat(tail);
  return asLanes(mask).map((active, at) =>
    choose(active, at < tail.length ? window[at] : undefinedLane(plan), disabledLane(plan))
  );
};

/** The intrinsics with a mask and an explicit vector length, but for those that access memory. */
export function predicatedIntrinsics(): IntrinsicTable {
  const special: IntrinsicTable = {
    ...derive(REDUCTIONS, reduction, "vp.reduce."),
    "vp.select": (plan) => ([conditions, yes, no, length]) => {
      const end = explicitLength(length, asLanes(yes).length);
      return asLanes(conditions).map((condition, at) =>
        at < end ? choose(condition, asLanes(yes)[at], asLanes(no)[at]) : undefinedLane(plan)
      );
    },
    "vp.merge": () => ([conditions, yes, no, pivot]) => {
      const end = unsignedNumber(32, definedArgument(pivot, "The pivot"));
      return asLanes(conditions).map((condition, at) =>
        choose(at < end ? condition : 0, asLanes(yes)[at], asLanes(no)[at])
      );
    },
    "vp.cttz.elts": (plan) => ([vector, zeroIsPoison, mask, length]) => {
      const lanes = maskPrefix(mask, length).map((active, at) =>
        choose(active, asLanes(vector)[at], 0)
      );
      return leadingZeroLanes(plan, lanes, asLanes(vector).length, zeroIsPoison !== 0);
    },
    "experimental.vp.reverse": (plan) => ([vector, mask, length]) => {
      const reversed = maskPrefix(vector, length).reverse();
      return enabled(plan, mask, length, (at) => reversed[at]);
    },
    "experimental.vp.splice": splice,
  };
  const names = intrinsicBaseNames().filter((name) =>
    /^vp\.(?!load|store|gather|scatter)/.test(name)
  );
  return {
    ...Object.fromEntries(names.map((name) => [name, lanewise(name.slice(3))])),
    ...special,
  };
}

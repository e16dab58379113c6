import type { Type } from "../../ir/types.ts";
import { unsignedNumber } from "../../value/integer.ts";
import { findPoison } from "../../value/shapes.ts";
import { asLanes, Poison, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import { type Intrinsic, type IntrinsicTable, laneCount } from "./intrinsic.ts";

function outOfRange({ context, operation, type }: CallPlan): Value {
  return context.shapes.poison(type.result, new Poison(operation, "lane index out of range"));
}

/** The first lane of a part of a vector. The index of a scalable part is scaled too. */
function firstLane({ context }: CallPlan, part: Type, index: Value): number {
  const scale = part.kind === "vector" && part.scalable ? context.shapes.vscale : 1;
  return unsignedNumber(64, index) * scale;
}

const splice = (left: boolean): Intrinsic => (plan) => ([first, second, offset]) => {
  if (offset instanceof Poison) return plan.context.shapes.poison(plan.type.result, offset);
  const { length } = asLanes(first);
  const shift = unsignedNumber(32, offset);
  if (shift > length) return outOfRange(plan);
  const start = left ? shift : length - shift;
  return asLanes(first).slice(start).concat(asLanes(second).slice(0, start));
};

const interleave: Intrinsic = () => (parts) =>
  asLanes(parts[0]).flatMap((_, lane) => parts.map((part) => asLanes(part)[lane]));

const deinterleave = (factor: number): Intrinsic => () => ([vector]) =>
  Array.from(
    { length: factor },
    (_, part) => asLanes(vector).filter((_, at) => at % factor === part),
  );

/** The intrinsics that move lanes about. */
export function shuffleIntrinsics(): IntrinsicTable {
  return {
    ...Object.fromEntries([2, 3, 4, 5, 6, 7, 8].flatMap((factor) => [
      [`vector.interleave${factor}`, interleave],
      [`vector.deinterleave${factor}`, deinterleave(factor)],
    ])),
    "vector.reverse": () => ([vector]) => asLanes(vector).toReversed(),
    "vector.splice.left": splice(true),
    "vector.splice.right": splice(false),
    "vector.extract": (plan) => ([vector, index]) => {
      const start = firstLane(plan, plan.type.result, index);
      const end = start + laneCount(plan, plan.type.result);
      return end > asLanes(vector).length ? outOfRange(plan) : asLanes(vector).slice(start, end);
    },
    "vector.insert": (plan) => ([vector, part, index]) => {
      const lanes = asLanes(vector);
      const start = firstLane(plan, plan.argumentTypes[1], index);
      const end = start + asLanes(part).length;
      if (end > lanes.length) return outOfRange(plan);
      return lanes.slice(0, start).concat(asLanes(part), lanes.slice(end));
    },
    "experimental.vector.compress": ({ context, type }) => ([vector, mask, passthru]) => {
      const poison = findPoison(mask);
      if (poison !== undefined) return context.shapes.poison(type.result, poison);
      const chosen = asLanes(vector).filter((_, at) => asLanes(mask)[at] !== 0);
      return chosen.concat(asLanes(passthru).slice(chosen.length));
    },
    "experimental.vector.extract.last.active": () => ([vector, mask, passthru]) =>
      findPoison(mask) ?? asLanes(vector).findLast((_, at) => asLanes(mask)[at] !== 0) ?? passthru,
  };
}

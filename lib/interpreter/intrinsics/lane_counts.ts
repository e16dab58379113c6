import { undefinedBehavior } from "../../value/halt.ts";
import {
  fitsUnsigned,
  fromBoolean,
  makeInteger,
  signed,
  TRUE,
  unsigned,
} from "../../value/integer.ts";
import { findPoison } from "../../value/shapes.ts";
import { asLanes, Poison, type Scalar, type Value } from "../../value/value.ts";
import { definedPointer } from "../../memory/memory.ts";
import type { CallPlan } from "../call_plan.ts";
import type { Context } from "../context.ts";
import { laneBits } from "../instructions/integer.ts";
import { type Intrinsic, type IntrinsicTable, laneCount } from "./intrinsic.ts";

/** The call's result, lane by lane, or else the poison among `args`. */
function tabulate(plan: CallPlan, args: Value[], lane: (at: bigint) => Scalar): Scalar[] {
  const poison = findPoison(args);
  const length = laneCount(plan, plan.type.result);
  return Array.from({ length }, (_, at) => poison ?? lane(BigInt(at)));
}

/** A count as the call's result; poison if it does not fit. */
function count({ operation, type }: CallPlan, value: bigint): Scalar {
  const bits = laneBits(type.result);
  return fitsUnsigned(bits, value)
    ? makeInteger(bits, value)
    : new Poison(operation, "a result that does not fit");
}

/** `cttz.elts` of the lanes that count, out of the `total` that the vector has. */
export function leadingZeroLanes(
  { operation, type }: CallPlan,
  lanes: Scalar[],
  total: number,
  zeroIsPoison: boolean,
): Scalar {
  const bits = laneBits(type.result);
  if (!fitsUnsigned(bits, BigInt(total))) {
    const message = `The result type i${bits} is too narrow to count ${total} lanes.`;
    undefinedBehavior("invalid-intrinsic-argument", message);
  }
  const poison = findPoison(lanes);
  if (poison !== undefined) return poison;
  const first = lanes.findIndex((lane) => signed(lane) !== 0n);
  if (first < 0 && zeroIsPoison) return new Poison(operation, "is_zero_poison");
  return makeInteger(bits, first < 0 ? lanes.length : first);
}

/** Lengths may not grow from one iteration to the next, so each context keeps to one policy. */
const greedy = new WeakMap<Context, boolean>();

/** Either as many lanes as fit, or an even share of what is left for each iteration. */
const vectorLength: Intrinsic = (plan) => ([remaining, factor, scalable]) => {
  const { context } = plan;
  if (remaining instanceof Poison) return remaining;
  const total = unsigned(laneBits(plan.argumentTypes[0]), remaining);
  const most = unsigned(32, factor) * BigInt(scalable !== 0 ? context.shapes.vscale : 1);
  if (total <= most || most === 0n) return count(plan, total < most ? total : most);
  if (!greedy.has(context)) greedy.set(context, context.random.coin());
  const iterations = (total + most - 1n) / most;
  return count(plan, greedy.get(context) ? most : (total + iterations - 1n) / iterations);
};

/** The lanes that can go together, given the distance from the first access to the second. */
const dependenceMask =
  (safe: (distance: bigint, offset: bigint) => boolean): Intrinsic => (plan) => {
    const { context: { shapes }, type: { result }, operation } = plan;
    return (args) => {
      const poison = findPoison(args);
      if (poison !== undefined) return shapes.poison(result, poison);
      const [a, b] = [args[0], args[1]].map((pointer) => definedPointer(pointer).bits);
      const size = unsigned(64, args[2]);
      const span = size * BigInt(laneCount(plan, result));
      const near = b - a < span && a - b < span;
      if (near && !fitsUnsigned(shapes.layout.pointer(0).bits, (a > b ? a : b) + span)) {
        return shapes.poison(result, new Poison(operation, "an address that wraps"));
      }
      return tabulate(plan, [], (at) => fromBoolean(safe(b - a, at * size)));
    };
  };

/** The intrinsics that count lanes, and those that make masks. */
export function laneCountIntrinsics(): IntrinsicTable {
  return {
    "vscale": (plan) => () => count(plan, BigInt(plan.context.shapes.vscale)),
    "stepvector": (plan) => () =>
      tabulate(plan, [], (at) => makeInteger(laneBits(plan.type.result), at)),
    "experimental.get.vector.length": vectorLength,
    "experimental.cttz.elts": (plan) => ([vector, zeroIsPoison]) =>
      leadingZeroLanes(plan, asLanes(vector), asLanes(vector).length, zeroIsPoison !== 0),
    "get.active.lane.mask": (plan) => {
      const bits = laneBits(plan.argumentTypes[0]);
      return (args) =>
        tabulate(
          plan,
          args,
          (at) => fromBoolean(unsigned(bits, args[0]) + at < unsigned(bits, args[1])),
        );
    },
    "mask.beforefirst": () => ([mask]) => {
      let before: Scalar = TRUE;
      return asLanes(mask).map((lane) => {
        if (before === TRUE && lane !== 0) before = lane instanceof Poison ? lane : 0;
        return before;
      });
    },
    "loop.dependence.war.mask": dependenceMask((gap, offset) => gap <= 0n || offset < gap),
    "loop.dependence.raw.mask": dependenceMask((gap, offset) =>
      gap === 0n || offset < gap || offset < -gap
    ),
    "experimental.vector.match": () => ([vector, needles, mask]) =>
      asLanes(vector).map((lane, at) => {
        const active = asLanes(mask)[at];
        if (active === 0) return 0;
        return findPoison([active, lane, needles]) ?? fromBoolean(asLanes(needles).includes(lane));
      }),
  };
}

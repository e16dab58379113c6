import { parameterAttributes } from "../../ir/attributes.ts";
import { scalarType, type Type } from "../../ir/types.ts";
import { hex } from "../../memory/access.ts";
import { definedPointer } from "../../memory/memory.ts";
import { undefinedBehavior, unsupported } from "../../value/halt.ts";
import { signed } from "../../value/integer.ts";
import { asLanes, asScalar, Poison, type Scalar, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import { advance } from "./addresses.ts";
import {
  derive,
  disabledLane,
  type Intrinsic,
  type IntrinsicTable,
  resultFields,
} from "./intrinsic.ts";
import { laneFunction } from "./lane_function.ts";
import { accessedLanes, maskPrefix } from "./predicate.ts";

/**
 * Where the lanes lie: each at its own place in a vector, the enabled ones packed together, a
 * stride apart, or each behind its own pointer.
 */
type Placement = "vector" | "packed" | "strided" | "scattered";

/** One call's way to the lanes in memory. */
class LaneAccess {
  readonly element: Type;
  /** That each lane must have. */
  readonly align: number = 1;
  readonly #baseAlign: number = 1;
  readonly #size: bigint;

  /** `first` is the position of the pointer argument. With a length, the default is ABI alignment. */
  constructor(
    readonly plan: CallPlan,
    vector: Type,
    readonly placement: Placement,
    readonly first: number,
    hasLength: boolean,
  ) {
    const { layout } = plan.context.shapes;
    this.element = scalarType(vector);
    const bits = layout.sizeInBits(this.element);
    if (bits % 8 !== 0 && (placement === "vector" || placement === "packed")) {
      unsupported(`${plan.callee.name}, whose lanes are no whole bytes`);
    }
    this.#size = BigInt(bits >> 3);
    const stated = parameterAttributes(plan.attributes, first).integer("align");
    const natural = hasLength ? layout.abiAlign(placement === "vector" ? vector : this.element) : 1;
    if (placement === "scattered") this.align = Number(stated ?? natural);
    else this.#baseAlign = Number(stated ?? natural);
  }

  /** The pointer to each of these lanes. */
  pointers(args: Value[], lanes: readonly number[]): Scalar[] {
    const { plan, placement, first } = this;
    if (placement === "scattered") return lanes.map((at) => asLanes(args[first])[at]);
    if (lanes.length === 0) return [];
    const base = definedPointer(args[first]);
    if (base.bits % BigInt(this.#baseAlign) !== 0n) {
      const message = `Misaligned memory access. Address: ${hex(base.bits)}, ` +
        `Required alignment: ${this.#baseAlign}.`;
      undefinedBehavior("misaligned-access", message, { pointer: base });
    }
    const stride = placement === "strided" ? args[first + 1] : this.#size;
    return lanes.map((at, rank) => {
      if (stride instanceof Poison) return stride;
      const offset = BigInt(placement === "packed" ? rank : at) * signed(stride);
      return advance(plan.context, plan.argumentTypes[first], base, offset);
    });
  }

  /** Loads the lane that a pointer points to. */
  load(pointer: Scalar): Scalar {
    return asScalar(this.plan.context.memory.load(this.element, pointer, this.align));
  }

  /** Stores a lane. */
  store(pointer: Scalar, value: Scalar): void {
    this.plan.context.memory.store(this.element, pointer, value, this.align);
  }
}

/** The mask is followed by an explicit vector length, or else by the lanes to pass through. */
const load = (placement: Placement, hasLength: boolean): Intrinsic => (plan) => {
  const access = new LaneAccess(plan, plan.type.result, placement, 0, hasLength);
  const disabled = disabledLane(plan);
  return (args) => {
    const [mask, last] = args.slice(-2);
    const lanes = accessedLanes(mask, hasLength ? last : undefined);
    const result = hasLength ? asLanes(mask).map((): Scalar => disabled) : [...asLanes(last)];
    access.pointers(args, lanes).forEach((pointer, at) => result[lanes[at]] = access.load(pointer));
    return result;
  };
};

/** Lanes are stored from first to last, which matters where they overlap. */
const store = (placement: Placement, hasLength: boolean): Intrinsic => (plan) => {
  const access = new LaneAccess(plan, plan.argumentTypes[0], placement, 1, hasLength);
  return (args) => {
    const [mask, length] = args.slice(hasLength ? -2 : -1);
    const lanes = accessedLanes(mask, length);
    const values = asLanes(args[0]);
    access.pointers(args, lanes).forEach((pointer, at) => access.store(pointer, values[lanes[at]]));
    return undefined;
  };
};

/** Only lane 0 must be in bounds. The load stops at the first other lane that is not. */
const loadUntilFault: Intrinsic = (plan) => {
  const { memory, shapes } = plan.context;
  const access = new LaneAccess(plan, resultFields(plan)[0], "vector", 0, true);
  const size = shapes.storeSize(access.element);
  return (args) => {
    const [, mask, length] = args;
    const lanes = accessedLanes(mask, length);
    const result = asLanes(mask).map((): Scalar => disabledLane(plan));
    for (const [at, pointer] of access.pointers(args, lanes).entries()) {
      if (lanes[at] > 0 && !memory.isDereferenceable(definedPointer(pointer), size)) {
        return [result, lanes[at]];
      }
      result[lanes[at]] = access.load(pointer);
    }
    return [result, maskPrefix(mask, length).length];
  };
};

/** All buckets are gathered before any is scattered. A bucket is updated once for each of its lanes. */
const histogram = (operation: string): Intrinsic => (plan) => {
  const [, type] = plan.argumentTypes;
  const access = new LaneAccess(plan, type, "scattered", 0, false);
  const update = laneFunction(plan, operation, [type, type], type);
  return (args) => {
    const pointers = access.pointers(args, accessedLanes(args[2]));
    const buckets = new Map<number, Scalar>();
    const updated = pointers.map((pointer) => {
      const loaded = access.load(pointer);
      const { address } = definedPointer(pointer);
      const value = update([buckets.get(address) ?? loaded, asScalar(args[1])]);
      buckets.set(address, value);
      return value;
    });
    pointers.forEach((pointer, at) => access.store(pointer, updated[at]));
    return undefined;
  };
};

/** The intrinsics that load and store some lanes of a vector. */
export function vectorMemoryIntrinsics(): IntrinsicTable {
  const updates = { "add": "add", "uadd.sat": "uadd.sat", "umin": "umin", "umax": "umax" };
  return {
    "masked.load": load("vector", false),
    "masked.store": store("vector", false),
    "masked.gather": load("scattered", false),
    "masked.scatter": store("scattered", false),
    "masked.expandload": load("packed", false),
    "masked.compressstore": store("packed", false),
    "vp.load": load("vector", true),
    "vp.load.ff": loadUntilFault,
    "vp.store": store("vector", true),
    "vp.gather": load("scattered", true),
    "vp.scatter": store("scattered", true),
    "experimental.vp.strided.load": load("strided", true),
    "experimental.vp.strided.store": store("strided", true),
    ...derive(updates, histogram, "experimental.vector.histogram."),
  };
}

import { byteType, I64, PTR, scalarType } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { Bits } from "../../value/bits.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { unsigned, unsignedNumber } from "../../value/integer.ts";
import type { Pointer } from "../../value/pointer.ts";
import { asScalar, Poison, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import type { Task } from "../host.ts";
import { laneBits } from "../instructions/integer.ts";
import { advance } from "./addresses.ts";
import { definedArgument, type Intrinsic, type IntrinsicTable, laneCount } from "./intrinsic.ts";
import { argumentAlign, MEMORY_INTRINSICS } from "./memory.ts";

/** A copy or fill in whole elements. With one thread, that they are atomic changes nothing. */
const inElements = (name: string): Intrinsic => (plan) => {
  const plain = MEMORY_INTRINSICS[name](plan);
  if (typeof plain !== "function") return undefined;
  return (args) => {
    const length = unsigned(
      laneBits(plan.argumentTypes[2]),
      definedArgument(args[2], "The length"),
    );
    const size = unsigned(32, args[3]);
    if (size === 0n || length % size !== 0n) {
      const message = `The length ${length} is no multiple of the element size ${size}.`;
      undefinedBehavior("invalid-intrinsic-argument", message);
    }
    return plain(args);
  };
};

const fillPattern: Intrinsic = (plan) => ([target, pattern, count]) => {
  const { context: { memory, shapes }, argumentTypes: [, type, countType] } = plan;
  const times = unsignedNumber(laneBits(countType), definedArgument(count, "The count"));
  const stride = shapes.allocSize(type);
  for (let at = 0; at < times && stride > 0; at++) {
    const align = at === 0 ? argumentAlign(plan, 0) : 1;
    memory.store(type, definedPointer(target).plus(at * stride), pattern, align);
  }
  return undefined;
};

/** Reads so many bytes at the start or the end of a value. The others are poison, and not read. */
function loadPart(plan: CallPlan, pointer: Value, fromEnd: boolean, count: Value): Value {
  const { context, operation, type: { result }, argumentTypes: [pointerType] } = plan;
  const { shapes, memory } = context;
  const size = shapes.storeSize(result);
  const length = unsignedNumber(64, definedArgument(count, "The number of accessible bytes"));
  if (length > size) {
    const message = `${length} bytes are said to be accessible, but the load has only ${size}.`;
    undefinedBehavior("invalid-intrinsic-argument", message);
  }
  const [start, end] = fromEnd ? [size - length, size] : [0, length];
  const at = (offset: number): Pointer =>
    advance(context, pointerType, definedPointer(pointer), BigInt(offset));
  if (length > 0) memory.access(at(start), length, 1, false);
  const unread = new Poison(operation, "a byte that is not accessible");
  const element = scalarType(result);
  const width = size / laneCount(plan, result);
  let next = 0;
  return shapes.build(result, () => {
    const [first, last] = [next, next += width];
    const [low, high] = [Math.max(first, start), Math.min(last, end)];
    if (high - low === width) return asScalar(memory.load(element, at(low)));
    if (element.kind !== "byte" || low >= high) return unread;
    const type = byteType((high - low) * 8);
    const parts = [
      Bits.poisoned((low - first) * 8, unread),
      shapes.encode(type, memory.load(type, at(low))),
      Bits.poisoned((last - high) * 8, unread),
    ];
    return Bits.join(shapes.layout.bigEndian ? parts.reverse() : parts);
  });
}

/** The third argument is the number of accessible bytes, or a function that gives it from the rest. */
const speculativeLoad: Intrinsic = (plan) => {
  const { argumentTypes: [, , countType], type: { result }, context: { shapes } } = plan;
  const lane = scalarType(result);
  if (lane === result && lane.kind !== "byte" || shapes.layout.sizeInBits(lane) % 8 !== 0) return;
  if (countType === I64) {
    return ([pointer, fromEnd, count]) => loadPart(plan, pointer, fromEnd !== 0, count);
  }
  const oracle = plan.operation?.instruction.operands.at(2);
  if (oracle?.kind !== "function" || oracle.valueType.result !== I64) return undefined;
  return {
    kind: "task",
    *call([pointer, fromEnd, , ...args]: Value[]): Task {
      const count = yield { callee: oracle, args, type: oracle.valueType };
      return loadPart(plan, pointer, fromEnd !== 0, count ?? 0n);
    },
  };
};

/** The rarer intrinsics that access memory. */
export function accessIntrinsics(): IntrinsicTable {
  return {
    "memcpy.element.unordered.atomic": inElements("memcpy"),
    "memmove.element.unordered.atomic": inElements("memmove"),
    "memset.element.unordered.atomic": inElements("memset"),
    "experimental.memset.pattern": fillPattern,
    "speculative.load": speculativeLoad,
    "stackprotector": ({ context }) => ([guard, slot]) =>
      void context.memory.store(PTR, slot, guard),
    // No collector runs, so its barriers are plain accesses.
    "gcread": ({ context }) => ([, field]) => context.memory.load(PTR, field),
    "gcwrite": ({ context }) => ([value, , field]) => void context.memory.store(PTR, field, value),
  };
}

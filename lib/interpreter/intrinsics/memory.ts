import { parameterAttributes } from "../../ir/attributes.ts";
import { hex } from "../../memory/access.ts";
import { definedPointer } from "../../memory/memory.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { unsignedNumber } from "../../value/integer.ts";
import { Pointer } from "../../value/pointer.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import type { HostFunction, Task } from "../host.ts";
import { laneBits } from "../instructions/integer.ts";
import { restoreStack } from "../stack.ts";
import { definedArgument, type Intrinsic, type IntrinsicTable } from "./intrinsic.ts";

/** The `align` attribute of a call's argument. */
export function argumentAlign(plan: CallPlan, index: number): number {
  return Number(parameterAttributes(plan.attributes, index).integer("align") ?? 1);
}

function length(plan: CallPlan, value: Value): number {
  const size = unsignedNumber(
    laneBits(plan.argumentTypes[2]),
    definedArgument(value, "The length"),
  );
  return Math.min(size, 2 ** 256);
}

/** `llvm.memcpy` allows ranges that are the same, but none that overlap in part. */
const copy = (mayOverlap: boolean): Intrinsic => (plan) => {
  const { memory } = plan.context;
  const [targetAlign, sourceAlign] = [argumentAlign(plan, 0), argumentAlign(plan, 1)];
  return ([target, source, count]) => {
    const size = length(plan, count);
    if (!mayOverlap && target instanceof Pointer && source instanceof Pointer) {
      const distance = Math.abs(target.address - source.address);
      if (distance > 0 && distance < size) {
        // Ranges of two objects overlap only if one is out of bounds, which says more.
        memory.access(source, size, sourceAlign, false);
        memory.access(target, size, targetAlign, true);
        const message = `The ranges of a copy overlap. Size: ${size}, ` +
          `Source: ${hex(source.bits)}, Destination: ${hex(target.bits)}.`;
        undefinedBehavior("overlapping-copy", message, { pointer: target });
      }
    }
    memory.copy(target, source, size, targetAlign, sourceAlign);
    return undefined;
  };
};

const set: Intrinsic = (plan) => {
  const align = argumentAlign(plan, 0);
  return ([target, byte, count]) => {
    const value = byte instanceof Poison ? byte : Number(byte);
    plan.context.memory.set(target, value, length(plan, count), align);
    return undefined;
  };
};

/** A marker on anything but a stack object, poison included, does nothing. */
const lifetime = (start: boolean): Intrinsic => ({ context: { memory } }) => ([pointer]) => {
  const { objects } = memory;
  if (!(pointer instanceof Pointer) || !objects.exists(pointer)) return undefined;
  const { slot } = pointer;
  if (objects.allocatorAt(slot).maker.kind !== "stack") return undefined;
  if (start) objects.startLifetime(slot);
  else objects.endLifetime(slot);
  const op = start ? "lifetime_start" : "lifetime_end";
  memory.listener?.({ op, pointer, size: objects.size(slot) });
  return undefined;
};

/** A host function that needs the frames on the stack, but calls nothing back. */
export function withStack(run: (args: Value[], plan: CallPlan) => Value | undefined): HostFunction {
  return {
    kind: "task",
    // deno-lint-ignore require-yield
    *call(args: Value[], plan: CallPlan): Task {
      return run(args, plan);
    },
  };
}

/** The intrinsics that copy and fill memory, and those that govern stack objects. */
export const MEMORY_INTRINSICS: IntrinsicTable = {
  "memcpy": copy(false),
  "memcpy.inline": copy(false),
  "memmove": copy(true),
  "memset": set,
  "memset.inline": set,
  "lifetime.start": lifetime(true),
  "lifetime.end": lifetime(false),
  // The state of the stack is the number of the frame's objects, as an opaque pointer.
  "stacksave": ({ context }) => withStack(() => new Pointer(context.top.objects.length + 1, 0, 0)),
  "stackrestore": ({ context }) =>
    withStack(([state]) => {
      const { address } = definedPointer(state, "Restoring the stack through");
      restoreStack(context, Math.max(address - 1, 0));
      return undefined;
    }),
};

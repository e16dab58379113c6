import { PTR } from "../ir/types.ts";
import type { Allocator } from "../memory/allocator.ts";
import { limitReached, undefinedBehavior } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Value } from "../value/value.ts";
import type { ByValue, CallPlan } from "./call_plan.ts";
import type { Code } from "./code.ts";
import type { Context } from "./context.ts";
import { Frame } from "./frame.ts";

/** Frames deeper than this are not kept for reuse, so that a deep recursion's memory comes back. */
const DEEPEST_KEPT = 4096;
/** With no limit on depth, a runaway recursion ends here and not in the host's heap running out. */
export const MOST_SLOTS = 2 ** 27;
/** The size of a frame apart from its slots, in slots. */
export const FRAME_OVERHEAD = 32;

/** A new stack object of `size` bytes. Ends the run if it is too large. */
export function allocateOnStack(
  context: Context,
  allocator: Allocator,
  size: number,
  align: number,
): Pointer {
  if (size >= allocator.addressLimit / 2 && (size >= 2 ** 63 || allocator.addressLimit < 2 ** 53)) {
    const message = `A stack object of ${BigInt(size)} bytes exceeds half the address space.`;
    undefinedBehavior("invalid-allocation-size", message);
  }
  return context.memory.allocate(allocator, size, align) ??
    limitReached(`Insufficient stack space for an object of ${BigInt(size)} bytes.`);
}

/** The allocator of a function's copies of a `byval` argument. */
export function copyAllocator(code: Code, { index, size }: ByValue): Allocator {
  const { memory, shapes } = code.context;
  const named = index < code.entry;
  // All variadic copies share one allocator, in the place after the parameters.
  const slot = named ? index : code.entry;
  const argument = code.body.arguments[slot] ??
    { kind: "argument", type: PTR, name: "vaarg", slot };
  return code.copyAllocators[slot] ??= memory.objects.allocator(
    { kind: "byval", function: code.function, argument },
    { pointerBits: shapes.layout.sizeInBits(argument.type), fixedSize: named ? size : undefined },
  );
}

/** Replaces the `byval` arguments by pointers to copies, which it gives. */
export function copyArguments(plan: CallPlan, code: Code, args: Value[]): Pointer[] {
  const { context } = plan;
  return plan.copies.map((copy) => {
    const pointer = allocateOnStack(context, copyAllocator(code, copy), copy.size, copy.align);
    context.memory.copy(pointer, args[copy.index], copy.size, 1, copy.sourceAlign);
    return args[copy.index] = pointer;
  });
}

/** Puts a frame on the stack, at its first instruction, with no arguments yet and no event. */
export function pushFrame(plan: CallPlan, code: Code): Frame {
  const { context } = plan;
  let frame = code.spareFrame;
  if (frame === undefined) frame = new Frame(code, plan);
  else code.spareFrame = frame.caller;
  frame.plan = frame.resultPlan = plan;
  frame.pc = code.entry;
  frame.givenId = 0;
  frame.caller = context.frame;
  frame.waiting = undefined;
  context.frame = frame;
  context.depth++;
  context.slotsInUse += frame.slots.length + FRAME_OVERHEAD;
  return frame;
}

/** Ends the run if the stack has no room for one more frame. */
export function requireRoom(context: Context): void {
  if (context.depth >= context.maxDepth) limitReached("Maximum stack depth exceeded.");
  if (context.slotsInUse > MOST_SLOTS) limitReached("The stack has outgrown the host's memory.");
}

/** Frees a frame's stack objects from the `count`th on, newest first. */
function releaseObjects(context: Context, { objects }: Frame, count: number): void {
  while (objects.length > count) {
    context.memory.release(objects[objects.length - 1]);
    objects.pop();
  }
}

/** The family of the stack objects that last as long as their frame: its variadic arguments. */
export const WHOLE_FRAME = "frame";

/** Frees the top frame's stack objects from the `count`th on, but for those of the whole frame. */
export function restoreStack(context: Context, count: number): void {
  const { top: frame, memory: { objects } } = context;
  const later = frame.objects.splice(count);
  const lasts = ({ slot }: Pointer): boolean => objects.allocatorAt(slot).family === WHOLE_FRAME;
  for (const object of later) if (lasts(object)) frame.objects.push(object);
  for (const object of later.reverse()) if (!lasts(object)) context.memory.release(object);
}

/** Takes the top frame off the stack and frees its objects. */
export function popFrame(context: Context, value: Value | undefined, unwound: boolean): void {
  const frame = context.top;
  const { code } = frame;
  if (unwound) context.strict?.abandon(frame);
  releaseObjects(context, frame, 0);
  if (context.observing) {
    const event = { function: code.function, value, unwound };
    for (const handler of context.observers.active) handler.onFramePop?.(event, context);
  }
  context.frame = frame.caller;
  context.slotsInUse -= frame.slots.length + FRAME_OVERHEAD;
  if (context.depth-- <= DEEPEST_KEPT) {
    frame.caller = code.spareFrame;
    code.spareFrame = frame;
  }
}

/** Takes the top frame away without a return, and closes the tasks that waited for it. */
export function unwindFrame(context: Context): void {
  let { waiting } = context.top;
  popFrame(context, undefined, true);
  for (; waiting !== undefined; waiting = waiting.parent) waiting.task.return(undefined);
}

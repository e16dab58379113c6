import { EMPTY_ATTRIBUTE_LIST } from "../ir/attributes.ts";
import { FLAGS } from "../ir/instructions.ts";
import type { GlobalAlias, IrFunction } from "../ir/module.ts";
import { hex } from "../memory/access.ts";
import { definedPointer } from "../memory/memory.ts";
import { undefinedBehavior, unsupported } from "../value/halt.ts";
import { Pointer } from "../value/pointer.ts";
import { findPoison } from "../value/shapes.ts";
import type { Value } from "../value/value.ts";
import { CallPlan } from "./call_plan.ts";
import type { Code } from "./code.ts";
import { enforce } from "./constraints.ts";
import type { Context } from "./context.ts";
import { takeEdge } from "./edge.ts";
import type { Frame, Waiting } from "./frame.ts";
import { type Callback, Detour, type HostResult, type Task, TRANSFERRED } from "./host.ts";
import { forgetKnownBits } from "./known_bits.ts";
import { copyArguments, popFrame, pushFrame, requireRoom } from "./stack.ts";

/** The function or ifunc that a pointer points to. Only its address counts. */
export function resolveCallee(context: Context, value: Value): IrFunction | GlobalAlias {
  const pointer = definedPointer(value, "Call through");
  return context.globals.calleeAt(pointer.address) ?? undefinedBehavior(
    "invalid-callee",
    `Call to an address that holds no function: ${hex(pointer.bits)}.`,
    { pointer },
  );
}

/** Enforces the arguments' attributes, in place. */
export function checkArguments(plan: CallPlan, args: Value[]): void {
  for (let at = 0; at < args.length; at++) {
    const constraints = plan.arguments[at];
    if (constraints !== undefined) args[at] = enforce(plan.context, constraints, args[at]);
  }
}

/** Enforces what is promised of a call's result. `promised` is the argument marked `returned`. */
export function checkResult(
  plan: CallPlan,
  value: Value | undefined,
  promised: Value | undefined,
): Value | undefined {
  if (plan.noReturn) {
    undefinedBehavior("noreturn-violation", "A call that is marked noreturn has returned.");
  }
  if (value === undefined) return undefined;
  if (promised !== undefined && differ(value, promised)) {
    undefinedBehavior("returned-violation", "The result is not the argument marked returned.");
  }
  if (plan.fastMath !== undefined) value = plan.fastMath(value);
  return plan.result === undefined ? value : enforce(plan.context, plan.result, value);
}

/** Whether two values of one type are known to differ. A NaN is held as its bits. */
function differ(a: Value, b: Value): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.some((part, at) => differ(part, b[at]));
  if (a instanceof Pointer && b instanceof Pointer) return a.bits !== b.bits;
  return typeof a !== "object" && typeof b !== "object" && !Object.is(a, b);
}

/** Takes the copies of its variadic `byval` arguments out of a frame, so that they outlive it. */
function takeVariadicCopies({ objects, code }: Frame): Pointer[] {
  const isCopy = (object: Pointer): boolean =>
    code.context.memory.objects.allocatorAt(object.slot) === code.copyAllocators[code.entry];
  const first = objects.findIndex(isCopy);
  return first < 0 ? [] : objects.splice(first, objects.filter(isCopy).length);
}

function enter(plan: CallPlan, code: Code, args: Value[], waiting: Waiting | undefined): void {
  const { context } = plan;
  const replaces = ((plan.operation?.instruction.flags ?? 0) & FLAGS.musttail) !== 0;
  if (!replaces) requireRoom(context);
  let copies = plan.copies.length > 0 ? copyArguments(plan, code, args) : undefined;
  const called = plan;
  let resultPlan = plan;
  let promised = plan.returned >= 0 ? args[plan.returned] : undefined;
  let variadic: readonly Value[] | undefined;
  if (replaces) {
    ({ resultPlan, waiting, promised } = context.top);
    // A variadic thunk passes on its own variadic arguments.
    if (plan.type.variadic && context.top.plan.type.variadic) {
      ({ plan, variadic } = context.top);
      copies = [...copies ?? [], ...takeVariadicCopies(context.top)];
    }
    popFrame(context, undefined, true);
  }
  const frame = pushFrame(plan, code);
  frame.waiting = waiting;
  frame.resultPlan = resultPlan;
  frame.promised = promised;
  if (copies !== undefined) frame.objects.push(...copies);
  if (context.observing) {
    const event = { function: code.function, args, types: plan.argumentTypes };
    for (const handler of context.observers.active) handler.onFramePush?.(event, context);
  }
  context.strict?.enter(frame, called, args);
  const count = code.entry;
  for (let at = 0; at < count; at++) frame.slots[at] = args[at];
  if (plan.type.variadic) frame.variadic = variadic ?? args.slice(count);
  context.offered = code.hot;
}

/** Makes the call that the top frame's instruction plans. */
export function call(plan: CallPlan, args: Value[]): void {
  checkArguments(plan, args);
  const { code, host } = plan;
  if (code !== undefined) return enter(plan, code, args, undefined);
  if (plan.context.tracksUninitialised) args = args.map(forgetKnownBits);
  if (host?.kind === "leaf") {
    const { context } = plan;
    const result = context.strict
      ? context.strict.callLeaf(plan, host, args)
      : host.call(args, plan);
    completeCall(context, checkResult(plan, result, undefined));
  } else if (host !== undefined) runTask(plan.context, host.call(args, plan), plan);
}

/** Gives the call at which the top frame stands its checked result, and moves on from it. */
export function completeCall(context: Context, value: Value | undefined): void {
  const frame = context.top;
  const { operation } = frame;
  const { instruction } = operation;
  if (value !== undefined) {
    frame.slots[frame.pc] = value;
    if (typeof value === "object" && findPoison(value) !== undefined) operation.sawPoison = true;
  }
  if (context.observing) context.tellInstruction(operation, value);
  if (instruction.opcode === "call") frame.pc++;
  else if ("targets" in instruction) takeEdge(frame, instruction.targets[0]);
}

/** Returns from the top frame. */
export function returnFrom(context: Context, frame: Frame, value: Value | undefined): void {
  const { plan, resultPlan, waiting, promised } = frame;
  if (context.strict !== undefined) value = context.strict.leave(frame, value);
  popFrame(context, value, false);
  // After `musttail`, the promises of the last call hold as well as those of the first.
  if (plan !== resultPlan) value = checkResult(plan, value, undefined);
  value = checkResult(resultPlan, value, promised);
  if (waiting === undefined) completeCall(context, value);
  else resume(context, waiting, value);
}

/**
 * Runs a task until it calls a defined function or ends. Its result completes the top frame's call,
 * checked by `plan` if there is one; with no frame, it is the result of the run.
 */
export function runTask(context: Context, task: Task<HostResult>, plan?: CallPlan): void {
  resume(context, { task, plan, parent: undefined }, undefined);
}

function resume(context: Context, waiting: Waiting, value: Value | undefined): void {
  for (;;) {
    const step = waiting.task.next(value);
    if (step.done) {
      if (step.value === TRANSFERRED) return;
      const { plan, parent } = waiting;
      value = plan === undefined ? step.value : checkResult(plan, step.value, undefined);
      if (parent === undefined) {
        return context.frame === undefined ? context.finish(value) : completeCall(context, value);
      }
      waiting = parent;
      continue;
    }
    const plan = waiting.lastPlan = planCallback(context, step.value, waiting.lastPlan);
    const given = step.value.args;
    const args = plan.argumentTypes.map((type, at) => given[at] ?? context.shapes.zero(type));
    checkArguments(plan, args);
    const { code, host } = plan;
    if (code !== undefined) return enter(plan, code, args, waiting);
    value = undefined;
    try {
      if (host?.kind === "leaf") value = checkResult(plan, host.call(args, plan), undefined);
      else if (host !== undefined) waiting = { task: host.call(args, plan), plan, parent: waiting };
    } catch (error) {
      if (!(error instanceof Detour)) throw error;
      waiting = { task: error.task, plan, parent: waiting };
    }
  }
}

function planCallback(context: Context, callback: Callback, last: CallPlan | undefined): CallPlan {
  const callee = callback.callee instanceof Pointer
    ? resolveCallee(context, callback.callee)
    : callback.callee;
  if (callee.kind !== "function") unsupported("a callback to an ifunc");
  if (last?.callee === callee && last.type === callback.type) return last;
  const type = callback.type ?? callee.valueType;
  return new CallPlan(context, {
    type,
    argumentTypes: type.parameters,
    attributes: EMPTY_ATTRIBUTE_LIST,
    callingConvention: callee.callingConvention,
    operation: undefined,
    checked: callback.type !== undefined,
  }, callee);
}

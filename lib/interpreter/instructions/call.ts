import type { CallInstruction } from "../../ir/instructions.ts";
import type { GlobalAlias } from "../../ir/module.ts";
import { definedPointer } from "../../memory/memory.ts";
import { undefinedBehavior, unsupported } from "../../value/halt.ts";
import type { Value } from "../../value/value.ts";
import { type CallPlan, planCall } from "../call_plan.ts";
import { call, resolveCallee, returnFrom, runTask } from "../calls.ts";
import { type Operation, type Step, SWITCHED } from "../code.ts";
import { evaluateConstant } from "../constants.ts";
import { type Task, TRANSFERRED } from "../host.ts";
import { readInputs } from "../input.ts";
import { assemblyStep } from "./assembly.ts";

/** Asks an ifunc's resolver for the callee, and makes the call. */
function* callIfunc(
  operation: Operation<CallInstruction>,
  ifunc: GlobalAlias,
  args: Value[],
): Task<typeof TRANSFERRED> {
  const { context } = operation.code;
  let callee = context.globals.resolved.get(ifunc);
  if (callee === undefined) {
    const resolver = definedPointer(evaluateConstant(context, ifunc.target), "Call through");
    const target = resolveCallee(context, (yield { callee: resolver, args: [] }) ?? resolver);
    if (target.kind !== "function") unsupported("an ifunc that resolves to an ifunc");
    context.globals.resolved.set(ifunc, callee = target);
  }
  call(planCall(operation, callee), args);
  return TRANSFERRED;
}

/** `call`, `invoke` and `callbr`. */
export function callStep(operation: Operation<CallInstruction>): Step {
  const { instruction: { callee, argumentCount, opcode, slot }, inputs, code: { context } } =
    operation;
  if (callee.kind === "asm") return assemblyStep(operation, callee);
  if (callee.kind === "function") {
    const plan = planCall(operation, callee);
    // Only `llvm.assume` has bundles that mean something here; it gets them as further arguments.
    const count = callee.name === "llvm.assume" ? inputs.length - 1 : argumentCount;
    const next = plan.host?.kind === "leaf" && opcode === "call" ? slot + 1 : SWITCHED;
    return (slots) => {
      call(plan, readInputs(inputs, slots, count));
      return next;
    };
  }
  const target = inputs[inputs.length - 1];
  let last: CallPlan | undefined;
  return (slots) => {
    const args = readInputs(inputs, slots, argumentCount);
    const resolved = resolveCallee(context, target.read(slots));
    if (resolved.kind !== "function") runTask(context, callIfunc(operation, resolved, args));
    else call(last = last?.callee === resolved ? last : planCall(operation, resolved), args);
    return SWITCHED;
  };
}

/** `ret`, `resume` and `unreachable`. */
export function exitStep(operation: Operation): Step {
  const { instruction: { opcode }, inputs: [result], code: { context } } = operation;
  if (opcode === "unreachable") undefinedBehavior("unreachable", "Unreachable code.");
  if (opcode === "resume") {
    return (slots) => {
      const task = context.runtime?.resume?.(result.read(slots));
      runTask(context, task ?? unsupported("the instruction resume"));
      return SWITCHED;
    };
  }
  return (slots) => {
    const value = result?.read(slots);
    if (context.observing) context.tellInstruction(operation, undefined);
    returnFrom(context, context.top, value);
    return SWITCHED;
  };
}

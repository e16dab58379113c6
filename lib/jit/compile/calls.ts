import { type CallPlan, planCall } from "../../interpreter/call_plan.ts";
import { checkArguments, checkResult } from "../../interpreter/calls.ts";
import type { Operation } from "../../interpreter/code.ts";
import { isBarrier } from "../../interpreter/instructions/assembly.ts";
import { type CallInstruction, FLAGS } from "../../ir/instructions.ts";
import { LoadError } from "../../ir/load_error.ts";
import type { IrFunction } from "../../ir/module.ts";
import { Halt } from "../../value/halt.ts";
import { lowerHostCall } from "../lower/host_calls.ts";
import { REASONS } from "../runtime/reasons.ts";
import { type Case, dispatch } from "../wasm/dispatch.ts";
import { YES } from "../wasm/expression.ts";
import type { Activation } from "./activation.ts";
import { canCallDefined, compileDefinedCall } from "./defined_calls.ts";
import { compileComputation } from "./handover.ts";
import { Join } from "./join.ts";
import type { Lanes } from "./lane.ts";
import { compileSetJump } from "./set_jump.ts";
import { guardFit } from "./slots.ts";

/** An indirect call with more callees than this inlines none of them. */
const MOST_INLINED_CALLEES = 3;

/** The plan, unless the call ends the run. */
function tryPlan(operation: Operation<CallInstruction>, callee: IrFunction): CallPlan | undefined {
  try {
    return planCall(operation, callee);
  } catch (error) {
    if (error instanceof Halt || error instanceof LoadError) return undefined;
    throw error;
  }
}

/** Compiles a call to one callee. Gives the result, or undefined if it leaves compiled code. */
function compileCallTo(
  activation: Activation,
  operation: Operation<CallInstruction>,
  plan: CallPlan | undefined,
  mayInline: boolean,
): Lanes | undefined {
  const { emit, segments } = activation;
  const { instruction: { argumentCount, operands } } = operation;
  if (plan?.code !== undefined && canCallDefined(activation, plan, plan.code)) {
    return compileDefinedCall(activation, operation, plan, plan.code, mayInline);
  }
  const host = plan?.host;
  const marked = plan && host?.kind === "task" && host.setsJump &&
    compileSetJump(activation, operation, plan);
  if (marked) return marked;
  if (plan === undefined || host?.kind !== "leaf") {
    return void segments.exit(operation, host === undefined ? REASONS.call : REASONS.task);
  }
  const result = compileComputation(activation, {
    operation,
    count: plan.callee.name === "llvm.assume" ? operands.length - 1 : argumentCount,
    lower: lowerHostCall(emit, plan),
    effect: () => (args) => {
      checkArguments(plan, args);
      return checkResult(plan, host.call(args, plan), undefined);
    },
  });
  emit.owed++;
  return result;
}

/** Compares the address with those of the callees that the call has had. */
function compileIndirectCall(
  activation: Activation,
  operation: Operation<CallInstruction>,
): Lanes | undefined {
  const { emit, segments, slots } = activation;
  const { code, context } = emit;
  const { type, slot, operands, argumentCount } = operation.instruction;
  const read = activation.operand(operation, operands.length - 1);
  const fresh = operation.inputs.some(({ fresh }, at) => fresh && at >= argumentCount);
  if (
    read === undefined || fresh ||
    !emit.bridge.representation.isOpen(operands[operands.length - 1].type)
  ) {
    return void segments.exit(operation, REASONS.call);
  }
  segments.end();
  const target = read();
  // The callee of an ifunc may have no address.
  const plans = [...operation.plans?.values() ?? []].filter(({ callee }) => callee.addressTaken);
  const home = emit.home({ type, tagged: slots.poison.slots.has(slot) });
  const join = new Join(emit, [home]);
  const done = code.open();
  const cases = plans.map((
    { callee },
  ): Case => [context.globals.pointer(callee).bits, code.open()]);
  segments.begin(operation, { reason: REASONS.newCallee });
  emit.guardDefined(target);
  dispatch(code, target[0].parts[0], cases, emit.failure);
  segments.end();
  for (let at = plans.length - 1; at >= 0; at--) {
    code.close(cases[at][1]);
    if (!code.reachable) continue;
    slots.branch(() => {
      segments.begin(operation);
      const result = compileCallTo(
        activation,
        operation,
        plans[at],
        plans.length <= MOST_INLINED_CALLEES,
      );
      if (result !== undefined) {
        if (emit.spent) segments.begin(operation, { stage: "returned", result });
        guardFit(emit, home, result);
        join.arrive(done, [result]);
      }
      segments.end();
    });
  }
  code.close(done);
  join.enter();
  return home;
}

/** `call` and `invoke`. Whatever unwinds has left compiled code before it does. */
export function compileCall(activation: Activation, operation: Operation<CallInstruction>): void {
  const { emit, segments, slots, control } = activation;
  const { callee, flags, slot, opcode, targets, type } = operation.instruction;
  let result: Lanes | undefined;
  if (callee.kind === "asm") {
    result = !isBarrier(callee)
      ? undefined
      : type.kind === "void"
      ? []
      : activation.operand(operation, 0)?.();
    if (result === undefined) emit.guard(YES);
    emit.owed++;
  } else if ((flags & FLAGS.musttail) !== 0) segments.exit(operation, REASONS.call);
  else if (callee.kind === "function") {
    result = compileCallTo(activation, operation, tryPlan(operation, callee), true);
  } else result = compileIndirectCall(activation, operation);
  if (result === undefined || !emit.code.reachable) return;
  if (opcode === "invoke") {
    if (emit.spent) segments.end();
    segments.ensure(operation, { stage: "returned", result });
  }
  slots.set(slot, result);
  if (opcode === "invoke") control.jump(operation, targets[0]);
}

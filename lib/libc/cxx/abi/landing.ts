import type { CallPlan } from "../../../interpreter/call_plan.ts";
import type { Context } from "../../../interpreter/context.ts";
import { firstStep, takeEdge } from "../../../interpreter/edge.ts";
import type { Frame } from "../../../interpreter/frame.ts";
import { selectorOf } from "../../../interpreter/intrinsics/exceptions.ts";
import { unwindFrame } from "../../../interpreter/stack.ts";
import { FLAGS } from "../../../ir/instructions.ts";
import type { Block } from "../../../ir/module.ts";
import { I32, PTR } from "../../../ir/types.ts";
import { definedPointer } from "../../../memory/memory.ts";
import { undefinedBehavior, unsupported } from "../../../value/halt.ts";
import type { Pointer } from "../../../value/pointer.ts";

/** The selectors of a landing pad that is entered for no `catch` clause. */
export const CLEANUP = 0;
export const FILTERED = -1;

/** Where an exception can stop. */
export interface Landing {
  readonly frame: Frame;
  readonly block: Block;
  readonly selector: number;
  /** The types of the filter that the exception did not pass. */
  readonly allowed?: readonly Pointer[];
}

/** How the call at which a frame stands takes an exception, if it does. */
export function landingIn(frame: Frame, catches: (type: Pointer) => boolean): Landing | undefined {
  const { code, operation: { instruction } } = frame;
  if (instruction.opcode !== "invoke") return undefined;
  const { context } = code;
  const block = instruction.targets[1];
  const pad = code.operation(firstStep(block));
  const { opcode, type, flags } = pad.instruction;
  if (opcode !== "landingpad") unsupported(`the instruction ${opcode}`);
  const [first, second, third] = type.kind === "struct" ? type.fields : [];
  if (first !== PTR || second !== I32 || third !== undefined) {
    unsupported("a landingpad whose type is not { ptr, i32 }");
  }
  for (const input of pad.inputs) {
    const clause = input.read(frame.slots);
    if (Array.isArray(clause)) {
      const allowed = clause.map((type) => definedPointer(type));
      if (!allowed.some(catches)) return { frame, block, selector: FILTERED, allowed };
    } else if (catches(definedPointer(clause))) {
      return { frame, block, selector: selectorOf(context, definedPointer(clause)) };
    }
  }
  return (flags & FLAGS.cleanup) === 0 ? undefined : { frame, block, selector: CLEANUP };
}

/** Ends the run if a call that an exception leaves has promised that none would. */
export function requireUnwind(plan: CallPlan | undefined): void {
  if (plan === undefined || !plan.noUnwind) return;
  const name = plan.context.printer.globalName(plan.callee);
  const message = `An exception unwinds out of a call to ${name} that is marked nounwind.`;
  const notes = plan.operation && [{ text: "The call was made", site: plan.operation }];
  undefinedBehavior("nounwind-violation", message, { notes });
}

/**
 * Takes the frames above one off the stack. All are checked first, so that a report shows the
 * throw. `leavesCall` is false if the library function that the target called stops the exception.
 */
export function unwindTo(context: Context, target: Frame, leavesCall: boolean): void {
  for (let frame = context.frame; frame !== target && frame !== undefined; frame = frame.caller) {
    requireUnwind(frame.plan);
    requireUnwind(frame.resultPlan);
    if (frame.caller === target && !leavesCall) break;
    for (let { waiting } = frame; waiting; waiting = waiting.parent) requireUnwind(waiting.plan);
  }
  while (context.frame !== target) unwindFrame(context);
}

/** Moves the top frame to a landing pad, whose value holds `token`. */
export function land({ frame, block, selector }: Landing, token: Pointer): void {
  takeEdge(frame, block);
  frame.slots[firstStep(block)] = [token, selector];
}

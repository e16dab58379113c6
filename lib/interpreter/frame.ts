import type { Pointer } from "../value/pointer.ts";
import type { Value } from "../value/value.ts";
import type { CallPlan } from "./call_plan.ts";
import type { Code, Operation } from "./code.ts";
import type { HostResult, Task } from "./host.ts";
import type { Activation } from "./strict/activation.ts";

/** A task that waits for a callback. */
export interface Waiting {
  readonly task: Task<HostResult>;
  /** The call that the task implements; undefined for the task of the whole run. */
  readonly plan: CallPlan | undefined;
  /** The task whose callback this one implements. */
  readonly parent: Waiting | undefined;
  /** The plan of its latest callback, for the next. */
  lastPlan?: CallPlan;
}

/** One activation of a function. Frames are used again: tell activations apart by `id`. */
export class Frame {
  /** The values of arguments and instructions, by slot. */
  readonly slots: Value[];
  /** The slot of the instruction that runs, or is about to. In a caller, that of the call. */
  pc = 0;
  /** Its `id`, or 0 if none was asked for. */
  givenId = 0;
  caller: Frame | undefined = undefined;
  /** The task that made the call, if the caller's instruction did not. */
  waiting: Waiting | undefined = undefined;
  /** Its stack objects, oldest first; they are freed with it. */
  readonly objects: Pointer[] = [];
  /** The arguments after the parameters. `plan` has their types and attributes. */
  variadic: readonly Value[] = [];
  /** The argument that is marked `returned`. */
  promised: Value | undefined = undefined;
  /** The call that the result goes to: not `plan` if this frame replaced another by `musttail`. */
  resultPlan: CallPlan;
  /** What `strict` tracks of the call. */
  activation: Activation | undefined = undefined;

  constructor(readonly code: Code, public plan: CallPlan) {
    // Holding an object from the start keeps V8 from storing the array as raw doubles.
    this.slots = new Array(code.body.slotCount).fill(this.objects);
    this.resultPlan = plan;
  }

  /** A number from 1, given when first asked for: `setjmp` stores it, and the tiers must agree. */
  get id(): number {
    return this.givenId ||= ++this.code.context.framesNamed;
  }

  /** The operation at `pc`. */
  get operation(): Operation {
    return this.code.operation(this.pc);
  }
}

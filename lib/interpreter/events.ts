import type { Block, IrFunction } from "../ir/module.ts";
import type { Type } from "../ir/types.ts";
import type { MemoryEvent } from "../memory/memory.ts";
import type { Site } from "../value/site.ts";
import type { Value } from "../value/value.ts";
import type { Context } from "./context.ts";
import type { UbOutcome } from "./outcome.ts";

/** A frame is on the stack, and about to run. */
export interface FramePushEvent {
  /** The function that is entered. */
  readonly function: IrFunction;
  /** The parameters' values, then any variadic arguments. */
  readonly args: readonly Value[];
  /** The types of `args`. */
  readonly types: readonly Type[];
}

/** A frame is about to leave the stack. Its objects are already freed. */
export interface FramePopEvent {
  /** The function that is left. */
  readonly function: IrFunction;
  /** Undefined for `void`, and if the frame did not return by itself. */
  readonly value: Value | undefined;
  /** Whether an exception, a `longjmp` or a `musttail` call took the frame away. */
  readonly unwound: boolean;
}

/** An instruction other than a branch has finished. A call finishes after its callee. */
export interface InstructionEvent {
  /** The instruction. */
  readonly site: Site;
  /** The block that holds it. */
  readonly block: Block;
  /** Undefined for `void`. */
  readonly value: Value | undefined;
}

/** Control goes to another block. The events of that block's phis follow. */
export interface BranchEvent {
  /** The terminator. */
  readonly site: Site;
  /** The block that is left. */
  readonly from: Block;
  /** The block that is entered. */
  readonly to: Block;
}

/** The program wrote to standard output (1) or standard error (2). */
export interface OutputEvent {
  /** The file descriptor. */
  readonly fd: number;
  /** Valid only during the call. */
  readonly bytes: Uint8Array;
}

/**
 * Watches a run. Each method is optional, and an event that nobody listens to costs nothing. The
 * context tells the step, depth and function of an event, and `context.stop()` ends the run.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, readModule } from "../../mod.ts";
 *
 * const context = new Context(readModule("define void @main() { br label %x  x: br label %x }"));
 * context.watch({
 *   onBranch(_event, { steps }): void {
 *     if (steps === 3) context.stop();
 *   },
 * });
 * assertEquals(context.runProgram().reason, "stopped");
 * ```
 */
export interface EventHandler {
  /** The first step whose frames, instructions, branches and memory it wants; 0 by default. */
  readonly firstStep?: number;
  /** The last such step. Outside this range the run goes at full speed. */
  readonly lastStep?: number;
  /** A frame was pushed. */
  onFramePush?(event: FramePushEvent, context: Context): void;
  /** A frame is popped. */
  onFramePop?(event: FramePopEvent, context: Context): void;
  /** An instruction finished. */
  onInstruction?(event: InstructionEvent, context: Context): void;
  /** A branch is taken. */
  onBranch?(event: BranchEvent, context: Context): void;
  /** Memory was allocated, accessed or freed. */
  onMemory?(event: MemoryEvent, context: Context): void;
  /** The program wrote something; told at any step. */
  onOutput?(event: OutputEvent, context: Context): void;
  /** The run ends in undefined behaviour; told at any step. */
  onUndefinedBehavior?(outcome: UbOutcome, context: Context): void;
}

/** Whether a handler wants events that only the observing interpreter gives. */
function wantsDetail(handler: EventHandler): boolean {
  return (handler.onFramePush ?? handler.onFramePop ?? handler.onInstruction ?? handler.onBranch ??
    handler.onMemory) !== undefined;
}

/** The handlers of a context, and which of them want detail at present. */
export class Observers {
  readonly all: EventHandler[] = [];
  /** Those that want the detail of the current step. */
  active: EventHandler[] = [];

  /** Activates the handlers that want `step`. Gives the next step at which that changes. */
  select(step: number): number {
    let change = Infinity;
    this.active = this.all.filter((handler) => {
      const { firstStep = 0, lastStep = Infinity } = handler;
      if (!wantsDetail(handler) || step > lastStep) return false;
      change = Math.min(change, step < firstStep ? firstStep : lastStep + 1);
      return step >= firstStep;
    });
    return change;
  }
}

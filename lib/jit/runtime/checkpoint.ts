import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Operation } from "../../interpreter/code.ts";
import type { Allocator } from "../../memory/allocator.ts";
import type { Unit } from "../profile.ts";
import type { Parcel, SlotParcel } from "./mailbox.ts";
import type { Reason } from "./reasons.ts";

/** One of the allocas with which a function begins. */
export interface StackObject {
  readonly slot: number;
  readonly allocator: Allocator;
  readonly size: number;
  readonly align: number;
  /** Where the object's slot is in the mailbox; undefined for a variable, which has no object. */
  readonly at: number | undefined;
}

/** What compiled code leaves in the mailbox about the objects of a frame that it began. */
export interface PrologueRecord {
  /** Where the address cursor from before the first object is, and then their serial. */
  readonly at: number;
  readonly objects: readonly StackObject[];
  /** Where `Frame.givenId` is, if the function calls `setjmp`. */
  readonly idAt: number | undefined;
}

/**
 * A place where compiled code can give one frame back to the interpreter, which goes on from there.
 * Nothing between a checkpoint and the guards that lead to it has an effect.
 */
export interface Checkpoint {
  readonly unit: Unit;
  /** Which compilation of the unit it belongs to. */
  readonly generation: number;
  readonly operation: Operation;
  /** Whether `operation` has yet to begin, or is a call that is under way, or that has returned. */
  readonly stage: "before" | "calling" | "returned";
  /** Why it is reached, unless a guard or the fuel decides. */
  readonly reason: Reason | undefined;
  /** The steps up to here that are not yet taken from the fuel. */
  readonly owed: number;
  /** The last slot that its guards stand for. */
  readonly last: number;
  /** The slots that are still needed, and that the frame does not hold yet. */
  readonly slots: readonly SlotParcel[];
  readonly prologue: PrologueRecord | undefined;
  /** Of a call whose result is not yet checked. */
  readonly plan: CallPlan | undefined;
  /** A call's result, its argument that is marked `returned`, and its `byval` copies. */
  readonly result: Parcel | undefined;
  readonly promised: Parcel | undefined;
  readonly copies: readonly Parcel[];
  /** How often a guard has led to it. */
  failures: number;
}

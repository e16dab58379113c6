import { completeCall, returnFrom } from "../../interpreter/calls.ts";
import type { Frame } from "../../interpreter/frame.ts";
import { FRAME_OVERHEAD, MOST_SLOTS } from "../../interpreter/stack.ts";
import { HEADER } from "../../memory/arena.ts";
import { definedPointer } from "../../memory/memory.ts";
import { FAR } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { CompiledUnit, Unit } from "../profile.ts";
import type { Bridge, Pending } from "./bridge.ts";
import { AREA, ROOM } from "./layout.ts";
import { type Reason, REASONS } from "./reasons.ts";
import { finishReturn, type LeftFrame, rebuildStack } from "./rebuild.ts";

/** Told how each stay in compiled code went. */
export interface RunListener {
  /** Code was entered at a frame, and ran so many steps. */
  ran(frame: Frame, steps: number): void;
  /** It was not entered, because a slot holds poison that it does not expect. */
  refused(unit: Unit, slot: number): void;
  /** It handed frames back, innermost first. */
  left(reason: Reason, frames: readonly LeftFrame[]): void;
}

/** Half of V8's stack. */
const HOST_STACK = 2 ** 19;
const MOST_FUEL = 2 ** 30;
const MOST_DEPTH = 2 ** 12;
/** A frame of this many slots stands for any, where the room for frames is worked out. */
const LARGE_FRAME = 2 ** 12 + FRAME_OVERHEAD;

/** Moves the top frame into compiled code, and whatever comes of it back to the interpreter. */
export class Runner {
  constructor(readonly bridge: Bridge, readonly listener: RunListener) {}

  #send(frame: Frame, unit: Unit, { inputs }: CompiledUnit): boolean {
    const { memory } = this.bridge.context;
    for (const { slot, codec, at, isVariable } of inputs) {
      let value: Value = frame.slots[slot];
      if (isVariable) {
        const storage = memory.objects.storage(definedPointer(value).slot);
        value = memory.typed.read(codec.type, storage, undefined);
      }
      if (codec.write(at, value)) continue;
      this.listener.refused(unit, slot);
      return false;
    }
    return true;
  }

  /** Runs the frame for at most `budget` steps, or not at all. */
  run(frame: Frame, unit: Unit, compiled: CompiledUnit, budget: number): void {
    const { bridge } = this;
    const { context, mailbox } = bridge;
    const { depth } = context;
    const fuel = Math.min(budget, MOST_FUEL);
    const frames = Math.floor((MOST_SLOTS - context.slotsInUse) / LARGE_FRAME);
    const room = Math.min(context.maxDepth - depth, frames, MOST_DEPTH);
    // Compiled code takes addresses from the cursor as if there were no end to them.
    const crowded = context.memory.arena.readCount(HEADER.cursor) > FAR / 2;
    if (fuel < compiled.margin || room < compiled.depth || crowded) return;
    mailbox.boxes.length = 1;
    if (!this.#send(frame, unit, compiled)) return;

    const before = context.steps;
    context.refuel(fuel);
    bridge.depthBias = depth - (ROOM.full - room);
    bridge.sendDraws();
    const stack = ROOM.full - HOST_STACK / ROOM.stackUnit;
    const fuelLeft = compiled.enter(fuel, stack << ROOM.stackShift | ROOM.full - room);
    bridge.receiveDraws();
    context.depth = depth;
    context.handed = undefined;
    if (fuelLeft >= 0) context.fuel = fuelLeft;
    else if (bridge.pending === undefined) {
      context.fuel = bridge.fuel - bridge.left[0].checkpoint.owed;
    }
    this.listener.ran(frame, context.steps - before);
    if (fuelLeft >= 0) returnFrom(context, frame, compiled.result?.read(AREA.mailbox));
    else this.#takeBack();
  }

  #reason([{ checkpoint }]: readonly LeftFrame[]): Reason {
    const { pending, refusal, fuel, context } = this.bridge;
    if (pending !== undefined) {
      return "error" in pending || context.stopping ? REASONS.end : REASONS.result;
    }
    if (refusal !== undefined) return refusal;
    const spent = fuel < (checkpoint.unit.compiled?.margin ?? 0);
    return spent ? REASONS.fuel : checkpoint.reason ?? REASONS.guard;
  }

  #takeBack(): void {
    const { bridge } = this;
    const { context, left, pending } = bridge;
    const reason = this.#reason(left);
    bridge.left = [];
    bridge.pending = bridge.refusal = undefined;
    rebuildStack(context, left);
    this.listener.left(reason, left);
    if (pending === undefined) finishReturn(context, left[0]);
    else this.#finishHanded(pending);
  }

  /** The top frame stands at an instruction that has run. */
  #finishHanded(pending: Pending): void {
    const { context } = this.bridge;
    if ("error" in pending) throw pending.error;
    const frame = context.top;
    if ("callee" in frame.operation.instruction) return completeCall(context, pending.value);
    if (pending.value !== undefined) frame.slots[frame.pc] = pending.value;
    frame.pc++;
  }
}

import { checkResult, completeCall } from "../../interpreter/calls.ts";
import type { Context } from "../../interpreter/context.ts";
import type { Frame } from "../../interpreter/frame.ts";
import { pushFrame } from "../../interpreter/stack.ts";
import { alignUp } from "../../ir/data_layout.ts";
import { definedPointer } from "../../memory/memory.ts";
import { Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { Checkpoint, PrologueRecord } from "./checkpoint.ts";
import type { Parcel } from "./mailbox.ts";

/** A frame that compiled code has left, as read from the mailbox. */
export interface LeftFrame {
  readonly checkpoint: Checkpoint;
  /** In the order of `checkpoint.slots`. */
  readonly values: readonly Value[];
  /** In the order of `checkpoint.prologue.objects`. */
  readonly objects: readonly Pointer[];
  /** See `Frame.givenId`. */
  readonly id: number;
  readonly result: Value | undefined;
  readonly promised: Value | undefined;
  readonly copies: readonly Value[];
}

function unpack(parcel: Parcel): Value {
  return parcel.codec.read(parcel.at);
}

/** A variable gets its object only now, at the address that was set aside for it. */
function readObjects({ memory: { arena, objects } }: Context, record: PrologueRecord): Pointer[] {
  let cursor = arena.readCount(record.at);
  const serial = arena.view.getInt32(record.at + 8, true);
  return record.objects.map(({ allocator, size, align, at }) => {
    const base = alignUp(cursor, align);
    cursor = base + Math.max(size, 1) + 1;
    if (at !== undefined) return new Pointer(base, arena.view.getInt32(at, true), serial);
    // Its bytes were counted when the frame began.
    objects.countBytes(-size);
    return objects.place(allocator, size, base, serial);
  });
}

/** Reads what compiled code has just put in the mailbox at a checkpoint. */
export function readFrame(context: Context, checkpoint: Checkpoint): LeftFrame {
  const { slots, prologue, result, promised, copies } = checkpoint;
  return {
    checkpoint,
    values: slots.map(unpack),
    objects: prologue === undefined ? [] : readObjects(context, prologue),
    id: prologue?.idAt === undefined ? 0 : context.memory.arena.view.getInt32(prologue.idAt, true),
    result: result && unpack(result),
    promised: promised && unpack(promised),
    copies: copies.map(unpack),
  };
}

function fill(frame: Frame, { checkpoint, values, objects, id }: LeftFrame): void {
  const { slots, code } = frame;
  const { memory } = code.context;
  frame.pc = checkpoint.operation.instruction.slot;
  frame.givenId ||= id;
  checkpoint.prologue?.objects.forEach(({ slot }, at) =>
    frame.objects.push(slots[slot] = objects[at])
  );
  // Compiled code passes over the lifetime markers of variables, which are only used while live.
  if (code === checkpoint.unit.profile.code && checkpoint.unit.pc !== code.entry) {
    for (const slot of checkpoint.unit.profile.outline.variables.keys()) {
      memory.objects.startLifetime(definedPointer(slots[slot]).slot);
    }
  }
  checkpoint.slots.forEach(({ slot, codec, isVariable }, at) => {
    if (!isVariable) return void (slots[slot] = values[at]);
    const storage = memory.objects.storage(definedPointer(slots[slot]).slot);
    memory.typed.write(codec.type, storage, values[at]);
  });
}

/** Puts frames, innermost first, on the stack. The outermost is the one at which code was entered. */
export function rebuildStack(context: Context, left: readonly LeftFrame[]): void {
  let caller: LeftFrame | undefined;
  for (let at = left.length - 1; at >= 0; caller = left[at--]) {
    const plan = caller?.checkpoint.plan;
    if (caller !== undefined && plan?.code !== undefined) {
      const frame = pushFrame(plan, plan.code);
      frame.promised = caller.promised;
      for (const copy of caller.copies) frame.objects.push(definedPointer(copy));
    }
    fill(context.top, left[at]);
  }
}

/** Goes on from the innermost frame's call, if that has returned. */
export function finishReturn(context: Context, { checkpoint, result, promised }: LeftFrame): void {
  const { stage, plan } = checkpoint;
  if (stage === "returned") {
    completeCall(context, plan ? checkResult(plan, result, promised) : result);
  }
}

import { asLanes, type Value } from "../../value/value.ts";
import type { Context } from "../context.ts";
import type { Frame } from "../frame.ts";
import { quickLane, quickLanes } from "./quick_lane.ts";
import { Kind } from "./quick_step.ts";

/**
 * Runs a frame until a step switches away from it, and gives true; or until the fuel is spent. The
 * quick cases cannot end the run, so the frame and the context are told only before a general one.
 */
export function runQuickly(context: Context, frame: Frame): boolean {
  const { slots, code: { quickSteps } } = frame;
  let { pc } = frame;
  let fuel = context.fuel | 0;
  while (fuel > 0) {
    fuel--;
    const step = quickSteps[pc];
    const a = step.aSlot >= 0 ? slots[step.aSlot] : step.a;
    let value: Value | undefined;
    switch (step.kind) {
      case Kind.Load:
        value = step.access?.load(a);
        break;
      case Kind.Lane:
        value = step.lane && quickLane(step.lane, a, step.bSlot >= 0 ? slots[step.bSlot] : step.b);
        break;
      case Kind.Branch: {
        const edge = typeof a !== "number" ? undefined : a === 0 ? step.no : step.yes;
        if (edge === undefined) break;
        pc = edge.take(slots);
        if (pc >= 0) continue;
        context.fuel = fuel;
        return true;
      }
      case Kind.Gep:
        value = step.gep?.move(a, slots);
        break;
      case Kind.Store:
        if (!step.access?.store(a, step.bSlot >= 0 ? slots[step.bSlot] : step.b)) break;
        pc++;
        continue;
      case Kind.Select:
        if (typeof a !== "number") break;
        value = a === 0 ? step.c.read(slots) : step.bSlot >= 0 ? slots[step.bSlot] : step.b;
        break;
      case Kind.Lanes: {
        const b = step.bSlot >= 0 ? slots[step.bSlot] : step.b;
        value = step.lane && quickLanes(step.lane, asLanes(a), asLanes(b));
      }
    }
    if (value !== undefined) {
      slots[pc++] = value;
      continue;
    }
    frame.pc = pc;
    context.fuel = fuel;
    pc = step.general(slots);
    if (pc < 0) return true;
    fuel = context.fuel | 0;
  }
  frame.pc = pc;
  context.fuel = fuel;
  return false;
}

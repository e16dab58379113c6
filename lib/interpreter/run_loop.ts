import { limitReached } from "../value/halt.ts";
import { runTask } from "./calls.ts";
import type { Context } from "./context.ts";
import type { Frame } from "./frame.ts";
import { Detour } from "./host.ts";
import { runQuickly } from "./quick/quick_loop.ts";

/** Steps between two samples of where the time goes. A prime, so that it beats with no loop. */
const SLICE = 1009;

/** As `runQuickly`, with the steps that tell the handlers what they do. */
function runObserved(context: Context, frame: Frame): boolean {
  const { slots, code: { observedSteps } } = frame;
  for (let { pc } = frame; pc >= 0; pc = observedSteps[pc](slots)) {
    frame.pc = pc;
    if (context.fuel <= 0) return false;
    context.fuel--;
  }
  return true;
}

/** Interprets until the fuel is spent, the run ends, or a frame is to be offered to the tier. */
function interpret(context: Context): void {
  const { observing } = context;
  for (let frame = context.frame; frame !== undefined; frame = context.frame) {
    const switched = observing ? runObserved(context, frame) : runQuickly(context, frame);
    if (!switched || context.offered) return;
  }
}

/** Runs until the run ends or has begun `pause` steps. */
export function runUntil(context: Context, pause: number): void {
  for (;;) {
    try {
      return runSlices(context, pause);
    } catch (error) {
      if (!(error instanceof Detour)) throw error;
      runTask(context, error.task, error.plan);
    }
  }
}

function runSlices(context: Context, pause: number): void {
  const { observers, tier } = context;
  const limit = context.options.maxSteps || Infinity;
  let change = 0;
  let handlers = 0;
  let untilSample = SLICE;
  while (context.outcome === undefined) {
    const { steps } = context;
    if (context.stopping) return context.end({ reason: "stopped" });
    if (steps >= limit) limitReached("Exceeded maximum number of execution steps.");
    if (steps >= pause) return;
    if (steps + 1 >= change || handlers !== observers.all.length) {
      handlers = observers.all.length;
      change = observers.select(steps + 1);
      context.observe(observers.active.length > 0);
    }
    const budget = Math.min(limit, pause, change - 1) - steps;
    if (context.offered) {
      context.offered = false;
      if (!context.observing) tier?.enter(context.top, budget);
      continue;
    }
    context.refuel(Math.min(budget, untilSample));
    interpret(context);
    untilSample -= context.steps - steps;
    if (untilSample > 0) continue;
    untilSample = SLICE;
    if (context.frame !== undefined && !context.observing) tier?.sample(context.frame.code, SLICE);
  }
}

import type { Context } from "../interpreter/context.ts";
import type { Outcome } from "../interpreter/outcome.ts";
import { TraceHandler } from "./trace_handler.ts";
import type { TraceOptions } from "./trace_options.ts";

/** Runs the same program once more, in a new context that it first shows to `watch`. */
export type Replay = (watch: (context: Context) => void) => Outcome;

/** How much wider the next window is, when one held too few events. */
const WIDENING = 32;

/**
 * Writes the trace that `options.last` asks for, of a run that took `steps` steps. Runs are
 * deterministic, so a replay can go at full speed until a window before the end.
 */
export function replayLast(
  replay: Replay,
  steps: number,
  write: (chunk: Uint8Array) => void,
  options: TraceOptions,
  code: number,
): void {
  const { firstStep = 0, lastStep = steps, last = 0 } = options;
  // Few steps give no event. A filter may let through only a few, and watching a million is cheap.
  const filtered = options.events !== undefined || options.functions !== undefined;
  for (let window = 4 * last + (filtered ? 1e6 : 1e3);; window *= WIDENING) {
    const from = Math.max(firstStep, Math.min(lastStep, steps) - window);
    const traces: TraceHandler[] = [];
    const outcome = replay((context) => {
      traces.push(new TraceHandler(context, write, options));
      traces[0].firstStep = from;
      context.watch(traces[0]);
    });
    if (from === firstStep || traces[0].hasEnough) return traces[0].end(outcome, code);
  }
}

import type { TraceOptions } from "../trace/trace_options.ts";
import { CommandError } from "./command_error.ts";
import type { RunValues } from "./options.ts";

function stepRange(text: string): { firstStep?: number; lastStep?: number } {
  const [whole, first, last = first] = /^(\d*)(?:\.\.(\d*))?$/.exec(text) ?? [];
  const [firstStep, lastStep] = [first, last].map((digits) => digits ? Number(digits) : undefined);
  if (!whole || (firstStep ?? 0) > (lastStep ?? Infinity) || /\d{16}/.test(text)) {
    throw new CommandError(`--trace-steps takes a range such as 100..200 or 100.., not '${text}'`);
  }
  return { firstStep, lastStep };
}

/** The trace that the options ask for, if any. A filter alone is enough to ask for one. */
export function traceRequest(options: RunValues): TraceOptions | undefined {
  const { trace, traceEvents, traceFunction, traceSteps, traceLast } = options;
  if ((trace ?? traceEvents ?? traceFunction ?? traceSteps ?? traceLast) === undefined) return;
  return {
    entry: options.entryFunction,
    events: traceEvents,
    functions: traceFunction,
    ...traceSteps === undefined ? {} : stepRange(traceSteps),
    last: traceLast,
  };
}

import { DEFAULT_OPTIONS, type RunOptions } from "../interpreter/options.ts";
import { type EventKind, PROTOCOL } from "./event_kinds.ts";
import { jsonText } from "./json_text.ts";

/** What a trace is of, and which events it keeps. `start` and `end` are always kept. */
export interface TraceOptions {
  /** The function that is run; `main` by default. */
  readonly entry?: string;
  /** Only these kinds of event. */
  readonly events?: readonly EventKind[];
  /** Only the events whose `fn` is one of these. */
  readonly functions?: readonly string[];
  /** Only the events from this step on. Earlier steps run at full speed. */
  readonly firstStep?: number;
  /** Only the events up to this step. Later steps run at full speed. */
  readonly lastStep?: number;
  /** Only so many of the last events that pass the other filters; they are written at the end. */
  readonly last?: number;
}

/** The `start` event. Its options are spelled as in a config file; the tier changes no run. */
export function startLine({ tier: _, ...run }: RunOptions, trace: TraceOptions): string {
  const options = Object.fromEntries(
    Object.entries(run).filter(([key]) => key in DEFAULT_OPTIONS).map(([key, value]) => [
      key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
      typeof value !== "bigint"
        ? value
        : Number.isSafeInteger(Number(value))
        ? Number(value)
        : `${value}`,
    ]),
  );
  const { entry = "main", events, functions, firstStep, lastStep, last } = trace;
  const given = { events, functions, first_step: firstStep, last_step: lastStep, last };
  const filter = Object.values(given).some((value) => value !== undefined) ? given : undefined;
  return `${jsonText({ event: "start", protocol: PROTOCOL, entry, options, filter })}\n`;
}

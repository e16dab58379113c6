/** The version of the trace protocol, which `schemas/trace.schema.json` defines. */
export const PROTOCOL = 1;

// deno-fmt-ignore
/** The kinds of event that lie between `start` and `end`. */
export const EVENT_KINDS = [
  "frame_push", "frame_pop", "value", "branch", "memory", "output", "ub",
] as const;

/** A kind of event that lies between `start` and `end`. */
export type EventKind = typeof EVENT_KINDS[number];

import { EVENT_KINDS, type EventKind } from "../../trace/event_kinds.ts";
import { EventComparer, type Ignorable, isObject, type TraceEvent } from "./event_fields.ts";
import type { TraceBytes } from "./line_source.ts";
import { ignoredFields, skipCommon } from "./skip_common.ts";
import { TraceReader } from "./trace_reader.ts";

/** How to compare two traces. */
export interface TraceDiffOptions {
  /** What errors call the traces; `A` and `B` by default. */
  readonly names?: readonly [string, string];
  /** What may differ. */
  readonly ignore?: readonly Ignorable[];
  /** The kinds of event that are compared; all by default. */
  readonly only?: readonly (EventKind | "end")[];
  /** How many events before the difference are given; 3 by default. */
  readonly context?: number;
}

/** One trace at the point where two part. */
export interface TraceSide {
  /** The line of `event`, from 1. */
  readonly line: number;
  /** The event that differs; null if this trace has no more of the kinds that are compared. */
  readonly event: TraceEvent | null;
  /** The innermost 64 functions on the stack, innermost first; null where no event told. */
  readonly stack: readonly (string | null)[];
  /** The events before it, oldest first. */
  readonly context: readonly TraceEvent[];
}

/** Whether two traces tell of the same run. */
export type TraceDiff =
  & {
    /** The options in which the `start` events differ. They are no difference by themselves. */
    readonly options: readonly string[];
  }
  & (
    | {
      readonly verdict: "same";
      /** Why a run stopped before its program ended: a limit, an error or something unsupported. */
      readonly unfinished?: string;
    }
    | {
      readonly verdict: "different";
      /** The fields that differ; `event` if the kinds do. */
      readonly fields: readonly string[];
      /** The first trace. */
      readonly a: TraceSide;
      /** The second trace. */
      readonly b: TraceSide;
    }
  );

/** One trace, and its latest events. */
class Side {
  /** The event that waits for its counterpart; null at the end. */
  event: TraceEvent | null | undefined;
  /** Lines are parsed only if they come to be shown. */
  #recent: (TraceEvent | string)[] = [];

  constructor(readonly reader: TraceReader, readonly context: number) {}

  remember(events: readonly (TraceEvent | string)[]): void {
    for (const event of events) this.#recent.push(event);
    if (this.#recent.length > 2 * this.context + 64) this.#recent = this.#last();
  }

  #last(): (TraceEvent | string)[] {
    return this.#recent.slice(Math.max(this.#recent.length - this.context, 0));
  }

  describe(): TraceSide {
    const { line, stack } = this.reader;
    const context = this.#last().map((seen) => typeof seen === "string" ? JSON.parse(seen) : seen);
    return { line, event: this.event ?? null, stack, context };
  }
}

/** The last lines of these kinds, among lines that begin with their kind. */
function lastLines(text: string, kinds: ReadonlySet<string>, count: number): string[] {
  const lines: string[] = [];
  for (let end = text.length; end > 0 && lines.length < count;) {
    const start = text.lastIndexOf("\n", end - 2) + 1;
    const kind = start + '{"event":"'.length;
    if (kinds.has(text.slice(kind, text.indexOf('"', kind)))) lines.push(text.slice(start, end));
    end = start;
  }
  return lines.reverse();
}

function differentOptions(a: TraceEvent | undefined, b: TraceEvent | undefined): string[] {
  const [x, y] = [a, b].map((start) => ({
    ...isObject(start?.options) && start.options,
    filter: start?.filter,
  })).map((options) => new Map(Object.entries(options)));
  return [...x.keys()].filter((name) =>
    y.has(name) && JSON.stringify(x.get(name)) !== JSON.stringify(y.get(name))
  );
}

function unfinished(sides: readonly Side[]): { unfinished?: string } {
  const end = sides.map(({ reader }) => reader.end)
    .find((end) => ["limit", "unsupported", "error"].includes(`${end?.reason}`));
  return end === undefined ? {} : { unfinished: `${end.message ?? end.reason}` };
}

/**
 * Finds the first event in which two traces differ, in constant memory. Throws a `TraceError` at a
 * line that is broken, and for a trace that is cut short or of a later protocol version. Spelling,
 * unknown fields and unknown kinds of event make no difference.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, diffTraces, readModule, traceChunks } from "../../../mod.ts";
 *
 * const trace = (operand: number) =>
 *   traceChunks(new Context(readModule(
 *     `@g = global i32 ${operand} define i32 @main() { %x = load i32, ptr @g  ret i32 0 }`,
 *   )));
 * const diff = await diffTraces(trace(1), trace(2), { only: ["value"] });
 * assertEquals(diff.verdict === "different" && [diff.fields, diff.b.event?.value], [["value"], 2]);
 * ```
 */
export async function diffTraces(
  first: TraceBytes,
  second: TraceBytes,
  options: TraceDiffOptions = {},
): Promise<TraceDiff> {
  const { names = ["A", "B"], ignore = [], only, context = 3 } = options;
  const kinds = new Set<string>(only ?? ["start", ...EVENT_KINDS, "end"]);
  const comparer = new EventComparer(ignore);
  const ignored = ignoredFields(ignore);
  const sides = [first, second]
    .map((source, at) => new Side(new TraceReader(names[at], source), context));
  const [a, b] = sides;
  try {
    for (;;) {
      const common = a.event === undefined && b.event === undefined
        ? skipCommon(a.reader, b.reader, ignored)
        : undefined;
      common?.forEach((text, at) => sides[at].remember(lastLines(text, kinds, context)));
      // One line from each side at a time keeps them in step over lines that are not compared.
      for (const side of sides) {
        const { reader } = side;
        if (side.event !== undefined) continue;
        if (reader.isDrained && !await reader.fill()) side.event = null;
        else {
          const event = reader.read();
          if (event !== undefined && kinds.has(event.event)) side.event = event;
        }
      }
      if (a.event === undefined || b.event === undefined) continue;
      const fields = a.event && b.event ? comparer.differences(a.event, b.event) : ["event"];
      if (a.event && b.event && fields.length === 0) {
        a.remember([a.event]);
        b.remember([b.event]);
        a.event = b.event = undefined;
        continue;
      }
      const options = differentOptions(a.reader.start, b.reader.start);
      if (a.event === b.event) return { verdict: "same", options, ...unfinished(sides) };
      return { verdict: "different", fields, a: a.describe(), b: b.describe(), options };
    }
  } finally {
    await Promise.all(sides.map(({ reader }) => reader.close()));
  }
}

/** A difference between traces, in two columns. A trace may hold anything, so no field is trusted. @module */
import type { TraceDiff, TraceSide } from "../../compare/traces/diff_traces.ts";
import { isObject, type TraceEvent } from "../../compare/traces/event_fields.ts";
import { printable } from "../../trace/printable.ts";

/** How to lay the columns out. */
export interface Layout {
  readonly names: readonly [string, string];
  readonly width: number;
  readonly color: boolean;
}

const STYLES = { plain: ["", ""], heading: ["1", "1"], context: ["2", "2"], change: ["31", "32"] };
/** Of one cell. The rest is in the output of `--json`. */
const MOST_LINES = 6;
const MOST_FRAMES = 12;

function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(show).join(", ")}]`;
  if (!isObject(value)) return value === undefined ? "?" : `${value}`;
  if (typeof value.object !== "string") return `${value.address ?? JSON.stringify(value)}`;
  return value.offset ? `${value.object}+${show(value.offset)}` : value.object;
}

function eventText(event: TraceEvent): string {
  const field = (name: string): string => show(event[name]);
  const result = "value" in event ? ` => ${field("value")}` : "";
  const texts = new Map<string, () => string>([
    ["start", () => `start @${field("entry")}`],
    ["frame_push", () => `enter @${field("fn")}(${field("args").slice(1, -1)})`],
    ["frame_pop", () => `${event.unwound ? "unwind" : "leave"} @${field("fn")}${result}`],
    ["value", () => field("inst") + result],
    ["branch", () => `branch ${field("from")} -> ${field("to")}`],
    ["memory", () => `${field("op")} ${field("size")} bytes at ${show(event)}${result}`],
    ["output", () => `output ${field("fd")} ${JSON.stringify(event.text)}`],
    ["ub", () => `ub ${field("kind")}: ${field("message")}`],
    ["end", () => `end ${field("reason")}, status ${field("code")}`],
  ]);
  const step = event.step ?? event.steps;
  return `${step === undefined ? "" : `${show(step)} `}${
    texts.get(event.event)?.() ?? event.event
  }`;
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = Array.from(printable(text.slice(0, 2 * width * MOST_LINES)).replaceAll("\t", " "));
  while (rest.length > width) {
    if (lines.length === MOST_LINES - 1) {
      return [...lines, `${rest.slice(0, width - 3).join("")}...`];
    }
    const blank = rest.lastIndexOf(" ", width);
    const cut = blank > width / 2 ? blank : width;
    lines.push(rest.slice(0, cut).join(""));
    rest = [" ", " ", " ", " ", ...rest.slice(cut === blank ? cut + 1 : cut)];
  }
  return [...lines, rest.join("")];
}

/** The lines that show a difference. */
export function sideBySide(
  diff: Extract<TraceDiff, { verdict: "different" }>,
  layout: Layout,
): string[] {
  const width = Math.max(layout.width - 3 >> 1, 20);
  const lines: string[] = [];
  const paint = (text: string, code: string): string =>
    layout.color && code !== "" && text !== "" ? `\x1b[${code}m${text}\x1b[0m` : text;
  const row = (style: keyof typeof STYLES, cell: (side: TraceSide, at: number) => string): void => {
    const [left, right] = [diff.a, diff.b].map((side, at) => wrap(cell(side, at), width));
    for (let at = 0; at < Math.max(left.length, right.length); at++) {
      const [a = "", b = ""] = [left[at], right[at]];
      const gap = " ".repeat(width - Array.from(a).length);
      const bar = style === "change" ? "!" : "|";
      lines.push(
        `${paint(a, STYLES[style][0])}${gap} ${bar} ${paint(b, STYLES[style][1])}`.trimEnd(),
      );
    }
  };
  lines.push(...layout.names.map((name, at) => `${"AB"[at]}: ${printable(name)}`));
  row("heading", ({ line }, at) => `${"AB"[at]}, up to line ${line} of its trace`);
  diff.a.context.forEach((_, at) => row("context", ({ context }) => eventText(context[at])));
  row("change", ({ event }) => event === null ? "no further event" : eventText(event));
  // Where the kinds or the instructions differ, the other fields are bound to.
  const alike = !diff.fields.includes("event") && !diff.fields.includes("name");
  for (const name of alike ? diff.fields : []) {
    row("change", ({ event }) => `  ${name}: ${JSON.stringify(event?.[name]) ?? "none"}`);
  }
  const frames = Math.max(diff.a.stack.length, diff.b.stack.length);
  if (frames > 0) row("heading", () => "stack");
  for (let at = 0; at < Math.min(frames, MOST_FRAMES); at++) {
    row(
      "plain",
      ({ stack }) =>
        at >= stack.length ? "" : `#${at} ${stack[at] === null ? "?" : `@${stack[at]}`}`,
    );
  }
  if (frames > MOST_FRAMES) row("plain", ({ stack }) => stack.length > MOST_FRAMES ? "..." : "");
  return lines;
}

import type { Printer } from "../ir/print/printer.ts";
import type { Site } from "../value/site.ts";
import { formatSite, formatSource, type SourceReader } from "./format_site.ts";

/** Of a deeper stack, only so many of the innermost and of the outermost frames are shown. */
const INNERMOST = 48;
const OUTERMOST = 16;

/** The frames of a stack that are shown, each with its number. */
function shownFrames(stack: readonly Site[]): [number, Site][] {
  const count = Math.min(stack.length, INNERMOST + OUTERMOST);
  return Array.from({ length: count }, (_, at) => {
    const number = at < INNERMOST ? at : at + stack.length - count;
    return [number, stack[number]];
  });
}

/** The `Stacktrace:` part of a report. Only the innermost frame has its source line. */
export function formatStack(
  printer: Printer,
  stack: readonly Site[],
  readSource?: SourceReader,
): string[] {
  if (stack.length === 0) return [];
  const lines = ["Stacktrace:"];
  let next = 0;
  for (const [number, site] of shownFrames(stack)) {
    if (number > next) lines.push(`... ${number - next} more ...`);
    next = number + 1;
    lines.push(`#${number}   ${formatSite(printer, site)}`);
    for (const line of formatSource(site, number === 0 ? readSource : undefined)) {
      lines.push(`       ${line}`);
    }
  }
  return lines;
}

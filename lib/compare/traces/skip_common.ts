/**
 * The fast path of a comparison: lines that both traces spell alike are not parsed. They must still
 * be JSON, which one regular expression shows at about four times the speed of `JSON.parse`.
 *
 * @module
 */
import type { TraceReader } from "./trace_reader.ts";

/** The most characters that are passed at once, which bounds the stack of the expression. */
const WINDOW = 1 << 18;

/** Matches the lines of consecutive events in one frame. Other lines are left to the parser. */
function framePattern(): RegExp {
  const plain = String.raw`[^"\\\x00-\x1f]*`;
  const string = String.raw`"${plain}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${plain})*"`;
  const count = String.raw`(?:[1-9]\d*|0)`;
  const scalar = `${string}|-?${count}|true|false|null`;
  const nest = (inner: string): string =>
    String.raw`${scalar}|\{(?:"\w*":(?:${inner})(?:,(?=")|(?=\})))*\}` +
    String.raw`|\[(?:(?:${inner})(?:,(?!\])|(?=\])))*\]`;
  const head = String.raw`\{"event":"(?!start"|end")\w+","step":${count},`;
  const rest = String.raw`(?:,"\w*":(?:${nest(nest(scalar))}))*\}\n`;
  return new RegExp(
    `(?=${head}("depth":(0|[1-9]\\d{0,8}),"fn":(${string})))(?:${head}\\1${rest})+`,
    "y",
  );
}

let pattern: RegExp | undefined;

/** How many of the unread characters are the same in both, give or take the last few lines. */
function commonLength(a: TraceReader, b: TraceReader): number {
  const most = Math.min(a.text.length - a.at, b.text.length - b.at, WINDOW);
  let length = 0;
  // Comparing slices is a memcmp.
  for (let step = 256; step >= 64 && length < most;) {
    const end = Math.min(length + step, most);
    if (a.text.slice(a.at + length, a.at + end) !== b.text.slice(b.at + length, b.at + end)) {
      step >>= 2;
    } else [length, step] = [end, step * 4];
  }
  return length;
}

/** Passes the well-formed lines with which both readers go on, and gives them. */
export function skipCommon(a: TraceReader, b: TraceReader): string {
  if (!a.running || !b.running) return "";
  const text = a.text.slice(a.at, a.at + commonLength(a, b));
  const frame = pattern ??= framePattern();
  let end = frame.lastIndex = 0;
  for (let match; (match = frame.exec(text)) !== null; end = frame.lastIndex) {
    const [depth, name] = [Number(match[2]), JSON.parse(match[3])];
    a.enter(depth, name);
    b.enter(depth, name);
  }
  let lines = 0;
  for (let at = 0; at < end; at = text.indexOf("\n", at) + 1) lines++;
  for (const reader of [a, b]) {
    reader.at += end;
    reader.line += lines;
  }
  return text.slice(0, end);
}

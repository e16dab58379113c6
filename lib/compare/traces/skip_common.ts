/**
 * The fast path of a comparison: lines that both traces spell alike are not parsed. They must still
 * be JSON, which one regular expression shows at about four times the speed of `JSON.parse`.
 *
 * @module
 */
import type { Ignorable } from "./event_fields.ts";
import type { TraceReader } from "./trace_reader.ts";

/** The most characters that are passed at once, which bounds the stack of the expression. */
const WINDOW = 1 << 18;

/** The most that are searched for ignored fields at once: work that may be lost at each line. */
const SEARCH_WINDOW = 1 << 13;

/** The fields that may differ, as llubi spells them. An address counts if it is in no object. */
const IGNORED: Readonly<Record<Ignorable, string>> = {
  addresses: String
    .raw`,"address":"0x(?<=[{,]"object":"[^"\\]*","offset":-?\d+,"address":"0x)[\dA-F]+"`,
  steps: String.raw`,"step":(?:[1-9]\d*|0)(?=,)`,
};
/** So many characters tell those fields apart. */
const FIELD_HEAD = 3;

/** Finds the next ignored field, and matches one at a given place. */
export interface IgnoredFields {
  readonly next: RegExp;
  readonly here: RegExp;
}

/** The patterns for what is ignored, if anything is. */
export function ignoredFields(ignore: readonly Ignorable[]): IgnoredFields | undefined {
  if (ignore.length === 0) return undefined;
  const source = ignore.map((name) => IGNORED[name]).join("|");
  return { next: new RegExp(source, "g"), here: new RegExp(source, "y") };
}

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

/** Goes on from a common `length`, over ignored fields. Gives a length in the first reader. */
function agreedLength(
  a: TraceReader,
  b: TraceReader,
  length: number,
  { next, here }: IgnoredFields,
): number {
  const start = Math.max(a.text.lastIndexOf("\n", a.at + length - 1) + 1 - a.at, 0);
  const text = a.text.slice(a.at + start, a.at + length + SEARCH_WINDOW);
  let [at, other] = [next.lastIndex = 0, b.at + start];
  for (let match; (match = next.exec(text)) !== null; at = next.lastIndex, other = here.lastIndex) {
    const between = text.slice(at, match.index + FIELD_HEAD);
    here.lastIndex = other + match.index - at;
    if (between !== b.text.slice(other, other + between.length) || !here.test(b.text)) break;
  }
  return Math.max(start + at, length);
}

/** Passes the well-formed lines with which both readers go on, and gives those of each. */
export function skipCommon(
  a: TraceReader,
  b: TraceReader,
  ignored: IgnoredFields | undefined,
): [string, string] | undefined {
  if (!a.running || !b.running) return undefined;
  const common = commonLength(a, b);
  const text = a.text.slice(a.at, a.at + (ignored ? agreedLength(a, b, common, ignored) : common));
  const frame = pattern ??= framePattern();
  let end = frame.lastIndex = 0;
  for (let match; (match = frame.exec(text)) !== null; end = frame.lastIndex) {
    const [depth, name] = [Number(match[2]), JSON.parse(match[3])];
    a.enter(depth, name);
    b.enter(depth, name);
  }
  if (end === 0) return undefined;
  let lines = 0;
  for (let at = 0; at < end; at = text.indexOf("\n", at) + 1) lines++;
  return [a.pass(lines, end), b.pass(lines, end <= common ? end : undefined)];
}

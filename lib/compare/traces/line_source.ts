/** The bytes of a trace, in chunks of any size. A chunk need stay valid only until the next. */
export type TraceBytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const LINE_FEED = 10;
/** Text is decoded in pieces that V8 keeps in its young generation. */
const PIECE = 1 << 16;
/** No event is longer, and input without line ends must not fill the memory. */
const LONGEST_LINE = 1 << 26;

/** Why the next line cannot be had. */
export class BadLine extends Error {}

function join(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The bytes as UTF-8. PowerShell redirects write UTF-16, with a byte-order mark. */
async function* asUtf8(source: TraceBytes): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array(0);
  let wide: TextDecoder | undefined;
  for await (let chunk of source) {
    if (head !== undefined) {
      chunk = head = join([head, chunk]);
      if (head.length < 2) continue;
      const mark = head[0] << 8 | head[1];
      if (mark === 0xfffe) wide = new TextDecoder("utf-16le");
      if (mark === 0xfeff) wide = new TextDecoder("utf-16be");
      head = undefined;
    }
    yield wide ? new TextEncoder().encode(wide.decode(chunk, { stream: true })) : chunk;
  }
  if (head !== undefined) yield head;
}

/** A lenient decoder would make different bytes equal, so the lines end before bytes that are no UTF-8. */
function* decode(bytes: Uint8Array, decoder: TextDecoder): Generator<string> {
  let text: string | undefined;
  try {
    text = decoder.decode(bytes);
  } catch {
    const end = bytes.indexOf(LINE_FEED) + 1;
    if (end === 0 || end === bytes.length) throw new BadLine("the line is not UTF-8");
  }
  if (text !== undefined) return yield text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
  for (let at = 0; at < bytes.length;) {
    yield* decode(bytes.subarray(at, at = bytes.indexOf(LINE_FEED, at) + 1), decoder);
  }
}

/** Text in pieces of whole lines that end in `\n`; only the very last may lack it. */
export async function* wholeLines(source: TraceBytes): AsyncGenerator<string> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let held: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of asUtf8(source)) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = chunk.subarray(at, at + PIECE);
      const end = piece.lastIndexOf(LINE_FEED) + 1;
      if (end > 0) {
        yield* decode(join([...held, piece.subarray(0, end)]), decoder);
        [held, length] = [[], 0];
      }
      if (end < piece.length) held.push(new Uint8Array(piece.subarray(end)));
      length += piece.length - end;
      if (length > LONGEST_LINE) throw new BadLine(`the line is over ${LONGEST_LINE >> 20} MiB`);
    }
  }
  if (length > 0) yield* decode(join(held), decoder);
}

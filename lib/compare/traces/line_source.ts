/** The bytes of a trace, in chunks of any size. A chunk need stay valid only until the next. */
export type TraceBytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const LINE_FEED = 10;
/** Text is decoded in pieces that V8 keeps in its young generation. */
const PIECE = 1 << 16;
/** No event is longer, and input without line ends must not fill the memory. */
const LONGEST_LINE = 1 << 26;

/** Why the next line cannot be had. */
export class BadLine extends Error {}

/** The bytes as UTF-8. PowerShell redirects write UTF-16, with a byte-order mark. */
async function* asUtf8(source: TraceBytes): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array(0);
  let wide: TextDecoder | undefined;
  for await (let chunk of source) {
    if (head !== undefined) {
      if (head.length > 0) chunk = Uint8Array.from([...head, ...chunk]);
      head = Uint8Array.from(chunk.subarray(0, 2));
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

/** How many of the bytes come before the first line that is no UTF-8. */
function validLength(bytes: Uint8Array): number {
  const strict = new TextDecoder("utf-8", { fatal: true });
  let at = 0;
  try {
    while (at < bytes.length) {
      const end = bytes.indexOf(LINE_FEED, at) + 1 || bytes.length;
      strict.decode(bytes.subarray(at, end));
      at = end;
    }
  } catch { /* `at` is the start of that line. */ }
  return at;
}

/** A lenient decoder takes a third of the time, but would make different bytes equal. */
function* decode(bytes: Uint8Array, decoder: TextDecoder): Generator<string> {
  let text = decoder.decode(bytes);
  const valid = text.includes("\ufffd") ? validLength(bytes) : bytes.length;
  if (valid < bytes.length) text = decoder.decode(bytes.subarray(0, valid));
  if (valid > 0) yield text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
  if (valid < bytes.length) throw new BadLine("the line is not UTF-8");
}

/** Text in pieces of whole lines that end in `\n`; only the very last may lack it. */
export async function* wholeLines(source: TraceBytes): AsyncGenerator<string> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  // One buffer serves throughout: a new one for each piece cost more than all the rest.
  let held = new Uint8Array(2 * PIECE);
  let length = 0;
  for await (const chunk of asUtf8(source)) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = chunk.subarray(at, at + PIECE);
      if (length > LONGEST_LINE) throw new BadLine(`the line is over ${LONGEST_LINE >> 20} MiB`);
      if (length + piece.length > held.length) {
        held = new Uint8Array(held.buffer.transfer(2 * held.length));
      }
      held.set(piece, length);
      const end = length + piece.lastIndexOf(LINE_FEED) + 1;
      const whole = end > length;
      length += piece.length;
      if (!whole) continue;
      yield* decode(held.subarray(0, end), decoder);
      held.copyWithin(0, end, length);
      length -= end;
    }
  }
  yield* decode(held.subarray(0, length), decoder);
}

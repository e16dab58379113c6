/** Text as editors and shells save it. @module */

interface Encoding {
  readonly mark: readonly number[];
  /** Bytes in a code unit. */
  readonly width: 1 | 2 | 4;
  readonly littleEndian: boolean;
}

/** The mark of UTF-32 starts with that of UTF-16, so it comes first. */
const ENCODINGS: readonly Encoding[] = [
  { mark: [0xef, 0xbb, 0xbf], width: 1, littleEndian: true },
  { mark: [0xff, 0xfe, 0, 0], width: 4, littleEndian: true },
  { mark: [0, 0, 0xfe, 0xff], width: 4, littleEndian: false },
  { mark: [0xff, 0xfe], width: 2, littleEndian: true },
  { mark: [0xfe, 0xff], width: 2, littleEndian: false },
];

const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = 0x0a;
/** With which DOS tools end a file. */
const CONTROL_Z = 0x1a;

/** Without a mark, a wide encoding shows by the zeros around its first two ASCII characters. */
function startsWithAscii(bytes: Uint8Array, { width, littleEndian }: Encoding): boolean {
  return width > 1 && bytes.length >= 2 * width &&
    bytes.subarray(0, 2 * width).every((byte, at) =>
      at % width === (littleEndian ? 0 : width - 1) ? byte >= 9 && byte < 0x7f : byte === 0
    );
}

function decodeWide(bytes: Uint8Array, { width, littleEndian }: Encoding): string {
  if (width === 2) return new TextDecoder(littleEndian ? "utf-16le" : "utf-16be").decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: Math.floor(bytes.length / 4) }, (_, at) => {
    const point = view.getUint32(at * 4, littleEndian);
    return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }).join("");
}

/**
 * The bytes of a text without its byte-order mark, with UTF-16 and UTF-32 turned into UTF-8, and
 * with line feeds if its lines end in carriage returns alone. All other bytes stay as they are,
 * since the strings of a module are bytes in no fixed encoding.
 */
export function normalizeText(input: Uint8Array): Uint8Array {
  const marked = ENCODINGS.find(({ mark }) => mark.every((byte, at) => input[at] === byte));
  const encoding = marked ?? ENCODINGS.find((each) => startsWithAscii(input, each));
  let bytes = input.subarray(marked?.mark.length ?? 0);
  if (encoding !== undefined && encoding.width > 1) {
    bytes = new TextEncoder().encode(decodeWide(bytes, encoding));
  }
  if (bytes.at(-1) === CONTROL_Z) bytes = bytes.subarray(0, -1);
  if (bytes.includes(LINE_FEED)) return bytes;
  return bytes.map((byte) => byte === CARRIAGE_RETURN ? LINE_FEED : byte);
}

/** The text of a file: see {@link normalizeText}. What is not UTF-8 is read as Latin-1. */
export function decodeText(input: Uint8Array): string {
  const bytes = normalizeText(input);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

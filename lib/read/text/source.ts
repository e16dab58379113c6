import { displayText, toByteString } from "../../ir/byte_string.ts";
import type { InputPosition } from "../../ir/load_error.ts";

/** The text of a module, both as bytes to scan and as a byte string to slice and search. */
export class Source {
  /** With zeros after the end, so that scanning needs no bounds checks. */
  readonly bytes: Uint8Array;
  readonly text: string;

  constructor(bytes: Uint8Array, readonly name: string) {
    this.bytes = new Uint8Array(bytes.length + 4);
    this.bytes.set(bytes);
    this.text = byteString(bytes);
  }

  /** The line and column of a byte. */
  positionAt(offset: number): InputPosition {
    let line = 1;
    let start = 0;
    for (let end; (end = this.text.indexOf("\n", start)) >= 0 && end < offset; line++) {
      start = end + 1;
    }
    const column = displayText(this.text.slice(start, offset)).length + 1;
    return { file: this.name, line, column, sourceLine: this.#lineFrom(start) };
  }

  /** The position of the first thing on a line. */
  positionOfLine(line: number): InputPosition {
    let start = 0;
    for (let at = 1; at < line; at++) start = this.text.indexOf("\n", start) + 1;
    const sourceLine = this.#lineFrom(start);
    return { file: this.name, line, column: sourceLine.search(/\S|$/) + 1, sourceLine };
  }

  #lineFrom(start: number): string {
    const end = this.text.indexOf("\n", start);
    return displayText(this.text.slice(start, end < 0 ? undefined : end)).replace(/\r$/, "");
  }
}

/** The native decoder is many times faster, and is right for each piece that is all ASCII. */
function byteString(bytes: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const ascii = (part: Uint8Array): string | undefined => {
    const text = decoder.decode(part);
    return text.length === part.length && !text.includes("\ufffd") ? text : undefined;
  };
  const whole = ascii(bytes);
  if (whole !== undefined) return whole;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 16384) {
    const part = bytes.subarray(at, at + 16384);
    pieces.push(ascii(part) ?? toByteString(part));
  }
  return pieces.join("");
}

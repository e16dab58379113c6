import { toByteString } from "../ir/byte_string.ts";

/** The fields of an `output` event that hold its bytes. */
export interface OutputFields {
  readonly text: string;
  /** The exact bytes, if they are no UTF-8. */
  readonly base64?: string;
}

/** The length of the start of a character with which some bytes end; 0 if they end otherwise. */
function unfinished(bytes: Uint8Array): number {
  for (let count = 1; count <= Math.min(3, bytes.length); count++) {
    const byte = bytes[bytes.length - count];
    if (byte < 0x80 || byte > 0xf4) break;
    // The leading ones of a first byte count the bytes of its character.
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > count ? count : 0;
  }
  return 0;
}

/** Turns the writes to one descriptor into text. A character that is split waits for its rest. */
export class OutputText {
  // A byte-order mark is output like any other.
  readonly #strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  readonly #lenient = new TextDecoder("utf-8", { ignoreBOM: true });
  #held: Uint8Array = new Uint8Array(0);

  /** The fields for a write, if it gives any text. With `isLast`, nothing waits. */
  take(written: Uint8Array, isLast = false): OutputFields | undefined {
    let bytes = written;
    if (this.#held.length > 0) {
      bytes = new Uint8Array(this.#held.length + written.length);
      bytes.set(this.#held);
      bytes.set(written, this.#held.length);
    }
    const length = bytes.length - (isLast ? 0 : unfinished(bytes));
    this.#held = bytes.slice(length);
    if (length === 0) return undefined;
    bytes = bytes.subarray(0, length);
    try {
      return { text: this.#strict.decode(bytes) };
    } catch {
      return { text: this.#lenient.decode(bytes), base64: btoa(toByteString(bytes)) };
    }
  }
}

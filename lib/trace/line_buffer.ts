const ENCODER = new TextEncoder();
/** Lines are handed on once there are so many bytes of them. */
const CHUNK = 60_000;
/** Room for the few bytes that are put without a check, after each write that has one. */
const SLACK = 128;
const ZERO = 0x30;

/** A text as UTF-8, to be written many times. */
export function constantText(text: string): Uint8Array {
  return ENCODER.encode(text);
}

/** Builds lines as bytes, and hands them on in chunks of whole lines. */
export class LineBuffer {
  #bytes = new Uint8Array(CHUNK * 2);
  #length = 0;
  #lines = 0;
  /** Where the last whole line ends. An exception can leave a part of one after it. */
  #whole = 0;

  /** A chunk is valid only during the call. */
  constructor(readonly send: (chunk: Uint8Array, lines: number) => void) {}

  #reserve(count: number): Uint8Array {
    const needed = this.#length + count + SLACK;
    if (needed <= this.#bytes.length) return this.#bytes;
    const larger = new Uint8Array(needed * 2);
    larger.set(this.#bytes);
    return this.#bytes = larger;
  }

  /** Appends a {@link constantText}. */
  put(bytes: Uint8Array): void {
    this.#reserve(bytes.length).set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Appends a text that is all ASCII. For a short one, a loop beats any call into the engine. */
  ascii(text: string): void {
    const bytes = this.#reserve(text.length);
    const start = this.#length;
    for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
    this.#length += text.length;
  }

  /** Appends any text. */
  text(text: string): void {
    const bytes = this.#reserve(text.length * 3);
    this.#length += ENCODER.encodeInto(text, bytes.subarray(this.#length)).written;
  }

  /** Appends a whole number in decimal. */
  decimal(value: number): void {
    if (value < 0 || value > 0x7fffffff) return this.ascii(`${value}`);
    let end = this.#length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    const bytes = this.#bytes;
    for (let at = end - 1, rest = value | 0; at >= this.#length; at--) {
      const tenth = rest / 10 | 0;
      bytes[at] = ZERO + rest - tenth * 10;
      rest = tenth;
    }
    this.#length = end;
  }

  /** Appends a whole number, not negative, in upper-case hexadecimal. */
  hexadecimal(value: number | bigint): void {
    if (typeof value === "bigint" || value > 0x7fffffff) {
      return this.ascii(value.toString(16).toUpperCase());
    }
    for (let shift = value === 0 ? 0 : 31 - Math.clz32(value) & ~3; shift >= 0; shift -= 4) {
      const digit = value >> shift & 15;
      this.#bytes[this.#length++] = digit + (digit < 10 ? ZERO : 0x37);
    }
  }

  /** Says that what was appended ends with a line feed. */
  endLine(): void {
    this.#lines++;
    this.#whole = this.#length;
    if (this.#length >= CHUNK) this.flush();
  }

  /** Hands on the lines so far. */
  flush(): void {
    const [length, lines] = [this.#whole, this.#lines];
    this.#length = this.#whole = this.#lines = 0;
    if (length > 0) this.send(this.#bytes.subarray(0, length), lines);
  }
}

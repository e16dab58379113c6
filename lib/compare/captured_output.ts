/** What a program wrote to one stream, up to a bound. */
export class CapturedOutput {
  /** How many bytes were written, kept or not. */
  length = 0;
  #buffer = new Uint8Array(256);

  constructor(readonly bound: number) {}

  /** The bytes that were kept. */
  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, Math.min(this.length, this.bound));
  }

  append(bytes: Uint8Array): void {
    const kept = bytes.subarray(0, Math.max(this.bound - this.length, 0));
    if (kept.length > 0) {
      const end = this.length + kept.length;
      if (end > this.#buffer.length) {
        const larger = new Uint8Array(Math.min(2 * end, this.bound));
        larger.set(this.#buffer);
        this.#buffer = larger;
      }
      this.#buffer.set(kept, this.length);
    }
    this.length += bytes.length;
  }
}

/** The length of the longest start that two strings of bytes share. */
export function sharedLength(a: Uint8Array, b: Uint8Array): number {
  const length = Math.min(a.length, b.length);
  let at = 0;
  while (at < length && a[at] === b[at]) at++;
  return at;
}

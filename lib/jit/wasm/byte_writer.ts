/** A growing buffer, with the encodings of WebAssembly's binary format. */
export class ByteWriter {
  length = 0;
  #buffer = new Uint8Array(1024);

  /** What was written; valid until the next write. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(0, this.length);
  }

  #reserve(count: number): void {
    if (this.length + count <= this.#buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.#buffer);
    this.#buffer = larger;
  }

  byte(value: number): void {
    this.#reserve(1);
    this.#buffer[this.length++] = value;
  }

  raw(bytes: ArrayLike<number>): void {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** LEB128 of up to 32 bits. */
  unsigned(value: number): void {
    for (; value >= 0x80; value >>>= 7) this.byte(value & 0x7f | 0x80);
    this.byte(value);
  }

  /** Signed LEB128. */
  signed(value: bigint): void {
    for (; value < -0x80000000n || value > 0x7fffffffn; value >>= 7n) {
      this.byte(Number(value & 0x7fn) | 0x80);
    }
    let rest = Number(value);
    for (; rest < -0x40 || rest > 0x3f; rest >>= 7) this.byte(rest & 0x7f | 0x80);
    this.byte(rest & 0x7f);
  }

  /** Bytes after their count. */
  sized(bytes: ArrayLike<number>): void {
    this.unsigned(bytes.length);
    this.raw(bytes);
  }

  /** An ASCII name. */
  name(text: string): void {
    this.sized(Array.from(text, (letter) => letter.charCodeAt(0)));
  }

  /** Items after their count. */
  list<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }
}

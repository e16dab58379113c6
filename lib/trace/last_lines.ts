const LINE_FEED = 0x0a;

/** Keeps the last lines of the chunks that it is given, and little more. */
export class LastLines {
  readonly #chunks: { readonly bytes: Uint8Array; readonly lines: number }[] = [];
  #lines = 0;

  constructor(readonly count: number) {}

  /** Whether it has as many lines as it keeps. */
  get isFull(): boolean {
    return this.#lines >= this.count;
  }

  /** Takes a copy of some whole lines. */
  add(chunk: Uint8Array, lines: number): void {
    const chunks = this.#chunks;
    chunks.push({ bytes: chunk.slice(), lines });
    this.#lines += lines;
    while (chunks.length > 0 && this.#lines - chunks[0].lines >= this.count) {
      this.#lines -= chunks[0].lines;
      chunks.shift();
    }
  }

  /** Hands on the lines that it has kept. */
  drain(write: (chunk: Uint8Array) => void): void {
    let spare = this.#lines - this.count;
    for (const { bytes } of this.#chunks.splice(0)) {
      let start = 0;
      for (; spare > 0; spare--) start = bytes.indexOf(LINE_FEED, start) + 1;
      write(bytes.subarray(start));
    }
    this.#lines = 0;
  }
}

/** A trace that cannot be read to its end: cut short, broken, or of a later protocol version. */
export class TraceError extends Error {
  /** The name of the class. */
  override name = "TraceError";

  /** `line` counts from 1. `reason` is one line without the position, which `message` adds. */
  constructor(readonly file: string, readonly line: number, readonly reason: string) {
    super(`${file}:${line}: ${reason}`);
  }
}

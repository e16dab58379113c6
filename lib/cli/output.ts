import { PipeClosed, systemError } from "./command_error.ts";
import { wouldBlock } from "./would_block.ts";
import { writeStdout } from "./write_stdout.ts";

/** What an output needs of a file. */
interface Target {
  writeSync(bytes: Uint8Array): number;
}

const CAPACITY = 1 << 16;
const ENCODER = new TextEncoder();

/**
 * A buffered file. Writing waits for a slow reader, and throws `PipeClosed` or a `CommandError` at
 * the first fault; after that, it drops what it is given.
 */
export class Output {
  /** The standard stream that was written last. Both often go to one place, in their order. */
  static #latest: Output | undefined;
  readonly #buffer = new Uint8Array(CAPACITY);
  #length = 0;
  #broken = false;

  constructor(readonly name: string, readonly target: Target, readonly isStandard = false) {}

  /** Writes bytes, or a text as UTF-8. What one call is given is never split by a flush. */
  write(data: Uint8Array | string): void {
    if (this.isStandard && Output.#latest !== this) {
      Output.#latest?.flush();
      Output.#latest = this;
    }
    const most = typeof data === "string" ? data.length * 3 : data.length;
    if (this.#length + most > CAPACITY) this.flush();
    if (most > CAPACITY / 2 && this.#length === 0) {
      this.#send(typeof data === "string" ? ENCODER.encode(data) : data);
    } else if (typeof data === "string") {
      this.#length += ENCODER.encodeInto(data, this.#buffer.subarray(this.#length)).written;
    } else {
      this.#buffer.set(data, this.#length);
      this.#length += data.length;
    }
  }

  /** Hands all that was written to the system. */
  flush(): void {
    const length = this.#length;
    this.#length = 0;
    if (length > 0) this.#send(this.#buffer.subarray(0, length));
  }

  #send(bytes: Uint8Array): void {
    while (bytes.length > 0 && !this.#broken) {
      try {
        bytes = bytes.subarray(this.target.writeSync(bytes));
      } catch (error) {
        if (wouldBlock(error)) continue;
        this.#broken = true;
        const closed = error instanceof Deno.errors.BrokenPipe ||
          error instanceof Deno.errors.ConnectionReset;
        throw closed ? new PipeClosed() : systemError(`write ${this.name}`, error);
      }
    }
  }
}

/** Standard output. It is flushed when the command ends. */
export const stdout: Output = new Output("standard output", { writeSync: writeStdout }, true);

/** Standard error. It is flushed when the command ends. */
export const stderr: Output = new Output("standard error", Deno.stderr, true);

/** Makes or empties a file. `-` and the paths of the standard streams give those. */
export function openOutput(path: string): Output {
  // Deno opens these paths only for a process that has every permission.
  if (/^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/.test(path)) return stdout;
  if (/^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/.test(path)) return stderr;
  try {
    return new Output(path, Deno.openSync(path, { write: true, create: true, truncate: true }));
  } catch (error) {
    throw systemError(`write ${path}`, error);
  }
}

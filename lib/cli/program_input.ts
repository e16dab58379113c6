import { stdin } from "./input.ts";
import { stderr, stdout } from "./output.ts";

/** Gives the next chunk of the program's standard input; an empty one at its end. */
export type ChunkReader = () => Uint8Array;

/** Our standard input, as the program's. */
export class ProgramInput {
  /** Whether the user can tell what the program waits for. */
  prompted = false;
  readonly #recorded: Uint8Array[] = [];
  #buffer: Uint8Array | undefined;

  /** With `records`, it keeps what was read for {@link replay}. */
  constructor(readonly records: boolean, readonly beforeWaiting: () => void) {}

  /** Reads on. */
  readonly read: ChunkReader = () => {
    this.beforeWaiting();
    if (!this.prompted && Deno.stdin.isTerminal()) {
      stderr.write("note: The program is reading standard input; Ctrl-D ends it.\n");
    }
    this.prompted = true;
    stdout.flush();
    stderr.flush();
    const buffer = this.#buffer ??= new Uint8Array(1 << 16);
    const chunk = buffer.slice(0, stdin.read(buffer));
    if (this.records) this.#recorded.push(chunk);
    return chunk;
  };

  /** A reader of the same chunks, from the first. */
  replay(): ChunkReader {
    let next = 0;
    return () => this.#recorded[next++] ?? new Uint8Array(0);
  }
}

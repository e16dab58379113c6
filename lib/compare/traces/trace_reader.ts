import { PROTOCOL } from "../../trace/event_kinds.ts";
import { fieldsOf, isObject, type TraceEvent } from "./event_fields.ts";
import { BadLine, type TraceBytes, wholeLines } from "./line_source.ts";
import { TraceError } from "./trace_error.ts";

/** Of a deeper stack, only so many of the innermost frames are given. */
const MOST_FRAMES = 64;

/** Reads the events of a trace, and makes sure that it is whole. Throws a `TraceError` if not. */
export class TraceReader {
  /** Whole lines, of which those from `at` on are not yet read. */
  text = "";
  at = 0;
  /** The number of the last line that was read. */
  line = 0;
  /** Whether `start` was read and `end` was not. */
  running = false;
  /** The `start` event, once it is read. */
  start: TraceEvent | undefined;
  /** The `end` event, once it is read. */
  end: TraceEvent | undefined;
  readonly #pieces: AsyncGenerator<string>;
  /** By depth. Entries above `#depth` are stale. */
  readonly #frames: string[] = [];
  #depth = 0;

  constructor(readonly name: string, source: TraceBytes) {
    this.#pieces = wholeLines(source);
  }

  /** Whether `fill` must come before the next `read`. */
  get isDrained(): boolean {
    return this.at === this.text.length;
  }

  /** The functions on the stack at the last event, innermost first; null where no event told. */
  get stack(): (string | null)[] {
    const length = Math.min(this.#depth, MOST_FRAMES);
    return Array.from({ length }, (_, at) => this.#frames[this.#depth - at] ?? null);
  }

  /** Notes that an event was in this function at this depth. */
  enter(depth: number, name: string): void {
    this.#frames[this.#depth = depth] = name;
  }

  /** Passes over lines without parsing them, and gives them. Their `length` saves a search. */
  pass(lines: number, length?: number): string {
    const start = this.at;
    if (length !== undefined) this.at += length;
    else for (let left = lines; left > 0; left--) this.at = this.text.indexOf("\n", this.at) + 1;
    this.line += lines;
    return this.text.slice(start, this.at);
  }

  #error(reason: string, line = this.line): TraceError {
    return new TraceError(this.name, line, reason);
  }

  /** Takes in more lines. False at the end of a whole trace. */
  async fill(): Promise<boolean> {
    try {
      const { value, done } = await this.#pieces.next();
      if (!done) {
        [this.text, this.at] = [this.line === 0 ? value.replace(/^\ufeff/, "") : value, 0];
        return true;
      }
    } catch (error) {
      throw error instanceof BadLine ? this.#error(error.message, this.line + 1) : error;
    }
    if (this.start === undefined) throw this.#error("the trace is empty", 1);
    if (this.running) throw this.#error("the trace is cut short: no end event follows this line");
    return false;
  }

  /** The event of the next line, if it is one that this version knows. */
  read(): TraceEvent | undefined {
    const end = this.text.indexOf("\n", this.at) + 1;
    const text = this.text.slice(this.at, this.at = end || this.text.length);
    this.line++;
    let event: unknown;
    try {
      event = JSON.parse(text);
    } catch {
      if (text.trim() === "") return undefined;
      if (end === 0) throw this.#error("the trace is cut short within this line");
      const hint = text.trim() === "{" ? "; an event takes one line, as jq -c writes it" : "";
      throw this.#error(`the line is not JSON${hint}`);
    }
    if (!isEvent(event)) throw this.#error("the line is no event");
    this.#follow(event);
    return fieldsOf(event) && event;
  }

  #follow(event: TraceEvent): void {
    const { event: kind, protocol, depth, fn } = event;
    if (this.start === undefined) {
      if (kind !== "start") throw this.#error("the trace does not begin with a start event");
      if (typeof protocol !== "number") {
        throw this.#error("the start event has no protocol version");
      }
      if (protocol !== PROTOCOL) {
        throw this.#error(
          `the trace has protocol version ${protocol}, and llubi reads ${PROTOCOL}`,
        );
      }
      [this.start, this.running] = [event, true];
    } else if (!this.running) throw this.#error("an event follows the end event");
    else if (kind === "start") throw this.#error("the trace is cut short: another one begins here");
    else if (kind === "end") [this.end, this.running, this.#depth] = [event, false, 0];
    else if (typeof depth === "number" && depth === depth >>> 0 && typeof fn === "string") {
      this.enter(depth, fn);
    }
  }

  /** Lets go of the source. */
  async close(): Promise<void> {
    await this.#pieces.return(undefined);
  }
}

function isEvent(value: unknown): value is TraceEvent {
  return isObject(value) && typeof value.event === "string";
}

import { encodeText } from "../ir/byte_string.ts";
import { demangle } from "../ir/demangle/demangle.ts";
import { jsonText } from "./json_text.ts";

/** A line of a trace, of which nothing is known but that it is an object. */
type Fields = Readonly<Record<string, unknown>>;

/**
 * Turns a trace into the Trace Event Format, which Perfetto and chrome://tracing open: a slice for
 * each call, a counter of bytes in use, and a mark for output and UB. A step lasts a microsecond.
 */
export class PerfettoWriter {
  /** The depths of the calls that have begun and not ended. A filter can hide either event. */
  readonly #open: number[] = [];
  readonly #live = new Set<unknown>();
  readonly #bytes = { stack: 0, heap: 0 };
  readonly #names = new Map<unknown, string>();
  #bytesChanged = false;
  #step = 0;

  constructor(readonly write: (text: string) => void) {
    write(
      '{"traceEvents":[\n{"ph":"M","pid":1,"tid":1,"name":"process_name","args":{"name":"llubi"}}',
    );
  }

  #emit(ph: string, fields: object): void {
    this.write(`,\n${jsonText({ ph, pid: 1, tid: 1, ts: this.#step, ...fields })}`);
  }

  #name(fn: unknown): string {
    let name = this.#names.get(fn);
    if (name === undefined) this.#names.set(fn, name = demangle(encodeText(`${fn}`)) ?? `${fn}`);
    return name;
  }

  /** Ends the calls at a depth and deeper. */
  #leave(depth: number, args?: object): void {
    while ((this.#open.at(-1) ?? -1) >= depth) {
      this.#emit("E", this.#open.pop() === depth ? { args } : {});
    }
  }

  #memory({ op, object, size, kind }: Fields): void {
    if (op !== "alloc" && op !== "free" || typeof size !== "number") return;
    if (op === "alloc") this.#live.add(object);
    else if (!this.#live.delete(object)) return;
    this.#bytes[kind === "heap" ? "heap" : "stack"] += op === "alloc" ? size : -size;
    this.#bytesChanged = true;
  }

  #advance(step: unknown): void {
    if (typeof step !== "number" || step <= this.#step) return;
    if (this.#bytesChanged) this.#emit("C", { name: "bytes in use", args: this.#bytes });
    this.#bytesChanged = false;
    this.#step = step;
  }

  /** Takes the next event of the trace. */
  add(fields: Fields): void {
    const { event, step, steps, fn } = fields;
    const depth = Number(fields.depth);
    this.#advance(step ?? steps);
    if (event === "frame_push") {
      this.#leave(depth);
      this.#open.push(depth);
      this.#emit("B", { name: this.#name(fn), cat: "call", args: { args: fields.args } });
    } else if (event === "frame_pop") {
      this.#leave(depth, { value: fields.value, unwound: fields.unwound });
    } else if (event === "memory") this.#memory(fields);
    else if (event === "output") {
      const { fd, text } = fields;
      this.#emit("i", { name: "output", cat: "output", s: "t", args: { fd, text } });
    } else if (event === "ub") {
      const { kind, message, inst } = fields;
      this.#emit("i", { name: `UB: ${kind}`, cat: "ub", s: "g", args: { message, fn, inst } });
    }
  }

  /** Ends the calls that are still open, and the file. */
  close(): void {
    this.#advance(this.#step + 1);
    this.#leave(0);
    this.write("\n]}\n");
  }
}

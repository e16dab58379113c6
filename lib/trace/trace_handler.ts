import type { Context } from "../interpreter/context.ts";
import type {
  BranchEvent,
  EventHandler,
  FramePopEvent,
  FramePushEvent,
  InstructionEvent,
  OutputEvent,
} from "../interpreter/events.ts";
import type { Outcome, UbOutcome } from "../interpreter/outcome.ts";
import { encodeText } from "../ir/byte_string.ts";
import type { IrFunction, Module } from "../ir/module.ts";
import type { MemoryEvent } from "../memory/memory.ts";
import { EVENT_KINDS, type EventKind } from "./event_kinds.ts";
import { exitStatus, poisonResult } from "./exit_status.ts";
import { jsonFields } from "./json_text.ts";
import { LastLines } from "./last_lines.ts";
import { constantText, LineBuffer } from "./line_buffer.ts";
import { functionName } from "./names.ts";
import { OutputText } from "./output_text.ts";
import { instructionFields } from "./site_fields.ts";
import { StepWriter } from "./step_writer.ts";
import { startLine, type TraceOptions } from "./trace_options.ts";
import { ValueWriter } from "./value_writer.ts";
import { stackField, writeEvidence } from "./write_evidence.ts";

/** The program's writes are cut into events of at most so many bytes. */
const LONGEST_OUTPUT = 1 << 20;

/** A body that is decoded late and turns out broken is reported with its file, which no line may hold. */
function withoutPath({ functions }: Module, message: string): string {
  const owner = functions.find(({ file }) => message.startsWith(`${file}: `));
  return owner === undefined ? message : message.slice(owner.file.length + 2);
}

/**
 * Writes one run as JSON lines, in protocol version 1 and in constant memory.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, readModule, TraceHandler } from "../../mod.ts";
 *
 * const context = new Context(readModule("define i8 @main() { %x = add i8 1, 2  ret i8 %x }"));
 * let text = "";
 * const trace = new TraceHandler(context, (chunk) => text += new TextDecoder().decode(chunk), {
 *   events: ["value"],
 * });
 * context.watch(trace);
 * trace.end(context.runProgram());
 * const [start, sum, end] = text.trim().split("\n").map((line) => JSON.parse(line));
 * assertEquals([start.protocol, sum.name, sum.value, end.code], [1, "%x", 3, 3]);
 * ```
 */
export class TraceHandler implements EventHandler {
  /** The first step that it traces. */
  firstStep: number;
  /** The last step that it traces. */
  lastStep: number;
  /** Set only if these events are wanted, like those below: the rest then cost nothing. */
  readonly onFramePush: EventHandler["onFramePush"];
  /** Writes `frame_pop`. */
  readonly onFramePop: EventHandler["onFramePop"];
  /** Writes `value`. */
  readonly onInstruction: EventHandler["onInstruction"];
  /** Writes `branch`. */
  readonly onBranch: EventHandler["onBranch"];
  /** Writes `memory`. */
  readonly onMemory: EventHandler["onMemory"];
  /** Writes `output`. */
  readonly onOutput: EventHandler["onOutput"];
  /** Writes `ub`. */
  readonly onUndefinedBehavior: EventHandler["onUndefinedBehavior"];

  readonly #context: Context;
  readonly #write: (chunk: Uint8Array) => void;
  readonly #options: TraceOptions;
  readonly #entry: IrFunction | undefined;
  readonly #functions: ReadonlySet<IrFunction> | undefined;
  readonly #steps: StepWriter;
  readonly #outputs = new Map<number, OutputText>();
  #last: LastLines | undefined;

  /** `write` gets chunks of whole lines, which are valid only during the call. */
  constructor(context: Context, write: (chunk: Uint8Array) => void, options: TraceOptions = {}) {
    const { entry = "main", events = EVENT_KINDS, functions, last } = options;
    const { module, printer } = context;
    this.firstStep = options.firstStep ?? 0;
    this.lastStep = options.lastStep ?? Infinity;
    this.#context = context;
    this.#write = write;
    this.#options = options;
    this.#entry = module.getFunction(encodeText(entry));
    this.#functions = functions &&
      new Set(module.functions.filter((each) => functions.includes(functionName(printer, each))));
    this.#last = last === undefined ? undefined : new LastLines(last);
    const out = new LineBuffer((chunk, lines) =>
      this.#last === undefined ? write(chunk) : this.#last.add(chunk, lines)
    );
    const steps = this.#steps = new StepWriter(context, out, new ValueWriter(context, out));
    if (last === undefined) {
      out.text(startLine(context.options, options));
      out.endLine();
    }

    const on = <Listener>(kind: EventKind, listener: Listener): Listener | undefined =>
      events.includes(kind) ? listener : undefined;
    this.onFramePush = on("frame_push", (event: FramePushEvent) => {
      if (this.#wants(event.function)) steps.framePush(event);
    });
    this.onFramePop = on("frame_pop", (event: FramePopEvent) => {
      if (this.#wants(event.function)) steps.framePop(event);
    });
    this.onInstruction = on("value", (event: InstructionEvent) => {
      if (this.#wants(event.site.function)) steps.value(event);
    });
    this.onBranch = on("branch", (event: BranchEvent) => {
      if (this.#wants(event.site.function)) steps.branch(event);
    });
    this.onMemory = on("memory", (event: MemoryEvent) => {
      const { site } = context;
      const owner = site?.function ?? this.#entry;
      if (owner !== undefined && this.#wants(owner)) steps.memory(event, owner, site);
    });
    this.onOutput = on("output", (event: OutputEvent) => this.#output(event));
    this.onUndefinedBehavior = on("ub", (outcome: UbOutcome) => this.#undefinedBehavior(outcome));
  }

  #wants(owner: IrFunction): boolean {
    return this.#functions === undefined || this.#functions.has(owner);
  }

  /** Begins an event that is told at any step, if it passes the filters. */
  #open(kind: EventKind, fields: object): boolean {
    const { steps, site, printer } = this.#context;
    const owner = site?.function ?? this.#entry;
    if (steps < this.firstStep || steps > this.lastStep || !owner || !this.#wants(owner)) {
      return false;
    }
    this.#steps.open(kind);
    this.#steps.out.text(jsonFields({ fn: functionName(printer, owner), ...fields }));
    return true;
  }

  #close(): void {
    this.#steps.out.ascii("}\n");
    this.#steps.out.endLine();
  }

  #output({ fd, bytes }: OutputEvent): void {
    const text = this.#outputs.get(fd) ?? new OutputText();
    this.#outputs.set(fd, text);
    for (let at = 0; at < bytes.length; at += LONGEST_OUTPUT) {
      const fields = text.take(bytes.subarray(at, at + LONGEST_OUTPUT));
      if (fields !== undefined && this.#open("output", { fd, ...fields })) this.#close();
    }
  }

  #finishOutput(): void {
    for (const [fd, text] of this.#outputs) {
      const fields = text.take(new Uint8Array(0), true);
      if (fields !== undefined && this.#open("output", { fd, ...fields })) this.#close();
    }
  }

  #undefinedBehavior(outcome: UbOutcome): void {
    const { printer } = this.#context;
    const { kind, message, stack } = outcome;
    const instruction = stack.length > 0 ? instructionFields(printer, stack[0]) : { inst: null };
    this.#finishOutput();
    if (!this.#open("ub", { kind, message, ...instruction, stack: stackField(printer, stack) })) {
      return;
    }
    writeEvidence(this.#steps.values, outcome);
    this.#close();
  }

  /** @internal Whether it has seen as many events as `last` asks for. */
  get hasEnough(): boolean {
    this.flush();
    return this.#last?.isFull ?? true;
  }

  /** Hands on the lines so far; it does so by itself every few hundred lines. */
  flush(): void {
    this.#steps.out.flush();
  }

  /** Writes the `end` event, with `code` as the exit status, and falls silent. */
  end(outcome: Outcome, code: number = exitStatus(outcome)): void {
    const { out, values } = this.#steps;
    const { module, printer, options } = this.#context;
    this.#finishOutput();
    this.firstStep = this.lastStep = -1;
    if (this.#last !== undefined) {
      out.flush();
      this.#write(constantText(startLine(options, this.#options)));
      this.#last.drain(this.#write);
      this.#last = undefined;
    }
    const { reason, steps, stack } = outcome;
    const stopped = reason === "stopped";
    const fields = { reason: stopped ? "error" : reason, code, steps };
    out.text(`{"event":"end"${jsonFields(fields)}`);
    if (outcome.reason === "returned" && outcome.value !== undefined) {
      out.text(`${jsonFields({ type: printer.type(outcome.type) })},"value":`);
      values.value(outcome.type, outcome.value);
      writeEvidence(values, { poison: poisonResult(outcome) });
    } else if (outcome.reason === "ub") out.text(jsonFields({ kind: outcome.kind }));
    else if (stopped || "message" in outcome) {
      const message = "message" in outcome ? outcome.message : "A handler stopped the run.";
      out.text(
        jsonFields({ message: withoutPath(module, message), stack: stackField(printer, stack) }),
      );
    }
    this.#close();
    out.flush();
  }
}

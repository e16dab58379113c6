import { constraintsOf, enforce } from "../../interpreter/constraints.ts";
import type { Context } from "../../interpreter/context.ts";
import type { FramePopEvent, FramePushEvent, InstructionEvent } from "../../interpreter/events.ts";
import type { Outcome } from "../../interpreter/outcome.ts";
import { parameterAttributes } from "../../ir/attributes.ts";
import type { Instruction } from "../../ir/instructions.ts";
import type { IrFunction } from "../../ir/module.ts";
import type { Type } from "../../ir/types.ts";
import type { MemoryEvent } from "../../memory/memory.ts";
import { Halt } from "../../value/halt.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Site } from "../../value/site.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { Streams, Watch } from "../runner.ts";
import { type Datum, DatumReader, type Tracked } from "./datum.ts";

/** Bytes of memory, by object and offset. */
export type Footprint = Map<Tracked, Map<number, Datum>>;

/** What went into one call and what came out, its callees included. */
export interface Call {
  readonly function: IrFunction;
  /** Its position among the run's calls, from 1. */
  readonly number: number;
  /** The instruction that made it; undefined for the entry function and for callbacks. */
  readonly site: Site | undefined;
  readonly types: readonly Type[];
  args: Datum[];
  /** The bytes that it read before it wrote them, of objects that are older than it. */
  readonly reads: Footprint;
  /** The bytes that it wrote, as it left them, of objects that outlive it. */
  readonly writes: Footprint;
  /** The part of each output stream that it wrote. */
  readonly output: { start: number; end: number }[];
  result: Datum | undefined;
  /** `open` if the run ended within it; `ub` if its result breaks its function's attributes. */
  ending: "returned" | "unwound" | "open" | "ub";
  /** Whether it used state that the C library keeps, such as that of `rand`. */
  hidden: boolean;
}

/** Who is told of a run's calls. */
export interface CallListener {
  /** A call has ended. Gives the number of bytes of its footprints that are kept. */
  onCall(call: Call, reader: DatumReader): number;
  /** Bytes are read or written. */
  onAccess?(object: Tracked, offset: number, size: number, write: boolean): void;
  /** The run has ended, and all calls were told. */
  onEnd?(): void;
}

/** A watched run ends after so many steps, or when so many calls and bytes are held. */
const MOST_STEPS = 30_000_000;
const MOST_HELD = 6_000_000;
/** What a call without footprints costs to hold, in bytes of a footprint. */
const CALL_COST = 12;

const KEEPS_STATE =
  /^(rand(om)?|[dlm]rand48|f?getc|getchar|fgets|fread|(__isoc\d+_)?f?scanf|strtok|clock)$/;

function bytesOf(footprint: Footprint, object: Tracked): Map<number, Datum> {
  let bytes = footprint.get(object);
  if (bytes === undefined) footprint.set(object, bytes = new Map());
  return bytes;
}

/** The number of bytes in a call's footprints. */
export function weight({ reads, writes }: Call): number {
  let sum = CALL_COST;
  for (const footprint of [reads, writes]) for (const { size } of footprint.values()) sum += size;
  return sum;
}

/** Watches a run, and sums up each call when it ends. */
export class CallRecorder implements Watch {
  readonly #reader: DatumReader;
  readonly #stack: Call[] = [];
  readonly #keepsState = new Map<Instruction, boolean>();
  #calls = 0;
  #held = 0;

  constructor(
    readonly context: Context,
    readonly streams: Streams,
    readonly listener: CallListener,
  ) {
    this.#reader = new DatumReader(context);
  }

  onFramePush({ function: callee, args, types }: FramePushEvent, context: Context): void {
    const site = context.top.plan.operation;
    // An attribute of the callee that turns an argument into poison is the callee's doing.
    const given = (value: Value, at: number): Value =>
      value instanceof Poison && value.site === site && value.operands.length === 1 &&
        parameterAttributes(callee.attributes, at).known.keys()
          .some((name) => value.cause.split(" ")[0] === name)
        ? value.operands[0]
        : value;
    this.#stack.push({
      function: callee,
      number: ++this.#calls,
      site,
      types,
      args: args.map((value, at) => this.#reader.value(given(value, at))),
      reads: new Map(),
      writes: new Map(),
      output: this.streams.map(({ length }) => ({ start: length, end: length })),
      result: undefined,
      ending: "open",
      hidden: false,
    });
  }

  onFramePop({ function: callee, value, unwound }: FramePopEvent, context: Context): void {
    const call = this.#stack.at(-1);
    if (call === undefined) return;
    call.ending = unwound ? "unwound" : "returned";
    // The same goes for the attributes of its result, though the caller enforces them.
    const promised = constraintsOf(callee.valueType.result, "", [callee.attributes.result]);
    try {
      if (value !== undefined) {
        call.result = this.#reader.value(promised ? enforce(context, promised, value) : value);
      }
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      call.ending = "ub";
    }
    if (!unwound && callee.attributes.function.has("noreturn")) call.ending = "ub";
    this.#close(call);
  }

  onInstruction({ site: { instruction } }: InstructionEvent, context: Context): void {
    if (context.steps > MOST_STEPS || this.#held > MOST_HELD) context.stop();
    if (instruction.opcode !== "call" || instruction.callee.kind !== "function") return;
    let keeps = this.#keepsState.get(instruction);
    if (keeps === undefined) {
      const { isDeclaration, name } = instruction.callee;
      this.#keepsState.set(instruction, keeps = isDeclaration && KEEPS_STATE.test(name));
    }
    if (keeps) this.#stack[this.#stack.length - 1].hidden = true;
  }

  onMemory(event: MemoryEvent): void {
    const { op, pointer, size } = event;
    if (op === "alloc") {
      const object = this.#reader.object(pointer);
      if (object !== undefined) object.birth = this.#calls;
    } else if (op === "load" || op === "read") this.#access(pointer, size, false);
    else if (op === "store" || op === "write" || op === "set") this.#access(pointer, size, true);
    else if (op === "copy") {
      // The copy is done, so the target has what the source had even if they overlap.
      this.#access(event.source, size, false, pointer);
      this.#access(pointer, size, true);
    }
  }

  #access(pointer: Pointer, size: number, write: boolean, bytesAt = pointer): void {
    const reader = this.#reader;
    const call = this.#stack.at(-1);
    const place = reader.place(pointer);
    if (call === undefined || place === undefined) return;
    const { object, offset } = place;
    this.listener.onAccess?.(object, offset, size, write);
    if (object.birth >= call.number) {
      const { maker } = this.context.memory.objects.allocatorAt(object.start.slot);
      if (!write || maker.kind === "stack") return;
    }
    if (size > MOST_HELD) return this.context.stop();
    const from = bytesAt === pointer ? place : reader.place(bytesAt) ?? place;
    const bytes = bytesOf(write ? call.writes : call.reads, object);
    const written = write ? undefined : call.writes.get(object);
    const before = bytes.size;
    for (let at = 0; at < size; at++) {
      if (!write && (bytes.has(offset + at) || written?.has(offset + at))) continue;
      bytes.set(offset + at, reader.byte(from.object, from.offset + at));
    }
    this.#held += bytes.size - before;
  }

  /** Hands the top call to the listener, and adds its footprints to its caller's. */
  #close(call: Call): void {
    const { objects } = this.context.memory;
    this.#stack.pop();
    this.#held -= weight(call) - CALL_COST;
    call.output.forEach((part, at) => part.end = this.streams[at].length);
    for (const object of call.writes.keys()) {
      if (!objects.isLive(object.start)) call.writes.delete(object);
    }
    const caller = this.#stack.at(-1);
    if (caller !== undefined) {
      caller.hidden ||= call.hidden;
      for (const [object, bytes] of call.reads) {
        if (object.birth >= caller.number) continue;
        const reads = bytesOf(caller.reads, object);
        const written = caller.writes.get(object);
        for (const [offset, byte] of bytes) {
          if (reads.has(offset) || written?.has(offset)) continue;
          reads.set(offset, byte);
          this.#held++;
        }
      }
      for (const [object, bytes] of call.writes) {
        const writes = bytesOf(caller.writes, object);
        this.#held -= writes.size;
        for (const [offset, byte] of bytes) writes.set(offset, byte);
        this.#held += writes.size;
      }
    }
    this.#held += this.listener.onCall(call, this.#reader);
  }

  /** Of a run that was stopped, the calls that had not ended say nothing. */
  onEnd({ reason }: Outcome): void {
    while (reason !== "stopped" && this.#stack.length > 0) {
      this.#close(this.#stack[this.#stack.length - 1]);
    }
    this.listener.onEnd?.();
  }
}

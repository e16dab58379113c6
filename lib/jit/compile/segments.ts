import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Operation } from "../../interpreter/code.ts";
import { PTR, type Type } from "../../ir/types.ts";
import type { Checkpoint, PrologueRecord } from "../runtime/checkpoint.ts";
import { AREA } from "../runtime/layout.ts";
import type { Parcel, SlotParcel } from "../runtime/mailbox.ts";
import type { Reason } from "../runtime/reasons.ts";
import { constant, type Expr, W32 } from "../wasm/expression.ts";
import { Label } from "../wasm/function_builder.ts";
import type { Lanes } from "./lane.ts";
import type { Slots } from "./slots.ts";

/** What a checkpoint has beyond its place; see `Checkpoint`. */
export interface CheckpointDetail {
  readonly stage?: Checkpoint["stage"];
  readonly reason?: Reason;
  readonly plan?: CallPlan;
  readonly result?: Lanes;
  readonly promised?: Lanes;
  readonly copies?: readonly Lanes[];
}

/** The prologue of a frame, once it has run: what to record, and the values for the record. */
export interface BegunFrame {
  readonly record: PrologueRecord;
  readonly words: readonly Expr[];
  /** Of a function that calls `setjmp`: the local among them that holds `Frame.givenId`. */
  readonly id: Expr | undefined;
}

interface Segment {
  readonly operation: Operation;
  readonly detail: CheckpointDetail;
  readonly owed: number;
  readonly known: ReadonlyMap<number, Lanes>;
  readonly frame: BegunFrame | undefined;
  readonly stub: Label;
  readonly after: Label;
}

/**
 * Cuts one frame's code into segments. Each begins at a checkpoint and ends after its first effect,
 * so all its guards can share one way out: the interpreter runs it again from the checkpoint.
 */
export class Segments {
  /** The instruction that is being compiled. */
  pc = 0;
  frame: BegunFrame | undefined = undefined;
  /** The slots that a `longjmp` may need from here on, live or not. */
  readonly kept: Set<number> = new Set();
  #open: Segment | undefined = undefined;
  readonly #checkpoint: Expr;
  /** The ways out before and after the prologue. */
  readonly #bare = new Label();
  readonly #begun = new Label();

  /** All of the frame's code comes between this and `finish`. */
  constructor(readonly slots: Slots) {
    const { code } = slots.emit;
    this.#checkpoint = code.local(W32);
    code.open(this.#bare);
    code.open(this.#begun);
  }

  /** Begins a segment, unless one is open. */
  ensure(operation: Operation, detail?: CheckpointDetail): void {
    if (this.#open === undefined) this.begin(operation, detail);
  }

  /** Ends any open segment, and begins one at an instruction. */
  begin(operation: Operation, detail: CheckpointDetail = {}): void {
    this.end();
    const { emit, cells } = this.slots;
    const after = emit.code.open();
    const stub = emit.failure = emit.code.open();
    const known = new Map(cells.known);
    this.#open = { operation, detail, owed: emit.owed, known, frame: this.frame, stub, after };
  }

  /** Leaves the instruction, and all after it, to the interpreter. */
  exit(operation: Operation, reason: Reason): void {
    const { emit } = this.slots;
    this.begin(operation, { reason });
    emit.code.br(emit.failure);
    this.end();
  }

  /** Ends the open segment, if there is one. */
  end(): void {
    const { emit } = this.slots;
    const { code } = emit;
    const segment = this.#open;
    emit.countDraws();
    emit.spent = false;
    if (segment === undefined) return;
    this.#open = undefined;
    const used = segment.stub.branches > 0;
    if (used) code.br(segment.after);
    code.close(segment.stub);
    if (used) {
      const index = emit.bridge.checkpoints.push(this.#spill(segment)) - 1;
      code.assign([this.#checkpoint], [constant(W32, index)]);
      code.br(segment.frame === undefined ? this.#bare : this.#begun);
    }
    code.close(segment.after);
  }

  #spill({ operation, detail, owed, known, frame }: Segment): Checkpoint {
    const { emit, outline, held } = this.slots;
    const { stage = "before", reason, plan, result, promised, copies = [] } = detail;
    const { slot: pc, type } = operation.instruction;
    let at = AREA.mailbox + 8 * (frame?.words.length ?? 0);
    const send = (type: Type, lanes: Lanes): Parcel => {
      const parcel = emit.send(at, type, lanes);
      at += parcel.codec.size;
      return parcel;
    };
    const live = outline.liveness.before(operation.block, stage === "before" ? pc : pc + 1);
    const slots = live.concat([...this.kept].filter((slot) => !live.includes(slot)))
      .filter((slot) => slot !== pc && !held.has(slot))
      .map((slot): SlotParcel => {
        const { codec, at } = send(outline.typeOf(slot), this.slots.peek(slot, known));
        return { slot, codec, at, isVariable: outline.variables.has(slot) };
      });
    return {
      unit: emit.unit,
      generation: emit.unit.generation,
      operation,
      stage,
      reason,
      owed,
      last: this.pc,
      slots,
      prologue: frame?.record,
      plan,
      result: result && type.kind !== "void" ? send(type, result) : undefined,
      promised: promised && plan && send(plan.argumentTypes[plan.returned], promised),
      copies: copies.map((copy) => send(PTR, copy)),
      failures: 0,
    };
  }

  /** Builds what all ways out share. If any is used, control then falls out of it. */
  finish(): void {
    const { emit } = this.slots;
    emit.code.close(this.#begun);
    this.frame?.words.forEach((word, at) => emit.code.store(AREA.mailbox + 8 * at, 0, word));
    emit.code.close(this.#bare);
    if (emit.code.reachable) emit.call("leave", this.#checkpoint, ...emit.halves);
  }
}

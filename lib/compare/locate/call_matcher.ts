import type { Outcome } from "../../interpreter/outcome.ts";
import type { IrFunction } from "../../ir/module.ts";
import { sharedLength } from "../captured_output.ts";
import type { Run, Streams } from "../runner.ts";
import { isComplete, type Symptom } from "../symptom.ts";
import { CallPair, type StoreDifference } from "./call_pair.ts";
import type { Call, CallListener } from "./call_recorder.ts";
import type { Counterparts } from "./counterparts.ts";
import type { DatumReader, Tracked } from "./datum.ts";

/** What a call does otherwise, though its inputs agree. */
export type Deviation =
  | { readonly kind: "ub" | "ending" | "result" | "output" }
  | { readonly kind: "stores"; readonly bytes: readonly StoreDifference[] };

/** A pair of calls that deviate. */
export interface Suspect {
  readonly pair: CallPair;
  readonly deviation: Deviation;
  /** A store may differ because it was dead. It is held against a call once the byte is read. */
  confirmed: boolean;
  /** The byte that was read. */
  witness?: StoreDifference;
}

/** The pairs that may be tried in all. After that, only the next few calls are tried for each. */
const MOST_PAIRS = 3_000_000;
const NEXT_FEW = 8;
const MOST_SUSPECTS = 1000;

/**
 * Holds each call of the optimised run, as it ends, against the original run's. Any original call
 * of the function with the same inputs shows what should come out, so the two runs need not line
 * up: calls that were inlined, removed or moved are simply not asked.
 */
export class CallMatcher implements CallListener {
  /** In the order in which the calls ended, so callees come before their callers. */
  readonly suspects: Suspect[] = [];
  /** The original calls that a call of the optimised run was matched with. */
  readonly matched: Set<Call> = new Set();
  readonly #originals = new Map<IrFunction, { calls: Call[]; next: number }>();
  readonly #watched = new Map<Tracked, Map<number, [Suspect, StoreDifference]>>();
  #pairs = 0;
  #settled = false;

  /** `run` is the original's, and `streams` are the optimised run's. */
  constructor(
    readonly counterparts: Counterparts,
    calls: readonly Call[],
    readonly run: Run,
    readonly streams: Streams,
    readonly symptom: Symptom,
  ) {
    for (const call of calls) {
      const known = this.#originals.get(call.function);
      if (known === undefined) this.#originals.set(call.function, { calls: [call], next: 0 });
      else known.calls.push(call);
    }
  }

  /** The earliest suspect whose inputs are known to agree, or else the earliest of all. */
  get culprit(): Suspect | undefined {
    const confirmed = this.suspects.filter(({ confirmed }) => confirmed);
    const sure = confirmed.find(({ pair }) => !pair.doubtful);
    // A caller whose inputs are sure adds nothing to a doubtful callee, whose fault it inherits.
    const first = confirmed[0];
    return sure && sure.pair.after.number > first.pair.after.number ? sure : first;
  }

  onAccess(object: Tracked, offset: number, size: number, write: boolean): void {
    const watched = this.#watched.get(object);
    for (let at = offset; watched?.size && at < offset + size; at++) {
      const [suspect, byte] = watched.get(at) ?? [];
      watched.delete(at);
      if (suspect === undefined || write) continue;
      suspect.confirmed = true;
      suspect.witness ??= byte;
      this.#settled ||= !suspect.pair.doubtful;
    }
  }

  onCall(call: Call, reader: DatumReader): number {
    if (this.#settled && this.suspects[0].confirmed) reader.context.stop();
    const original = this.counterparts.original(call.function);
    const candidates = original && this.#originals.get(original);
    if (this.#settled || original === undefined || candidates === undefined) return 0;
    const { calls, next } = candidates;
    let first: { suspect: Suspect; at: number } | undefined;
    for (let tried = 0; tried < calls.length; tried++) {
      if (this.#pairs++ > MOST_PAIRS && tried >= NEXT_FEW) break;
      const at = (next + tried) % calls.length;
      const pair = new CallPair(calls[at], call, this.counterparts, reader);
      if (!pair.inputsAgree()) continue;
      const deviation = this.#deviation(pair, reader.context.outcome);
      if (deviation === undefined) {
        this.matched.add(calls[at]);
        candidates.next = at + 1;
        return 0;
      }
      first ??= { suspect: { pair, deviation, confirmed: deviation.kind !== "stores" }, at };
      // Where calls or arguments have gone, another call may be the one that this stands for.
      const ambiguous = pair.doubtful || pair.lostArguments ||
        !this.counterparts.keepsCalls(original);
      if (!ambiguous) break;
    }
    if (first !== undefined) {
      candidates.next = first.at + 1;
      this.matched.add(first.suspect.pair.before);
      this.#suspect(first.suspect);
    }
    return 0;
  }

  #suspect(suspect: Suspect): void {
    const { deviation, pair } = suspect;
    if (this.suspects.length >= MOST_SUSPECTS) {
      const harmless = this.suspects.findIndex(({ confirmed }) => !confirmed);
      if (harmless < 0) return;
      this.suspects.splice(harmless, 1);
    }
    this.suspects.push(suspect);
    this.#settled ||= suspect.confirmed && !pair.doubtful;
    for (const byte of deviation.kind === "stores" ? deviation.bytes : []) {
      const watched = this.#watched.get(byte.object) ?? new Map();
      this.#watched.set(byte.object, watched);
      if (!watched.has(byte.offset)) watched.set(byte.offset, [suspect, byte]);
    }
  }

  #deviation(pair: CallPair, outcome: Outcome | undefined): Deviation | undefined {
    const { before, after } = pair;
    const open = after.ending === "open";
    if (after.ending === "ub" || open && outcome?.reason === "ub") return { kind: "ub" };
    const cutOff = open && (outcome === undefined || !isComplete(outcome));
    for (const [at, { start, end }] of after.output.entries()) {
      const own = this.streams[at].bytes.subarray(start, end);
      const wanted = this.run.streams[at].bytes.subarray(
        before.output[at].start,
        before.output[at].end,
      );
      const shared = sharedLength(own, wanted);
      if (shared < own.length || !cutOff && shared < wanted.length) return { kind: "output" };
    }
    if (cutOff) return undefined;
    if (open || before.ending === "open") {
      const agree = before.ending === after.ending && this.symptom.kind !== "status";
      return agree ? undefined : { kind: "ending" };
    }
    if (!pair.resultsAgree()) return { kind: "result" };
    const bytes = pair.storeDifferences();
    return bytes.length > 0 ? { kind: "stores", bytes } : undefined;
  }
}

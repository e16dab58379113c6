import type { Outcome } from "../interpreter/outcome.ts";
import { exitStatus } from "../trace/exit_status.ts";
import { Bits } from "../value/bits.ts";
import { Pointer } from "../value/pointer.ts";
import { findPoison } from "../value/shapes.ts";
import { Poison, type Value } from "../value/value.ts";
import { sharedLength } from "./captured_output.ts";
import type { Run } from "./runner.ts";

/** What an observer can see of a run that goes wrong. */
export type Symptom =
  | { readonly kind: "ub" | "poison-result" | "status" }
  /** `offset` is that of the first byte of the stream that differs or is missing. */
  | { readonly kind: "output"; readonly fd: number; readonly offset: number };

const NO_STATUS = -1;

/** Whether a run came to an end of its own, and without undefined behaviour. */
export function isComplete({ reason }: Outcome): boolean {
  return reason === "returned" || reason === "exited" || reason === "aborted";
}

/** The poison in what the entry function returned. */
export function returnedPoison(outcome: Outcome): Poison | undefined {
  if (outcome.reason !== "returned" || outcome.value === undefined) return undefined;
  return findPoison(outcome.value);
}

/** Of a pointer to an object, a caller who cannot know its address sees only that it is one. */
function valueRefines(a: Value, b: Value): boolean {
  if (a instanceof Poison) return true;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length &&
      a.every((element, at) => valueRefines(element, b[at]));
  }
  if (a instanceof Pointer) {
    return b instanceof Pointer && (a.bits === b.bits || a.slot !== 0 && b.slot !== 0);
  }
  if (a instanceof Bits) {
    if (!(b instanceof Bits) || (b.poison & ~a.poison) !== 0n) return false;
    return a.fragments.length > 0 || ((a.data ^ b.data) & ~a.poison) === 0n;
  }
  return Object.is(a, b);
}

/** The result of `main` is seen only as an exit status; that of another function in full. */
function endingRefines(a: Outcome, b: Outcome, entry: string): boolean {
  if (a.reason === "aborted" || b.reason === "aborted") return a.reason === b.reason;
  if (entry !== "main" && a.reason === "returned") {
    if (b.reason !== "returned") return false;
    return a.value === undefined || b.value !== undefined && valueRefines(a.value, b.value);
  }
  const status = exitStatus(a, NO_STATUS);
  return status === NO_STATUS || status === exitStatus(b, NO_STATUS);
}

/**
 * How a run shows that it does not refine a complete one; undefined if it shows nothing. A run
 * that was cut off can show only output that the complete one never writes.
 */
export function findSymptom(expected: Run, actual: Run, entry: string): Symptom | undefined {
  const { outcome } = actual;
  if (outcome.reason === "ub") return { kind: "ub" };
  const complete = isComplete(outcome);
  for (const [at, { bytes }] of actual.streams.entries()) {
    const wanted = expected.streams[at].bytes;
    const offset = sharedLength(wanted, bytes);
    if (offset < bytes.length || complete && offset < wanted.length) {
      return { kind: "output", fd: at + 1, offset };
    }
  }
  if (!complete || endingRefines(expected.outcome, outcome, entry)) return undefined;
  return { kind: returnedPoison(outcome) === undefined ? "status" : "poison-result" };
}

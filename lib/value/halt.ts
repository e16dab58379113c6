import type { Pointer } from "./pointer.ts";
import type { Site } from "./site.ts";
import type { UbKind } from "./ub_kinds.ts";
import type { Poison } from "./value.ts";

/** A further place that explains a report. */
export interface Note {
  /** A few words that lead up to the place, such as "The promise was made". */
  readonly text: string;
  /** The place. */
  readonly site?: Site;
}

/** What explains undefined behaviour, beyond its message. */
export interface Evidence {
  /** The poison that caused it; the report says what made it. */
  readonly poison?: Poison;
  /** The pointer that was misused; the report says where its object was allocated and freed. */
  readonly pointer?: Pointer;
  /** Other places. */
  readonly notes?: readonly Note[];
}

/** Why a run ends before its entry function returns. */
export type Ending =
  | { readonly reason: "ub"; readonly kind: UbKind; readonly message: string } & Evidence
  | { readonly reason: "limit" | "unsupported" | "error" | "aborted"; readonly message: string }
  | { readonly reason: "exited"; readonly code: number };

/** Thrown to end a run. It is no `Error`, since the host's stack means nothing here. */
export class Halt {
  constructor(readonly ending: Ending) {}
}

/** Ends the run with undefined behaviour. `message` is a sentence. */
export function undefinedBehavior(kind: UbKind, message: string, evidence: Evidence = {}): never {
  throw new Halt({ reason: "ub", kind, message, ...evidence });
}

/** Ends the run at something valid that cannot be run, such as "the intrinsic llvm.x". */
export function unsupported(what: string): never {
  throw new Halt({ reason: "unsupported", message: `Unsupported: ${what}.` });
}

/** Ends the run at a limit. `message` is a sentence. */
export function limitReached(message: string): never {
  throw new Halt({ reason: "limit", message });
}

import { type Note, undefinedBehavior } from "../../value/halt.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Site } from "../../value/site.ts";
import type { UbKind } from "../../value/ub_kinds.ts";

/** A promise that the IR makes. (`Promise` is JavaScript's.) */
export interface Pledge {
  /** As the IR spells it, such as `memory(read)`. */
  readonly name: string;
  /** What it stands on, such as "parameter %p of @f". */
  readonly subject: string;
  /** The instruction that put it in force. */
  readonly site: Site | undefined;
}

/** One use of memory, through a pointer whose object is known. */
export interface Access {
  /** A `copy` is the read that passes an argument `byval`; a `claim`, that of `dereferenceable`. */
  readonly kind: "read" | "write" | "free" | "copy" | "claim";
  readonly pointer: Pointer;
  readonly size: number;
  readonly site: Site | undefined;
}

const VERBS: Readonly<Record<Access["kind"], string>> = {
  read: "Read",
  write: "Write",
  free: "Free",
  copy: "Read",
  claim: "Promised access",
};

/** Whether an access changes its object. */
export function modifies({ kind }: Access): boolean {
  return kind === "write" || kind === "free";
}

/** Ends the run: an access breaks a promise. `how` completes the sentence that says so. */
export function breach(
  kind: UbKind,
  { name, subject, site }: Pledge,
  { kind: use, pointer, size }: Access,
  how: string,
  ...notes: Note[]
): never {
  const bytes = `${size} byte${size === 1 ? "" : "s"}`;
  undefinedBehavior(kind, `${VERBS[use]} of ${bytes} breaks ${name} on ${subject}: ${how}.`, {
    pointer,
    notes: [...notes, ...site ? [{ text: `The promise ${name} took effect`, site }] : []],
  });
}

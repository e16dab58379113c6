import type { Fault } from "./locate/locate_fault.ts";
import type { RunSummary } from "./run_summary.ts";

/** Why there is no verdict. */
export type Obstacle =
  /** The original has undefined behaviour, perhaps only with other choices or under `strict`. */
  | "ub"
  /** A run reached a limit or ran out of time. */
  | "limit"
  /** A run reached something that llubi cannot run. */
  | "unsupported"
  /** A run could not start, as when there is no entry function. */
  | "error"
  /** What the original does depends on a choice that an optimiser may make otherwise. */
  | "free-choice"
  /** What the original does depends on where its objects lie. */
  | "address"
  /** The original was to be clean, and reads uninitialised memory. */
  | "uninitialised"
  /** The original was to be clean, and returns poison. */
  | "poison-result";

/** Where two outputs part. */
export interface OutputDifference {
  /** 1 for standard output, 2 for standard error. */
  readonly fd: number;
  /** The line, from 1. */
  readonly line: number;
  /** That line of the original's output, with its line feed; empty past the end. */
  readonly before: string;
  /** That line of the optimised module's output. */
  readonly after: string;
}

/** Whether an optimised module does only what the original may do. */
export type Refinement =
  & {
    /** One sentence, in which A is the original and B the optimised module. */
    readonly message: string;
    /** The original's run. */
    readonly before: RunSummary;
    /** The optimised module's run, if it came to one. */
    readonly after?: RunSummary;
    /** What `llubi` prints for the run that decided, if that failed. */
    readonly report?: string;
  }
  & (
    | { readonly verdict: "refines" }
    | {
      readonly verdict: "no-verdict";
      /** Why not. */
      readonly reason: Obstacle;
      /** Which module stands in the way. */
      readonly side: "before" | "after";
    }
    | Partial<Fault> & {
      readonly verdict: "miscompiled";
      /** What shows it. */
      readonly reason: "ub" | "poison-result" | "output" | "status";
      /** Where the outputs part, if that shows it. */
      readonly output?: OutputDifference;
    }
  );

import type { Type } from "../ir/types.ts";
import type { Ending } from "../value/halt.ts";
import type { Site } from "../value/site.ts";
import type { Value } from "../value/value.ts";

/** How a run ended. */
export type Outcome =
  & {
    /** The instructions that this run began, phis not counted. */
    readonly steps: number;
    /** Where each frame stood, innermost first; empty after a return. */
    readonly stack: readonly Site[];
  }
  & (
    | { readonly reason: "returned"; readonly type: Type; readonly value: Value | undefined }
    | { readonly reason: "stopped" }
    | Ending
  );

/** The outcome of a run that ended in undefined behaviour. */
export type UbOutcome = Extract<Outcome, { reason: "ub" }>;

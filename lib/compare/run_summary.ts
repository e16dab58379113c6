import type { Context } from "../interpreter/context.ts";
import type { Outcome } from "../interpreter/outcome.ts";
import { exitStatus } from "../trace/exit_status.ts";
import { poisonOperands } from "../trace/explain.ts";
import { formatValue } from "../trace/format_value.ts";
import { functionName, instructionText } from "../trace/names.ts";
import type { Site } from "../value/site.ts";
import type { Poison } from "../value/value.ts";
import { isComplete, returnedPoison } from "./symptom.ts";

/** An instruction, in the words of a trace. */
export interface Position {
  /** Its function, without `@`. */
  readonly fn?: string;
  /** Its text. */
  readonly inst?: string;
  /** Its line in the IR text; absent for bitcode. */
  readonly line?: number;
}

/** The instruction that made a poison value. */
export interface PoisonOrigin extends Position {
  /** The flag or attribute that was broken, such as `nsw`, or a few words. */
  readonly cause: string;
  /** The operands, as `--verbose` spells values. */
  readonly operands: readonly string[];
}

/** How a run ended, and at which instruction if it did not return. */
export interface RunSummary extends Position {
  /** As in the `end` event of a trace, or else `timeout`. */
  readonly reason: Outcome["reason"] | "timeout";
  /** The instructions that it began. */
  readonly steps: number;
  /** The program's exit status, if it gave one. */
  readonly code?: number;
  /** What the entry function returned, as `--verbose` spells values. */
  readonly value?: string;
  /** The kind of undefined behaviour. */
  readonly kind?: string;
  /** A sentence on why it ended early. */
  readonly message?: string;
  /** What made the poison that it ended on. */
  readonly poison?: PoisonOrigin;
}

function describeSite({ printer }: Context, site: Site | undefined): Position {
  if (site === undefined) return {};
  const [fn, inst] = [functionName(printer, site.function), instructionText(printer, site)];
  return { fn, inst, line: site.instruction.line || undefined };
}

/** Where a poison value of a context's run came from. */
export function describePoison(context: Context, poison: Poison): PoisonOrigin {
  const operands = poisonOperands(poison)
    .map(([type, value]) => formatValue(context, type, value).trimEnd());
  return { cause: poison.cause, ...describeSite(context, poison.site), operands };
}

/** Sums up the run that a context has just ended. */
export function summarizeRun(context: Context, outcome: Outcome, timedOut: boolean): RunSummary {
  const poison = outcome.reason === "ub" ? outcome.poison : returnedPoison(outcome);
  return {
    reason: timedOut ? "timeout" : outcome.reason,
    steps: outcome.steps,
    code: isComplete(outcome) && poison === undefined ? exitStatus(outcome) : undefined,
    value: outcome.reason === "returned" && outcome.value !== undefined
      ? formatValue(context, outcome.type, outcome.value).trimEnd()
      : undefined,
    kind: outcome.reason === "ub" ? outcome.kind : undefined,
    message: "message" in outcome ? outcome.message : undefined,
    ...describeSite(context, outcome.stack[0]),
    poison: poison && describePoison(context, poison),
  };
}

import type { Context } from "../interpreter/context.ts";
import type { Outcome } from "../interpreter/outcome.ts";
import type { Note } from "../value/halt.ts";
import { poisonResult } from "./exit_status.ts";
import { explain } from "./explain.ts";
import { formatPlace, formatSite, formatSource, type SourceReader } from "./format_site.ts";
import { formatStack } from "./format_stack.ts";
import { instructionText } from "./names.ts";
import { printable } from "./printable.ts";

/** How to word a report. */
export interface ReportOptions {
  /** The function that was run; `main` by default. */
  readonly entry?: string;
  /** Without it, a report has source positions but no source lines. */
  readonly readSource?: SourceReader;
}

/** A note and its place, as lines. */
function formatNote(context: Context, note: Note, readSource?: SourceReader): string[] {
  const { text, site } = note;
  if (site === undefined) return [`note: ${text}.`];
  const source = formatSource(site, readSource).map((line) => `       ${line}`);
  return [`note: ${text}:`, `     ${formatSite(context.printer, site)}`, ...source];
}

function reportLines(context: Context, outcome: Outcome, options: ReportOptions): string[] {
  const { entry = "main", readSource } = options;
  const notes = (all: readonly Note[]): string[] =>
    all.flatMap((note) => formatNote(context, note, readSource));
  const stack = (): string[] => formatStack(context.printer, outcome.stack, readSource);
  const execution = `error: Execution of function '${entry}'`;
  const failed = `${execution} failed.`;
  switch (outcome.reason) {
    case "returned": {
      const poison = poisonResult(outcome);
      if (poison === undefined) return [];
      const last = `${execution} resulted in poison return value.`;
      return [...notes(explain(context, { poison })), last];
    }
    case "ub": {
      const verdict = `Immediate UB detected: ${outcome.message}`;
      return [...stack(), verdict, ...notes(explain(context, outcome)), failed];
    }
    case "unsupported": {
      const [site] = outcome.stack;
      if (site === undefined) return [`Error: ${outcome.message}`, failed];
      return [
        `Unrecognized instruction:   ${instructionText(context.printer, site)}`,
        `     ${formatPlace(context.printer, site)}`,
        ...formatSource(site, readSource).map((line) => `       ${line}`),
        `note: ${outcome.message}`,
        failed,
      ];
    }
    case "limit":
    case "error":
      return [...stack(), `Error: ${outcome.message}`, failed];
    case "exited":
    case "aborted":
    case "stopped":
      return [];
  }
}

/**
 * The report that the `llubi` command prints for a run that failed, in whole lines; empty for any
 * other run. Ask for it before the context's next run, which frees the objects that it describes.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { Context, formatReport, readModule } from "../../mod.ts";
 *
 * const context = new Context(readModule("define void @main() { unreachable }"));
 * const report = formatReport(context, context.runProgram());
 * assertStringIncludes(report, "Immediate UB detected: Unreachable code.");
 * ```
 */
export function formatReport(
  context: Context,
  outcome: Outcome,
  options: ReportOptions = {},
): string {
  return reportLines(context, outcome, options).map((line) => `${printable(line)}\n`).join("");
}

import type { Module } from "../../lib/ir/module.ts";
import type { Outcome } from "../../lib/interpreter/outcome.ts";
import { type ContextOptions, StandardContext } from "../../lib/standard_context.ts";
import { formatReport } from "../../lib/trace/format_report.ts";
import { formatValue } from "../../lib/trace/format_value.ts";
import { findPoison } from "../../lib/value/shapes.ts";

/** What a run came to, in a form that two runs can be compared by. */
export interface Run {
  /** As an `; expect:` line spells it. */
  ending: string;
  output: string;
  errors: string;
  /** What the command line reports, or why the program aborted. */
  report: string;
  steps: number;
  /** The last value of each name, as `--verbose` spells it; empty unless the run was observed. */
  values: Map<string, string>;
}

function endingOf(outcome: Outcome): string {
  if (outcome.reason === "ub") return `ub ${outcome.kind}`;
  if (outcome.reason === "exited") return `exited ${outcome.code}`;
  if (outcome.reason !== "returned" || outcome.value === undefined) return outcome.reason;
  if (findPoison(outcome.value) !== undefined) return "returned poison";
  return outcome.type.kind === "integer" ? `returned ${outcome.value}` : "returned";
}

/** Runs a module's `main` as a whole program. An observed run takes no quick step. */
export function runModule(module: Module, options: ContextOptions = {}, observed = false): Run {
  const context = new StandardContext(module, options);
  const streams: number[][] = [[], [], []];
  const values = new Map<string, string>();
  context.watch({ onOutput: ({ fd, bytes }) => bytes.forEach((byte) => streams[fd].push(byte)) });
  if (observed) {
    context.watch({
      onInstruction({ site: { function: owner, instruction }, value }) {
        if (value === undefined) return;
        const name = context.printer.localName(owner, instruction);
        values.set(name, formatValue(context, instruction.type, value));
      },
    });
  }
  const outcome = context.runProgram();
  const [, output, errors] = streams.map((bytes) =>
    new TextDecoder().decode(new Uint8Array(bytes))
  );
  const report = formatReport(context, outcome) +
    (outcome.reason === "aborted" ? outcome.message : "");
  context.dispose();
  return { ending: endingOf(outcome), output, errors, report, steps: outcome.steps, values };
}

/** What is found out about an optimiser and a module, as a status and as text. @module */
import type { FaultyCall } from "../../compare/locate/locate_fault.ts";
import type { Refinement } from "../../compare/refinement.ts";
import type { PoisonOrigin } from "../../compare/run_summary.ts";
import type { OptimizerFailure } from "./optimizer.ts";

export type Finding = Refinement | OptimizerFailure;

/** The exit status of `check`, `bisect` and `reduce`: 0 is interesting. */
export const STATUS: Readonly<Record<Finding["verdict"], number>> = {
  "miscompiled": 0,
  "refines": 1,
  "no-verdict": 2,
  "optimizer-crashed": 3,
  "optimizer-failed": 3,
  "optimizer-timeout": 3,
};

function row(label: string, text: string): string {
  return `  ${label.padEnd(8)}${text}`;
}

function callRows(
  name: string,
  { args, caller, differs, at, before, after }: FaultyCall,
): string[] {
  const effect = {
    result: `returns ${before} in A, and ${after} in B`,
    stores: `leaves the byte at ${at} ${before} in A, and ${after} in B`,
    output: "writes other output in B",
    ub: "has undefined behaviour only in B",
    ending: "does not end the program alike in A and B",
  }[differs];
  const from = caller === undefined ? "" : ` from @${caller}`;
  return [row("call", `@${name}(${args.join(", ")})${from}`), row("", effect)];
}

function poisonRows({ cause, fn, inst, line, operands }: PoisonOrigin): string[] {
  const why = (/^\S+$/.test(cause) ? `breaks ${cause}` : cause) +
    (operands.length > 0 ? `, with ${operands.join(", ")}` : "");
  if (inst === undefined) return [row("poison", why)];
  return [row("poison", `${inst} at @${fn}${line ? `, line ${line}` : ""}`), row("", why)];
}

function quoted(text: string | undefined): string[] {
  return text ? ["", ...text.trimEnd().split("\n").map((line) => `  ${line}`)] : [];
}

/** A finding for people. The first line begins with the verdict. */
export function findingLines(finding: Finding): string[] {
  const heading = `${finding.verdict.replace("-", " ")}: ${finding.message}`;
  if ("stderr" in finding) return [heading, ...quoted(finding.stderr)];
  if (finding.verdict !== "miscompiled") return [heading, ...quoted(finding.report)];
  const { function: name, clone, certain, inlined = [], call, poison, output, after } = finding;
  const rows = name === undefined ? [heading] : [
    `miscompiled: ${certain ? "" : "probably "}@${name}${clone ? `, as @${clone}` : ""}`,
    row("symptom", finding.message),
  ];
  if (after?.reason === "ub" && after.inst !== undefined) {
    rows.push(row("", `${after.inst} at @${after.fn}${after.line ? `, line ${after.line}` : ""}`));
  }
  if (output !== undefined) {
    rows.push(
      row("", `A: ${JSON.stringify(output.before)}`),
      row("", `B: ${JSON.stringify(output.after)}`),
    );
  }
  if (call !== undefined) rows.push(...callRows(clone ?? name ?? "", call));
  if (poison !== undefined) rows.push(...poisonRows(poison));
  if (inlined.length > 0) {
    const more = inlined.length > 8 ? ` and ${inlined.length - 8} more` : "";
    const names = inlined.slice(0, 8).map((callee) => `@${callee}`).join(", ");
    rows.push(row("note", `B has inlined or removed its calls of ${names}${more}`));
  }
  return rows;
}

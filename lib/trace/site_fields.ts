import type { Printer } from "../ir/print/printer.ts";
import type { Site } from "../value/site.ts";
import { sourceOf } from "./format_site.ts";
import { functionName, instructionText } from "./names.ts";

/** The `inst` of a site, and its `source` if there is debug information. */
export function instructionFields(printer: Printer, site: Site): object {
  const source = sourceOf(site).map(({ function: fn, file, line, column }) => (
    { fn, file, line, column }
  ));
  return { inst: instructionText(printer, site), source: source.length > 0 ? source : undefined };
}

/** A site that stands alone in the trace. Only here is a line of the IR text given. */
export function siteFields(printer: Printer, site: Site): object {
  return {
    fn: functionName(printer, site.function),
    line: site.instruction.line || undefined,
    ...instructionFields(printer, site),
  };
}

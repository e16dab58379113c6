/** Places in a program, as reports show them. @module */
import { displayText, encodeText } from "../ir/byte_string.ts";
import { type SourceLocation, sourceLocations } from "../ir/debug_location.ts";
import { LoadError } from "../ir/load_error.ts";
import type { Printer } from "../ir/print/printer.ts";
import type { Site } from "../value/site.ts";
import { demangle } from "../ir/demangle/demangle.ts";
import { instructionText } from "./names.ts";
import { printable } from "./printable.ts";

/** Gives a line of a source file that debug information names, if the file is there. */
export type SourceReader = (directory: string, file: string, line: number) => string | undefined;

/** The most characters of a line that a report shows. */
const WIDEST_EXCERPT = 160;

/** Where a site came from, innermost inlined frame first, with its texts decoded. */
export function sourceOf({ instruction }: Site): SourceLocation[] {
  try {
    return sourceLocations(instruction).map((location) => ({
      ...location,
      function: displayText(location.function),
      file: displayText(location.file),
      directory: displayText(location.directory),
    }));
  } catch (error) {
    // Debug information is decoded late, and a fault in it must not cost the verdict.
    if (error instanceof LoadError) return [];
    throw error;
  }
}

/** `at @function FILE:LINE`. Bitcode has no lines. */
export function formatPlace(printer: Printer, site: Site): string {
  const { function: owner, instruction: { line } } = site;
  const position = line > 0 ? ` ${owner.file || printer.module.name}:${line}` : "";
  return `at ${printer.globalName(owner)}${position}`;
}

/** An instruction, and then its place. */
export function formatSite(printer: Printer, site: Site): string {
  return `${instructionText(printer, site)} ${formatPlace(printer, site)}`;
}

/** A line, and under it a caret at a column, which counts from 1. A long line is cut around it. */
export function withCaret(line: string, column: number): string[] {
  const start = Math.max(0, Math.min(column - WIDEST_EXCERPT / 2, line.length - WIDEST_EXCERPT));
  const end = start + WIDEST_EXCERPT;
  const lead = start > 0 ? "..." : "";
  const shown = lead + line.slice(start, end) + (end < line.length ? "..." : "");
  if (column < 1 || column > line.length + 1) return [shown];
  const before = printable(lead + line.slice(start, column - 1));
  return [shown, `${before.replace(/[^\t]/gu, " ")}^`];
}

/** The lines that follow a site's own: its source, and the calls that it was inlined through. */
export function formatSource(site: Site, readSource?: SourceReader): string[] {
  const locations = sourceOf(site);
  const demangled = demangle(site.function.name);
  if (locations.length === 0) return demangled ? [`in ${demangled}`] : [];
  return locations.flatMap(({ function: name, directory, file, line, column }, at) => {
    const shown = at === locations.length - 1 && demangled || (demangle(name) ?? name);
    const position = [file, line, line && column].filter(Boolean).join(":");
    const heading = `${at === 0 ? "in" : "inlined into"} ${shown} at ${position}`;
    const text = at === 0 && line > 0 ? readSource?.(directory, file, line) : undefined;
    if (text === undefined) return [heading];
    // A column counts bytes.
    const before = column > 0 ? displayText(encodeText(text).slice(0, column - 1)).length + 1 : 0;
    const gutter = [`${line} | `, `${" ".repeat(`${line}`.length)} | `];
    return [heading, ...withCaret(text, before).map((row, at) => `  ${gutter[at]}${row}`)];
  });
}

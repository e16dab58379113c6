import { assertStringIncludes, assertThrows } from "@std/assert";
import { LoadError } from "../../lib/ir/load_error.ts";
import { printModule } from "../../lib/ir/print/print_module.ts";
import { readModule } from "../../lib/read/read_module.ts";

/** The lines of a module's text, without indents, comments or empty ones. */
export function significantLines(text: string): string[] {
  return text.split("\n").map((line) => line.replace(/(^|\s+); .*/, "").trim())
    .filter((line) => line !== "" && !line.startsWith("source_filename"));
}

/** The lines that an input prints as. */
export function printed(input: string | Uint8Array): string[] {
  return significantLines(printModule(readModule(input)));
}

/** The error with which an input is refused; its reason must hold `reason`. */
export function refusal(input: string | Uint8Array, reason: string): LoadError {
  const error = assertThrows(() => readModule(input, { name: "in.ll" }), LoadError);
  assertStringIncludes(error.reason, reason);
  return error;
}

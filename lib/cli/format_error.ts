import { LoadError } from "../ir/load_error.ts";
import { withCaret } from "../trace/format_site.ts";
import { printable } from "../trace/printable.ts";
import { CommandError } from "./command_error.ts";

function errorLines(error: unknown): string[] {
  if (error instanceof CommandError) return [`error: ${error.message}`];
  if (error instanceof LoadError) {
    const { file, line, column, sourceLine } = error.position;
    const place = [file, line, column].filter((part) => part !== undefined).join(":");
    const excerpt = sourceLine === undefined ? [] : withCaret(sourceLine, column ?? 0);
    return [`${place}: error: ${error.reason}`, ...excerpt];
  }
  const trace = error instanceof Error && Deno.env.get("LLUBI_BACKTRACE") ? error.stack : undefined;
  return [
    `error: internal error: ${error instanceof Error ? error.message : error}`,
    ...trace?.split("\n") ?? [
      "note: This is a fault of llubi, or of IR that --disable-verify let through. " +
      "LLUBI_BACKTRACE=1 shows where.",
    ],
  ];
}

/** Whatever was thrown, as whole lines for standard error. */
export function formatError(error: unknown): string {
  return errorLines(error).map((line) => `${printable(line)}\n`).join("");
}

import { TraceError } from "../../compare/traces/trace_error.ts";
import { LoadError } from "../../ir/load_error.ts";
import { printable } from "../../trace/printable.ts";
import { CommandError } from "../command_error.ts";
import { type Output, stdout } from "../output.ts";

/** Writes one line of JSON. */
export function writeJson(value: unknown, output: Output = stdout): void {
  output.write(`${printable(JSON.stringify(value))}\n`);
}

/** Writes lines that may hold text from a module. */
export function writeLines(lines: readonly string[], output: Output = stdout): void {
  output.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** Does a command's work. With `json`, trouble is an answer on standard output as well. */
export async function answering(
  json: boolean | undefined,
  work: () => Promise<number>,
): Promise<number> {
  try {
    return await work();
  } catch (error) {
    const place = error instanceof LoadError
      ? error.position
      : error instanceof TraceError && error;
    if (json && (error instanceof CommandError || error instanceof Error && place)) {
      const { file, line } = place || {};
      writeJson({ verdict: "error", message: error.message, file, line });
    }
    throw error instanceof TraceError ? new CommandError(error.message) : error;
  }
}

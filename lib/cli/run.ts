import { StandardContext } from "../standard_context.ts";
import { exitStatus } from "../trace/exit_status.ts";
import { formatReport } from "../trace/format_report.ts";
import { VerboseHandler } from "../trace/verbose_handler.ts";
import { loadProgram, programName, runOptions } from "./load_program.ts";
import type { OptionValues } from "./option.ts";
import type { MODULE_OPTIONS, RUN_OPTIONS } from "./options.ts";
import { stderr, stdout } from "./output.ts";
import { readSource } from "./read_source.ts";

/** Runs a module. */
export async function run(
  options: OptionValues<typeof MODULE_OPTIONS & typeof RUN_OPTIONS>,
  [path = "-", ...args]: readonly string[],
): Promise<number> {
  const settings = runOptions(options);
  const context = new StandardContext(await loadProgram(path, options), settings);
  context.watch({ onOutput: ({ fd, bytes }) => (fd === 1 ? stdout : stderr).write(bytes) });
  const verbose = options.verbose && new VerboseHandler(context, (line) => stderr.write(line));
  if (verbose) context.watch(verbose);
  const entry = options.entryFunction ?? "main";
  const outcome = context.runProgram([programName(path, options), ...args], entry);
  if (verbose) verbose.end(outcome);
  stderr.write(formatReport(context, outcome, { entry, readSource }));
  return exitStatus(outcome, options.errorExitCode);
}

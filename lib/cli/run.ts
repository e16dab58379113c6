import type { Context } from "../interpreter/context.ts";
import type { Outcome } from "../interpreter/outcome.ts";
import { takesArguments } from "../interpreter/program.ts";
import { encodeText } from "../ir/byte_string.ts";
import type { Module } from "../ir/module.ts";
import { type ContextOptions, StandardContext } from "../standard_context.ts";
import { exitStatus } from "../trace/exit_status.ts";
import { formatReport } from "../trace/format_report.ts";
import { formatStatistics } from "../trace/format_statistics.ts";
import { printable } from "../trace/printable.ts";
import { VerboseHandler } from "../trace/verbose_handler.ts";
import { CommandError } from "./command_error.ts";
import { grants } from "./grants.ts";
import { loadProgram, programName, runOptions } from "./load_program.ts";
import type { RunValues } from "./options.ts";
import { stderr, stdout } from "./output.ts";
import { ProgramInput } from "./program_input.ts";
import { readSource } from "./read_source.ts";
import { requireFunction } from "./require_function.ts";
import { traceRequest } from "./trace_request.ts";
import type { Tracing } from "./tracing.ts";

/** The steps between two flushes, so that a program that prints and then spins is still heard. */
const SLICE = 2 ** 26;

function checkEntry(module: Module, entry: string): void {
  const definition = module.getFunction(encodeText(entry));
  if (definition === undefined || definition.isDeclaration) {
    requireFunction(module, entry, "to run");
  } else if (definition.valueType.parameters.length > 0 && !takesArguments(definition)) {
    const warning = `warning: '${entry}' does not take argc and argv; its arguments are zero.`;
    stderr.write(`${printable(warning)}\n`);
  }
}

/** `--trace` alone takes no value, so a file that follows it after a space is read as the module. */
function refuseTraceAsModule({ trace }: RunValues, [path = "-"]: readonly string[]): void {
  if (trace !== "-" || !/\.(?:nd)?jsonl?$/.test(path)) return;
  throw new CommandError(`${path} is taken for the module; to trace to it, use --trace=${path}`);
}

function runInSlices(context: Context, pause: () => void): Outcome {
  for (;;) {
    const outcome = context.advance(SLICE);
    if (outcome !== undefined) return outcome;
    pause();
  }
}

async function runModule(
  options: RunValues,
  settings: ContextOptions,
  [path = "-", ...args]: readonly string[],
  tracing: Tracing | undefined,
): Promise<number> {
  const began = performance.now();
  const module = await loadProgram(path, options);
  const loaded = performance.now();
  const { entryFunction: entry = "main" } = options;
  const argv = [programName(path, options), ...args];
  checkEntry(module, entry);
  const flush = (): void => {
    tracing?.flush();
    stdout.flush();
    stderr.flush();
  };
  const input = new ProgramInput(tracing?.replays ?? false, flush);
  const context = new StandardContext(module, { ...settings, stdin: input.read });
  const interactive = Deno.stdout.isTerminal();
  context.watch({
    onOutput({ fd, bytes }): void {
      const output = fd === 1 ? stdout : stderr;
      if (output === tracing?.output || tracing?.output === stdout) return;
      output.write(bytes);
      input.prompted = true;
      if (interactive || output === stderr) output.flush();
    },
  });
  const verbose = options.verbose && new VerboseHandler(context, (line) => stderr.write(line));
  if (verbose) context.watch(verbose);
  tracing?.watch(context);
  context.startProgram(argv, entry);
  const outcome = runInSlices(context, flush);
  const runMilliseconds = performance.now() - loaded;
  const status = exitStatus(outcome, options.errorExitCode);

  if (verbose) verbose.end(outcome);
  const report = formatReport(context, outcome, { entry, readSource });
  try {
    tracing?.end(outcome, status, (watch) => {
      const again = new StandardContext(module, { ...settings, stdin: input.replay() });
      watch(again);
      return again.runProgram(argv, entry);
    });
  } finally {
    stderr.write(report);
  }
  if (options.stats) {
    const times = { loadMilliseconds: loaded - began, runMilliseconds };
    const tier = context.tier?.statistics;
    stderr.write(formatStatistics({ steps: outcome.steps, tier, ...times }));
  }
  return status;
}

/** Runs a module. */
export async function run(options: RunValues, operands: readonly string[]): Promise<number> {
  const settings = { ...runOptions(options), ...await grants(options) };
  refuseTraceAsModule(options, operands);
  const request = traceRequest(options);
  const tracing = request && new (await import("./tracing.ts")).Tracing(request, options, operands);
  try {
    return await runModule(options, settings, operands, tracing);
  } catch (error) {
    tracing?.fail(error);
    throw error;
  }
}

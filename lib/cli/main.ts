import manifest from "../../deno.json" with { type: "json" };
import type { Command } from "./command.ts";
import { CommandError, PIPE_CLOSED, PipeClosed } from "./command_error.ts";
import { COMMANDS, RUN } from "./commands.ts";
import { formatError } from "./format_error.ts";
import type { OptionTable, OptionValues } from "./option.ts";
import { COMMON_OPTIONS } from "./options.ts";
import { stderr, stdout } from "./output.ts";
import { type CommandLine, parseCommandLine } from "./parse_command_line.ts";
import { suggest } from "./suggest.ts";

/** Refuses a first operand that is no file, and looks like a command. */
function checkNotCommand(operand = ""): void {
  if (!/^[a-z]+$/.test(operand)) return;
  try {
    Deno.statSync(operand);
  } catch {
    if (COMMANDS.has(operand)) throw new CommandError(`${operand} must come before the options`);
    const hint = suggest(operand, [...COMMANDS.keys()], "llubi ");
    throw new CommandError(`${operand} is neither a file nor a command${hint}`);
  }
}

async function perform(name: string, command: Command, line: CommandLine): Promise<number> {
  const { options, operands, error } = line;
  if (options.help) return (await import("./help.ts")).help({}, name ? [name] : []);
  if (error !== undefined) throw error;
  if (options.version) {
    stdout.write(`llubi ${manifest.version}\n`);
    return 0;
  }
  if (typeof options.config === "string") {
    const { readConfig } = await import("./read_config.ts");
    for (const [key, value] of readConfig(options.config)) {
      if (key in command.options) options[key] ??= value;
    }
  }
  const [least, most] = command.arity;
  if (operands.length < least || operands.length > most) {
    const fault = operands.length < least ? "too few" : "too many";
    throw new CommandError(`${fault} operands; usage: llubi ${name} [options] ${command.operands}`);
  }
  if (command === RUN) checkNotCommand(operands[0]);
  const action = await command.load();
  // The values were parsed by this command's own table.
  return await action(options as OptionValues<OptionTable>, operands);
}

/** With its outputs gone, the status is all that a command can tell. */
function tryWriting(write: () => void): void {
  try {
    write();
  } catch { /* The first error decides the status. */ }
}

/** Runs a command line, without the program's name, and gives the exit status. It never throws. */
export async function main(args: readonly string[]): Promise<number> {
  const name = COMMANDS.has(args[0]) ? args[0] : "";
  const command = COMMANDS.get(name) ?? RUN;
  const table = { ...command.options, ...COMMON_OPTIONS };
  const line = parseCommandLine(table, args.slice(name ? 1 : 0), command === RUN);
  try {
    const status = await perform(name, command, line);
    stdout.flush();
    stderr.flush();
    return status;
  } catch (error) {
    const closed = error instanceof PipeClosed;
    tryWriting(() => stdout.flush());
    if (!closed) tryWriting(() => stderr.write(formatError(error)));
    tryWriting(() => stderr.flush());
    return closed ? PIPE_CLOSED : Number(line.options.errorExitCode ?? command.errorStatus);
  }
}

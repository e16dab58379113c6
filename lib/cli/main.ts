import type { Command } from "./command.ts";
import { CommandError, PipeClosed } from "./command_error.ts";
import { COMMANDS, RUN } from "./commands.ts";
import { formatError } from "./format_error.ts";
import type { OptionTable, OptionValues } from "./option.ts";
import { COMMON_OPTIONS } from "./options.ts";
import { stderr, stdout } from "./output.ts";
import { type CommandLine, parseCommandLine } from "./parse_command_line.ts";

/** What a shell shows for a process that `SIGPIPE` ended. */
const PIPE_CLOSED = 141;

async function perform(name: string, command: Command, line: CommandLine): Promise<number> {
  const { options, operands, error } = line;
  if (error !== undefined) throw error;
  const [least, most] = command.arity;
  if (operands.length < least || operands.length > most) {
    throw new CommandError(`usage: llubi ${name} [options] ${command.operands}`);
  }
  const action = await command.load();
  // The values were parsed by this command's own table.
  return await action(options as OptionValues<OptionTable>, operands);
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
    if (error instanceof PipeClosed) return PIPE_CLOSED;
    for (
      const last of [
        () => stdout.flush(),
        () => stderr.write(formatError(error)),
        () => stderr.flush(),
      ]
    ) {
      try {
        last();
      } catch {
        // With its outputs gone, the status is all that the command can tell.
      }
    }
    return Number(line.options.errorExitCode ?? command.errorStatus);
  }
}

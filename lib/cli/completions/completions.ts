import type { Command } from "../command.ts";
import { CommandError } from "../command_error.ts";
import { COMMANDS, RUN } from "../commands.ts";
import { flagName } from "../option.ts";
import { COMMON_OPTIONS } from "../options.ts";
import { stdout } from "../output.ts";
import { suggest } from "../suggest.ts";
import { bashScript } from "./bash_script.ts";
import type { Completable } from "./completable.ts";
import { fishScript } from "./fish_script.ts";
import { zshScript } from "./zsh_script.ts";

const SCRIPTS = new Map([["bash", bashScript], ["zsh", zshScript], ["fish", fishScript]]);

function completable(name: string, { summary, options, operandChoices }: Command): Completable {
  const flags = Object.entries({ ...options, ...COMMON_OPTIONS })
    .map(([key, option]) => [flagName(key), option] as const);
  return {
    name,
    summary,
    flags,
    operands: name === "help" ? [...COMMANDS.keys()] : operandChoices,
  };
}

/** Prints the completion script for a shell. */
export function completions(_options: unknown, [shell]: readonly string[]): number {
  const script = SCRIPTS.get(shell);
  if (script === undefined) {
    const shells = [...SCRIPTS.keys()];
    const hint = suggest(shell, shells);
    throw new CommandError(`there are completions for ${shells.join(", ")}, not '${shell}'${hint}`);
  }
  const commands = [...COMMANDS].map(([name, command]) => completable(name, command));
  stdout.write(`${script(completable("", RUN), commands).join("\n")}\n`);
  return 0;
}

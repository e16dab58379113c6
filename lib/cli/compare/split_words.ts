import { CommandError } from "../command_error.ts";

const WORD = /(?:[^\s'"\\]|\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*")+|(\S)/g;
const QUOTED = /\\([^])|'([^']*)'|"((?:[^"\\]|\\[^])*)"/g;

/** The words of a command, quoted as in a POSIX shell. No other character has a meaning. */
export function splitWords(command: string): string[] {
  return Array.from(command.matchAll(WORD), ([word, stray]) => {
    if (stray !== undefined) throw new CommandError(`the command has an unmatched ${stray}`);
    return word.replace(
      QUOTED,
      (_, escaped?: string, single?: string, double?: string) =>
        escaped ?? single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? "",
    );
  });
}

import { parseArgs } from "@std/cli/parse-args";
import { CommandError } from "./command_error.ts";
import { flagName, needsValue, type OptionTable, type OptionValue, repeats } from "./option.ts";
import { parseValue } from "./parse_value.ts";
import { suggest } from "./suggest.ts";

/** A command line, taken apart. */
export interface CommandLine {
  /** The options that were given, by their key in the table. */
  readonly options: Record<string, OptionValue | OptionValue[]>;
  readonly operands: string[];
  /** The first fault. The rest is still read, as it may say which status a fault has. */
  error: CommandError | undefined;
}

/**
 * Spells each option as `--key=value`. LLVM's tools take long names after one dash, and values that
 * begin with one, which `parseArgs` would read as letters.
 */
function normalize(
  table: OptionTable,
  args: readonly string[],
  stopEarly: boolean,
  line: CommandLine,
): string[] {
  const keys = new Map(Object.keys(table).map((key) => [flagName(key), key]));
  const find = (name: string): string | undefined =>
    keys.get(name) ?? Object.keys(table).find((key) => table[key].short === name);
  const flags: string[] = [];
  let at = 0;
  while (at < args.length && !(stopEarly && line.operands.length > 0)) {
    const arg = args[at++];
    if (arg === "--") break;
    const [, name, given] = /^-([a-z])(\d+)$/i.exec(arg) ?? /^--?([^=]+)(?:=(.*))?$/s.exec(arg) ??
      [];
    if (name === undefined) {
      line.operands.push(arg);
      continue;
    }
    const key = find(name);
    const negated = name.startsWith("no-") && given === undefined ? find(name.slice(3)) : undefined;
    if (key !== undefined) {
      const option = table[key];
      const value = given ??
        (needsValue(option) ? args[at++] : "bare" in option ? option.bare : "true");
      if (value === undefined) line.error ??= new CommandError(`${arg} needs a value`);
      else flags.push(value === "" ? `--${key}` : `--${key}=${value}`);
    } else if (negated !== undefined && table[negated].kind === "switch") {
      flags.push(`--${negated}=false`);
    } else {
      const hint = suggest(name, [...keys.keys()], "--") || "; --help lists the options";
      line.error ??= new CommandError(`unknown option ${arg.split("=")[0]}${hint}`);
    }
  }
  for (const operand of args.slice(at)) line.operands.push(operand);
  return flags;
}

/** Reads options by their table. With `stopEarly`, all from the first operand on are operands. */
export function parseCommandLine(
  table: OptionTable,
  args: readonly string[],
  stopEarly = false,
): CommandLine {
  const line: CommandLine = { options: {}, operands: [], error: undefined };
  const keys = Object.keys(table);
  const flags = normalize(table, args, stopEarly, line);
  const texts = flags.length > 0 ? parseArgs(flags, { string: keys, collect: keys }) : undefined;
  for (const key of keys) {
    const given: unknown = texts?.[key];
    if (!Array.isArray(given) || given.length === 0) continue;
    try {
      const values = given.flatMap((text) => parseValue(`--${flagName(key)}`, table[key], text));
      line.options[key] = repeats(table[key]) ? values : values[values.length - 1];
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      line.error ??= error;
    }
  }
  return line;
}

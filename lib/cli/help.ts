import type { Command } from "./command.ts";
import { CommandError } from "./command_error.ts";
import { COMMANDS, RUN } from "./commands.ts";
import { flagName, type Option, repeats } from "./option.ts";
import { COMMON_OPTIONS } from "./options.ts";
import { stdout } from "./output.ts";
import { suggest } from "./suggest.ts";

const WIDTH = 80;
/** Where the text beside an option begins. */
const COLUMN = 28;

/** `text` in lines that begin at `column`. The first begins with `lead`, or follows it. */
function wrap(text: string, lead = "", column = 0): string[] {
  const lines = lead.length + 2 > column && lead !== "" ? [lead, ""] : [lead];
  for (const word of text.split(" ")) {
    const line = lines[lines.length - 1];
    if (line.length <= column) lines[lines.length - 1] = line.padEnd(column) + word;
    else if (line.length + 1 + word.length <= WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(" ".repeat(column) + word);
  }
  return lines;
}

/** What follows an option's name. */
function valueSyntax(option: Option): string {
  if (option.kind === "switch") return option.default ? "[=false]" : "";
  if (option.kind === "choice") return option.repeat ? "=LIST" : "=WORD";
  if (!("placeholder" in option)) return "=N";
  return "bare" in option ? `[=${option.placeholder}]` : `=${option.placeholder}`;
}

function optionLines([key, option]: [string, Option]): string[] {
  const syntax = `${option.short ? `-${option.short}, ` : ""}--${flagName(key)}${
    valueSyntax(option)
  }`;
  const choices = option.kind === "choice" ? `: ${option.choices.join(", ")}` : "";
  const remark = option.default !== undefined
    ? ` (default: ${option.default})`
    : repeats(option)
    ? " (repeatable)"
    : "";
  return wrap(option.help + choices + remark, `  ${syntax}`, COLUMN);
}

function helpLines(name: string, command: Command): string[] {
  const { summary, operands, details = [], options, examples } = command;
  const commands = [...COMMANDS].flatMap(([name, { summary }]) => wrap(summary, `  ${name}`, 15));
  return [
    ...wrap(`${summary}.`),
    "",
    `Usage: llubi ${name && `${name} `}[options] ${operands}`,
    ...command === RUN ? ["       llubi COMMAND [options] ..."] : [],
    ...details.flatMap((paragraph) => ["", ...wrap(paragraph)]),
    ...command === RUN ? ["", "Commands (each has its own --help):", ...commands] : [],
    "",
    "Options:",
    ...Object.entries({ ...options, ...COMMON_OPTIONS }).flatMap(optionLines),
    "",
    "Examples:",
    ...examples.flatMap(([line, meaning]) => [`  # ${meaning}`, `  ${line}`]),
  ];
}

/** Prints the help of the named command, or of a plain run. */
export function help(_options: unknown, [name = ""]: readonly string[]): number {
  const command = name === "" ? RUN : COMMANDS.get(name);
  if (command === undefined) {
    throw new CommandError(`there is no command '${name}'${suggest(name, [...COMMANDS.keys()])}`);
  }
  stdout.write(`${helpLines(name, command).join("\n")}\n`);
  return 0;
}

import { needsValue, type Option } from "../option.ts";
import type { Completable } from "./completable.ts";

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function valueFlags(option: Option): string {
  if (!needsValue(option)) return "";
  if (option.kind === "choice") return ` -x -a ${quoted(option.choices.join(" "))}`;
  if (option.kind === "folder") return " -x -a '(__fish_complete_directories)'";
  return option.kind === "file" ? " -r -F" : " -x";
}

function commandLines({ flags, operands }: Completable, condition: string): string[] {
  const start = `complete -c llubi -n ${quoted(condition)}`;
  return [
    ...flags.map(([name, option]) =>
      `${start} -l ${name}${option.short ? ` -s ${option.short}` : ""}${valueFlags(option)} -d ${
        quoted(option.help)
      }`
    ),
    ...operands === undefined ? [] : [`${start} -f -a ${quoted(operands.join(" "))}`],
  ];
}

/** The lines of the script for fish. */
export function fishScript(run: Completable, commands: readonly Completable[]): string[] {
  const first = "test (count (commandline -opc)) -eq 1";
  return [
    "function __llubi_command_is",
    "  set -l words (commandline -opc)",
    '  contains -- "$words[2]" $argv',
    "end",
    ...commandLines(run, `not __llubi_command_is ${commands.map(({ name }) => name).join(" ")}`),
    ...commands.flatMap((command) => [
      `complete -c llubi -n ${quoted(first)} -a ${command.name} -d ${quoted(command.summary)}`,
      ...commandLines(command, `__llubi_command_is ${command.name}`),
    ]),
  ];
}

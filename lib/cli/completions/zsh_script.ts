import { needsValue, type Option, repeats } from "../option.ts";
import type { Completable } from "./completable.ts";

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function action(option: Option): string {
  if (option.kind === "choice") {
    const words = option.choices.join(" ");
    return option.repeat ? `_values -s , word ${words}` : `(${words})`;
  }
  return option.kind === "file" ? "_files" : option.kind === "folder" ? "_files -/" : " ";
}

/** An option's specifications for `_arguments`. */
function specifications([name, option]: Completable["flags"][number]): string[] {
  const help = `[${option.help.replace(/[[\]\\]/g, "\\$&")}]`;
  const spellings = [[`--${name}`, "="], ...option.short ? [[`-${option.short}`, ""]] : []];
  return spellings.map(([flag, equals]) => {
    const start = (repeats(option) ? "*" : "") + flag;
    if (option.kind === "switch") return start + help;
    const value = `:${name}:${action(option)}`;
    return needsValue(option) ? start + equals + help + value : `${start}=-${help}:${value}`;
  });
}

function call({ flags }: Completable, operands: readonly string[]): string[] {
  const words = [...flags.flatMap(specifications), ...operands].map(quoted);
  return [
    "    _arguments -S \\",
    ...words.map((word) => `      ${word} \\`),
    "      && return 0 ;;",
  ];
}

/** The lines of the script for zsh, to be sourced or saved as `_llubi` on `$fpath`. */
export function zshScript(run: Completable, commands: readonly Completable[]): string[] {
  return [
    "#compdef llubi",
    "_llubi_first() {",
    "  local -a commands=(",
    ...commands.map(({ name, summary }) => `    ${quoted(`${name}:${summary}`)}`),
    "  )",
    "  local found=1",
    "  ((CURRENT == 2)) && _describe command commands && found=0",
    "  _files && found=0",
    "  return found",
    "}",
    "_llubi() {",
    "  local name=",
    "  ((CURRENT > 2)) && name=$words[2]",
    "  case $name in",
    ...commands.flatMap((command) => [
      `  ${command.name})`,
      "    shift words",
      "    ((CURRENT--))",
      ...call(command, [
        `*:operand:${command.operands ? `(${command.operands.join(" ")})` : "_files"}`,
      ]),
    ]),
    "  *)",
    ...call(run, ["(-)1:module:_llubi_first", "*:argument:_files"]),
    "  esac",
    "  return 1",
    "}",
    'if [[ $funcstack[1] == _llubi ]]; then _llubi "$@"; else compdef _llubi llubi; fi',
  ];
}

import { needsValue, type Option } from "../option.ts";
import type { Completable } from "./completable.ts";

function valueReply(option: Option): string {
  if (option.kind === "choice") return `words='${option.choices.join(" ")}'`;
  return option.kind === "file" ? "paths=-f" : option.kind === "folder" ? "paths=-d" : ":";
}

function commandCase({ name, flags, operands }: Completable, commands: string): string[] {
  const valued = flags.filter(([, option]) => option.kind !== "switch").map(([flag, option]) => {
    // An option whose value is optional takes it only after `=`.
    const spaced = needsValue(option)
      ? [`--${flag}`, ...option.short ? [`-${option.short}`] : []]
      : [];
    return `      ${[`--${flag}=`, ...spaced].join("|")}) ${valueReply(option)} ;;`;
  });
  const operand = operands === undefined ? "paths=-f" : `words='${operands.join(" ")}'`;
  return [
    `  ${name || "*"})`,
    "    case $before in",
    ...valued,
    "      *)",
    "        if [[ $word == -* ]]; then",
    `          words='${flags.map(([flag]) => `--${flag}`).join(" ")}'`,
    "        else",
    `          ${operand}`,
    ...name ? [] : [`          ((COMP_CWORD == 1)) && words='${commands}'`],
    "        fi ;;",
    "    esac ;;",
  ];
}

/** The lines of the script for bash. It needs no bash-completion package. */
export function bashScript(run: Completable, commands: readonly Completable[]): string[] {
  const names = commands.map(({ name }) => name).join(" ");
  return [
    "_llubi() {",
    "  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words= paths= reply",
    "  # bash makes a word of the = in --name=value.",
    "  if [[ $word == = ]]; then",
    "    word= before=$before=",
    "  elif [[ $before == = ]]; then",
    "    before=${COMP_WORDS[COMP_CWORD-2]}=",
    "  fi",
    "  case ${COMP_WORDS[1]} in",
    ...[...commands, run].flatMap((command) => commandCase(command, names)),
    "  esac",
    "  COMPREPLY=()",
    "  while IFS= read -r reply; do",
    '    COMPREPLY+=("$reply")',
    '  done < <(compgen -W "$words" $paths -- "$word")',
    "}",
    "complete -o filenames -F _llubi llubi",
  ];
}

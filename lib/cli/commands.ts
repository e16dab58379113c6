/** The command table. @module */
import { type Command, command } from "./command.ts";
import { COMPARE_COMMANDS } from "./compare/commands.ts";
import { MODULE_OPTIONS, RUN_OPTIONS } from "./options.ts";
import { run } from "./run.ts";

/** What `llubi` does when its first argument names no command. */
export const RUN: Command = command({
  summary: "Run LLVM IR, as text or bitcode, and stop at the first undefined behaviour",
  operands: "[FILE] [ARGUMENTS...]",
  arity: [0, Infinity],
  details: [
    "Without FILE, or with -, the module is read from standard input. Everything after FILE goes " +
    "to the program. Options take one dash or two, and a value after = or a space; a switch is " +
    "turned off by --NAME=false.",
    "The exit status is the program's; 134 after abort; and 1, or --error-exit-code, if loading " +
    "fails, on undefined behaviour, at a limit or on something unsupported.",
  ],
  examples: [
    ["clang -S -emit-llvm -o - main.c | llubi", "Run a C program"],
    ["llubi --extra-module=lib.bc main.ll one two", "Link two modules, and pass arguments"],
    [`llubi --trace main.ll | jq 'select(.value == "poison")'`, "Find each poison value"],
    ["llubi --trace-last=20 main.ll", "See what led up to the end"],
  ],
  options: { ...MODULE_OPTIONS, ...RUN_OPTIONS },
  errorStatus: 1,
  load: () => Promise.resolve(run),
});

/** The commands that have a name, in the order of the help. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  ...COMPARE_COMMANDS,
  [
    "export",
    command({
      summary: "Convert a trace, so that calls, memory in use and UB show on a timeline",
      operands: "[TRACE]",
      arity: [0, 1],
      details: [
        "Open the result in Perfetto or chrome://tracing. A step lasts a microsecond there.",
      ],
      examples: [
        ["llubi export --format=perfetto trace.jsonl -o timeline.json", "Convert a saved trace"],
        ["llubi --trace main.ll | llubi export >timeline.json", "Convert a run as it goes"],
      ],
      options: {
        format: {
          kind: "choice",
          choices: ["perfetto"],
          default: "perfetto",
          help: "What to write",
        },
        output: { kind: "file", placeholder: "FILE", short: "o", help: "Write to a file" },
      },
      errorStatus: 1,
      load: async () => (await import("./export_trace.ts")).exportTrace,
    }),
  ],
  [
    "completions",
    command({
      summary: "Print the completion script for a shell",
      operands: "bash|zsh|fish",
      arity: [1, 1],
      operandChoices: ["bash", "zsh", "fish"],
      examples: [
        ["source <(llubi completions bash)", "In ~/.bashrc"],
        ["source <(llubi completions zsh)", "In ~/.zshrc, after compinit"],
        ["llubi completions fish | source", "In ~/.config/fish/config.fish"],
      ],
      options: {},
      errorStatus: 1,
      load: async () => (await import("./completions/completions.ts")).completions,
    }),
  ],
  [
    "help",
    command({
      summary: "Show the help of a command",
      operands: "[COMMAND]",
      arity: [0, 1],
      examples: [["llubi help export", "The same as llubi export --help"]],
      options: {},
      errorStatus: 1,
      load: async () => (await import("./help.ts")).help,
    }),
  ],
]);

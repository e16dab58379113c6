/** The completion scripts, in the real shells. @module */
import { assertEquals } from "@std/assert";
import { LLUBI, tool, withTempDir } from "./tools.ts";

/** A line, and what it is after a tab. */
const CASES = [
  ["llubi --max-sta", "llubi --max-stack-depth"],
  ["llubi --tier=in", "llubi --tier=interpreter"],
  ["llubi --tier j", "llubi --tier jit"],
  ["llubi --config=my", "llubi --config=my\\ module.ll"],
  ["llubi --trace my", "llubi --trace my\\ module.ll"],
  ["llubi --dir m", "llubi --dir media"],
  ["llubi expo", "llubi export"],
  ["llubi export --form", "llubi export --format"],
  ["llubi export -o my", "llubi export -o my\\ module.ll"],
  ["llubi completions z", "llubi completions zsh"],
];

/** Types each line and a tab into a shell on a terminal, and has the shell write down the result. */
const TYPIST = `
  zmodload zsh/zpty
  zpty shell $1
  zpty -w shell "$2; echo RE''ADY"
  zpty -r shell seen '*READY*'
  for line in "\${@:3}"; do
    zpty -w -n shell "$line"$'\\t\\x18\\x0e'
    zpty -r shell seen '*NOTED*'
  done
  zpty -d shell
  cat typed`;

const SHELLS = {
  bash: [
    "bash --norc",
    `source ./script; note() { echo "$READLINE_LINE" >>typed; READLINE_LINE=; echo NO''TED; }; ` +
    `bind -x '"\\C-x\\C-n": note'`,
  ],
  zsh: [
    "zsh -f",
    "autoload compinit; compinit -uD; source ./script; bindkey -e; " +
    "note() { print -r -- $BUFFER >>typed; BUFFER=; echo NO''TED; }; zle -N note; bindkey '^X^N' note",
  ],
};

function complete(shell, body) {
  return withTempDir(async (cwd) => {
    await Deno.writeTextFile(`${cwd}/script`, await tool(LLUBI, ["completions", shell]));
    await Deno.writeTextFile(`${cwd}/my module.ll`, "");
    await Deno.mkdir(`${cwd}/media`);
    const lines = await body({ cwd, env: { HOME: cwd, TERM: "xterm" } });
    assertEquals(lines.map((line) => line.replace(/[ =/]$/, "")), CASES.map(([, after]) => after));
  });
}

for (const [shell, start] of Object.entries(SHELLS)) {
  Deno.test(`${shell} completes`, () =>
    complete(shell, async (options) => {
      const args = ["60", "zsh", "-fc", TYPIST, "typist", ...start, ...CASES.map(([line]) => line)];
      return (await tool("timeout", args, options)).split("\n").slice(0, -1);
    }));
}

Deno.test("fish completes", () =>
  complete("fish", async (options) => {
    const script = "source ./script; for line in $argv; echo (complete -C $line | cut -f1); end";
    const args = ["--no-config", "-c", script, ...CASES.map(([line]) => line)];
    const words = (await tool("fish", args, options)).split("\n");
    return CASES.map(([line], at) => line.replace(/\S*$/, words[at].replaceAll(" ", "\\ ")));
  }));

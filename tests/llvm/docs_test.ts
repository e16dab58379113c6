/**
 * Runs the ```console blocks of README.md and docs/*.md, and compares what they print.
 *
 * - `$ command` starts a command. It goes on after a closing `\` or `|`, and through a here-document.
 * - The lines up to the next command are its standard output and standard error, together.
 * - A line `...` stands for any lines, and `...` within a line for any text.
 * - The commands of a page run in order in one bash, in an empty folder with a copy of `examples/`
 *   and `schemas/`, and with `llubi` on the PATH. So `echo $?` shows a status.
 * - `deno task llubi`, with or without `npx -y deno@VERSION`, runs that task of this checkout.
 *
 * @module
 */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { cpSync } from "node:fs";
import { importFlags } from "../../tools/import_flag.ts";
import { LLUBI, ROOT, tool, tryTool, withTempDir } from "./tools.ts";

const SEPARATOR = "\x1e";

function commandsOf(page) {
  const commands = [];
  for (const [, indent, block] of page.matchAll(/^( *)```console\n(.*?)^\1```$/gms)) {
    const lines = block.split("\n").slice(0, -1).map((line) => line.slice(indent.length));
    assert(lines[0].startsWith("$ "), `a console block begins with a command, not ${lines[0]}`);
    while (lines.length > 0) {
      let command = lines.shift().slice(2);
      while (/[\\|]$/.test(command)) command += `\n${lines.shift()}`;
      const end = /<<-? ?['"]?(\w+)/.exec(command.replaceAll("<<<", ""))?.[1];
      if (end) command += `\n${lines.splice(0, lines.indexOf(end) + 1).join("\n")}`;
      const next = lines.findIndex((line) => line.startsWith("$ "));
      commands.push({ command, expected: lines.splice(0, next < 0 ? Infinity : next) });
    }
  }
  return commands;
}

function matches(expected, output) {
  const pattern = expected.map((line) =>
    line.trim() === "..."
      ? "(?:.*\n)*?"
      : `${line.trimEnd().split("...").map(RegExp.escape).join(".*")}\n`
  );
  return new RegExp(`^${pattern.join("")}$`).test(output);
}

function script(commands) {
  return [
    "exec 2>&1",
    'npx() { shift 2; deno "$@"; }',
    `deno() {
      if [[ $1 == task ]]; then shift; INIT_CWD=$PWD command deno task -q --config "$ROOT/deno.json" "$@"
      else command deno "$@"; fi
    }`,
    `mark() { local status=$?; printf '${SEPARATOR}'; return $status; }`,
    ...commands.flatMap(({ command }) => [command, "mark"]),
  ].join("\n");
}

async function check(commands, folder) {
  const [bin, work] = [`${folder}/bin`, `${folder}/work`];
  await Deno.mkdir(bin);
  await Deno.symlink(LLUBI, `${bin}/llubi`);
  for (const name of ["examples", "schemas"]) {
    cpSync(ROOT + name, `${work}/${name}`, { recursive: true });
  }
  await Deno.writeTextFile(`${folder}/page.sh`, script(commands));
  const env = { PATH: `${bin}:${Deno.env.get("PATH")}`, ROOT, NO_COLOR: "1", LC_ALL: "C.UTF-8" };
  const { stdout } = await tryTool("bash", [`${folder}/page.sh`], { cwd: work, env });
  const outputs = stdout.split(SEPARATOR);
  commands.forEach(({ command, expected }, at) => {
    const output = (outputs[at] ?? "(not reached)").replace(/[ \t]+$/gm, "").replace(/.$/, "$&\n");
    if (matches(expected, output)) return;
    assertEquals(output, expected.map((line) => `${line}\n`).join(""), `$ ${command}`);
  });
}

const docs = [...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`);
for (const path of ["README.md", ...docs.filter((name) => name.endsWith(".md")).sort()]) {
  const commands = commandsOf(Deno.readTextFileSync(ROOT + path));
  if (commands.length > 0) Deno.test(path, () => withTempDir((folder) => check(commands, folder)));
}

Deno.test("the examples of docs/library.md run with no permission", async () => {
  const args = ["test", ...await importFlags(), "--no-check", "--doc", "docs/library.md"];
  assertMatch(await tool(Deno.execPath(), args, { cwd: ROOT }), /[1-9]\d* passed/);
});

Deno.test("an elision stands for lines or text, and nothing else is let through", () => {
  assert(matches(["a", "...", "z ... s"], "a\nb\nc\nz 0.1 s\n"));
  assert(matches(["a", "..."], "a\n"));
  assert(!matches(["a", "z"], "a\nb\nz\n"));
  assert(!matches(["a.c"], "abc\n"));
  assert(!matches([], "noise\n"));
});

/**
 * Runs each `tests/programs/AREA/NAME.ll` and holds it to the comment lines in it:
 *
 *     ; options: {"strict": true}     the run's options, as JSON
 *     ; expect: returned 0 | exited 3 | aborted | limit | unsupported | ub KIND      required
 *     ; output: TEXT                  a line of standard output; all of them, in order
 *     ; report: TEXT                  text that the report contains
 *     ; value: %name = i32 -4         the last value that %name took, as `--verbose` spells it
 *
 * @module
 */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { readModule } from "../lib/read/read_module.ts";
import { UB_KINDS } from "../lib/value/ub_kinds.ts";
import { runModule } from "./interpreter/run_module.ts";

const PROGRAMS = new URL("./programs/", import.meta.url);
const KEYS = ["options", "expect", "output", "report", "value"];

function read(path: string): string {
  return Deno.readTextFileSync(new URL(path, PROGRAMS));
}

function expectations(source: string, key: string): string[] {
  return [...source.matchAll(new RegExp(`^\\s*; ${key}:(?: (.*))?$`, "gm"))]
    .map(([, text = ""]) => text);
}

function check(path: string): void {
  const source = read(path);
  const [options, expect, output, reports, values] = KEYS.map((key) => expectations(source, key));
  assertEquals(expect.length, 1, "a program has one `; expect:` line");
  const module = readModule(source, { name: path });
  const given = JSON.parse(options[0] ?? "{}");
  const { values: seen, ...observed } = runModule(module, given, true);
  assertEquals(observed.ending, expect[0].trim(), `${observed.ending}\n${observed.report}`);
  if (output.length > 0) assertEquals(observed.output.replace(/\n$/, ""), output.join("\n"));
  for (const text of reports) assertStringIncludes(observed.report, text);
  for (const line of values) {
    const name = line.slice(0, line.indexOf(" = "));
    assertEquals(`${name} = ${seen.get(name)}`.trim(), line.trim());
  }
  for (const tier of ["interpreter", "jit"] as const) {
    const { values: _, ...quiet } = runModule(module, { ...given, tier });
    assertEquals(quiet, observed, `a quiet run on the tier "${tier}" differs from an observed one`);
  }
}

for (const area of [...Deno.readDirSync(PROGRAMS)].filter(({ isDirectory }) => isDirectory)) {
  const names = [...Deno.readDirSync(new URL(`${area.name}/`, PROGRAMS))].map(({ name }) => name);
  for (const name of names.filter((name) => name.endsWith(".ll")).sort()) {
    Deno.test(`${area.name}/${name}`, () => check(`${area.name}/${name}`));
  }
}

Deno.test("each kind of undefined behaviour has a program and a near miss", () => {
  const names = new Set([...Deno.readDirSync(new URL("ub/", PROGRAMS))].map(({ name }) => name));
  const wanted = Object.keys(UB_KINDS).flatMap((kind) => [`${kind}.ll`, `${kind}.near_miss.ll`]);
  assertEquals(wanted.filter((name) => !names.has(name)), []);
  for (const kind of Object.keys(UB_KINDS)) {
    assertEquals(expectations(read(`ub/${kind}.ll`), "expect"), [`ub ${kind}`]);
    const [ending] = expectations(read(`ub/${kind}.near_miss.ll`), "expect");
    assert(
      /^(returned|exited|aborted)/.test(ending),
      `the near miss of ${kind} must run to its end`,
    );
  }
});

/** The optional checks on what compilers emit: quiet on sound programs, and not on others. @module */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { runModule } from "../interpreter/run_module.ts";
import { compileToIr, ROOT, runNative, tool, withTempDir } from "./tools.ts";

const SOURCES = `${ROOT}tests/llvm/strict`;

function assertQuiet(input, expected) {
  const module = readModule(input);
  for (const options of [{ strict: true }, { undefBehavior: "poison" }]) {
    const { ending, output, report } = runModule(module, options);
    assertEquals([ending, output], ["returned 0", expected], report);
  }
}

Deno.test("sound C++ raises no report", async () => {
  const source = await Deno.readTextFile(`${SOURCES}/objects.cpp`);
  const { stdout } = await runNative(source, { language: "c++" });
  for (const level of ["-O0", "-O2"]) {
    assertQuiet(await compileToIr(source, { language: "c++", flags: [level] }), stdout);
  }
});

Deno.test("safe Rust raises no report", () =>
  withTempDir(async (cwd) => {
    const flags = ["-O", "-Clto=fat", "-Cpanic=abort", "--edition=2021", "--emit=llvm-bc,link"];
    await tool("rustc", [...flags, `${SOURCES}/borrows.rs`], { cwd });
    assertQuiet(await Deno.readFile(`${cwd}/borrows.bc`), await tool(`${cwd}/borrows`));
  }));

const SHIFT = `
  void shift(int *restrict to, const int *restrict from, int count) {
    for (int at = 0; at < count; at++) to[at] = from[at] * 3;
  }
  int cells[64];
  int main(int argc, char **argv) { shift(cells + argc, cells, argc + 2); return 0; }`;

const BROKEN = [
  ["restrict", SHIFT, "-O0", "ub noalias-violation", "noalias on parameter"],
  ["restrict, once inlined", SHIFT, "-O2", "ub noalias-violation", "!noalias"],
  [
    "a pure function that counts its calls",
    `int calls;
     __attribute__((pure)) int next(void) { return calls++; }
     int main(void) { return next(); }`,
    "-O0",
    "ub memory-effects-violation",
    "memory(read) on @next",
  ],
  [
    "a noescape pointer that is kept",
    `int *kept;
     void keep(__attribute__((noescape)) int *p) { kept = p; }
     int main(void) { int x = 0; keep(&x); return *kept; }`,
    "-O0",
    "ub captures-violation",
    "of @keep",
  ],
];

for (const [name, source, level, ending, text] of BROKEN) {
  Deno.test(`${name} is reported, and only under strict`, async () => {
    const module = readModule(await compileToIr(source, { flags: [level] }));
    assertEquals(runModule(module).ending, "returned 0");
    const run = runModule(module, { strict: true });
    assertEquals(run.ending, ending);
    assertStringIncludes(run.report, text);
  });
}

/**
 * Real optimiser bugs, from `../shared/miscompiles` beside the checkout where that exists: the
 * module before the pass runs clean, and the one after it does not do the same.
 *
 * @module
 */
import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { readModule } from "../../lib/read/read_module.ts";
import { runModule } from "./run_module.ts";

const CASES = new URL("../../../shared/miscompiles/", import.meta.url);
const folders = existsSync(CASES) ? [...Deno.readDirSync(CASES)] : [];

for (const { name } of folders.filter(({ isDirectory }) => isDirectory)) {
  Deno.test(`miscompilation ${name}`, () => {
    const file = (base) => new URL(`${name}/${base}`, CASES);
    const run = (base, options) => runModule(readModule(Deno.readFileSync(file(base))), options);
    const before = run("before.ll");
    assertEquals(before.ending, "returned 0", before.report);
    assert(before.output !== "");
    for (const base of ["before.ll", "fixed.ll"].filter((base) => existsSync(file(base)))) {
      for (const options of [{}, { strict: true }]) {
        const { ending, output, report } = run(base, options);
        assertEquals([ending, output], [before.ending, before.output], report);
      }
    }
    const after = run("after.ll");
    const { effect } = JSON.parse(Deno.readTextFileSync(file("case.json")));
    if (effect === "value") assertNotEquals(after.output, before.output);
    // A fault through an uninitialised read shows under only some seeds, but always as poison.
    assertMatch(after.ending, effect === "value" ? /^returned/ : /^ub /);
    if (effect === "ub") assertMatch(run("after.ll", { undefBehavior: "poison" }).ending, /^ub /);
  });
}

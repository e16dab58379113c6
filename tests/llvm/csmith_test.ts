/**
 * Csmith programs print their native checksum, and none of the checks reports them.
 * `CSMITH_PROGRAMS=300` makes a campaign of it.
 *
 * @module
 */
import { assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { runModule } from "../interpreter/run_module.ts";
import { csmithIr, csmithPrograms } from "./csmith.ts";

const COUNT = Number(Deno.env.get("CSMITH_PROGRAMS") ?? 20);

const RUNS = [
  { level: "-O0", options: {} },
  { level: "-O2", options: {} },
  { level: "-O2", options: { strict: true } },
  { level: "-O0", options: { undefBehavior: "poison" } },
  { level: "-O2", options: { undefBehavior: "poison" } },
];

for (const { level, options } of RUNS) {
  Deno.test(`${COUNT} Csmith programs at ${level} with ${JSON.stringify(options)}`, async () => {
    const wrong = [];
    for await (const program of csmithPrograms(COUNT)) {
      const module = readModule(await csmithIr(program, [level]), { name: `${program.seed}.ll` });
      const { ending, output, report } = runModule(module, options);
      if (ending === "returned 0" && output === program.output) continue;
      wrong.push(`seed ${program.seed}: ${ending}, ${output}${report}`);
    }
    assertEquals(wrong, []);
  });
}

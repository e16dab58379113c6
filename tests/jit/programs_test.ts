/** The programs of `tests/programs/tiers/` also run alike when their loops are entered midway. @module */
import { assert, assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { runIn } from "./tiers.ts";

const FOLDER = new URL("../programs/tiers/", import.meta.url);

for (const { name } of Deno.readDirSync(FOLDER)) {
  Deno.test(`tiers/${name}`, () => {
    const source = Deno.readTextFileSync(new URL(name, FOLDER));
    const options = JSON.parse(/^; options: (.*)/m.exec(source)?.[1] ?? "{}");
    const run = (mode) => runIn(readModule(source, { name }), mode, options);
    const { seen, compiled } = run("hasty");
    assertEquals(seen, run("interpreter").seen);
    assert(compiled > 0 || options.maxStackDepth, "nothing was compiled");
  });
}

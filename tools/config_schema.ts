/** Writes `schemas/config.schema.json` from the option tables. A test holds the two together. @module */
import { configSchema } from "../lib/cli/config_schema.ts";
import { deno, runTask } from "./task.ts";

const PATH = "schemas/config.schema.json";

await runTask(async () => {
  await Deno.writeTextFile(PATH, JSON.stringify(configSchema(), null, 2));
  await deno("fmt", "-q", PATH);
});

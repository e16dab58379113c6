/** `deno task bench`: the benchmarks, on a fresh bundle. @module */
import { bundle } from "./bundle.ts";
import { importFlags } from "./import_flag.ts";
import { runTask, status } from "./task.ts";

await runTask(async () => {
  await bundle();
  const args = ["run", ...await importFlags(), "-A", "bench/main.ts", ...Deno.args];
  Deno.exitCode = await status(Deno.execPath(), args);
});

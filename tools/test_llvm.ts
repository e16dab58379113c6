/** `deno task test:llvm [files]`: the tests that need other tools, on a fresh bundle. @module */
import { bundle } from "./bundle.ts";
import { importFlags } from "./import_flag.ts";
import { deno, runTask } from "./task.ts";

await runTask(async () => {
  await bundle();
  const files = Deno.args.some((arg) => arg.startsWith("tests/")) ? [] : ["tests/llvm"];
  await deno(
    "test",
    ...await importFlags(),
    "--no-check",
    "-A",
    "--parallel",
    ...files,
    ...Deno.args,
  );
});

/** `deno task test`: every check that needs only Deno. Arguments go to `deno test` alone. @module */
import { importFlags } from "./import_flag.ts";
import { deno, runTask, status, TaskError } from "./task.ts";

/** Tests carry no type annotations, so only these are type checked. */
const SOURCE = ["cli.ts", "mod.ts", "lib", "tools", "bench", "examples"];

await runTask(async () => {
  const imports = await importFlags();
  const test = ["test", ...imports, "--no-check", "-A", "--parallel", "--ignore=tests/llvm"];
  if (Deno.args.length > 0) return await deno(...test, ...Deno.args);

  // The rule on slow types follows imports, and cannot be given an import map.
  const lintFlags = imports.length > 0 ? ["--rules-exclude=no-slow-types"] : [];
  const steps: Record<string, string[]> = {
    "format": ["fmt", "--check"],
    "lint": ["lint", ...lintFlags],
    "types": ["check", "-q", ...imports, ...SOURCE],
    "doc comments": ["doc", ...imports, "--lint", "mod.ts"],
    "doc examples": ["test", ...imports, "--doc", "mod.ts", "lib", "docs/library.md"],
    "tests": [...test, "tests"],
  };
  const failed: string[] = [];
  for (const [name, args] of Object.entries(steps)) {
    console.log(`== ${name}`);
    if (await status(Deno.execPath(), args) !== 0) failed.push(name);
  }
  if (failed.length > 0) throw new TaskError(`failed: ${failed.join(", ")}`);
});

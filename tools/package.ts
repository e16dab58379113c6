/** `deno task package`: the npm tarball, with the command, the library and the schemas. @module */
import { cpSync, existsSync, rmSync } from "node:fs";
import config from "../deno.json" with { type: "json" };
import { BUNDLE, bundle, RUN_BUNDLE } from "./bundle.ts";
import { importFlags } from "./import_flag.ts";
import { deno, runTask, status, TaskError } from "./task.ts";

const STAGE = "dist/npm";

const MANIFEST = {
  name: "llubi",
  version: config.version,
  description: "An interpreter for LLVM IR that stops at the first undefined behaviour",
  type: "module",
  bin: { llubi: "./launcher.js" },
  exports: {
    ".": { types: "./types/mod.d.ts", default: "./mod.js" },
    "./schemas/*": "./schemas/*",
    "./package.json": "./package.json",
  },
  // The very version that builds the package, since the launcher reaches into it.
  dependencies: { deno: Deno.version.deno },
  denoArgs: RUN_BUNDLE,
};

/** By TypeScript itself: `deno bundle --declaration` drops the files that types only refer to. */
function writeDeclarations(): Promise<void> {
  return deno(
    ...["run", "-q", "--no-config", "--no-lock", "-RWE", "npm:typescript@5.9.3/tsc", "mod.ts"],
    ...["--declaration", "--emitDeclarationOnly", "--noCheck", "--strict"],
    ...["--target", "esnext", "--module", "preserve", "--allowImportingTsExtensions"],
    ...["--rootDir", ".", "--outDir", `${STAGE}/types`],
  );
}

await runTask(async () => {
  await bundle();
  rmSync(STAGE, { recursive: true, force: true });
  const flags = ["-q", ...await importFlags()];
  await deno("bundle", ...flags, "-o", `${STAGE}/mod.js`, "mod.ts");
  await writeDeclarations();
  const launcher = `${STAGE}/launcher.js`;
  await deno("bundle", ...flags, "-o", launcher, "tools/npm_launcher.ts");
  await Deno.writeTextFile(launcher, `#!/usr/bin/env node\n${await Deno.readTextFile(launcher)}`);
  cpSync(BUNDLE, `${STAGE}/llubi.js`);
  for (const path of ["schemas", "README.md", ...["LICENSE"].filter((path) => existsSync(path))]) {
    cpSync(path, `${STAGE}/${path}`, { recursive: true });
  }
  await Deno.writeTextFile(`${STAGE}/package.json`, JSON.stringify(MANIFEST, null, 2) + "\n");
  const args = ["pack", "--loglevel=warn", "--pack-destination=.."];
  if (await status("npm", args, { cwd: STAGE, stdout: "null" }) !== 0) {
    throw new TaskError("npm pack failed");
  }
  console.log(`dist/${MANIFEST.name}-${MANIFEST.version}.tgz`);
});

/**
 * The `llubi` command of the npm package, for Node. npm keeps the commands of a dependency off the
 * PATH, so this finds the package's own Deno and hands the bundle to it.
 *
 * @module
 */
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";

const load = createRequire(import.meta.url);
const deno: string = load("deno/install_api.cjs").runInstall();
const denoArgs: string[] = load("./package.json").denoArgs;
const args = [...denoArgs, load.resolve("./llubi.js"), ...process.argv.slice(2)];
const child = spawn(deno, args, { stdio: "inherit" });

// `timeout llubi ...` must end the run, not only this process.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => child.kill(signal));
}
child.on("error", (error) => {
  console.error(`llubi: cannot start ${deno}: ${error.message}`);
  process.exit(1);
});
child.on("exit", (code, signal) => {
  process.exit(signal === null ? code : 128 + constants.signals[signal]);
});

/** `deno task bundle`: the whole command in one executable file. @module */
import { importFlags } from "./import_flag.ts";
import { quickStart } from "./quick_start.ts";
import { deno, runTask } from "./task.ts";

/** Where the bundle is written. */
export const BUNDLE = "dist/llubi.js";

/** All that the commands need: files, the tools that they drive, the environment. No network. */
export const PERMISSIONS: readonly string[] = ["-RWE", "--allow-run", "--no-prompt"];

/** The arguments of `deno` before the bundle's path. No file in the user's folder has a say. */
export const RUN_BUNDLE: readonly string[] = [
  ...["run", "-q", "--no-config", "--no-lock", "--no-npm", "--no-remote", "--ext=js"],
  ...PERMISSIONS,
];

/** Writes the bundle. */
export async function bundle(): Promise<void> {
  const draft = `dist/draft-${Deno.pid}.js`;
  const build = async (...args: string[]): Promise<string> => {
    await deno("bundle", "-q", "-o", draft, ...args);
    return Deno.readTextFile(draft);
  };
  // Start-up grows with the size of the file, cached or not. Minifying takes a third off that cost.
  const code = await quickStart(await build(...await importFlags(), "cli.ts"), async (plain) => {
    const input = `dist/plain-${Deno.pid}.js`;
    await Deno.writeTextFile(input, plain);
    return build("--no-config", "--minify", input).finally(() => Deno.remove(input));
  });
  await Deno.writeTextFile(draft, `#!/usr/bin/env -S deno ${RUN_BUNDLE.join(" ")}\n${code}`);
  if (Deno.build.os !== "windows") await Deno.chmod(draft, 0o755);
  // A run that starts meanwhile gets the old file or the new one, never a part.
  await Deno.rename(draft, BUNDLE);
}

if (import.meta.main) await runTask(bundle);

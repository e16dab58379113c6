/** `deno task install`: a `llubi` command that needs neither the checkout nor the PATH. @module */
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { BUNDLE, bundle, RUN_BUNDLE } from "./bundle.ts";
import { BINARY, compile } from "./compile.ts";
import { runTask, TaskError } from "./task.ts";

/** The folder that `deno install --global` would use. */
function commandFolder(): string {
  const given = Deno.env.get("DENO_INSTALL_ROOT") || join(homedir(), ".deno");
  const root = resolve(Deno.env.get("INIT_CWD") ?? ".", given);
  return basename(root) === "bin" ? root : join(root, "bin");
}

/** Puts a file in place by renaming, because a program that is running cannot be written to. */
async function replace(path: string, write: (draft: string) => Promise<void>): Promise<string> {
  await Deno.mkdir(dirname(path), { recursive: true });
  await write(`${path}.new`);
  await Deno.rename(`${path}.new`, path);
  return path;
}

function copyInto(folder: string, file: string): Promise<string> {
  return replace(join(folder, basename(file)), (draft) => Deno.copyFile(file, draft));
}

/** Installs the bundle with its own copy of Deno: the one that runs us may live in npx's cache. */
async function installBundle(folder: string): Promise<string> {
  const home = join(dirname(folder), "share", "llubi");
  const words = [
    await copyInto(home, Deno.execPath()),
    ...RUN_BUNDLE,
    await copyInto(home, BUNDLE),
  ];
  const forCmd = (word: string): string => `"${word.replaceAll("%", "%%")}"`;
  const forSh = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;
  const [name, script] = Deno.build.os === "windows"
    ? ["llubi.cmd", `@${words.map(forCmd).join(" ")} %*\r\n`]
    : ["llubi", `#!/bin/sh\nexec ${words.map(forSh).join(" ")} "$@"\n`];
  return replace(join(folder, name), (draft) => Deno.writeTextFile(draft, script, { mode: 0o755 }));
}

async function compiles(): Promise<boolean> {
  try {
    await compile();
    return true;
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
    console.error(`No standalone binary (${error.message}): installing the bundle.`);
    return false;
  }
}

await runTask(async () => {
  const folder = commandFolder();
  await bundle();
  const command = await compiles() ? await copyInto(folder, BINARY) : await installBundle(folder);
  console.log(`Installed ${command}`);
  if (!Deno.env.get("PATH")?.split(delimiter).includes(folder)) {
    console.log(`Add ${folder} to your PATH.`);
  }
});

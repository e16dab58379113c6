/** `deno task compile`: the standalone binary. Further arguments go to `deno compile`. @module */
import { BUNDLE, bundle, PERMISSIONS } from "./bundle.ts";
import { deno, runTask, status, TaskError } from "./task.ts";

/** Where the binary is written. */
export const BINARY: string = Deno.build.os === "windows" ? "dist/llubi.exe" : "dist/llubi";

/** Whether a command runs IR. `deno compile` also succeeds on a base binary that ignores us. */
async function runsIr(command: string): Promise<boolean> {
  const module = await Deno.makeTempFile({ suffix: ".ll" });
  try {
    await Deno.writeTextFile(module, "define i32 @main() {\n  ret i32 42\n}\n");
    return await status(command, [module], { stdin: "null", stderr: "null" }) === 42;
  } finally {
    await Deno.remove(module);
  }
}

/**
 * Writes the binary from the bundle, which must be there: so it holds the very code that the tests
 * ran, and its workers start from its one module.
 */
export async function compile(flags: readonly string[] = []): Promise<void> {
  const isolation = ["--no-config", "--no-lock", "--no-check"];
  await deno("compile", "-q", ...isolation, ...PERMISSIONS, ...flags, "-o", BINARY, BUNDLE);
  if (flags.some((flag) => flag.startsWith("--target")) || await runsIr(BINARY)) return;
  await Deno.remove(BINARY);
  throw new TaskError("the binary that deno compile wrote does not run IR");
}

if (import.meta.main) {
  await runTask(async () => {
    await bundle();
    await compile(Deno.args);
  });
}

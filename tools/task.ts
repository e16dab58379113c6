/** What the task scripts share: the checkout, starting tools in it, and ending on failure. @module */
import { delimiter, dirname } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout. Tasks start in it, so other paths are relative. */
export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** A failure that is the user's to mend, and so needs no stack trace. */
export class TaskError extends Error {}

/** Runs a tool on our own terminal, and gives its exit status. */
export async function status(
  command: string,
  args: readonly string[],
  options: Deno.CommandOptions = {},
): Promise<number> {
  // The bundle looks for `deno` on the PATH, where the one that runs us need not be.
  const PATH = dirname(Deno.execPath()) + delimiter + (Deno.env.get("PATH") ?? "");
  try {
    const child = new Deno.Command(command, { args: [...args], env: { PATH }, ...options }).spawn();
    return (await child.status).code;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) throw new TaskError(`${command} is not installed`);
    throw error;
  }
}

/** Runs a subcommand of Deno that must succeed. */
export async function deno(...args: string[]): Promise<void> {
  const code = await status(Deno.execPath(), args);
  if (code !== 0) throw new TaskError(`deno ${args[0]} ended with status ${code}`);
}

/** Runs the body of a task in the checkout. */
export async function runTask(body: () => Promise<void>): Promise<void> {
  Deno.chdir(ROOT);
  try {
    await body();
  } catch (error) {
    const expected = [TaskError, Deno.errors.PermissionDenied, Deno.errors.NotADirectory];
    if (!(error instanceof Error && expected.some((type) => error instanceof type))) throw error;
    console.error(`error: ${error.message}`);
    Deno.exit(1);
  }
}

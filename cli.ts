/** The `llubi` command. @module */
import { COMMANDS } from "./lib/cli/commands.ts";
import { main } from "./lib/cli/main.ts";

if ("WorkerGlobalScope" in globalThis) {
  (await import("./lib/cli/compare/batch_worker.ts")).serveBatch();
} else {
  Deno.exitCode = await main(Deno.args);
  // Deno saves V8's code cache, a fifth of the start-up, only if the script ends by itself. A plain
  // run does; another command may leave a worker or a child behind.
  if (COMMANDS.has(Deno.args[0])) Deno.exit();
}

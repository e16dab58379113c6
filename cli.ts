/** The `llubi` command. @module */
import { main } from "./lib/cli/main.ts";

if ("WorkerGlobalScope" in globalThis) {
  (await import("./lib/cli/compare/batch_worker.ts")).serveBatch();
} else Deno.exit(await main(Deno.args));

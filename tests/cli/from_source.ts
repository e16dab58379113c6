import { importFlags } from "../../tools/import_flag.ts";
import { ROOT, tryTool } from "../llvm/tools.ts";

const IMPORTS = await importFlags();

/** Runs `deno run` in the checkout. */
export function denoRun(args, options = {}) {
  return tryTool(Deno.execPath(), ["run", "-q", "--no-prompt", ...IMPORTS, ...args], {
    cwd: ROOT,
    ...options,
  });
}

/** Runs the command from its source, with the permissions that it ships with. */
export function llubi(args, input, env) {
  return denoRun(["-RWE", "--allow-run", "cli.ts", ...args], { input, env });
}

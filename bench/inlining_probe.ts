/** `inlining_probe.ts on|off FILE SIZE` runs a kernel with or without inlining. @module */
import { Context } from "../lib/interpreter/context.ts";
import { Budget } from "../lib/jit/budget.ts";
import { wasmTier } from "../lib/jit/wasm_tier.ts";
import { Libc } from "../lib/libc/libc.ts";
import { readModule } from "../lib/read/read_module.ts";

class WithoutInlining extends Budget {
  override readonly inlineThreshold: number = -1;
}

const [inlining, ...argv] = Deno.args;
const context = new Context(readModule(Deno.readFileSync(argv[0])), {}, {
  runtime: (context) => new Libc(context, {}),
  tier: (context) => wasmTier(context, inlining === "on" ? new Budget() : new WithoutInlining()),
});
context.watch({ onOutput: ({ bytes }) => void Deno.stdout.writeSync(bytes) });
context.runProgram(argv);

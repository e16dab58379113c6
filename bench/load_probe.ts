/** What the `load` suite measures: `load_probe.ts FILE [bodies|heap]` loads one module. @module */
import type { Module } from "../lib/ir/module.ts";
import { readModule } from "../lib/read/read_module.ts";

/** Counting decodes and verifies each body of bitcode. */
function countInstructions(module: Module): number {
  let count = 0;
  for (const fn of module.functions) {
    for (const block of fn.body?.blocks ?? []) count += block.instructions.length;
  }
  return count;
}

/** The JavaScript heap and the buffers outside it. Needs `--v8-flags=--expose-gc`. */
async function liveBytes(): Promise<number> {
  const collect = Reflect.get(globalThis, "gc");
  collect();
  // Buffers are freed on another thread.
  await new Promise((resolve) => setTimeout(resolve, 50));
  collect();
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}

const [name, mode] = Deno.args;
const load = (): Module => readModule(Deno.readFileSync(name), { name });
if (mode === "heap") {
  const before = await liveBytes();
  const module = load();
  const loaded = await liveBytes() - before;
  countInstructions(module);
  const decoded = await liveBytes() - before;
  console.log(JSON.stringify({ loaded, decoded, instructions: countInstructions(module) }));
} else if (mode === "bodies") countInstructions(load());
else load();

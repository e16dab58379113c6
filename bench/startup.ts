/** What a run costs before it does anything, beside Deno's own start. @module */
import { LLUBI } from "../tests/llvm/tools.ts";
import type { Bench } from "./suite.ts";
import { table } from "./table.ts";

/** One table; the filter has no effect. */
export async function startup({ meter, quick }: Bench): Promise<void> {
  await Deno.writeTextFile(`${meter.folder}/empty.js`, "");
  await Deno.writeTextFile(`${meter.folder}/empty.ll`, "define i32 @main() {\n  ret i32 0\n}\n");
  const commands = new Map([
    ["deno run empty.js", [Deno.execPath(), "run", "empty.js"]],
    ["llubi empty.ll", [LLUBI, "empty.ll"]],
    ["llubi --trace empty.ll", [LLUBI, "--trace", "empty.ll"]],
  ]);
  const rounds = quick ? 11 : 51;
  // The first run fills V8's code cache.
  await meter.compare([...commands.values()], 1);
  const runs = await meter.compare([...commands.values()], rounds);
  const row = table(
    `Medians of ${rounds} runs, with a warm code cache.`,
    ["command", "ms", "time / deno", "CPU ms", "CPU / deno", "peak MB"],
  );
  for (const [i, name] of [...commands.keys()].entries()) {
    const { wall, cpu, peakBytes } = runs[i];
    row(name, wall * 1e3, wall / runs[0].wall, cpu * 1e3, cpu / runs[0].cpu, peakBytes / 1e6);
  }
}

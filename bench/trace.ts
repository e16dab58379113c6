/** How fast a full trace is written. @module */
import { LLUBI, tool } from "../tests/llvm/tools.ts";
import { buildProgram } from "./program.ts";
import type { Bench } from "./suite.ts";
import { geometricMean, table } from "./table.ts";

/** Between them: memory events, 64-bit values, frames, floats and pointers. */
const CASES = [
  ["sieve", "-O0"],
  ["hash", "-O2"],
  ["calls", "-O2"],
  ["orbits", "-O2"],
  ["linked", "-O0"],
];

/** The lines and bytes that a command writes. */
async function count(command: readonly string[]): Promise<number[]> {
  const counts = await tool("bash", ["-c", 'set -o pipefail; "$@" | wc -lc', "-", ...command]);
  return counts.trim().split(/\s+/).map(Number);
}

/** Rows are named like `sieve -O0`. */
export async function trace({ meter, quick, filter }: Bench): Promise<void> {
  const row = table(
    "A full trace to /dev/null, whole process, beside the interpreter without a trace.",
    ["kernel", "events", "events / s", "events / CPU s", "MB / s", "CPU / untraced", "peak MB"],
  );
  const rates: number[][] = [];
  for (const [name, level] of CASES.filter((words) => words.join(" ").includes(filter))) {
    const { ir } = await buildProgram(meter, `kernels/${name}.c`, level);
    const [perUnit] = await count([LLUBI, "--trace", ir, "1"]);
    const size = String(Math.ceil((quick ? 1e6 : 5e6) / perUnit));
    const command = [LLUBI, "--trace", ir, size];
    const [events, bytes] = await count(command);
    const { wall, cpu, peakBytes } = await meter.measure(command, { discard: true });
    const untraced = await meter.measure([LLUBI, "--tier=interpreter", ir, size]);
    const rate = [events / wall, events / cpu, bytes / 1e6 / wall, cpu / untraced.cpu];
    row(`${name} ${level}`, events, ...rate, peakBytes / 1e6);
    rates.push(rate);
  }
  if (rates.length < 2) return;
  const means = rates[0].map((_, column) => geometricMean(rates.map((rate) => rate[column])));
  row("**geometric mean**", "", ...means, "");
}

/** How fast C kernels run, beside native code, LLVM's interpreter and Valgrind. @module */
import { LLUBI, ROOT } from "../tests/llvm/tools.ts";
import { attempt, type Meter } from "./measure.ts";
import { buildProgram, measureChecked, type Program } from "./program.ts";
import type { Bench } from "./suite.ts";
import { geometricMean, table } from "./table.ts";

/** CPU seconds: of work for the native program and for an interpreter, and before giving up. */
const FULL = { native: 0.5, interpreted: 2, limitSeconds: 120 };
const QUICK = { native: 0.1, interpreted: 0.3, limitSeconds: 20 };

/** CPU seconds for one unit of work, under each way to run it. */
type Costs = Record<"native" | "auto" | "interpreter" | "lli" | "memcheck", number>;

/** Each column: the slower way over the faster one. */
const RATIOS: readonly (readonly [keyof Costs, keyof Costs])[] = [
  ["lli", "auto"],
  ["memcheck", "auto"],
  ["auto", "native"],
  ["lli", "interpreter"],
  ["interpreter", "native"],
];

/** Raises the size until the work takes about `seconds`. Gives a unit's cost, start-up left out. */
export async function marginalCost(
  meter: Meter,
  program: Program,
  command: readonly string[],
  seconds: number,
): Promise<number> {
  const cpu = async (size: number): Promise<number> =>
    (await measureChecked(meter, program, command, size)).cpu;
  // The first run may fill caches.
  const idle = Math.min(await cpu(0), await cpu(0));
  for (let size = 1;;) {
    const work = await cpu(size) - idle;
    if (work >= 0.7 * seconds) return work / size;
    size = Math.ceil(size * seconds / Math.max(work, seconds / 12));
  }
}

async function costs({ meter, quick }: Bench, program: Program): Promise<Costs> {
  const budget = quick ? QUICK : FULL;
  const native = await marginalCost(meter, program, [program.native], budget.native);
  const size = Math.ceil(budget.native / native);
  const whole = async (...command: string[]): Promise<number> => {
    const run = await attempt(() => measureChecked(meter, program, command, size, budget));
    return (run?.cpu ?? NaN) / size;
  };
  const marginal = async (...command: string[]): Promise<number> =>
    await attempt(() => marginalCost(meter, program, command, budget.interpreted)) ?? NaN;
  return {
    native,
    interpreter: await marginal(LLUBI, "--tier=interpreter", program.ir),
    auto: await whole(LLUBI, "--tier=auto", program.ir),
    lli: await marginal("lli-22", "-force-interpreter", program.ir),
    memcheck: await whole("valgrind", "-q", "--error-exitcode=1", program.native),
  };
}

/** Rows are named like `sieve -O2`. */
export async function kernels(bench: Bench): Promise<void> {
  const files = [...Deno.readDirSync(`${ROOT}bench/kernels`)].map((entry) => entry.name);
  const names = files.filter((file) => file.endsWith(".c")).map((file) => file.slice(0, -2)).sort();
  const row = table(
    "Ratios of CPU time per unit of work. `auto` and memcheck are whole processes, at a size that " +
      `takes ${
        (bench.quick ? QUICK : FULL).native
      } s natively at the same level. \`interpreter\` ` +
      "and lli run smaller sizes, less their start-up. Every checksum is compared with the native one.",
    ["kernel", "native µs", ...RATIOS.map((pair) => pair.join(" / "))],
  );
  for (const level of ["-O0", "-O2"]) {
    const rows: number[][] = [];
    for (const name of names.filter((name) => `${name} ${level}`.includes(bench.filter))) {
      const cost = await costs(bench, await buildProgram(bench.meter, `kernels/${name}.c`, level));
      const ratios = RATIOS.map(([slower, faster]) => cost[slower] / cost[faster]);
      row(`${name} ${level}`, cost.native * 1e6, ...ratios);
      rows.push(ratios);
    }
    if (rows.length < 2) continue;
    const means = RATIOS.map((_, column) => geometricMean(rows.map((ratios) => ratios[column])));
    row(`**geometric mean ${level}**`, "", ...means);
  }
}

/** What the inlining of small callees gains. @module */
import { ROOT } from "../tests/llvm/tools.ts";
import { marginalCost } from "./kernels.ts";
import { buildProgram } from "./program.ts";
import type { Bench } from "./suite.ts";
import { geometricMean, table } from "./table.ts";

/** The kernels that spend their time in calls. */
const KERNELS = ["callbacks", "calls", "hash", "locals", "recursion"];
const PROBE = ["run", "--no-config", "--allow-read", `${ROOT}bench/inlining_probe.ts`];

/** Rows are named like `calls`. */
export async function inlining({ meter, quick, filter }: Bench): Promise<void> {
  const row = table(
    "CPU time per unit of work without inlining, over that with it. Start-up is left out.",
    ["kernel", "-O0", "-O2"],
  );
  const rows: number[][] = [];
  for (const name of KERNELS.filter((name) => name.includes(filter))) {
    const gains = [];
    for (const level of ["-O0", "-O2"]) {
      const program = await buildProgram(meter, `kernels/${name}.c`, level);
      const cost = (mode: string): Promise<number> =>
        marginalCost(meter, program, [Deno.execPath(), ...PROBE, mode, program.ir], quick ? 1 : 3);
      gains.push(await cost("off") / await cost("on"));
    }
    row(name, ...gains);
    rows.push(gains);
  }
  row("**geometric mean**", ...[0, 1].map((at) => geometricMean(rows.map((gains) => gains[at]))));
}

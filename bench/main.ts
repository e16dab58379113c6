/** `deno task bench [--quick] [suite] [filter]` prints the figures as Markdown. @module */
import { cpus } from "node:os";
import { withTempDir } from "../tests/llvm/tools.ts";
import { batch } from "./batch.ts";
import { diff } from "./diff.ts";
import { inlining } from "./inlining.ts";
import { kernels } from "./kernels.ts";
import { load } from "./load.ts";
import { attempt, Meter } from "./measure.ts";
import { memory } from "./memory.ts";
import { startup } from "./startup.ts";
import type { Suite } from "./suite.ts";
import { tiers } from "./tiers.ts";
import { trace } from "./trace.ts";

const SUITES: Record<string, Suite> = {
  startup,
  kernels,
  inlining,
  tiers,
  trace,
  memory,
  diff,
  batch,
  load,
};

const quick = Deno.args.includes("--quick");
const [wanted, filter = "", ...extra] = Deno.args.filter((arg) => arg !== "--quick");
if (extra.length > 0 || (wanted !== undefined && !Object.hasOwn(SUITES, wanted))) {
  console.error(`usage: deno task bench [--quick] [${Object.keys(SUITES).join("|")}] [filter]`);
  Deno.exit(2);
}

const machine = `${cpus()[0].model}, ${navigator.hardwareConcurrency} cores, ${Deno.build.target}`;
console.log(`Deno ${Deno.version.deno} on ${machine}.`);
for (const name of wanted === undefined ? Object.keys(SUITES) : [wanted]) {
  console.log(`\n## ${name}`);
  await withTempDir(async (folder) => {
    const meter = await Meter.create(folder);
    await attempt(() => SUITES[name]({ meter, quick, filter }));
  });
}

import { runOptions } from "../load_program.ts";
import type { OptionValues } from "../option.ts";
import { stderr, stdout } from "../output.ts";
import { writeJson, writeLines } from "./answer.ts";
import { BatchThread } from "./batch_thread.ts";
import type { Line } from "./batch_worker.ts";
import { Optimizer } from "./optimizer.ts";
import { type BATCH_OPTIONS, DEFAULTS } from "./options.ts";
import { StatusLine } from "./status_line.ts";

const FINDINGS = ["ub", "poison-result", "miscompiled", "optimizer-crashed"];
const FINE = ["returned", "exited", "aborted", "refines"];
const BAR_WIDTH = 24;

/** What a line counts as in the summary. */
function category(line: Line): string {
  if ("verdict" in line) return line.verdict;
  return line.reason === "returned" && line.poison !== undefined ? "poison-result" : line.reason;
}

function tally(counts: ReadonlyMap<string, number>): string {
  return [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1))
    .map(([name, count]) => `${count} ${name}`).join(", ");
}

/** `llubi batch`. */
export async function batch(
  given: OptionValues<typeof BATCH_OPTIONS>,
  files: readonly string[],
): Promise<number> {
  const options = { timeout: DEFAULTS.timeout, ...given };
  // A bad option is the command's fault, and not that of each file.
  runOptions(options);
  if (options.opt !== undefined) new Optimizer(options);
  const status = new StatusLine();
  const counts = new Map<string, number>();
  const waiting = new Map<number, Line>();
  let [begun, done, written] = [0, 0, 0];
  const showProgress = (): void => {
    if (!status.isShown) return;
    const bar = "#".repeat(done / files.length * BAR_WIDTH).padEnd(BAR_WIDTH, "-");
    status.show(`[${bar}] ${done}/${files.length} ${tally(counts)}`);
  };
  const record = (index: number, line: Line): void => {
    done++;
    counts.set(category(line), (counts.get(category(line)) ?? 0) + 1);
    waiting.set(index, line);
    status.clear();
    for (; waiting.has(written); waiting.delete(written++)) writeJson(waiting.get(written));
    stdout.flush();
    showProgress();
  };
  const count = Math.min(options.jobs ?? navigator.hardwareConcurrency, files.length);
  const threads = Array.from({ length: count }, () => new BatchThread());
  showProgress();
  try {
    await Promise.all(threads.map(async (thread) => {
      while (begun < files.length) {
        const index = begun++;
        record(index, await thread.run({ file: files[index], options }));
      }
    }));
  } finally {
    for (const thread of threads) thread.close();
    status.clear();
  }
  if (options.json) {
    writeJson({ files: done, counts: Object.fromEntries([...counts].sort()) }, stderr);
  } else writeLines([`${done} file${done === 1 ? "" : "s"}: ${tally(counts)}`], stderr);
  if (FINDINGS.some((name) => counts.has(name))) return 1;
  return [...counts.keys()].every((name) => FINE.includes(name)) ? 0 : 2;
}

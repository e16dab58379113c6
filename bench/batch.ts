/** `llubi batch` beside one process for each file, on the same cores. @module */
import { csmithIr, csmithPrograms } from "../tests/llvm/csmith.ts";
import { LLUBI } from "../tests/llvm/tools.ts";
import { FailedRun } from "./measure.ts";
import type { Bench } from "./suite.ts";
import { table } from "./table.ts";

/** Rows are named `-O0` and `-O2`. */
export async function batch({ meter, quick, filter }: Bench): Promise<void> {
  const programs = await Array.fromAsync(csmithPrograms(quick ? 40 : 300));
  const checksums = programs.map(({ output }) => output).sort().join("");
  const jobs = navigator.hardwareConcurrency;
  const row = table(
    `${programs.length} Csmith modules, ${jobs} at a time.`,
    ["level", "batch, files / s", "processes, files / s", "ratio", "ratio of CPU time", "peak MB"],
  );
  for (const level of ["-O0", "-O2"].filter((name) => name.includes(filter))) {
    const files = programs.map(({ seed }) => `${meter.folder}/${seed}.ll`);
    for (const [at, file] of files.entries()) {
      await Deno.writeTextFile(file, await csmithIr(programs[at], [level]));
    }
    const each = `printf '%s\\n' "$@" | xargs -d '\\n' -n 1 -P ${jobs} "$0"`;
    const options = { limitSeconds: 1800 };
    const together = await meter.measure([LLUBI, "batch", "--timeout=0", ...files], options);
    const apart = await meter.measure(["bash", "-c", each, LLUBI, ...files], options);
    const outputs = [
      together.stdout.trimEnd().split("\n").map((line) => JSON.parse(line).stdout),
      apart.stdout.split(/(?<=\n)/),
    ];
    if (outputs.some((lines) => lines.sort().join("") !== checksums)) {
      throw new FailedRun(`the checksums at ${level} are not those of the native programs`);
    }
    const rates = [together, apart].map(({ wall }) => files.length / wall);
    row(level, ...rates, rates[0] / rates[1], apart.cpu / together.cpu, together.peakBytes / 1e6);
  }
}

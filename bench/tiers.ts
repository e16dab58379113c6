/** Whether `--tier=auto` ever loses to the interpreter, on programs that mostly run briefly. @module */
import { csmithIr, csmithPrograms } from "../tests/llvm/csmith.ts";
import { LLUBI } from "../tests/llvm/tools.ts";
import { FailedRun, type Meter } from "./measure.ts";
import type { Bench } from "./suite.ts";
import { geometricMean, table } from "./table.ts";

const ALLOWED = 1.1;
/** A module that seems too slow is measured again, with the next of these numbers of rounds. */
const ROUNDS = [1, 5, 21];

/** The wall time of `auto` over that of `interpreter`. */
async function slowdown(meter: Meter, file: string, output: string): Promise<number> {
  const commands = ["auto", "interpreter"].map((tier) => [LLUBI, `--tier=${tier}`, file]);
  let ratio = Infinity;
  for (const rounds of ROUNDS) {
    if (ratio <= ALLOWED) break;
    const [auto, interpreter] = await meter.compare(commands, rounds);
    if (auto.stdout !== output) throw new FailedRun(`${file} does not print its native checksum`);
    ratio = auto.wall / interpreter.wall;
  }
  return ratio;
}

/** Rows are named `-O0` and `-O2`. */
export async function tiers({ meter, quick, filter }: Bench): Promise<void> {
  const programs = await Array.fromAsync(csmithPrograms(quick ? 30 : 300));
  const row = table(
    `${programs.length} Csmith modules, whole processes: the time of \`auto\` over that of ` +
      `\`interpreter\`. A ratio over ${ALLOWED} is a median of ${ROUNDS.at(-1)} runs.`,
    ["level", "least", "geometric mean", "greatest", `over ${ALLOWED}`],
  );
  for (const level of ["-O0", "-O2"].filter((name) => name.includes(filter))) {
    const ratios: number[] = [];
    const slow: number[] = [];
    for (const program of programs) {
      const file = `${meter.folder}/${program.seed}.ll`;
      await Deno.writeTextFile(file, await csmithIr(program, [level]));
      const ratio = await slowdown(meter, file, program.output);
      ratios.push(ratio);
      if (ratio > ALLOWED) slow.push(program.seed);
    }
    const over = slow.length === 0 ? "none" : `seeds ${slow.join(", ")}`;
    row(level, Math.min(...ratios), geometricMean(ratios), Math.max(...ratios), over);
  }
}

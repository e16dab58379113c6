/** Peak memory, beside what the program keeps alive. @module */
import { LLUBI } from "../tests/llvm/tools.ts";
import { attempt, type Meter } from "./measure.ts";
import { buildProgram, measureChecked, type Program } from "./program.ts";
import type { Bench } from "./suite.ts";
import { table } from "./table.ts";

const MB = 1e6;

async function peak(
  meter: Meter,
  program: Program,
  command: readonly string[],
  size: number,
): Promise<number> {
  return (await attempt(() => measureChecked(meter, program, command, size)))?.peakBytes ?? NaN;
}

async function heaps({ meter, quick, filter }: Bench): Promise<void> {
  const live = (quick ? 20 : 200) * MB;
  const row = table(
    `A heap of ${live / MB} MB, in blocks of 1 MB or in linked nodes of 32 bytes. ` +
      "Growth is the peak less that of the same program with an empty heap.",
    ["heap", "empty MB", "peak MB", "growth / live", "native growth / live"],
  );
  for (const name of ["blocks", "nodes"].filter((name) => name.includes(filter))) {
    const program = await buildProgram(meter, `heaps/${name}.c`, "-O0");
    const peaks = async (...command: string[]): Promise<number[]> => [
      await peak(meter, program, command, 0),
      await peak(meter, program, command, live),
    ];
    const [empty, full] = await peaks(LLUBI, program.ir);
    const [nativeEmpty, nativeFull] = await peaks(program.native);
    row(name, empty / MB, full / MB, (full - empty) / live, (nativeFull - nativeEmpty) / live);
  }
}

async function frames({ meter, quick, filter }: Bench): Promise<void> {
  const many = quick ? 2e6 : 1e7;
  const few = many / 10;
  const row = table(
    "Calls that each make an alloca. Memory is flat if ten times the calls take no more.",
    ["calls", ...[few, many].map((count) => `MB after ${count.toLocaleString("en")}`), "ratio"],
  );
  const program = await buildProgram(meter, "heaps/frames.c", "-O0");
  for (const tier of ["interpreter", "auto"].filter((tier) => `frames ${tier}`.includes(filter))) {
    const command = [LLUBI, `--tier=${tier}`, program.ir];
    const early = await peak(meter, program, command, few);
    const late = await peak(meter, program, command, many);
    row(`frames ${tier}`, early / MB, late / MB, late / early);
  }
}

/** Rows are `blocks`, `nodes`, `frames interpreter` and `frames auto`. */
export async function memory(bench: Bench): Promise<void> {
  await heaps(bench);
  await frames(bench);
}

/** The benchmarks' C programs, each of which takes a size and prints a checksum. @module */
import { basename } from "node:path";
import { ROOT, tool } from "../tests/llvm/tools.ts";
import { FailedRun, type Measurement, type MeasureOptions, type Meter } from "./measure.ts";

/** The paths of one program's two forms. */
export interface Program {
  ir: string;
  native: string;
}

/** Compiles a C file under bench/, such as `kernels/sieve.c`, at a level such as `-O2`. */
export async function buildProgram(meter: Meter, file: string, level: string): Promise<Program> {
  const native = `${meter.folder}/${basename(file, ".c")}${level}`;
  const ir = `${native}.ll`;
  // Without contraction, floats round alike everywhere, and lli meets no fmuladd.
  const common = [level, "-ffp-contract=off", `${ROOT}bench/${file}`];
  await tool("clang-22", [...common, "-S", "-emit-llvm", "-o", ir]);
  await tool("clang-22", [...common, "-o", native, "-lm"]);
  return { ir, native };
}

/** Measures `command SIZE`, which must print what the native program prints for that size. */
export async function measureChecked(
  meter: Meter,
  program: Program,
  command: readonly string[],
  size: number,
  options?: MeasureOptions,
): Promise<Measurement> {
  const expected = await tool(program.native, [String(size)]);
  const run = await meter.measure([...command, String(size)], options);
  if (run.stdout === expected) return run;
  const [got, wanted] = [run.stdout, expected].map((text) => JSON.stringify(text));
  throw new FailedRun(`${command.join(" ")} ${size} printed ${got}, not ${wanted}`);
}

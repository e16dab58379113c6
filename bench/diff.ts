/** How fast two large traces are compared. @module */
import { LLUBI, tool } from "../tests/llvm/tools.ts";
import { buildProgram } from "./program.ts";
import type { Bench } from "./suite.ts";
import { table } from "./table.ts";

/** Each row: a name, the filter that makes the second trace of the first, flags, and the status. */
const CASES: readonly (readonly [string, string, readonly string[], number])[] = [
  ["same", "cat", [], 0],
  ["last event differs", `sed '$s/"code":0/"code":1/'`, [], 1],
  ["CRLF", String.raw`sed 's/$/\r/'`, [], 0],
  ["other addresses", `sed 's/"address":"0x/&1/'`, ["--ignore=addresses"], 0],
  ["other steps", `sed -E 's/"step":([1-9])/&\\1/'`, ["--ignore=steps"], 0],
];

/** Rows are named as in `CASES`. */
export async function diff({ meter, quick, filter }: Bench): Promise<void> {
  const { ir } = await buildProgram(meter, "kernels/calls.c", "-O0");
  const [first, second] = [`${meter.folder}/a.jsonl`, `${meter.folder}/b.jsonl`];
  const trace = async (size: number): Promise<number> => {
    await tool(LLUBI, [`--trace=${first}`, ir, String(size)]);
    return (await Deno.stat(first)).size;
  };
  const [one, two] = [await trace(1), await trace(2)];
  const megabytes = await trace(Math.ceil(((quick ? 1e8 : 1e9) - one) / (two - one)) + 1) / 1e6;
  const row = table(
    "Two traces, whole process. Rates count the bytes of one trace.",
    ["second trace", "MB each", "MB / s", "MB / CPU s", "peak MB"],
  );
  for (const [name, change, flags, code] of CASES.filter(([name]) => name.includes(filter))) {
    await tool("bash", ["-c", `${change} <"$0" >"$1"`, first, second]);
    const command = [LLUBI, "diff", ...flags, first, second];
    const { wall, cpu, peakBytes } = await meter.measure(command, { code });
    row(name, megabytes, megabytes / wall, megabytes / cpu, peakBytes / 1e6);
  }
}

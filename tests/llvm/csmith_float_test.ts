/**
 * Csmith programs with floats, and vectorised ones, print their native checksum.
 * `$CSMITH_FLOAT_PROGRAMS` sets how many of each.
 *
 * @module
 */
import { assert, assertEquals } from "@std/assert";
import { CSMITH_INCLUDE, csmithIr, type CsmithProgram, csmithPrograms } from "./csmith.ts";
import { llubi, runNative } from "./tools.ts";

const COUNT = Number(Deno.env.get("CSMITH_FLOAT_PROGRAMS") ?? 3);

/** The native build neither fuses nor reassociates, and needs no particular processor. */
const FLOAT_BUILDS = [["-O0", "-ffp-contract=off"], ["-O2", "-ffp-contract=off"]];

/** Cost models are overruled, since few of Csmith's loops would pay. */
const FORCED = ["-mllvm", "-force-vector-width=4", "-mllvm", "-slp-threshold=-100"];
const VECTOR_BUILD = ["-O3", "-march=skylake-avx512", ...FORCED];

async function check(program, flags): Promise<string> {
  const input = await csmithIr(program, flags);
  const { code, stdout, stderr } = await llubi([], { input });
  const what = `seed ${program.seed} at ${flags.join(" ")}\n${stderr}`;
  assertEquals([code, stdout], [0, program.output], what);
  return input;
}

/** Csmith converts floats to integers that cannot hold them, which is undefined. */
async function isDefined({ source }: CsmithProgram): Promise<boolean> {
  const checks = ["-fsanitize=float-cast-overflow", "-fsanitize-trap=all"];
  const flags = [...checks, "-Wno-incompatible-pointer-types", CSMITH_INCLUDE];
  return (await runNative(source, { flags })).code === 0;
}

Deno.test("Csmith programs with floats match native code", async () => {
  let checked = 0;
  for await (const program of csmithPrograms(Infinity, ["--float"])) {
    if (!await isDefined(program)) continue;
    for (const flags of FLOAT_BUILDS) await check(program, flags);
    if (++checked === COUNT) break;
  }
});

Deno.test("vectorised Csmith programs match native code", async () => {
  let vectorised = 0;
  for await (const program of csmithPrograms(COUNT)) {
    if (/ <\d+ x /.test(await check(program, VECTOR_BUILD))) vectorised++;
  }
  assert(vectorised > COUNT / 3, `only ${vectorised} programs have vectors`);
});

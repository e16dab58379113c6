/**
 * Csmith modules end alike on both tiers: whole, cut at a random step, and mutated to hold undefined
 * behaviour. `TIER_PROGRAMS=500` makes a campaign of it.
 *
 * @module
 */
import { assert, assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { Dice } from "../jit/dice.ts";
import { mutateIr } from "../jit/mutate_ir.ts";
import { runIn } from "../jit/tiers.ts";
import { csmithIr, csmithPrograms } from "./csmith.ts";

const COUNT = Number(Deno.env.get("TIER_PROGRAMS") ?? 10);

/** A mutant may never end. */
const MOST_STEPS = 20_000_000;

Deno.test(`${COUNT} Csmith programs, and their mutants, run alike on both tiers`, async () => {
  const tally = { modules: 0, undefined: 0, steps: 0, compiled: 0 };
  const compare = (source, name, options) => {
    const run = (mode) => runIn(readModule(source, { name }), mode, options);
    const { seen: expected } = run("interpreter");
    for (const mode of ["jit", "hasty"]) {
      const { seen, compiled } = run(mode);
      assertEquals(seen, expected, `${name} as ${mode} with ${JSON.stringify(options)}`);
      tally.steps += seen.steps;
      tally.compiled += compiled;
    }
    return expected;
  };
  for await (const program of csmithPrograms(COUNT)) {
    for (const level of ["-O0", "-O2"]) {
      const source = await csmithIr(program, [level]);
      const name = `${program.seed}${level}.ll`;
      const dice = new Dice(2 * program.seed + Number(level === "-O2"));
      const { steps } = compare(source, name, {});
      compare(source, name, { maxSteps: 1 + dice.below(Math.min(steps, MOST_STEPS)) });
      const mutant = mutateIr(source, dice, dice.pick([2, 10]));
      const maxSteps = Math.min(2 * steps + 1000, MOST_STEPS);
      const { reason } = compare(mutant, `mutant of ${name}`, { maxSteps, seed: program.seed });
      tally.modules++;
      if (reason === "ub") tally.undefined++;
    }
  }
  console.log(JSON.stringify(tally));
  assert(tally.undefined > tally.modules / 5, "too few mutants are undefined");
  assert(tally.compiled > tally.steps / 2, "too little was compiled");
});

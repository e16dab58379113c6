import { assert, assertEquals } from "@std/assert";
import { arrayType, I64, I8 } from "../../lib/ir/types.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { formatValue } from "../../lib/trace/format_value.ts";
import { Dice } from "./dice.ts";
import { randomModule } from "./random_module.ts";
import { contextFor, type Mode, observation } from "./tiers.ts";

const [FIRST, COUNT] = (Deno.env.get("RANDOM_MODULES") ?? "0+120").split("+").map(Number);
const CALLS = 24;

/** Calls the entry again and again in one context, so that code is left, and compiled anew. */
function history(source: string, seed: number, mode: Mode) {
  const module = readModule(source, { name: `random ${seed}` });
  const dice = new Dice(seed);
  const context = contextFor(module, mode, {
    seed,
    maxSteps: dice.pick([20_000, 20_000, 300 + dice.below(3000)]),
    maxMem: dice.pick([0, 0, 0, 700 + dice.below(9000)]),
    maxStackDepth: dice.pick([256, 256, 256, 2]),
    undefBehavior: dice.pick(["nondet", "nondet", "zero"] as const),
    fuseFmuladd: dice.oneIn(2),
    integerProvenance: !dice.oneIn(6),
  });
  const peek = (name: string, type: typeof I64 | ReturnType<typeof arrayType>) => {
    const pointer = context.globals.pointer(module.symbols.get(name)!);
    return formatValue(context, type, context.memory.load(type, pointer));
  };
  const seen = Array.from({ length: CALLS }, (_, call) => {
    const args = [Number(dice.integer(32)), dice.integer(64), dice.pick([0, 1.5, -7, 1e300])];
    const outcome = context.runFunction("f0", args);
    const memory = call % 8 === 7 && peek("data", arrayType(I8, 256));
    return { ...observation(context, outcome), sink: peek("sink", I64), memory };
  });
  const compiled = context.tier?.statistics.steps ?? 0;
  context.dispose();
  return { seen, compiled };
}

Deno.test("random modules run alike on both tiers", () => {
  const steps = { all: 0, jit: 0, hasty: 0 };
  for (let seed = FIRST; seed < FIRST + COUNT; seed++) {
    const source = randomModule(seed);
    const { seen: expected } = history(source, seed, "interpreter");
    for (const { steps: count } of expected) steps.all += count;
    for (const mode of ["jit", "hasty"] as const) {
      const { seen, compiled } = history(source, seed, mode);
      seen.forEach((run, call) =>
        assertEquals(run, expected[call], `seed ${seed}, ${mode}, call ${call}`)
      );
      steps[mode] += compiled;
    }
  }
  assert(
    Math.min(steps.jit, steps.hasty) > steps.all / 3,
    `too little was compiled: ${JSON.stringify(steps)}`,
  );
});

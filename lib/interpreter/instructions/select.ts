import type { Instruction } from "../../ir/instructions.ts";
import type { Site } from "../../value/site.ts";
import { Poison } from "../../value/value.ts";
import type { Context } from "../context.ts";
import { type Compute, perLane } from "../lanes.ts";
import { fastMathFilter } from "./fast_math.ts";

/** `select`. Poison in the arm that is not chosen does no harm. */
export function selectComputation(
  context: Context,
  instruction: Instruction,
  site: Site | undefined,
): Compute {
  const { type, operands: [condition] } = instruction;
  const select: Compute = condition.type.kind === "vector"
    ? perLane(type, ([test, a, b]) => test instanceof Poison ? test : test !== 0 ? a : b)
    : ([test, a, b]) =>
      test instanceof Poison ? context.shapes.poison(type, test) : test !== 0 ? a : b;
  const filter = fastMathFilter(context, instruction, site);
  return filter === undefined ? select : (operands) => filter(select(operands));
}

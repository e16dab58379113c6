import { FLAGS, type Instruction } from "../../ir/instructions.ts";
import { FLOAT_FORMATS, isInfinite, isNan } from "../../numeric/float_format.ts";
import { floatBits } from "../../value/float.ts";
import type { Site } from "../../value/site.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { Context } from "../context.ts";

/** What the fast-math flags of a `phi`, `select` or call do to its result, if anything. */
export function fastMathFilter(
  context: Context,
  { type, flags }: Instruction,
  site: Site | undefined,
): ((value: Value) => Value) | undefined {
  if ((flags & (FLAGS.nnan | FLAGS.ninf)) === 0) return undefined;
  return (value) =>
    context.shapes.map(type, value, (lane, laneType) => {
      if (laneType.kind !== "float" || lane instanceof Poison) return lane;
      const format = FLOAT_FORMATS[laneType.format];
      const bits = floatBits(laneType, lane);
      const broken = (flags & FLAGS.nnan) !== 0 && isNan(format, bits) && "nnan" ||
        (flags & FLAGS.ninf) !== 0 && isInfinite(format, bits) && "ninf";
      return broken ? new Poison(site, broken, [lane], [laneType]) : lane;
    });
}

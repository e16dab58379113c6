import { FLAGS, type Instruction } from "../../ir/instructions.ts";
import {
  FLOAT_FORMATS,
  type FloatFormat,
  isInfinite,
  isNan,
  isZero,
  negate,
} from "../../numeric/float_format.ts";
import { floatBits, makeFloat } from "../../value/float.ts";
import type { Random } from "../../value/random.ts";
import type { Site } from "../../value/site.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { Context } from "../context.ts";

/** The fast-math flags that change a result. The others only allow rewrites. */
export const VALUE_FLAGS: number = FLAGS.nnan | FLAGS.ninf | FLAGS.nsz;

/** Whether no fast-math flag can concern a value. */
export function isOrdinary(value: Value): boolean {
  return typeof value === "number" && value !== 0 && value - value === 0;
}

/** The flag that an operand or a result breaks, if any. */
export function brokenFlag(flags: number, format: FloatFormat, bits: bigint): string | undefined {
  if ((flags & FLAGS.nnan) !== 0 && isNan(format, bits)) return "nnan";
  return (flags & FLAGS.ninf) !== 0 && isInfinite(format, bits) ? "ninf" : undefined;
}

/** Under `nsz`, a zero operand has either sign. */
export function anySign(flags: number, format: FloatFormat, bits: bigint, random: Random): bigint {
  const flips = (flags & FLAGS.nsz) !== 0 && isZero(format, bits) && random.coin();
  return flips ? negate(format, bits) : bits;
}

/** What the fast-math flags of a `phi`, `select` or call do to its result, if anything. */
export function fastMathFilter(
  { shapes, random }: Context,
  instruction: Instruction,
  site: Site | undefined,
): ((value: Value) => Value) | undefined {
  // `nsz` is about operands, and only `phi` and `select` return one.
  const passesOperand = instruction.opcode === "phi" || instruction.opcode === "select";
  const flags = instruction.flags & VALUE_FLAGS & ~(passesOperand ? 0 : FLAGS.nsz);
  if (flags === 0) return undefined;
  return (value) =>
    isOrdinary(value) ? value : shapes.map(instruction.type, value, (lane, type) => {
      if (type.kind !== "float" || lane instanceof Poison || isOrdinary(lane)) return lane;
      const format = FLOAT_FORMATS[type.format];
      const bits = floatBits(type, lane);
      const broken = brokenFlag(flags, format, bits);
      if (broken !== undefined) return new Poison(site, broken, [lane], [type]);
      return makeFloat(type, anySign(flags, format, bits, random));
    });
}

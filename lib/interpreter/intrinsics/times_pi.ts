import { ELEMENTARY_FUNCTIONS } from "../../numeric/elementary.ts";
import { multiply, remainderAndQuotient } from "../../numeric/float_arithmetic.ts";
import { convertFloat } from "../../numeric/float_convert.ts";
import {
  absolute,
  FLOAT_FORMATS,
  isFiniteFloat,
  isNegative,
  isZero,
  negate,
  preferredNan,
  zero,
} from "../../numeric/float_format.ts";
import type { FloatOperation } from "../instructions/float_lane.ts";

/** In `fp128`. */
const PI = 0x4000_921fb54442d18469898cc51701b8n;
const HALF = 0x3ffen << 112n;

/**
 * The sine of `pi * x`, `quarters` quarter turns on: 1 makes it the cosine. Whole quarter turns are
 * taken out exactly and the rest is done in `fp128`, whose own last place may therefore be off.
 */
export const timesPi = (quarters: 0n | 1n): FloatOperation => ({ format }) => ({
  exact([x]): bigint {
    if (!isFiniteFloat(format, x)) return preferredNan(format);
    const { fp128 } = FLOAT_FORMATS;
    const size = convertFloat(format, fp128, absolute(format, x));
    const { remainder, quotient } = remainderAndQuotient(fp128, size, HALF);
    const quadrant = (quotient + quarters) % 4n;
    const wave = quadrant % 2n === 0n ? ELEMENTARY_FUNCTIONS.sin : ELEMENTARY_FUNCTIONS.cos;
    const value = convertFloat(fp128, format, wave.bits(fp128, multiply(fp128, remainder, PI)));
    // The sine is odd and the cosine even, in their zeros too.
    const mirrored = quarters === 0n && isNegative(format, x);
    if (isZero(format, value)) return zero(format, mirrored);
    return quadrant >= 2n !== mirrored ? negate(format, value) : value;
  },
});

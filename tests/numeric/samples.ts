/** Seeded operands that crowd where floating-point code goes wrong. @module */
import fc from "fast-check";
import { FLOAT_FORMATS, infinity, largest, preferredNan } from "../../lib/numeric/float_format.ts";
import type { FloatFormat } from "../../lib/numeric/float_format.ts";

/** `$NUMERIC_SCALE` multiplies every count, for a long campaign. */
export function runs(count: number) {
  return { seed: 754, numRuns: count * Number(Deno.env.get("NUMERIC_SCALE") ?? 1) };
}

/** Bit patterns that are uniform, or one run of ones, or short: the last two make ties. */
export function patterns(width: number) {
  const uniform = fc.noBias(fc.bigInt(0n, (1n << BigInt(width)) - 1n));
  const place = fc.noBias(fc.bigInt(0n, BigInt(width)));
  return fc.oneof(
    uniform,
    fc.tuple(place, place).map(([a, b]) => ((1n << a) - 1n) ^ ((1n << b) - 1n)),
    fc.tuple(uniform, place).map(([bits, n]) => bits >> n << n),
  );
}

/** Values of either sign, with unbiased exponents from `low` to `high`. */
export function inBinades(format: FloatFormat, low: number, high: number): fc.Arbitrary<bigint> {
  const { double } = FLOAT_FORMATS;
  if (format.kind === "ppc_fp128") {
    const gap = fc.oneof(fc.bigInt(54n, 58n), fc.bigInt(54n, 140n), fc.constant(4096n));
    return fc.tuple(inBinades(double, low, high), inBinades(double, 0, 0), gap)
      .map(([larger, smaller, places]) => {
        const field = (larger >> 52n & 0x7ffn) - places;
        if (field <= 0n) return larger;
        return larger | (smaller & ~double.exponentMask | field << 52n) << 64n;
      });
  }
  const fields = fc.noBias(fc.integer({
    min: Math.max(0, low + format.maxExponent),
    max: format.maxExponent + Math.min(format.maxExponent, high),
  }));
  return fc.tuple(fc.boolean(), fields, patterns(format.precision - 1)).map((
    [negative, field, fraction],
  ) =>
    (negative ? format.signMask : 0n) | BigInt(field) << format.exponentShift |
    (field === 0 ? 0n : format.integerBit) | fraction
  );
}

/** Any value of the format, in a valid encoding. */
export function floats(format: FloatFormat) {
  const { maxExponent, precision } = format;
  const specials = [0n, format.signMask, preferredNan(format)];
  for (const negative of [false, true]) {
    specials.push(infinity(format, negative), largest(format, negative));
  }
  return fc.oneof(
    fc.constantFrom(...specials),
    { weight: 4, arbitrary: inBinades(format, -2, 2) },
    { weight: 3, arbitrary: inBinades(format, -precision, precision) },
    { weight: 2, arbitrary: inBinades(format, -maxExponent, maxExponent) },
    inBinades(format, -maxExponent, 2 - maxExponent),
    inBinades(format, maxExponent - 1, maxExponent),
  );
}

/** Small integers and halves of both signs, and the values that have rules of their own. */
export const LANDMARKS = [0, 0.5, 1, 1.5, 2, 2.5, 3, 4, 4.5, 5, 5.5, 10, 23, Infinity, NaN]
  .flatMap((x) => [x, -x]);

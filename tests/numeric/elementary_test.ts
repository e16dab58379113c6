import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { ELEMENTARY_FUNCTIONS, gammaSign } from "../../lib/numeric/elementary.ts";
import { BigReals, isBelow } from "../../lib/numeric/elementary/big_reals.ts";
import { type Definition, DEFINITIONS } from "../../lib/numeric/elementary/definitions.ts";
import { pair } from "../../lib/numeric/elementary/double_double.ts";
import { QUICK_ERROR, QUICK_REALS } from "../../lib/numeric/elementary/quick_reals.ts";
import { FLOAT_FORMATS } from "../../lib/numeric/float_format.ts";
import { fromNumber, toNumber } from "../../lib/numeric/float_number.ts";
import { decode } from "../../lib/numeric/float_round.ts";
import { parseFloatText } from "../../lib/numeric/float_text.ts";
import { inBinades, runs } from "./samples.ts";

const { double } = FLOAT_FORMATS;
const { pow, exp, exp2, exp10, log2, log10, cbrt, hypot, tgamma, tanh, sin } = ELEMENTARY_FUNCTIONS;
const exact = (x: number) => decode(double, fromNumber(double, x));
const moderate = fc.oneof(
  inBinades(double, -14, 10),
  inBinades(double, -1, 0),
  inBinades(double, -430, 430),
).map((bits) => toNumber(double, bits));
const nearQuarterTurn = fc.noBias(fc.integer({ min: 1, max: 6e7 })).map((n) => n * Math.PI / 2);

Deno.test("pairs of doubles stay within half of their error bound", () => {
  const r = new BigReals(160);
  for (const [name, definition] of Object.entries<Definition>(DEFINITIONS)) {
    if (!("formula" in definition)) continue;
    const first = fc.oneof({ weight: 5, arbitrary: moderate }, nearQuarterTurn);
    let checked = 0;
    const property = fc.property(first, moderate, (signed, y) => {
      if (definition.special(signed, y) !== undefined) return;
      const x = definition.negative ? Math.abs(signed) : signed;
      const { high, low } = definition.formula(QUICK_REALS, pair(x, 0), pair(y, 0));
      if (Number.isNaN(high)) return;
      const truth = definition.formula(r, exact(x), exact(y));
      const error = r.subtract(r.subtract(truth, exact(high)), exact(low));
      assert(isBelow(r.divide(error, truth), Math.log2(QUICK_ERROR) - 1), name);
      checked++;
    });
    fc.assert(property, runs(500));
    assert(checked > 50, name);
  }
});

Deno.test("results are near those of JavaScript's Math", () => {
  for (const [name, f] of Object.entries(ELEMENTARY_FUNCTIONS)) {
    const host = Reflect.get(Math, name);
    if (host === undefined) continue;
    const property = fc.property(moderate, moderate, (x, y) => {
      const [ours, theirs] = [f.double(x, y), host(x, y)];
      return Object.is(ours, theirs) ||
        Math.abs(ours - theirs) <= Math.abs(theirs) * 1e-15 + 5e-324;
    });
    fc.assert(property, runs(200));
  }
});

Deno.test("exact results and ties are rounded as IEEE 754 says", () => {
  for (let n = -330; n <= 310; n++) {
    assertEquals(pow.double(10, n), Number(`1e${n}`));
    assertEquals(exp10.double(n), Number(`1e${n}`));
  }
  for (let n = 1, factorial = 1n; n < 175; factorial *= BigInt(n++)) {
    assertEquals(tgamma.double(n), Number(factorial));
    assertEquals(pow.double(-3, n), Number((-3n) ** BigInt(n)));
    assertEquals(cbrt.double(-n * n * n), -n);
    assertEquals(hypot.double(3 * n, 4 * n), 5 * n);
  }
  assertEquals([exp2.double(-1074), exp2.double(-1075)], [Number.MIN_VALUE, 0]);
  assertEquals([log2.double(Number.MIN_VALUE), log10.double(1e22)], [-1074, 22]);
  assertEquals(pow.float(4097, 2), Math.fround(4097 * 4097));
});

Deno.test("pow follows C where JavaScript differs", () => {
  assertEquals([pow.double(1, NaN), pow.double(1, Infinity), pow.double(-1, -Infinity)], [1, 1, 1]);
});

Deno.test("arguments far out of range saturate", () => {
  assertEquals([exp.double(-1e300), exp.double(-800), exp.double(800)], [0, 0, Infinity]);
  assertEquals([exp.double(-745), tanh.double(-1e5)], [Number.MIN_VALUE, -1]);
  assertEquals([pow.double(0.1, 1e5), pow.double(-10, 1001)], [0, -Infinity]);
});

Deno.test("a huge argument of sin is reduced exactly", () => {
  // The well-known value of sin(10 ** 22).
  assertEquals(sin.double(1e22), Number("-0.8522008497671888017727"));
});

Deno.test("e and pi come out right in every format", () => {
  const e = "2.71828182845904523536028747135266249775724709369995";
  const pi = "3.14159265358979323846264338327950288419716939937510";
  for (const f of Object.values(FLOAT_FORMATS)) {
    assertEquals(exp.bits(f, fromNumber(f, 1)), parseFloatText(f, e)?.bits);
    assertEquals(ELEMENTARY_FUNCTIONS.acos.bits(f, fromNumber(f, -1)), parseFloatText(f, pi)?.bits);
  }
});

Deno.test("the sign of gamma alternates between the poles", () => {
  const signs = [0.5, 0, -0, -0.5, -1, -1.5, -100.5, -101.5]
    .map((x) => gammaSign(double, fromNumber(double, x)));
  assertEquals(signs, [1, 1, -1, -1, 1, 1, -1, 1]);
});

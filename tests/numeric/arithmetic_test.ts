import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import * as arithmetic from "../../lib/numeric/float_arithmetic.ts";
import * as convert from "../../lib/numeric/float_convert.ts";
import { FLOAT_FORMATS, floatClass, negate } from "../../lib/numeric/float_format.ts";
import { fromNumber, toNumber } from "../../lib/numeric/float_number.ts";
import { fmaDouble, fmaFloat } from "../../lib/numeric/number_fma.ts";
import { floats, patterns, runs } from "./samples.ts";

const { half, bfloat, float, double, x86_fp80, fp128, ppc_fp128 } = FLOAT_FORMATS;

// A double has over twice the precision of the narrower formats, so rounding twice is harmless.
const HOST_FORMATS = [[half, Math.f16round], [float, Math.fround], [double, Number]] as const;

for (const [f, round] of HOST_FORMATS) {
  Deno.test(`${f.kind} arithmetic matches JavaScript's`, () => {
    const property = fc.property(floats(f), floats(f), (a, b) => {
      const [x, y] = [toNumber(f, a), toNumber(f, b)];
      const same = (bits: bigint, expected: number) =>
        assertEquals(bits, fromNumber(f, round(expected)));
      same(arithmetic.add(f, a, b), x + y);
      same(arithmetic.subtract(f, a, b), x - y);
      same(arithmetic.multiply(f, a, b), x * y);
      same(arithmetic.divide(f, a, b), x / y);
      same(arithmetic.fmod(f, a, b), x % y);
      same(arithmetic.sqrt(f, a), Math.sqrt(x));
      same(arithmetic.roundToIntegral(f, a, "downward"), Math.floor(x));
      same(arithmetic.roundToIntegral(f, a, "upward"), Math.ceil(x));
      same(arithmetic.modf(f, a).integral, Math.trunc(x));
      const { fraction, exponent } = arithmetic.frexp(f, a);
      same(arithmetic.ldexp(f, fraction, exponent), x);
      assertEquals(arithmetic.compare(f, a, b), x < y ? -1 : x > y ? 1 : x === y ? 0 : NaN);
      assertEquals(convert.toInteger(f, a), Number.isFinite(x) ? BigInt(Math.trunc(x)) : undefined);
    });
    fc.assert(property, runs(3000));
  });

  Deno.test(`conversions to ${f.kind} match JavaScript's`, () => {
    const property = fc.property(floats(double), patterns(53), (a, n) => {
      const narrowed = convert.convertFloat(double, f, a);
      assert(Object.is(toNumber(f, narrowed), round(toNumber(double, a))));
      assertEquals(toNumber(f, convert.fromInteger(f, n)), round(Number(n)));
    });
    fc.assert(property, runs(2000));
  });
}

for (const [f, quick] of [[float, fmaFloat], [double, fmaDouble]] as const) {
  Deno.test(`fma on numbers matches the exact one in ${f.kind}`, () => {
    const property = fc.property(floats(f), floats(f), floats(f), (a, b, c) => {
      const product = arithmetic.multiply(f, a, b);
      // Addends that cancel the product, and that make it about half a unit.
      const huge = arithmetic.ldexp(f, product, f.precision);
      for (const addend of [c, negate(f, product), huge, arithmetic.nextAfter(f, huge, c)]) {
        const result = quick(toNumber(f, a), toNumber(f, b), toNumber(f, addend));
        assertEquals(fromNumber(f, result), arithmetic.fma(f, a, b, addend));
      }
    });
    fc.assert(property, runs(5000));
  });
}

Deno.test("fma does not round twice when the product is nearly half a unit", () => {
  for (const [quick, p] of [[fmaFloat, 24], [fmaDouble, 53]] as const) {
    const unit = 2 ** (1 - p);
    // The product is just below 1, and the addend's neighbours are 2 away.
    assertEquals(quick(1 + unit, 1 - unit, 2 ** p + 2), 2 ** p + 2);
    assertEquals(quick(1 + unit, unit - 1, 2 ** p + 2), 2 ** p + 2);
  }
});

Deno.test("a conversion keeps the high bits of a NaN's payload and quiets it", () => {
  assertEquals(convert.convertFloat(float, double, 0xff800001n), 0xfff8000020000000n);
  assertEquals(convert.convertFloat(double, half, 0x7ff4000000000001n), 0x7f00n);
  assertEquals(convert.convertFloat(bfloat, x86_fp80, 0x7fc1n), 0x7fffc100000000000000n);
});

Deno.test("text constants keep every bit through double", () => {
  for (const f of [half, bfloat]) {
    for (let bits = 0n; bits < 0x10000n; bits += 7n) {
      assertEquals(convert.narrowFromDouble(f, convert.widenToDouble(f, bits)), bits);
    }
  }
  assertEquals(convert.widenToDouble(float, 0x7f800001n), 0x7ff0000020000000n);
  assertEquals(convert.narrowFromDouble(float, 0x7ff0000000000001n), undefined);
  assertEquals(convert.narrowFromDouble(float, fromNumber(double, 0.1)), undefined);
});

Deno.test("classes are numbered as llvm.is.fpclass numbers them", () => {
  const values = [0x7d00n, 0x7e00n, 0xfc00n, 0xbc00n, 0x8001n, 0x8000n, 0n, 1n, 0x400n, 0x7c00n];
  values.forEach((bits, i) => assertEquals(floatClass(half, bits), 1 << i));
});

Deno.test("zeros and infinities of ppc_fp128 have the signs of IEEE 754", () => {
  const f = ppc_fp128;
  const values = [0, -0, 1, -1, Infinity, -Infinity];
  for (const x of values) {
    for (const y of values) {
      const [a, b] = [fromNumber(f, x), fromNumber(f, y)];
      assert(Object.is(toNumber(f, arithmetic.add(f, a, b)), x + y));
      assert(Object.is(toNumber(f, arithmetic.subtract(f, a, b)), x - y));
      assert(Object.is(toNumber(f, arithmetic.multiply(f, a, b)), x * y));
    }
  }
});

Deno.test("both doubles of a ppc_fp128 count", () => {
  const f = ppc_fp128;
  const justBelowOne = fromNumber(double, 1) | fromNumber(double, -(2 ** -200)) << 64n;
  assertEquals(convert.toInteger(f, justBelowOne), 0n);
  assertEquals(arithmetic.roundToIntegral(f, justBelowOne, "downward"), 0n);
  assertEquals(arithmetic.frexp(f, justBelowOne).exponent, 0);
  assertEquals(arithmetic.compare(f, justBelowOne, fromNumber(f, 1)), -1);
  const big = 2n ** 120n + 1n;
  assertEquals(convert.toInteger(f, convert.fromInteger(f, big)), big);
});

Deno.test("ldexp takes any exponent", () => {
  const one = fromNumber(fp128, 1);
  assertEquals(toNumber(fp128, arithmetic.ldexp(fp128, one, Infinity)), Infinity);
  assertEquals(arithmetic.ldexp(fp128, one, -1e30, "upward"), 1n);
});

import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { FLOAT_FORMATS, isFiniteFloat, isZero } from "../../lib/numeric/float_format.ts";
import { fromNumber, toNumber } from "../../lib/numeric/float_number.ts";
import * as text from "../../lib/numeric/float_text.ts";
import { floats, runs } from "./samples.ts";

const { half, float, double, ppc_fp128 } = FLOAT_FORMATS;

Deno.test("doubles print and read as in JavaScript", () => {
  const values = floats(double).filter((a) => isFiniteFloat(double, a) && !isZero(double, a));
  const property = fc.property(values, fc.nat(30), (a, places) => {
    const x = toNumber(double, a);
    assertEquals(text.shortestText(double, a), String(x));
    const source = x.toExponential(places);
    assertEquals(text.parseFloatText(double, source)?.bits, fromNumber(double, Number(source)));
    // JavaScript breaks ties away from zero.
    const { digits, exponent } = text.significantDigits(double, a, places + 1, "tonearestaway");
    assertEquals([digits, exponent], [
      source.split("e")[0].replace(/\D/g, ""),
      Number(source.split("e")[1]),
    ]);
    if (Math.abs(x) >= 1e21) return;
    assertEquals(text.fixedText(double, a, places, "tonearestaway"), Math.abs(x).toFixed(places));
  });
  fc.assert(property, runs(2000));
});

Deno.test("the shortest text reads back", () => {
  for (const f of Object.values(FLOAT_FORMATS).filter((format) => format !== ppc_fp128)) {
    const property = fc.property(floats(f).filter((a) => isFiniteFloat(f, a)), (a) => {
      assertEquals(text.parseFloatText(f, text.shortestText(f, a))?.bits, a);
    });
    fc.assert(property, runs(150));
  }
});

Deno.test("ties print to even", () => {
  const fixed = (x: number, places: number) =>
    text.fixedText(double, fromNumber(double, x), places);
  assertEquals([fixed(0.5, 0), fixed(1.5, 0), fixed(0.125, 2)], ["0", "2", "0.12"]);
  assertEquals(text.exponentialText(float, fromNumber(float, -9999999), 2), "-1.00e+07");
  assertEquals(fixed(0.5, 20000), "0.5".padEnd(20002, "0"));
});

Deno.test("reading tells what was lost", () => {
  const cases = [
    ["65504", 0x7bffn, ""],
    ["65519.9", 0x7bffn, "inexact"],
    ["65520", 0x7c00n, "inexact overflow"],
    ["0x1p-24", 1n, ""],
    ["0x1p-25", 0n, "inexact underflow"],
    ["-0x.c1p-24", 0x8001n, "inexact underflow"],
    ["1e99999999999999999999", 0x7c00n, "inexact overflow"],
    ["-1e-99999999999999999999", 0x8000n, "inexact underflow"],
    ["0x1p99999999999999999999", 0x7c00n, "inexact overflow"],
    ["0e99999999999999999999", 0n, ""],
    [`0.${"0".repeat(99999)}1e100000`, 0x3c00n, ""],
    [`2049.${"0".repeat(99999)}`, 0x6800n, "inexact"],
    [`2049.${"0".repeat(99999)}1`, 0x6801n, "inexact"],
  ] as const;
  for (const [source, expectedBits, expectedFlags] of cases) {
    const { bits, ...flags } = text.parseFloatText(half, source)!;
    const raised = Object.entries(flags).filter(([, set]) => set).map(([name]) => name);
    assertEquals([bits, raised.join(" ")], [expectedBits, expectedFlags], source.slice(0, 30));
  }
});

Deno.test("text that is no number is refused", () => {
  for (const source of ["", ".", "-", "e1", "1e", "0x", "0x.p1", "1.2.3", " 1", "inf"]) {
    assertEquals(text.parseFloatText(double, source), undefined, source);
  }
});

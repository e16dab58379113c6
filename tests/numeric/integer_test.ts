import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import * as integer from "../../lib/numeric/integer.ts";
import { patterns, runs } from "./samples.ts";

/** The oracle works on arrays of bits, the lowest first. */
const toBits = (x: bigint, width: number) =>
  [...x.toString(2).padStart(width, "0")].reverse().map(Number);
const fromBits = (bits: number[]) => BigInt(`0b0${bits.toReversed().join("")}`);

const operands = fc.oneof(fc.integer({ min: 1, max: 130 }), fc.integer({ min: 1, max: 1300 }))
  .chain((width) => fc.tuple(fc.constant(width), patterns(width), patterns(width)));

Deno.test("bit operations match their bit-by-bit definitions", () => {
  const property = fc.property(operands, ([width, a, b]) => {
    const x = toBits(a, width);
    const y = toBits(b, width);
    assertEquals(integer.ctlz(a, width), width - 1 - x.lastIndexOf(1));
    assertEquals(integer.cttz(a, width), a === 0n ? width : x.indexOf(1));
    assertEquals(integer.ctpop(a), x.filter((bit) => bit).length);
    assertEquals(integer.bitreverse(a, width), fromBits(x.toReversed()));
    assertEquals(integer.pext(a, b), fromBits(x.filter((_, i) => y[i])));
    let next = 0;
    assertEquals(integer.pdep(a, b), fromBits(y.map((bit) => bit && x[next++])));
    const product = y.reduce((sum, bit, i) => bit ? sum ^ a << BigInt(i) : sum, 0n);
    assertEquals(integer.clmul(a, b, width), BigInt.asUintN(width, product));
    const bytes = a.toString(16).padStart(2 * Math.ceil(width / 8), "0").match(/../g)!;
    assertEquals(integer.bswap(a, 8 * bytes.length), BigInt(`0x${bytes.reverse().join("")}`));
    for (const square of [a, a * a, a * (a + 2n)]) {
      const root = integer.isqrt(square);
      assert(root * root <= square && square < (root + 1n) ** 2n);
    }
  });
  fc.assert(property, runs(500));
});

Deno.test("bit operations reach the widest integer type", () => {
  const width = 2 ** 23;
  const ones = integer.lowMask(width);
  const evenBits = ones / 3n;
  assertEquals(integer.ctpop(evenBits), width / 2);
  assertEquals(integer.ctlz(evenBits, width), 1);
  assertEquals(integer.cttz(ones ^ ones >> 1n, width), width - 1);
  assert(integer.bitreverse(evenBits, width) === evenBits << 1n);
  assert(integer.pext(ones, evenBits) === integer.lowMask(width / 2));
  assert(integer.pdep(ones, evenBits) === evenBits);
});

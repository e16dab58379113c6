/** The integer instructions agree with a model. `INTEGER_RUNS` sets the number of cases. @module */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { readModule } from "../../lib/read/read_module.ts";
import { StandardContext } from "../../lib/standard_context.ts";
import { Poison } from "../../lib/value/value.ts";
import {
  BINARY,
  CASTS,
  COMPARISONS,
  POISON,
  toSigned,
  toUnsigned,
  undefinedKind,
} from "./integer_model.ts";

const RUNS = Number(Deno.env.get("INTEGER_RUNS") ?? 30);
const CASES_PER_RUN = 40;

/** The widths with paths of their own are as likely as all the others together. */
const widths = fc.oneof(
  fc.constantFrom(1, 8, 16, 31, 32, 33, 64),
  fc.integer({ min: 1, max: 256 }),
);

/** Unsigned, and often beside a power of two or a shift's limit. */
function integers(bits) {
  const near = (centres) =>
    fc.tuple(centres, fc.bigInt(-2n, 2n), fc.boolean())
      .map(([centre, step, negate]) => toUnsigned(bits, (negate ? -centre : centre) + step));
  return fc.oneof(
    fc.bigInt(0n, 2n ** BigInt(bits) - 1n),
    near(fc.nat(bits).map((power) => 2n ** BigInt(power))),
    near(fc.constantFrom(0n, 2n ** BigInt(bits - 1), BigInt(bits))),
    fc.nat(bits).map((amount) => toUnsigned(bits, BigInt(amount))),
  );
}

function operands(bits, count) {
  const operand = fc.oneof({ weight: 30, arbitrary: integers(bits) }, {
    weight: 1,
    arbitrary: fc.constant(POISON),
  });
  const tuple = fc.array(operand, { minLength: count, maxLength: count });
  return fc.array(tuple, { minLength: CASES_PER_RUN, maxLength: CASES_PER_RUN });
}

function toValue(bits, operand) {
  if (operand === POISON) return new Poison(undefined, "test");
  return bits > 32 ? toSigned(bits, operand) : Number(toSigned(bits, operand));
}

/** Holds `@f`, which takes integers of `from` bits and gives one of `to` bits, to `expected`. */
function check(source, from, to, cases, expected) {
  const module = readModule(source);
  for (const way of ["quick steps", "observed steps", "compiled code"]) {
    const tier = way === "compiled code" ? "jit" : "interpreter";
    const context = new StandardContext(module, { tier });
    if (way === "observed steps") context.watch({ onInstruction() {} });
    for (const args of cases) {
      const { reason, kind, value } = context.runFunction("f", args.map((a) => toValue(from, a)));
      const wanted = expected(...args);
      const actual = reason !== "returned" ? kind : value instanceof Poison ? POISON : value;
      const message = `${way}: ${source} of ${args.join(", ")}`;
      assertEquals(actual, typeof wanted === "bigint" ? toValue(to, wanted) : wanted, message);
    }
    context.dispose();
  }
}

function property(arbitrary, run) {
  fc.assert(fc.property(arbitrary, run), { seed: 2, numRuns: RUNS, endOnFailure: true });
}

const withOperands = (flags) =>
  widths.chain((bits) => fc.tuple(fc.constant(bits), fc.subarray(flags), operands(bits, 2)));

function binarySource(instruction, bits, result) {
  return `define i${result} @f(i${bits} %a, i${bits} %b) {
    %r = ${instruction} i${bits} %a, %b
    ret i${result} %r
  }`;
}

for (const [opcode, [allowed, model]] of Object.entries(BINARY)) {
  Deno.test(`${opcode} agrees with the model`, () => {
    property(withOperands(allowed), ([bits, flags, cases]) => {
      const expected = (a, b) =>
        undefinedKind(opcode, bits, a, b) ??
          (a === POISON || b === POISON ? POISON : model(bits, flags, a, b));
      check(binarySource(`${opcode} ${flags.join(" ")}`, bits, bits), bits, bits, cases, expected);
    });
  });
}

for (const [predicate, model] of Object.entries(COMPARISONS)) {
  Deno.test(`icmp ${predicate} agrees with the model`, () => {
    property(withOperands(["samesign"]), ([bits, flags, cases]) => {
      const expected = (a, b) => a === POISON || b === POISON ? POISON : model(bits, flags, a, b);
      check(binarySource(`icmp ${flags.join("")} ${predicate}`, bits, 1), bits, 1, cases, expected);
    });
  });
}

for (const [opcode, [allowed, model]] of Object.entries(CASTS)) {
  Deno.test(`${opcode} agrees with the model`, () => {
    const casts = fc.tuple(widths, widths).filter(([a, b]) => a !== b).chain((pair) => {
      const [from, to] = pair.toSorted((a, b) => opcode === "trunc" ? b - a : a - b);
      return fc.tuple(fc.constant([from, to]), fc.subarray(allowed), operands(from, 1));
    });
    property(casts, ([[from, to], flags, cases]) => {
      const source = `define i${to} @f(i${from} %a) {
        %r = ${opcode} ${flags.join(" ")} i${from} %a to i${to}
        ret i${to} %r
      }`;
      check(source, from, to, cases, (a) => a === POISON ? POISON : model(from, to, flags, a));
    });
  });
}

Deno.test("a bit that is said to be known is the same whatever the uninitialised bits are", () => {
  const bits = 4;
  const models = [
    ...["add", "sub", "mul", "shl", "lshr", "ashr", "and", "or", "xor"]
      .map((opcode) => [opcode, bits, BINARY[opcode][1]]),
    ...Object.entries(COMPARISONS).map(([name, model]) => [`icmp ${name}`, 1, model]),
  ];
  const nibble = fc.bigInt(0n, 15n);
  const sparse = fc.tuple(nibble, nibble).map(([a, b]) => a & b);
  const fillings = (data, unknown) =>
    Array.from({ length: 16 }, (_, noise) => data & ~unknown | BigInt(noise) & unknown);
  for (const [instruction, width, model] of models) {
    const operand = (name) => `
      %${name}.noise = and i4 undef, %${name}.unknown
      %${name}.known = xor i4 %${name}.unknown, -1
      %${name}.kept = and i4 %${name}.data, %${name}.known
      %${name} = or i4 %${name}.kept, %${name}.noise`;
    const source =
      `define <${width} x i1> @f(i4 %a.data, i4 %a.unknown, i4 %b.data, i4 %b.unknown) {
      ${operand("a")} ${operand("b")}
      %r = ${instruction} i4 %a, %b
      ${
        Array.from({ length: width }, (_, at) => `
        %s${at} = lshr i${width} %r, ${at}
        %m${at} = and i${width} %s${at}, 1
        %t${at} = icmp ne i${width} %m${at}, 0
        %v${at + 1} = insertelement <${width} x i1> ${
          at ? `%v${at}` : "poison"
        }, i1 %t${at}, i32 ${at}`).join("")
      }
      ret <${width} x i1> %v${width}
    }`;
    const context = new StandardContext(readModule(source), { undefBehavior: "poison" });
    let knownInSpite = 0;
    const holds = ([a, x, b, y]) => {
      const { value } = context.runFunction("f", [a, x, b, y].map((it) => toValue(bits, it)));
      const results = fillings(a, x).flatMap((a) =>
        fillings(b, y).map((b) => model(bits, [], a, b))
      );
      value.forEach((bit, at) => {
        if (bit instanceof Poison) return;
        if ((x | y) !== 0n) knownInSpite++;
        const agrees = (result) =>
          result !== POISON && (result >> BigInt(at) & 1n) === BigInt(-bit);
        assert(results.every(agrees), `bit ${at} of ${instruction}`);
      });
    };
    fc.assert(fc.property(fc.tuple(nibble, sparse, nibble, sparse), holds), {
      seed: 3,
      numRuns: 100,
    });
    assert(knownInSpite > 0, `${instruction} keeps no bit known`);
    context.dispose();
  }
});

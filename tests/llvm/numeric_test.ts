/** Holds lib/numeric to the host's arithmetic, to glibc, and to LLVM's constant folder. @module */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { ELEMENTARY_FUNCTIONS } from "../../lib/numeric/elementary.ts";
import * as arithmetic from "../../lib/numeric/float_arithmetic.ts";
import { convertFloat, fromInteger } from "../../lib/numeric/float_convert.ts";
import {
  absolute,
  FLOAT_FORMATS,
  floatClass,
  type FloatFormat,
  isFiniteFloat,
  isInfinite,
  isNan,
  isNegative,
  isZero,
  largest,
  type RoundingMode,
} from "../../lib/numeric/float_format.ts";
import { fromNumber } from "../../lib/numeric/float_number.ts";
import * as text from "../../lib/numeric/float_text.ts";
import { floats, inBinades, LANDMARKS, patterns, runs } from "../numeric/samples.ts";
import { compileNative, ROOT, tool, withTempDir } from "./tools.ts";

const { float, double, x86_fp80, fp128, ppc_fp128 } = FLOAT_FORMATS;
const NATIVE_FORMATS = [float, double, x86_fp80, fp128];
const NATIVE_MODES = ["tonearest", "towardzero", "upward", "downward"] as const;

/** A question for an oracle, and a test of its answer that describes any disagreement. */
type Case = [question: string, judge: (answer: string) => string | undefined];

function hex(bits: bigint, digits = 32) {
  return BigInt.asUintN(4 * digits, bits).toString(16).padStart(digits, "0");
}

function sameFloat(format: FloatFormat, ours: bigint): Case[1] {
  return (answer) =>
    BigInt(answer) === ours || (isNan(format, ours) && isNan(format, BigInt(answer)))
      ? undefined
      : `0x${hex(ours)}`;
}

function sameText(ours: string): Case[1] {
  return (answer) => answer === ours ? undefined : ours;
}

function judge(cases: Case[], answers: string[]) {
  assertEquals(answers.length, cases.length);
  const faults = cases.flatMap(([question, test], i) => {
    const ours = test(answers[i]);
    return ours === undefined ? [] : [`${question}\n  oracle ${answers[i]}\n  ours   ${ours}`];
  });
  assert(
    faults.length === 0,
    `${faults.length} of ${cases.length}:\n${faults.slice(0, 9).join("\n")}`,
  );
}

async function askNative(cases: Case[]) {
  const output = await withTempDir(async (folder) => {
    const source = await Deno.readTextFile(`${ROOT}tests/numeric/native_oracle.c`);
    await compileNative(source, `${folder}/oracle`, { flags: ["-fno-builtin", "-frounding-math"] });
    return tool(`${folder}/oracle`, [], { input: cases.map(([line]) => `${line}\n`).join("") });
  });
  judge(cases, output.trimEnd().split("\n"));
}

Deno.test("arithmetic agrees with the host in its four rounding modes", async () => {
  const cases: Case[] = [];
  for (const f of NATIVE_FORMATS) {
    const scale = fc.integer({ min: -2 * f.maxExponent, max: 2 * f.maxExponent });
    const modes = fc.constantFrom(...NATIVE_MODES);
    const inputs = fc.tuple(floats(f), floats(f), floats(f), modes, scale, patterns(64));
    for (const [a, b, c, mode, n, word] of fc.sample(inputs, runs(1500))) {
      const ask = (name: string, ours: bigint, operands = [a, b, c], format = f) => {
        const line = `${f.kind} ${name} ${mode} ${operands.map((x) => hex(x)).join(" ")}`;
        cases.push([line, sameFloat(format, ours)]);
      };
      for (const name of ["add", "subtract", "multiply", "divide"] as const) {
        ask(name, arithmetic[name](f, a, b, mode));
      }
      for (const addend of [c, arithmetic.multiply(f, a, b) ^ f.signMask]) {
        ask("fma", arithmetic.fma(f, a, b, addend, mode), [a, b, addend]);
      }
      ask("sqrt", arithmetic.sqrt(f, a, mode));
      ask("rint", arithmetic.roundToIntegral(f, a, mode));
      ask("round", arithmetic.roundToIntegral(f, a, "tonearestaway"));
      ask("ldexp", arithmetic.ldexp(f, a, n, mode), [a, BigInt(n), 0n]);
      ask("fromInteger", fromInteger(f, BigInt.asIntN(64, word), mode), [word, 0n, 0n]);
      for (const to of NATIVE_FORMATS) ask(to.kind, convertFloat(f, to, a, mode), [a, b, c], to);
      if (mode !== "tonearest") continue;
      ask("fmod", arithmetic.fmod(f, a, b));
      ask("remainder", arithmetic.remainder(f, a, b));
      ask("nextafter", arithmetic.nextAfter(f, a, b));
      ask("frexp", arithmetic.frexp(f, a).fraction);
      ask("modf", arithmetic.modf(f, a).fraction);
      const order = arithmetic.compare(f, a, b);
      ask("compare", Number.isNaN(order) ? 3n : BigInt(order + 1));
    }
  }
  await askNative(cases);
});

Deno.test("text agrees with glibc's strtod and printf", async () => {
  const cases: Case[] = [];
  for (const f of NATIVE_FORMATS) {
    const finite = floats(f).filter((bits) => isFiniteFloat(f, bits));
    const inputs = fc.tuple(finite, fc.nat(45), fc.constantFrom(...NATIVE_MODES));
    for (const [a, places, mode] of fc.sample(inputs, runs(400))) {
      const sign = isNegative(f, a) ? "-" : "";
      const digits = text.significantDigits(f, a, places + 1, mode);
      const exponential = sign + text.layOutExponential(digits);
      const fixed = sign + text.fixedText(f, a, places, mode);
      for (const [conversion, ours] of [["e", exponential], ["f", fixed]]) {
        cases.push([
          `${f.kind} print ${mode} ${hex(a)} %.${places}${conversion} 0`,
          sameText(ours),
        ]);
      }
      for (const source of [exponential, `${sign}0x${hex(a)}.${hex(a)}p${-3 * places}`]) {
        const ours = text.parseFloatText(f, source, mode)!.bits;
        cases.push([`${f.kind} parse ${mode} ${source} 0 0`, sameFloat(f, ours)]);
      }
      cases.push([`${f.kind} parse tonearest ${text.shortestText(f, a)} 0 0`, sameFloat(f, a)]);
    }
  }
  await askNative(cases);
});

Deno.test("elementary functions are the rounding of glibc's quadruple-precision ones", async () => {
  // That result is itself a few units off, so any rounding of its neighbourhood is accepted.
  const slack = 16n;
  const cases: Case[] = [];
  for (const f of Object.values(FLOAT_FORMATS).filter((format) => format !== ppc_fp128)) {
    const value = fc.oneof(floats(f), inBinades(f, -3, 9), inBinades(f, -1, 0));
    const marks = LANDMARKS.map((x) => fromNumber(f, x));
    for (const [name, { arity, bits }] of Object.entries(ELEMENTARY_FUNCTIONS)) {
      const inputs = fc.sample(fc.tuple(value, value), runs(f === double ? 600 : 120));
      for (const x of marks) for (const y of arity === 2 ? marks : [0n]) inputs.push([x, y]);
      for (const [x, y] of inputs) {
        const ours = bits(f, x, y);
        const wide = [x, y].map((operand) => hex(convertFloat(f, fp128, operand))).join(" ");
        cases.push([`fp128 ${name} tonearest ${wide} 0`, (answer) => {
          const quad = BigInt(answer);
          if (isNan(fp128, quad)) return isNan(f, ours) ? undefined : `${f.kind} ${hex(ours)}`;
          const spread = isZero(fp128, quad) || isInfinite(fp128, quad) ? 0n : slack;
          const inner = (quad & ~fp128.signMask) < spread ? quad & fp128.signMask : quad - spread;
          const [low, high] = [inner, quad + spread].map((end) => convertFloat(fp128, f, end));
          return low <= ours && ours <= high ? undefined : `${f.kind} ${hex(ours)}`;
        }]);
      }
    }
  }
  await askNative(cases);
});

function literal(format: FloatFormat, bits: bigint) {
  return format === ppc_fp128
    ? `0xM${hex(bits, 16)}${hex(bits >> 64n, 16)}`.toUpperCase().replace("X", "x")
    : `bitcast (i${format.bits} ${bits} to ${format.kind})`;
}

/** A function body that computes `instruction` and returns its bits. */
function folding(format: FloatFormat, instruction: string, ours: bigint): Case {
  const type = format === ppc_fp128 ? format.kind : `i${format.bits}`;
  const body = `%r = ${instruction}  %b = bitcast ${format.kind} %r to ${type}  ret ${type} %b`;
  return [`${type} @NAME() strictfp { ${body} }`, (answer) => {
    if (answer.startsWith("%")) return "a value, but LLVM did not fold";
    const bits = format === ppc_fp128
      ? BigInt(`0x${answer.slice(19)}${answer.slice(3, 19)}`)
      : BigInt.asUintN(format.bits, BigInt(answer));
    return sameFloat(format, ours)(String(bits));
  }];
}

async function askLlvm(cases: Case[]) {
  const input = cases.map(([body], i) => `define ${body.replace("NAME", `f${i}`)}\n`).join("");
  const output = await tool("opt-22", ["-S", "-passes=instsimplify"], { input });
  judge(cases, [...output.matchAll(/^ {2}ret \S+ (.*)$/gm)].map((match) => match[1]));
}

const INSTRUCTIONS = { fadd: "add", fsub: "subtract", fmul: "multiply", fdiv: "divide" } as const;

Deno.test("arithmetic agrees with LLVM's folder in all five rounding modes", async (t) => {
  for (const f of Object.values(FLOAT_FORMATS)) {
    const cases: Case[] = [];
    // On overflow of a pair, LLVM ignores the rounding mode, and its ldexp leaves a stray low half.
    const pairOverflows = (bits: bigint) =>
      f === ppc_fp128 && (isInfinite(f, bits) || absolute(f, bits) === largest(f));
    const modes = fc.constantFrom<RoundingMode>(...NATIVE_MODES, "tonearestaway");
    const inputs = fc.tuple(floats(f), floats(f), floats(f), modes, patterns(128));
    for (const [a, b, c, mode, word] of fc.sample(inputs, runs(400))) {
      const [x, y, z] = [a, b, c].map((bits) => `${f.kind} ${literal(f, bits)}`);
      const constrained = (name: string, operands: string, ours: bigint) => {
        if (mode !== "tonearest" && pairOverflows(ours)) return;
        const environment = `metadata !"round.${mode}", metadata !"fpexcept.ignore"`;
        const callee = `@llvm.experimental.constrained.${name}`;
        cases.push(folding(f, `call ${f.kind} ${callee}(${operands}, ${environment})`, ours));
      };
      for (const [instruction, name] of Object.entries(INSTRUCTIONS)) {
        const ours = arithmetic[name](f, a, b, mode);
        // LLVM gets the signs wrong here: it folds -1 * inf to +inf, and 1 - 1 to -0.
        const signOnly = isZero(f, ours) || isInfinite(f, a) || isInfinite(f, b);
        if (f === ppc_fp128 && signOnly && name !== "divide") continue;
        constrained(instruction, `${x}, ${y}`, ours);
      }
      constrained("fma", `${x}, ${y}, ${z}`, arithmetic.fma(f, a, b, c, mode));
      if (f.bits <= 64 && f.kind !== "bfloat") {
        constrained("nearbyint", x, arithmetic.roundToIntegral(f, a, mode));
      }
      const scale = Number(BigInt.asIntN(8, word));
      const scaled = arithmetic.ldexp(f, a, scale);
      if (!pairOverflows(scaled)) {
        cases.push(folding(f, `call ${f.kind} @llvm.ldexp(${x}, i32 ${scale})`, scaled));
      }
      cases.push(folding(f, `frem ${x}, ${literal(f, b)}`, arithmetic.fmod(f, a, b)));
      cases.push(folding(f, `uitofp i128 ${word} to ${f.kind}`, fromInteger(f, word)));
      for (const to of Object.values(FLOAT_FORMATS).filter((other) => other.bits !== f.bits)) {
        const cast = to.bits > f.bits ? "fpext" : "fptrunc";
        cases.push(folding(to, `${cast} ${x} to ${to.kind}`, convertFloat(f, to, a)));
      }
      const test = `call i1 @llvm.is.fpclass(${x}, i32 ${floatClass(f, a)})`;
      cases.push([`i1 @NAME() { %r = ${test}  ret i1 %r }`, sameText("true")]);
    }
    await t.step(f.kind, () => askLlvm(cases));
  }
});

Deno.test("the encodings that the x87 never makes are read as LLVM reads them", async () => {
  const f = x86_fp80;
  const odd = fc.tuple(fc.constantFrom(0n, 1n, 0x3fffn, 0x7fffn, 0x8000n, 0xffffn), patterns(64))
    .map(([top, significand]) => top << 64n | significand);
  const cases: Case[] = [];
  for (const [a, b] of fc.sample(fc.tuple(odd, odd), runs(300))) {
    const operands = `${f.kind} ${literal(f, a)}, ${literal(f, b)}`;
    cases.push(folding(f, `fadd ${operands}`, arithmetic.add(f, a, b)));
    const less = String(arithmetic.compare(f, a, b) < 0);
    cases.push([`i1 @NAME() { %r = fcmp olt ${operands}  ret i1 %r }`, sameText(less)]);
    const test = `call i1 @llvm.is.fpclass(${f.kind} ${literal(f, a)}, i32 ${floatClass(f, a)})`;
    cases.push([`i1 @NAME() { %r = ${test}  ret i1 %r }`, sameText("true")]);
  }
  await askLlvm(cases);
});

import type { CallPlan } from "../../interpreter/call_plan.ts";
import { laneBits } from "../../interpreter/instructions/integer.ts";
import type { Emitter } from "../compile/emitter.ts";
import { lane } from "../compile/lane.ts";
import { constant, type Expr } from "../wasm/expression.ts";
import {
  add,
  and,
  count,
  divide,
  isZero,
  or,
  rotateLeft,
  rotateRight,
  select,
  shl,
  shr,
  sub,
  xor,
} from "../wasm/integer_operators.ts";
import { bitwise, convert, wordsOf } from "./integer.ts";
import { lanewise, type Lower, type Parts } from "./lanewise.ts";
import type { Words, Wrapping } from "./words.ts";

/** Prepares a call of an intrinsic, if this overload of it is compiled. */
export type LowerIntrinsic = (emit: Emitter, plan: CallPlan) => Lower | undefined;

type Operation = (words: Words, emit: Emitter, ...operands: Parts[]) => Parts;

function choose({ code }: Emitter, condition: Expr, yes: Parts, no: Parts): Parts {
  const test = code.let(condition);
  return yes.map((part, at) => code.let(select(test, part, no[at])));
}

const extremum = (signed: boolean, greatest: boolean): Operation => (words, emit, a, b) =>
  choose(emit, words.less(signed, a, b), greatest ? b : a, greatest ? a : b);

const saturating = (operation: Wrapping, signed: boolean): Operation => (words, emit, a, b) => {
  const result = words.compute(operation, a, b);
  const least = 1n << BigInt(words.bits - 1);
  const limit = signed
    ? choose(emit, words.isNegative(a), words.constant(least), words.constant(least - 1n))
    : words.constant(operation === "add" ? -1n : 0n);
  return choose(emit, words.wraps(operation, signed, a, b, result), limit, result);
};

const absolute: Operation = (words, emit, a, [poisons]) => {
  emit.guard(and(poisons, words.equal(a, words.constant(1n << BigInt(words.bits - 1)))));
  return choose(emit, words.isNegative(a), words.compute("sub", words.constant(0n), a), a);
};

const zeroCount = (leading: boolean): Operation => ({ bits }, emit, [a], [poisons]) => {
  emit.guard(and(poisons, isZero(a)));
  if (leading) return [sub(count("leading", a), a.width - bits).knowing(bits)];
  return [count("trailing", bits === a.width ? a : or(a, 1n << BigInt(bits)))];
};

const funnel = (left: boolean): Operation => (words, { code }, [a], [b], [by]) => {
  const { bits } = words;
  if (a === b && bits === a.width) return [(left ? rotateLeft : rotateRight)(a, by)];
  const isPower = (bits & bits - 1) === 0;
  const amount = code.let(
    isPower ? and(by, bits - 1) : divide(by, constant(by.type, bits), false, true),
  );
  const rest = sub(constant(by.type, bits - 1), amount);
  return words.trim([
    left ? or(shl(a, amount), shr(shr(b, 1), rest)) : or(shl(shl(a, 1), rest), shr(b, amount)),
  ]);
};

/** Swaps neighbouring groups of bits, then pairs of groups, and so on up. */
const reversing = (group: number): Operation => ({ bits }, { code }, [a]) => {
  for (let size = group; size < a.width; size *= 2) {
    const mask = ((1n << BigInt(a.width)) - 1n) / ((1n << BigInt(size)) + 1n);
    a = code.let(or(shl(and(a, mask), size), and(shr(a, size), mask)));
  }
  return [shr(a, a.width - bits)];
};

const logic = (operator: (a: Expr, b: Expr) => Expr): Operation => (_, { code }, a, b) =>
  bitwise(operator, a, b).map((part) => code.let(part));

const EXTREMA = {
  smin: extremum(true, false),
  smax: extremum(true, true),
  umin: extremum(false, false),
  umax: extremum(false, true),
} as const;

const overLanes = (operation: Operation, widest = 128): LowerIntrinsic => (emit, plan) => {
  const bits = laneBits(plan.argumentTypes[0]);
  if (bits > widest) return undefined;
  const words = wordsOf(emit, bits);
  return lanewise(emit, plan.type.result, (...operands) => operation(words, emit, ...operands));
};

const reducing = (operation: Operation): LowerIntrinsic => (emit, plan) => ([vector]) => {
  const words = wordsOf(emit, laneBits(plan.type.result));
  emit.guardDefined(vector);
  return [lane(...vector.map(({ parts }) => parts).reduce((a, b) => operation(words, emit, a, b)))];
};

const withOverflow = (operation: Wrapping, signed: boolean): LowerIntrinsic => (emit, plan) => {
  const [type] = plan.argumentTypes;
  if (type.kind !== "integer") return undefined;
  const words = wordsOf(emit, type.bits);
  return ([[a], [b]]) => {
    emit.guardDefined([a, b]);
    const result = words.compute(operation, a.parts, b.parts);
    const wraps = words.wraps(operation, signed, a.parts, b.parts, result);
    return [lane(...result), lane(emit.code.let(wraps))];
  };
};

const threeWay = (signed: boolean): LowerIntrinsic => (emit, plan) =>
  overLanes((words, _, a, b) => {
    const order = emit.code.let(sub(words.less(signed, b, a), words.less(signed, a, b)));
    return convert(wordsOf(emit, 32), wordsOf(emit, laneBits(plan.type.result)), [order], true);
  })(emit, plan);

/** The intrinsics on integers that are compiled, by base name. */
export function integerLowerings(): [string, LowerIntrinsic][] {
  const reductions: Record<string, Operation> = {
    ...EXTREMA,
    add: (words, _, a, b) => words.compute("add", a, b),
    mul: (words, _, a, b) => words.compute("mul", a, b),
    and: logic(and),
    or: logic(or),
    xor: logic(xor),
  };
  const population: Operation = (_, __, [low, high]) =>
    high
      ? [add(count("ones", low), count("ones", high)), constant(high.type, 0)]
      : [count("ones", low)];
  const table: [string, LowerIntrinsic][] = [
    ["abs", overLanes(absolute)],
    ["ctpop", overLanes(population)],
    ["ctlz", overLanes(zeroCount(true), 64)],
    ["cttz", overLanes(zeroCount(false), 64)],
    ["fshl", overLanes(funnel(true), 64)],
    ["fshr", overLanes(funnel(false), 64)],
    ["bswap", overLanes(reversing(8), 64)],
    ["bitreverse", overLanes(reversing(1), 64)],
  ];
  for (const [name, operation] of Object.entries(EXTREMA)) table.push([name, overLanes(operation)]);
  for (const [name, operation] of Object.entries(reductions)) {
    table.push([`vector.reduce.${name}`, reducing(operation)]);
  }
  for (const [sign, signed] of [["s", true], ["u", false]] as const) {
    table.push([`${sign}cmp`, threeWay(signed)]);
    for (const operation of ["add", "sub", "mul"] as const) {
      table.push([`${sign}${operation}.with.overflow`, withOverflow(operation, signed)]);
      if (operation === "mul") continue;
      table.push([`${sign}${operation}.sat`, overLanes(saturating(operation, signed))]);
    }
  }
  return table;
}

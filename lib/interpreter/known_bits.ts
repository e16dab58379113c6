/** How uninitialised bits spread, where they read as poison: bit by bit, as `undef` does. @module */
import type { Instruction } from "../ir/instructions.ts";
import { lowMask } from "../numeric/integer.ts";
import { fromBoolean, makeInteger, unsigned } from "../value/integer.ts";
import { PartlyKnown, partlyKnown, Uninitialised } from "../value/uninitialised.ts";
import { Poison, type Scalar, type Value } from "../value/value.ts";
import { laneBits, predicateTable } from "./instructions/integer.ts";
import { perLane } from "./lanes.ts";
import type { Effect } from "./steps.ts";

/** An integer's bits, and the mask of those that are unknown, where the bits are zero. */
type Known = readonly [data: bigint, unknown: bigint];

/** What is known of a result, from operands of `bits` bits. Undefined if nothing is. */
type Rule = (a: Known, b: Known, bits: number) => Known | undefined;

const ones = ([data, unknown]: Known): bigint => data | unknown;

const shifting =
  (shift: (value: bigint, by: bigint, bits: number) => bigint): Rule => ([a, x], [by, y], bits) =>
    y !== 0n || by >= bits ? undefined : [shift(a, by, bits), shift(x, by, bits)];

const RULES: Readonly<Partial<Record<Instruction["opcode"], Rule>>> = {
  and: (a, b) => [a[0] & b[0], (a[1] | b[1]) & ones(a) & ones(b)],
  or: ([a, x], [b, y]) => [a | b, (x | y) & ~(a | b)],
  xor: ([a, x], [b, y]) => [a ^ b, x | y],
  // A carry is known where the least and the greatest result agree.
  add: ([a, x], [b, y]) => [a + b, (a + b ^ a + b + x + y) | x | y],
  sub: ([a, x], [b, y]) => [a - b, (a - b + x ^ a - b - y) | x | y],
  // Carries only go up, so all below the lowest unknown bit is known.
  mul: ([a, x], [b, y]) => [a * b, (a | x) === 0n || (b | y) === 0n ? 0n : x | y | -(x | y)],
  shl: shifting((value, by) => value << by),
  lshr: shifting((value, by) => value >> by),
  ashr: shifting((value, by, bits) => BigInt.asIntN(bits, value) >> by),
  trunc: (a) => a,
  zext: (a) => a,
  sext: ([a, x], _, bits) => [BigInt.asIntN(bits, a), BigInt.asIntN(bits, x)],
};

/** A comparison is known if it comes out the same whatever the unknown bits are. */
function comparison(predicate: string): Rule {
  const [less, equal, greater] = predicateTable(predicate);
  return (a, b, bits) => {
    const sign = predicate[0] === "s" ? 1n << BigInt(bits - 1) : 0n;
    const [x, y] = [a, b].map(([data, unknown]): Known => [(data ^ sign) & ~unknown, unknown]);
    const possible = new Set([
      ...x[0] < ones(y) ? [less] : [],
      ...((x[0] ^ y[0]) & ~(x[1] | y[1])) === 0n ? [equal] : [],
      ...ones(x) > y[0] ? [greater] : [],
    ]);
    return possible.size === 1 ? [BigInt(fromBoolean(possible.has(true))), 0n] : undefined;
  };
}

/** A value in which each partly known scalar is unknown as a whole. */
export function forgetKnownBits(value: Value): Value {
  if (value instanceof PartlyKnown) return value.origin;
  return Array.isArray(value) ? value.map(forgetKnownBits) : value;
}

/** Mends the lanes that `effect` made poison only because an operand has uninitialised bits. */
function refining({ type, operands }: Instruction, rule: Rule, effect: Effect): Effect {
  const [from, to] = [laneBits(operands[0].type), laneBits(type)];
  const known = (lane: Scalar): Known => {
    if (lane instanceof PartlyKnown) return [lane.data, lane.unknown];
    return lane instanceof Poison ? [0n, lowMask(from)] : [unsigned(from, lane), 0n];
  };
  const refine = perLane(type, ([result, a, b = a]) => {
    if (!(result instanceof Uninitialised)) return result;
    if (b instanceof Poison && !(forgetKnownBits(b) instanceof Uninitialised)) return b;
    const [data, unknown] = rule(known(a), known(b), from) ?? [0n, -1n];
    return BigInt.asUintN(to, unknown) === 0n
      ? makeInteger(to, data)
      : partlyKnown(to, result, data, unknown);
  });
  return (values) => {
    const result = effect(values.map(forgetKnownBits));
    return result === undefined ? undefined : refine([result, ...values]);
  };
}

/** How many leading operands an instruction only moves about, with what is known of their bits. */
const MOVED: Readonly<Partial<Record<Instruction["opcode"], number>>> = {
  store: 1,
  freeze: 1,
  bitcast: 1,
  select: 3,
  extractelement: 1,
  insertelement: 2,
  shufflevector: 2,
  extractvalue: 1,
  insertvalue: 2,
};

/** The effect of an instruction in a run that tracks uninitialised bits. */
export function withKnownBits(instruction: Instruction, effect: Effect): Effect {
  const integers = instruction.opcode === "icmp" && laneBits(instruction.operands[0].type) > 0;
  const rule = integers ? comparison(instruction.predicate) : RULES[instruction.opcode];
  if (rule !== undefined) return refining(instruction, rule, effect);
  const moved = MOVED[instruction.opcode] ?? 0;
  return (values) => effect(values.map((value, at) => at < moved ? value : forgetKnownBits(value)));
}

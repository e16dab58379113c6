/**
 * Real arithmetic on pairs of doubles. Each function looks up the nearest point of a table, and
 * adds a short polynomial. Only operations that IEEE 754 defines exactly are used, so the results
 * do not depend on the host. An argument that a function does not cover gives NaN.
 */

import { FLOAT_FORMATS } from "../float_format.ts";
import { toNumber } from "../float_number.ts";
import { encodePair, type Exact, exactInteger } from "../float_round.ts";
import { BigReals } from "./big_reals.ts";
import {
  add,
  addNumber,
  divide,
  multiply,
  multiplyNumber,
  negate,
  type Pair,
  pair,
  rescale,
  sqrt,
} from "./double_double.ts";
import type { Reals } from "./reals.ts";

/** A bound on the relative error of every formula over {@link QUICK_REALS}: `2 ** -64`. */
export const QUICK_ERROR = 1 / 0x100000000 / 0x100000000;

const NOT_COVERED = pair(NaN, NaN);
const LN2 = pair(Math.LN2, 2.3190468138462996e-17);
const LN10 = pair(Math.LN10, -2.1707562233822494e-16);
const HALF_PI = pair(Math.PI / 2, 6.123233995736766e-17);
/** What {@link HALF_PI} leaves of pi / 2. */
const HALF_PI_REST = -1.4973849048591698e-33;

/** A table of `size` entries, each computed when it is first read. */
function lazyTable(
  size: number,
  compute: (r: BigReals, index: bigint) => Exact,
): (index: number) => Pair {
  let entries: (Pair | undefined)[] | undefined;
  const entry = (index: number): Pair => {
    const bits = encodePair(compute(new BigReals(120), BigInt(index)));
    const { double } = FLOAT_FORMATS;
    return pair(toNumber(double, BigInt.asUintN(64, bits)), toNumber(double, bits >> 64n));
  };
  return (index) => (entries ??= new Array(size))[index] ??= entry(index);
}

const exp2Of256ths = lazyTable(256, (r, j) => r.exp(r.multiply(exactInteger(j, -8), r.ln2())));
const logOf1024ths = lazyTable(1537, (r, j) => r.log(exactInteger(j, -10)));
const sinOf512ths = lazyTable(404, (r, j) => r.sin(exactInteger(j, -9), 0));
const cosOf512ths = lazyTable(404, (r, j) => r.sin(exactInteger(j, -9), 1));
const atanOf512ths = lazyTable(513, (r, j) => r.angle(exactInteger(j, -9), r.one));

const view = new DataView(new ArrayBuffer(8));

function powerOfTwo(power: number): number {
  view.setInt32(0, (power + 1023) << 20);
  view.setInt32(4, 0);
  return view.getFloat64(0);
}

/** The nearest integer. `Math.round` would make -0, which throws V8 off its integer paths. */
function nearest(x: number): number {
  return Math.floor(x + 0.5) | 0;
}

/** `exp(x) - 1` for `|x| < 2 ** -9`. */
function expm1Small(x: Pair): Pair {
  const h = x.high;
  const cubic = h * h * h * (1 / 6 + h * (1 / 24 + h * (1 / 120 + h * (1 / 720 + h / 5040))));
  const square = multiply(x, x);
  return add(x, pair(square.high / 2, square.low / 2 + cubic));
}

function exp(x: Pair): Pair {
  // Farther out, the low double would underflow, or splitting the high one overflow.
  if (!(Math.abs(x.high) < 650)) return NOT_COVERED;
  const steps = nearest(x.high * (256 / Math.LN2));
  const rest = add(x, multiplyNumber(LN2, steps / -256));
  const base = exp2Of256ths(steps & 255);
  return rescale(add(base, multiply(base, expm1Small(rest))), powerOfTwo(steps >> 8));
}

/** `log((1 + s) / (1 - s))` for `|s| < 2 ** -11`. */
function logOfRatio(s: Pair): Pair {
  const square = s.high * s.high;
  const cubic = s.high * square * (1 / 3 + square * (1 / 5 + square / 7));
  return pair(2 * s.high, 2 * (s.low + cubic));
}

function log(x: Pair): Pair {
  if (!(x.high > 1e-290 && x.high < 1e290)) return NOT_COVERED;
  view.setFloat64(0, x.high);
  // The mantissa lies in [0.75, 1.5), so that the terms cannot cancel.
  const power = ((view.getInt32(0) + 0x80000) >> 20) - 1023;
  const mantissa = rescale(x, powerOfTwo(-power));
  const index = nearest(mantissa.high * 1024);
  const point = index / 1024;
  const ratio = divide(addNumber(mantissa, -point), addNumber(mantissa, point));
  return add(add(multiplyNumber(LN2, power), logOf1024ths(index)), logOfRatio(ratio));
}

function sin(x: Pair, quarterTurns: number): Pair {
  // Up to here, three doubles of pi leave enough of the smallest remainder that a double can have.
  if (!(Math.abs(x.high) < 1e8)) return NOT_COVERED;
  const turns = nearest(x.high * (2 / Math.PI));
  let rest = x;
  if (turns !== 0) {
    const first = multiplyNumber(pair(HALF_PI.high, 0), -turns);
    const second = multiplyNumber(pair(HALF_PI.low, HALF_PI_REST), -turns);
    rest = add(addNumber(addNumber(x, first.high), first.low), second);
  }
  const quadrant = turns + quarterTurns;
  const mirrored = rest.high < 0;
  if (mirrored) rest = negate(rest);
  const index = nearest(rest.high * 512);
  const offset = addNumber(rest, index / -512);
  const value = quadrant & 1 ? cosOf512ths(index) : sinOf512ths(index);
  const slope = quadrant & 1 ? negate(sinOf512ths(index)) : cosOf512ths(index);
  const square = offset.high * offset.high;
  const curve = value.high * square * (-1 / 2 + square * (1 / 24 - square / 720)) +
    slope.high * offset.high * square * (-1 / 6 + square * (1 / 120 - square / 5040));
  const sum = add(value, multiply(slope, offset));
  const sign = ((quadrant & 2) !== 0) !== (mirrored && (quadrant & 1) === 0) ? -1 : 1;
  return pair(sign * sum.high, sign * (sum.low + curve));
}

function angle(y: Pair, x: Pair): Pair {
  if (x.high < 0) return add(rescale(HALF_PI, 2), negate(angle(y, negate(x))));
  if (y.high > x.high) return add(HALF_PI, negate(angle(x, y)));
  const tangent = divide(y, x);
  if (Number.isNaN(tangent.high)) return NOT_COVERED;
  const index = nearest(tangent.high * 512);
  const point = index / 512;
  const rest = divide(addNumber(tangent, -point), addNumber(multiplyNumber(tangent, point), 1));
  const square = rest.high * rest.high;
  const cubic = rest.high * square * (-1 / 3 + square * (1 / 5 - square / 7));
  return add(atanOf512ths(index), pair(rest.high, rest.low + cubic));
}

/** {@link Reals} over pairs of doubles. */
export const QUICK_REALS: Reals<Pair> = {
  one: pair(1, 0),
  two: pair(2, 0),
  ln2: () => LN2,
  ln10: () => LN10,
  integer: (value) => pair(value, 0),
  negate,
  add,
  subtract: (x, y) => add(x, negate(y)),
  multiply,
  divide,
  scale: (x, power) => rescale(x, powerOfTwo(power)),
  sqrt,
  exp,
  expm1: (x) => Math.abs(x.high) < 1 / 512 ? expm1Small(x) : addNumber(exp(x), -1),
  log,
  log1p: (x) =>
    Math.abs(x.high) < 1 / 2048 ? logOfRatio(divide(x, addNumber(x, 2))) : log(addNumber(x, 1)),
  sin,
  angle,
};

/**
 * The integer instructions as the Language Reference words them, over unsigned whole numbers. It
 * shares no code with the interpreter, and states each flag by the Reference's own test.
 *
 * @module
 */

export const POISON = "poison";

export function toSigned(bits, value) {
  return value < 2n ** BigInt(bits - 1) ? value : value - 2n ** BigInt(bits);
}

export function toUnsigned(bits, value) {
  const modulus = 2n ** BigInt(bits);
  return (value % modulus + modulus) % modulus;
}

const digits = (bits, value) => value.toString(2).padStart(bits, "0");
const fromDigits = (text) => BigInt(`0b${text}`);

const wrapping = (operate) => (bits, flags, a, b) => {
  const result = toUnsigned(bits, operate(a, b));
  if (flags.includes("nuw") && operate(a, b) !== result) return POISON;
  const exact = operate(toSigned(bits, a), toSigned(bits, b));
  return flags.includes("nsw") && exact !== toSigned(bits, result) ? POISON : result;
};

const bitwise = (operate) => (bits, flags, a, b) => {
  const pairs = [...digits(bits, a)].map((x, at) => [x === "1", digits(bits, b)[at] === "1"]);
  if (flags.includes("disjoint") && pairs.some(([x, y]) => x && y)) return POISON;
  return fromDigits(pairs.map(([x, y]) => operate(x, y) ? "1" : "0").join(""));
};

const shiftRight = (fill) => (bits, flags, a, b) => {
  if (b >= bits) return POISON;
  const text = digits(bits, a);
  const wide = fill(text).repeat(Number(b)) + text;
  return flags.includes("exact") && wide.slice(bits).includes("1")
    ? POISON
    : fromDigits(wide.slice(0, bits));
};

const dividing = (signed, remainder) => (bits, flags, a, b) => {
  const [x, y] = signed ? [toSigned(bits, a), toSigned(bits, b)] : [a, b];
  const magnitude = (x < 0n ? -x : x) / (y < 0n ? -y : y);
  const quotient = x < 0n === y < 0n ? magnitude : -magnitude;
  if (flags.includes("exact") && quotient * y !== x) return POISON;
  return toUnsigned(bits, remainder ? x - quotient * y : quotient);
};

function shl(bits, flags, a, b) {
  if (b >= bits) return POISON;
  const wide = digits(bits, a) + "0".repeat(Number(b));
  const [lost, kept] = [wide.slice(0, Number(b)), wide.slice(Number(b))];
  if (flags.includes("nuw") && lost.includes("1")) return POISON;
  return flags.includes("nsw") && [...lost].some((bit) => bit !== kept[0])
    ? POISON
    : fromDigits(kept);
}

const comparing = (signed, holds) => (bits, flags, a, b) => {
  if (flags.includes("samesign") && digits(bits, a)[0] !== digits(bits, b)[0]) return POISON;
  return (signed ? holds(toSigned(bits, a), toSigned(bits, b)) : holds(a, b)) ? 1n : 0n;
};

/** By opcode or predicate: the flags that it takes, and its result for defined operands. */
export const BINARY = {
  add: [["nuw", "nsw"], wrapping((a, b) => a + b)],
  sub: [["nuw", "nsw"], wrapping((a, b) => a - b)],
  mul: [["nuw", "nsw"], wrapping((a, b) => a * b)],
  shl: [["nuw", "nsw"], shl],
  lshr: [["exact"], shiftRight(() => "0")],
  ashr: [["exact"], shiftRight((text) => text[0])],
  udiv: [["exact"], dividing(false, false)],
  sdiv: [["exact"], dividing(true, false)],
  urem: [[], dividing(false, true)],
  srem: [[], dividing(true, true)],
  and: [[], bitwise((x, y) => x && y)],
  or: [["disjoint"], bitwise((x, y) => x || y)],
  xor: [[], bitwise((x, y) => x !== y)],
};

export const COMPARISONS = {
  eq: comparing(false, (a, b) => a === b),
  ne: comparing(false, (a, b) => a !== b),
  ugt: comparing(false, (a, b) => a > b),
  uge: comparing(false, (a, b) => a >= b),
  ult: comparing(false, (a, b) => a < b),
  ule: comparing(false, (a, b) => a <= b),
  sgt: comparing(true, (a, b) => a > b),
  sge: comparing(true, (a, b) => a >= b),
  slt: comparing(true, (a, b) => a < b),
  sle: comparing(true, (a, b) => a <= b),
};

export const CASTS = {
  trunc: [["nuw", "nsw"], (from, to, flags, a) => {
    const text = digits(from, a);
    const [lost, kept] = [text.slice(0, from - to), text.slice(from - to)];
    if (flags.includes("nuw") && lost.includes("1")) return POISON;
    return flags.includes("nsw") && [...lost].some((bit) => bit !== kept[0])
      ? POISON
      : fromDigits(kept);
  }],
  zext: [
    ["nneg"],
    (from, _, flags, a) => flags.includes("nneg") && digits(from, a)[0] === "1" ? POISON : a,
  ],
  sext: [[], (from, to, _, a) => fromDigits(digits(from, a).padStart(to, digits(from, a)[0]))],
};

/** The kind of undefined behaviour of a binary instruction, if any. Operands may be `POISON`. */
export function undefinedKind(opcode, bits, a, b) {
  if (!/div|rem/.test(opcode)) return undefined;
  if (b === POISON) return "division-by-poison";
  if (b === 0n) return "division-by-zero";
  if (opcode[0] === "u" || toSigned(bits, b) !== -1n) return undefined;
  if (a === POISON) return "division-by-poison";
  return a === 2n ** BigInt(bits - 1) ? "division-overflow" : undefined;
}

/**
 * WebAssembly's integer operators. They fold constants, and track bounds and low zero bits, which
 * is what removes the checks that cannot fail.
 *
 * @module
 */
import { constant, Expr, NO, type Term, typed, W32, W64, YES } from "./expression.ts";

const ADD = 0x6a, EXTEND_SIGNED = 0xac, EXTEND = 0xad;

/** The operator whose 32-bit form has this opcode. */
function arithmetic(opcode: number, ...operands: Expr[]): Expr {
  const { type } = operands[0];
  return new Expr(type, type === W32 ? opcode : opcode + 0x12, operands);
}

function comparison(opcode: number, ...operands: Expr[]): Expr {
  return new Expr(W32, operands[0].type === W32 ? opcode : opcode + 0x0b, operands).knowing(1);
}

function truth(condition: boolean): Expr {
  return condition ? YES : NO;
}

/** A constant, read as signed. */
export function signedValue(a: Expr): bigint {
  return BigInt.asIntN(a.width, a.value);
}

/** Whether the highest bit is known to be clear. */
export function isNatural(a: Expr): boolean {
  return a.most < 2 ** (a.width - 1);
}

/** The two terms, if the expression is a sum. */
export function summands(a: Expr): readonly Expr[] | undefined {
  const { opcode, operands } = a.definition ?? a;
  return opcode === ADD || opcode === ADD + 0x12 ? operands : undefined;
}

/** Whether a 64-bit value is known to lie within 2^32 of zero. */
export function isNear(a: Expr): boolean {
  return a.most < 2 ** 32 || (a.definition ?? a).opcode === EXTEND_SIGNED;
}

/** A commutative operator. `rest` gets a first operand that is no constant. */
function commutative(
  fold: (a: bigint, b: bigint) => bigint,
  rest: (a: Expr, b: Expr) => Expr,
): (a: Expr, b: Term) => Expr {
  return (a, term) => {
    const b = typed(a.type, term);
    if (!a.isConstant) return rest(a, b);
    return b.isConstant ? constant(a.type, fold(a.value, b.value)) : rest(b, a);
  };
}

/** The least number of all ones that is no less than either bound. */
function cover(a: Expr, b: Expr): number {
  const most = Math.max(a.most, b.most);
  return most < 2 ** 32 ? 2 ** (32 - Math.clz32(most)) - 1 : 2 * most;
}

export const add: (a: Expr, b: Term) => Expr = commutative((a, b) => a + b, (a, b) => {
  if (b.isZero) return a;
  const inner = b.isConstant ? summands(a) : undefined;
  const sum = inner?.[1].isConstant ? add(inner[0], inner[1].value + b.value) : undefined;
  return sum ?? arithmetic(ADD, a, b).knowing(a.most + b.most, Math.min(a.zeros, b.zeros));
});

export function sub(a: Expr, term: Term): Expr {
  const b = typed(a.type, term);
  if (a === b) return constant(a.type, 0);
  if (b.isConstant) return add(a, -b.value);
  return arithmetic(0x6b, a, b).knowing(Infinity, Math.min(a.zeros, b.zeros));
}

export const mul: (a: Expr, b: Term) => Expr = commutative((a, b) => a * b, (a, b) => {
  if (b.isZero) return b;
  if (b.isConstant && b.value === 1n) return a;
  return arithmetic(0x6c, a, b).knowing(a.most * b.most, Math.min(a.zeros + b.zeros, 32));
});

export const and: (a: Expr, b: Term) => Expr = commutative((a, b) => a & b, (a, b) => {
  if (b.most < 2 ** a.zeros) return constant(a.type, 0);
  const allOnes = b.isConstant && (b.value & b.value + 1n) === 0n;
  if (allOnes && (a.most <= b.value || signedValue(b) === -1n)) return a;
  return arithmetic(0x71, a, b).knowing(Math.min(a.most, b.most), Math.max(a.zeros, b.zeros));
});

export const or: (a: Expr, b: Term) => Expr = commutative((a, b) => a | b, (a, b) => {
  if (b.isZero) return a;
  if (b.isConstant && b.value === 1n && a.most <= 1) return b;
  return arithmetic(0x72, a, b).knowing(cover(a, b), Math.min(a.zeros, b.zeros));
});

export const xor: (a: Expr, b: Term) => Expr = commutative(
  (a, b) => a ^ b,
  (a, b) => b.isZero ? a : arithmetic(0x73, a, b).knowing(cover(a, b)),
);

/** A shift. `known` describes the result of one by a constant amount. */
function shift(
  opcode: number,
  fold: (a: Expr, amount: bigint) => bigint,
  known: (result: Expr, a: Expr, amount: number | undefined) => Expr,
): (a: Expr, amount: Term) => Expr {
  return (a, term) => {
    const b = typed(a.type, term);
    const amount = b.isConstant ? Number(b.value & 63n) % a.width : undefined;
    if (amount === 0 || a.isZero) return a;
    if (a.isConstant && amount !== undefined) return constant(a.type, fold(a, BigInt(amount)));
    const result = known(arithmetic(opcode, a, b), a, amount);
    return result.isZero ? constant(a.type, 0) : result;
  };
}

export const shl: (a: Expr, amount: Term) => Expr = shift(
  0x74,
  (a, amount) => a.value << amount,
  (result, a, by) => by ? result.knowing(a.most * 2 ** by, Math.min(a.zeros + by, 32)) : result,
);

export const shr: (a: Expr, amount: Term) => Expr = shift(
  0x76,
  (a, amount) => a.value >> amount,
  (result, a, by = 0) =>
    result.knowing(Math.min(Math.floor(a.most / 2 ** by), 2 ** (a.width - by) - 1)),
);

const shiftSigned = shift(0x75, (a, amount) => signedValue(a) >> amount, (result) => result);

export function sar(a: Expr, amount: Term): Expr {
  return isNatural(a) ? shr(a, amount) : shiftSigned(a, amount);
}

export function rotateLeft(a: Expr, amount: Term): Expr {
  return arithmetic(0x77, a, typed(a.type, amount));
}

export function rotateRight(a: Expr, amount: Term): Expr {
  return arithmetic(0x78, a, typed(a.type, amount));
}

/** Traps on a zero divisor and on overflow, so guards come first. */
export function divide(a: Expr, b: Expr, signed: boolean, remainder: boolean): Expr {
  if (signed && !(isNatural(a) && isNatural(b))) return arithmetic(remainder ? 0x6f : 0x6d, a, b);
  if (remainder) return arithmetic(0x70, a, b).knowing(Math.max(Math.min(a.most, b.most - 1), 1));
  return arithmetic(0x6e, a, b).knowing(a.most);
}

export function count(what: "leading" | "trailing" | "ones", a: Expr): Expr {
  return arithmetic(what === "leading" ? 0x67 : what === "trailing" ? 0x68 : 0x69, a).knowing(64);
}

export function isZero(a: Expr): Expr {
  return a.isConstant ? truth(a.value === 0n) : comparison(0x45, a);
}

export function equal(a: Expr, term: Term): Expr {
  const b = typed(a.type, term);
  if (a === b || a.isConstant && b.isConstant) return truth(a.value === b.value);
  if (b.isConstant && a.most < b.value) return NO;
  return b.isZero ? isZero(a) : comparison(0x46, a, b);
}

export function differ(a: Expr, term: Term): Expr {
  const same = equal(a, term);
  return same.isConstant ? isZero(same) : comparison(0x47, a, typed(a.type, term));
}

/** Unsigned `a < b`. */
export function below(first: Term, second: Term): Expr {
  const { type } = typeof first === "object" ? first : typed(W32, second);
  const a = typed(type, first), b = typed(type, second);
  if (a.isConstant && b.isConstant) return truth(a.value < b.value);
  if (b.isConstant && a.most < b.value) return YES;
  if (a === b || b.isZero || a.isConstant && b.most <= a.value) return NO;
  return comparison(0x49, a, b);
}

/** Signed `a < b`. */
export function less(first: Term, second: Term): Expr {
  const { type } = typeof first === "object" ? first : typed(W32, second);
  const a = typed(type, first), b = typed(type, second);
  if (a.isConstant && b.isConstant) return truth(signedValue(a) < signedValue(b));
  return isNatural(a) && isNatural(b) ? below(a, b) : comparison(0x48, a, b);
}

/** `yes` if the condition is not zero, else `no`; of any type. */
export function select(condition: Expr, yes: Expr, no: Expr): Expr {
  if (condition.isConstant || yes === no) return condition.isZero ? no : yes;
  if (yes.isZero && no.isZero) return no;
  return new Expr(yes.type, 0x1b, [yes, no, condition])
    .knowing(Math.max(yes.most, no.most), Math.min(yes.zeros, no.zeros));
}

/** The low 32 bits. */
export function wrap(a: Expr): Expr {
  if (a.type === W32) return a;
  if (a.isConstant) return constant(W32, a.value);
  const { opcode, operands } = a.definition ?? a;
  if (opcode === EXTEND || opcode === EXTEND_SIGNED) return operands[0];
  return new Expr(W32, 0xa7, [a]).knowing(a.most, a.zeros);
}

/** To 64 bits. */
export function extend(a: Expr, signed = false): Expr {
  if (a.type === W64) return a;
  if (a.isConstant) return constant(W64, signed ? signedValue(a) : a.value);
  if (signed && !isNatural(a)) return new Expr(W64, EXTEND_SIGNED, [a]).knowing(Infinity, a.zeros);
  return new Expr(W64, EXTEND, [a]).knowing(Math.min(a.most, 2 ** 32 - 1), a.zeros);
}

/** Wraps or zero-extends to a type. */
export function resize(type: Expr["type"], a: Expr): Expr {
  return type === W32 ? wrap(a) : extend(a);
}

/** Copies bit `bits - 1` to the bits above it. */
export function signExtend(a: Expr, bits: number): Expr {
  if (bits === a.width || a.most < 2 ** (bits - 1)) return a;
  if (a.isConstant || bits !== 8 && bits !== 16) return sar(shl(a, a.width - bits), a.width - bits);
  return new Expr(a.type, (a.type === W32 ? 0xc0 : 0xc2) + (bits >> 4), [a]);
}

/** Clears the bits from `bits` on. */
export function truncate(a: Expr, bits: number): Expr {
  return bits >= a.width ? a : and(a, (1n << BigInt(bits)) - 1n);
}

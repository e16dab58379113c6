import type { Type } from "../../ir/types.ts";
import {
  bitreverse,
  bswap,
  bswap32,
  clmul,
  ctlz,
  ctpop,
  ctpop32,
  cttz,
  lowMask,
  pdep,
  pext,
} from "../../numeric/integer.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { fitsSigned, makeInteger, signed } from "../../value/integer.ts";
import type { Site } from "../../value/site.ts";
import { Poison } from "../../value/value.ts";
import { laneBits } from "../instructions/integer.ts";
import type { LaneCompute } from "../lanes.ts";

/** An intrinsic on up to three integers, for one width. */
export interface IntegerKernel {
  /** Whether `exact` takes its operands as unsigned. */
  readonly unsigned?: boolean;
  /** The result before it wraps, or the cause of poison. */
  exact(a: bigint, b: bigint, c: bigint): bigint | string;
  /** The same on signed numbers of up to 32 bits. Undefined leaves the case to `exact`. */
  quick?(a: number, b: number, c: number): number | undefined;
  /** Whether the second operand is a divisor. */
  readonly divides?: boolean;
}

/** Makes the kernel for a width of the operands. */
export type IntegerOperation = (bits: number) => IntegerKernel;

/** The nearest integer of a width. */
export function saturate(bits: number, unsigned: boolean, value: bigint): bigint {
  if (value === (unsigned ? BigInt.asUintN : BigInt.asIntN)(bits, value)) return value;
  if (unsigned) return value < 0n ? 0n : lowMask(bits);
  return value < 0n ? ~lowMask(bits - 1) : lowMask(bits - 1);
}

/** The number of a width, read as unsigned. */
function word(bits: number, value: number): number {
  return value << 32 - bits >>> 32 - bits;
}

/** Fixed-point results round towards minus infinity, as LLVM's code generators do. */
function floorQuotient(a: bigint, b: bigint): bigint {
  return a % b !== 0n && a < 0n !== b < 0n ? a / b - 1n : a / b;
}

/** The operations that come as a signed and an unsigned one. */
function ofSign(unsigned: boolean): Record<string, IntegerOperation> {
  const prefix = unsigned ? "u" : "s";
  // Sign extension keeps the unsigned order too.
  const below = (a: number, b: number): boolean => unsigned ? a >>> 0 < b >>> 0 : a < b;
  const saturating =
    (operate: (a: bigint, b: bigint, c: bigint) => bigint, divides = false): IntegerOperation =>
    (bits) => ({
      unsigned,
      divides,
      exact: (a, b, c) => saturate(bits, unsigned, operate(a, b, c)),
    });
  const fitting =
    (operate: (a: bigint, b: bigint, c: bigint) => bigint, divides = false): IntegerOperation =>
    (bits) => ({
      unsigned,
      divides,
      exact(a, b, scale): bigint {
        const result = operate(a, b, scale);
        if (saturate(bits, unsigned, result) === result) return result;
        return undefinedBehavior("fixed-point-overflow", "A fixed-point result is out of range.");
      },
    });
  const multiply = (a: bigint, b: bigint, scale: bigint): bigint => a * b >> scale;
  const divide = (a: bigint, b: bigint, scale: bigint): bigint => floorQuotient(a << scale, b);
  return {
    [`${prefix}min`]: () => ({
      unsigned,
      exact: (a, b) => a < b ? a : b,
      quick: (a, b) => below(a, b) ? a : b,
    }),
    [`${prefix}max`]: () => ({
      unsigned,
      exact: (a, b) => a < b ? b : a,
      quick: (a, b) => below(a, b) ? b : a,
    }),
    [`${prefix}cmp`]: () => ({
      unsigned,
      exact: (a, b) => a < b ? -1n : a > b ? 1n : 0n,
      quick: (a, b) => a === b ? 0 : below(a, b) ? -1 : 1,
    }),
    [`${prefix}mulh`]: (bits) => ({ unsigned, exact: (a, b) => a * b >> BigInt(bits) }),
    [`${prefix}add.sat`]: saturating((a, b) => a + b),
    [`${prefix}sub.sat`]: saturating((a, b) => a - b),
    [`${prefix}shl.sat`]: (bits) => ({
      unsigned,
      exact: (a, b) =>
        b < 0n || b >= bits ? "shift amount too large" : saturate(bits, unsigned, a << b),
    }),
    [`${prefix}mul.fix`]: fitting(multiply),
    [`${prefix}div.fix`]: fitting(divide, true),
    [`${prefix}mul.fix.sat`]: saturating(multiply),
    [`${prefix}div.fix.sat`]: saturating(divide, true),
  };
}

/** The intrinsics on integers that work lane by lane and have one result. */
export function integerOperations(): Readonly<Record<string, IntegerOperation>> {
  return {
    ...ofSign(false),
    ...ofSign(true),
    abs: (bits) => ({
      exact: (a, strict) =>
        a >= 0n ? a : strict !== 0n && !fitsSigned(bits, -a) ? "is_int_min_poison" : -a,
      quick: (a) => a === -1 << bits - 1 ? undefined : Math.abs(a),
    }),
    bitreverse: (bits) => ({ unsigned: true, exact: (a) => bitreverse(a, bits) }),
    bswap: (bits) => ({
      unsigned: true,
      exact: (a) => bswap(a, bits),
      quick: (a) => bswap32(a) >>> 32 - bits,
    }),
    ctpop: (bits) => ({
      unsigned: true,
      exact: (a) => BigInt(ctpop(a)),
      quick: (a) => ctpop32(word(bits, a)),
    }),
    ctlz: (bits) => ({
      unsigned: true,
      exact: (a, strict) => a === 0n && strict !== 0n ? "is_zero_poison" : BigInt(ctlz(a, bits)),
      quick: (a) => a === 0 ? undefined : Math.clz32(a << 32 - bits),
    }),
    cttz: (bits) => ({
      unsigned: true,
      exact: (a, strict) => a === 0n && strict !== 0n ? "is_zero_poison" : BigInt(cttz(a, bits)),
      quick: (a) => a === 0 ? undefined : 31 - Math.clz32(a & -a),
    }),
    fshl: (bits) => {
      const width = BigInt(bits);
      return {
        unsigned: true,
        exact: (a, b, c) => a << c % width | b >> width - c % width,
        quick(a, b, c): number {
          const shift = word(bits, c) % bits;
          return shift === 0 ? a : a << shift | word(bits, b) >>> bits - shift;
        },
      };
    },
    fshr: (bits) => {
      const width = BigInt(bits);
      return {
        unsigned: true,
        exact: (a, b, c) => a << width - c % width | b >> c % width,
        quick(a, b, c): number {
          const shift = word(bits, c) % bits;
          return shift === 0 ? b : a << bits - shift | word(bits, b) >>> shift;
        },
      };
    },
    clmul: (bits) => ({ unsigned: true, exact: (a, b) => clmul(a, b, bits) }),
    pdep: () => ({ unsigned: true, exact: pdep }),
    pext: () => ({ unsigned: true, exact: pext }),
  };
}

/** One lane of an operation, poison operands included. Only the lanes of the types count. */
export function integerOperationLane(
  operation: IntegerOperation,
  sources: readonly Type[],
  result: Type,
  site: Site | undefined,
): LaneCompute {
  const widths = sources.map(laneBits);
  const to = laneBits(result);
  const { unsigned, exact, quick, divides } = operation(widths[0]);
  const second = Math.min(1, sources.length - 1);
  const third = sources.length - 1;
  return (lanes) => {
    const a = lanes[0], b = lanes[second], c = lanes[third];
    if (typeof a === "number" && typeof b === "number" && typeof c === "number") {
      const value = quick?.(a, b, c);
      if (value !== undefined) return makeInteger(to, value);
    }
    if (divides) {
      if (b instanceof Poison) {
        undefinedBehavior("division-by-poison", "Division by poison.", { poison: b });
      }
      if (signed(b) === 0n) undefinedBehavior("division-by-zero", "Division by zero.");
    }
    if (a instanceof Poison) return a;
    if (b instanceof Poison) return b;
    if (c instanceof Poison) return c;
    const value = unsigned
      ? exact(
        BigInt.asUintN(widths[0], signed(a)),
        BigInt.asUintN(widths[second], signed(b)),
        BigInt.asUintN(widths[third], signed(c)),
      )
      : exact(signed(a), signed(b), signed(c));
    return typeof value === "string"
      ? new Poison(site, value, lanes.slice(0, sources.length))
      : makeInteger(to, value);
  };
}

import {
  type CompareInstruction,
  FLAGS,
  type Instruction,
  type IntegerOpcode,
} from "../../ir/instructions.ts";
import { scalarType, type Type } from "../../ir/types.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { fitsSigned, fitsUnsigned, fromBoolean, makeInteger, signed } from "../../value/integer.ts";
import { Pointer } from "../../value/pointer.ts";
import type { Shapes } from "../../value/shapes.ts";
import type { Site } from "../../value/site.ts";
import { Poison } from "../../value/value.ts";
import { type Compute, type LaneCompute, lanewise, perLane } from "../lanes.ts";

/** The width of an integer type, or of a vector's integer lanes. */
export function laneBits(type: Type): number {
  const lane = scalarType(type);
  return "bits" in lane ? lane.bits : 0;
}

/** From signed operands: the result before it wraps, or why it is poison. */
type Arithmetic = (a: bigint, b: bigint) => bigint | string;

function arithmetic(opcode: IntegerOpcode, bits: number, flags: number): Arithmetic {
  const u = (value: bigint): bigint => BigInt.asUintN(bits, value);
  const exact = (flags & FLAGS.exact) !== 0;
  const wrapping = (operate: (a: bigint, b: bigint) => bigint): Arithmetic => (a, b) => {
    const result = operate(a, b);
    if ((flags & FLAGS.nsw) !== 0 && !fitsSigned(bits, result)) return "nsw";
    if ((flags & FLAGS.nuw) !== 0 && !fitsUnsigned(bits, operate(u(a), u(b)))) return "nuw";
    return result;
  };
  const shifting = (operate: Arithmetic): Arithmetic => (a, b) =>
    u(b) >= bits ? "shift amount too large" : operate(a, u(b));
  const right = (a: bigint, b: bigint): bigint | string =>
    exact && a >> b << b !== a ? "exact" : a >> b;
  const quotient: Arithmetic = (a, b) => exact && a % b !== 0n ? "exact" : a / b;
  switch (opcode) {
    case "add":
      return wrapping((a, b) => a + b);
    case "sub":
      return wrapping((a, b) => a - b);
    case "mul":
      return wrapping((a, b) => a * b);
    case "shl":
      return shifting(wrapping((a, b) => a << b));
    case "lshr":
      return shifting((a, b) => right(u(a), b));
    case "ashr":
      return shifting(right);
    case "udiv":
      return (a, b) => quotient(u(a), u(b));
    case "sdiv":
      return quotient;
    case "urem":
      return (a, b) => u(a) % u(b);
    case "srem":
      return (a, b) => a % b;
    case "and":
      return (a, b) => a & b;
    case "or":
      return (a, b) => (flags & FLAGS.disjoint) !== 0 && (a & b) !== 0n ? "disjoint" : a | b;
    case "xor":
      return (a, b) => a ^ b;
  }
}

/** One lane of an integer instruction, poison operands and undefined division included. */
export function integerLane(
  opcode: IntegerOpcode,
  bits: number,
  flags: number,
  site: Site | undefined,
): LaneCompute {
  const operate = arithmetic(opcode, bits, flags);
  const signedDivision = opcode === "sdiv" || opcode === "srem";
  const division = signedDivision || opcode === "udiv" || opcode === "urem";
  return (operands) => {
    const [a, b] = operands;
    if (division) {
      if (b instanceof Poison) {
        undefinedBehavior("division-by-poison", "Division by poison.", { poison: b });
      }
      if (signed(b) === 0n) undefinedBehavior("division-by-zero", "Division by zero.");
      if (signedDivision && signed(b) === -1n) {
        if (a instanceof Poison) {
          undefinedBehavior("division-by-poison", "Signed division of poison by -1.", {
            poison: a,
          });
        }
        if (!fitsSigned(bits, -signed(a))) {
          undefinedBehavior("division-overflow", "Signed division of the least value by -1.");
        }
      }
    }
    if (a instanceof Poison) return a;
    if (b instanceof Poison) return b;
    const result = operate(signed(a), signed(b));
    return typeof result === "string"
      ? new Poison(site, result, operands)
      : makeInteger(bits, result);
  };
}

/** `add` to `xor`. */
export function integerArithmetic(
  opcode: IntegerOpcode,
  { type, flags }: Instruction,
  site: Site | undefined,
): Compute {
  return perLane(type, integerLane(opcode, laneBits(type), flags, site));
}

/** Whether an integer predicate holds when the first operand is less, equal and greater. */
export function predicateTable(predicate: string): readonly [boolean, boolean, boolean] {
  if (predicate === "ne") return [true, false, true];
  return [predicate[1] === "l", predicate === "eq" || predicate[2] === "e", predicate[1] === "g"];
}

/** `icmp`. Pointers compare by their addresses alone. */
export function integerComparison(
  { layout }: Shapes,
  { type, operands: [{ type: compared }], predicate, flags }: CompareInstruction,
  site: Site | undefined,
): Compute {
  const lane = scalarType(compared);
  const bits = lane.kind === "pointer"
    ? layout.pointer(lane.addressSpace).indexBits
    : laneBits(lane);
  const [less, equal, greater] = predicateTable(predicate);
  return lanewise(type, (operands) => {
    const [a, b] = operands.map((operand) =>
      operand instanceof Pointer ? BigInt.asIntN(bits, operand.bits) : signed(operand)
    );
    const sameSign = a < 0n === b < 0n;
    if (!sameSign && (flags & FLAGS.samesign) !== 0) return new Poison(site, "samesign", operands);
    // Read as unsigned, the negative one of two is the greater.
    const below = sameSign || predicate[0] === "s" ? a < b : a > b;
    return fromBoolean(a === b ? equal : below ? less : greater);
  });
}

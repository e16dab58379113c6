import type { LaneOperation } from "./lane_operation.ts";

/** Integer instructions up to 32 bits. */
export function narrowArithmetic(
  operation: LaneOperation,
  a: number,
  b: number,
): number | undefined {
  const { opcode, to: bits, nsw, nuw, flagged } = operation;
  const spare = 32 - bits;
  switch (opcode) {
    case "add": {
      const sum = a + b << spare >> spare;
      return nsw && ((a ^ sum) & (b ^ sum)) < 0 || nuw && isBelow(sum, a) ? undefined : sum;
    }
    case "and":
      return a & b;
    case "xor":
      return a ^ b;
    case "or":
      return flagged && (a & b) !== 0 ? undefined : a | b;
    case "sub": {
      const rest = a - b << spare >> spare;
      return nsw && ((a ^ b) & (a ^ rest)) < 0 || nuw && isBelow(a, b) ? undefined : rest;
    }
    case "shl": {
      if (b < 0 || b >= bits) return undefined;
      const result = a << b << spare >> spare;
      return nsw && result >> b !== a ||
          nuw && (result << spare >>> spare >>> b << spare >> spare) !== a
        ? undefined
        : result;
    }
    case "lshr":
    case "ashr":
      if (b < 0 || b >= bits || flagged && a >> b << b !== a) return undefined;
      return opcode === "ashr" ? a >> b : a << spare >>> spare >>> b << spare >> spare;
    default:
      return productOrQuotient(operation, a, b);
  }
}

/** Unsigned. Sign extension keeps the unsigned order. */
function isBelow(a: number, b: number): boolean {
  return a >>> 0 < b >>> 0;
}

function productOrQuotient(operation: LaneOperation, a: number, b: number): number | undefined {
  const { opcode, to: bits, nsw, nuw, flagged: exact } = operation;
  const spare = 32 - bits;
  const x = a << spare >>> spare, y = b << spare >>> spare;
  if (opcode === "mul") {
    const product = Math.imul(a, b) << spare >> spare;
    return nsw && product !== a * b || nuw && product << spare >>> spare !== x * y
      ? undefined
      : product;
  }
  if (b === 0) return undefined;
  if (opcode === "urem") return x % y << spare >> spare;
  if (opcode === "udiv") return exact && x % y !== 0 ? undefined : x / y << spare >> spare;
  if (b === -1) return undefined;
  if (opcode === "srem") return a % b | 0;
  return exact && a % b !== 0 ? undefined : a / b | 0;
}

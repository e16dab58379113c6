import { FLAGS, type IntegerOpcode } from "../../ir/instructions.ts";
import type { QuickLane } from "./quick_lane.ts";

/**
 * Integer instructions of 64 bits. V8 turns `BigInt.asIntN(64, ...)` into machine arithmetic only
 * where the width is a literal, so it is spelled out each time.
 */
export function wideArithmetic(opcode: IntegerOpcode, flags: number): QuickLane {
  const nsw = (flags & FLAGS.nsw) !== 0;
  const nuw = (flags & FLAGS.nuw) !== 0;
  const exact = (flags & FLAGS.exact) !== 0;
  const disjoint = (flags & FLAGS.disjoint) !== 0;
  switch (opcode) {
    case "add":
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint") return undefined;
        const result = BigInt.asIntN(64, a + b);
        if (nsw && ((a ^ result) & (b ^ result)) < 0n) return undefined;
        return nuw && (a & b | (a | b) & (result ^ -1n)) < 0n ? undefined : result;
      };
    case "sub":
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint") return undefined;
        const result = BigInt.asIntN(64, a - b);
        if (nsw && ((a ^ b) & (a ^ result)) < 0n) return undefined;
        return nuw && ((a ^ b) < 0n ? b < 0n : a < b) ? undefined : result;
      };
    case "mul":
      if (!nsw && !nuw) {
        return (a, b) =>
          typeof a === "bigint" && typeof b === "bigint" ? BigInt.asIntN(64, a * b) : undefined;
      }
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint" || nuw && (a | b) < 0n) return undefined;
        const product = a * b;
        return BigInt.asIntN(64, product) === product ? product : undefined;
      };
    case "shl":
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint" || b < 0n || b > 63n) return undefined;
        const result = BigInt.asIntN(64, a << b);
        return (nsw || nuw) && result >> b !== a || nuw && a < 0n ? undefined : result;
      };
    case "lshr":
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint" || b < 0n || b > 63n) return undefined;
        if (exact && a >> b << b !== a) return undefined;
        return BigInt.asIntN(64, BigInt.asUintN(64, a) >> b);
      };
    case "ashr":
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint" || b < 0n || b > 63n) return undefined;
        return exact && a >> b << b !== a ? undefined : a >> b;
      };
    case "udiv":
    case "urem":
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint" || b <= 0n) return undefined;
        const dividend = a < 0n ? BigInt.asUintN(64, a) : a;
        if (opcode === "urem") return dividend % b;
        return exact && dividend % b !== 0n ? undefined : BigInt.asIntN(64, dividend / b);
      };
    case "sdiv":
    case "srem":
      return (a, b) => {
        if (typeof a !== "bigint" || typeof b !== "bigint" || b === 0n || b === -1n) {
          return undefined;
        }
        if (opcode === "srem") return a % b;
        return exact && a % b !== 0n ? undefined : a / b;
      };
    case "and":
      return (a, b) => typeof a === "bigint" && typeof b === "bigint" ? a & b : undefined;
    case "or":
      return (a, b) =>
        typeof a !== "bigint" || typeof b !== "bigint" || disjoint && (a & b) !== 0n
          ? undefined
          : a | b;
    case "xor":
      return (a, b) => typeof a === "bigint" && typeof b === "bigint" ? a ^ b : undefined;
  }
}

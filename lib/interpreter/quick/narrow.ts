import { FLAGS, type IntegerOpcode } from "../../ir/instructions.ts";
import type { QuickLane } from "./quick_lane.ts";

/** Integer instructions up to 32 bits. Each has its own closure, so that V8 specialises it. */
export function narrowArithmetic(opcode: IntegerOpcode, bits: number, flags: number): QuickLane {
  const spare = 32 - bits;
  const most = 2 ** bits - 1;
  const nsw = (flags & FLAGS.nsw) !== 0;
  const nuw = (flags & FLAGS.nuw) !== 0;
  const exact = (flags & FLAGS.exact) !== 0;
  const disjoint = (flags & FLAGS.disjoint) !== 0;
  const wrap = (value: number): number => value << spare >> spare;
  const u = (value: number): number => value << spare >>> spare;
  switch (opcode) {
    case "add":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number") return undefined;
        const result = wrap(a + b);
        return nsw && result !== a + b || nuw && u(a) + u(b) > most ? undefined : result;
      };
    case "sub":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number") return undefined;
        const result = wrap(a - b);
        return nsw && result !== a - b || nuw && u(a) < u(b) ? undefined : result;
      };
    case "mul":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number") return undefined;
        const result = wrap(Math.imul(a, b));
        return nsw && result !== a * b || nuw && u(a) * u(b) > most ? undefined : result;
      };
    case "shl":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number" || u(b) >= bits) return undefined;
        const result = wrap(a << b);
        return nsw && result >> b !== a || nuw && u(result) >>> b !== u(a) ? undefined : result;
      };
    case "lshr":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number" || u(b) >= bits) return undefined;
        return exact && a >> b << b !== a ? undefined : wrap(u(a) >>> b);
      };
    case "ashr":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number" || u(b) >= bits) return undefined;
        return exact && a >> b << b !== a ? undefined : a >> b;
      };
    case "udiv":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number" || b === 0) return undefined;
        return exact && u(a) % u(b) !== 0 ? undefined : wrap(u(a) / u(b));
      };
    case "urem":
      return (a, b) =>
        typeof a !== "number" || typeof b !== "number" || b === 0 ? undefined : wrap(u(a) % u(b));
    case "sdiv":
      return (a, b) => {
        if (typeof a !== "number" || typeof b !== "number" || b === 0 || b === -1) return undefined;
        return exact && a % b !== 0 ? undefined : a / b | 0;
      };
    case "srem":
      return (a, b) =>
        typeof a !== "number" || typeof b !== "number" || b === 0 || b === -1
          ? undefined
          : a % b | 0;
    case "and":
      return (a, b) => typeof a === "number" && typeof b === "number" ? a & b : undefined;
    case "or":
      return (a, b) =>
        typeof a !== "number" || typeof b !== "number" || disjoint && (a & b) !== 0
          ? undefined
          : a | b;
    case "xor":
      return (a, b) => typeof a === "number" && typeof b === "number" ? a ^ b : undefined;
  }
}

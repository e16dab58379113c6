import type { AccessInstruction, AtomicOperation } from "../../ir/instructions.ts";
import { definedPointer } from "../../memory/memory.ts";
import { fromBoolean, makeInteger, signed } from "../../value/integer.ts";
import { Pointer } from "../../value/pointer.ts";
import { findPoison } from "../../value/shapes.ts";
import type { Value } from "../../value/value.ts";
import type { Operation } from "../code.ts";
import { type Compute, lanewise, perLane } from "../lanes.ts";
import type { Effect } from "../steps.ts";
import { floatLane, type FloatOperation } from "./float_lane.ts";
import { FLOAT_EXTREMA, FLOAT_INSTRUCTIONS } from "./float_operations.ts";
import { laneBits } from "./integer.ts";

/** The new content, from the old one and the operand: first signed, then both unsigned. */
type Update = (a: bigint, b: bigint, ua: bigint, ub: bigint) => bigint;

const INTEGER_UPDATES: Partial<Record<AtomicOperation, Update>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  and: (a, b) => a & b,
  nand: (a, b) => ~(a & b),
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  max: (a, b) => a > b ? a : b,
  min: (a, b) => a < b ? a : b,
  umax: (a, b, ua, ub) => ua > ub ? a : b,
  umin: (a, b, ua, ub) => ua < ub ? a : b,
  uinc_wrap: (a, _, ua, ub) => ua >= ub ? 0n : a + 1n,
  udec_wrap: (a, b, ua, ub) => a === 0n || ua > ub ? b : a - 1n,
  usub_cond: (a, b, ua, ub) => ua >= ub ? a - b : a,
  usub_sat: (a, b, ua, ub) => ua >= ub ? a - b : 0n,
};

const FLOAT_UPDATES: Partial<Record<AtomicOperation, FloatOperation>> = {
  fadd: FLOAT_INSTRUCTIONS.fadd,
  fsub: FLOAT_INSTRUCTIONS.fsub,
  fmax: FLOAT_EXTREMA.maxnum,
  fmin: FLOAT_EXTREMA.minnum,
  fmaximum: FLOAT_EXTREMA.maximum,
  fminimum: FLOAT_EXTREMA.minimum,
};

function update(site: Operation<AccessInstruction>): Compute {
  const { instruction: { type, atomic }, code: { context } } = site;
  const name = atomic?.operation ?? "xchg";
  const float = FLOAT_UPDATES[name];
  if (float !== undefined) {
    const use = { context, site, flags: 0, sources: [type, type], result: type };
    return perLane(type, floatLane(float, use));
  }
  const integer = INTEGER_UPDATES[name];
  if (integer === undefined) return ([, operand]) => operand;
  const bits = laneBits(type);
  return lanewise(type, (operands) => {
    const [a, b] = operands.map(signed);
    return makeInteger(bits, integer(a, b, BigInt.asUintN(bits, a), BigInt.asUintN(bits, b)));
  });
}

function equal(a: Value, b: Value): boolean {
  return a instanceof Pointer ? a.bits === definedPointer(b).bits : a === b;
}

/** `cmpxchg` and `atomicrmw`, on one thread. A `weak` exchange never fails without cause. */
export function atomicEffect(operation: Operation<AccessInstruction>): Effect {
  const { instruction: { opcode, operands: [, { type }], align }, code: { context } } = operation;
  const { memory } = context;
  if (opcode === "atomicrmw") {
    const compute = update(operation);
    return ([pointer, operand]) => {
      const old = memory.load(type, pointer, align);
      memory.store(type, pointer, compute([old, operand]), align);
      return old;
    };
  }
  return ([pointer, expected, replacement]) => {
    memory.typed.sawUninitialised = false;
    const old = memory.load(type, pointer, align);
    const poison = findPoison(old) ?? findPoison(expected);
    const success = poison === undefined && equal(old, expected);
    // Uninitialised bits keep the value that was compared, or a loop that retries would not end.
    if (poison !== undefined || success || memory.typed.sawUninitialised) {
      memory.store(type, pointer, poison ?? (success ? replacement : old), align);
    }
    return [old, poison ?? fromBoolean(success)];
  };
}

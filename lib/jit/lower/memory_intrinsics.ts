import type { CallPlan } from "../../interpreter/call_plan.ts";
import { laneBits } from "../../interpreter/instructions/integer.ts";
import { argumentAlign } from "../../interpreter/intrinsics/memory.ts";
import { SHADOW } from "../../memory/arena.ts";
import { DEAD, ENTRY } from "../../memory/object_table.ts";
import type { Emitter } from "../compile/emitter.ts";
import type { Lanes } from "../compile/lane.ts";
import { LARGEST_UNROLLED, pieces, repeated } from "../runtime/machine.ts";
import { constant, type Expr, load, type Term, typed, W32, W64 } from "../wasm/expression.ts";
import { add, and, below, differ, extend, or, sub, wrap } from "../wasm/integer_operators.ts";
import type { LowerIntrinsic } from "./integer_intrinsics.ts";
import type { Lower } from "./lanewise.ts";
import { access } from "./objects.ts";

/** `Contents.copy`, between arena offsets. All its guards come before its effects. */
export function copyBytes(emit: Emitter, to: Expr, from: Expr, size: Term): void {
  const { code } = emit;
  if (typeof size !== "number" || size > LARGEST_UNROLLED) {
    return void emit.attempt("copy", to, from, wrap(typed(W64, size)));
  }
  const words = pieces(size);
  const read = (region: number, list = words): Expr[] =>
    list.map(([offset, bytes]) => code.let(load(W64, from, region + offset, bytes)));
  const write = (region: number, values: readonly Expr[]): void =>
    values.forEach((value, at) => code.store(to, region + words[at][0], value, words[at][1]));
  const shadows = read(emit.shadows);
  const state = code.let(shadows.reduce((a, b) => or(a, b)));
  const granules = words.filter(([, bytes]) => bytes === 8);
  const odd = SHADOW.poison | SHADOW.irregular;
  emit.when(differ(and(state, repeated(odd | SHADOW.pointer)), 0), () => {
    const tail = shadows.slice(granules.length).reduce((a, b) => or(a, b), constant(W64, 0));
    emit.guard(differ(or(and(state, repeated(odd)), and(tail, repeated(SHADOW.pointer))), 0));
    emit.guard(and(or(to, from), 7));
    write(emit.handles, read(emit.handles, granules));
  });
  write(0, read(0));
  write(emit.shadows, shadows);
}

/** Builds an operation on a range, which accepts any pointers if it is empty. */
function onRange(
  emit: Emitter,
  plan: CallPlan,
  body: (operands: Lanes[], size: Term) => void,
): Lower | undefined {
  if (laneBits(plan.argumentTypes[2]) > 64) return undefined;
  return (operands) => {
    emit.guardDefined(operands.flat());
    const size = emit.code.let(extend(operands[2][0].parts[0]));
    const known = size.isConstant && size.most < 2 ** 32;
    if (!known) emit.when(differ(size, 0), () => body(operands, size));
    else if (!size.isZero) body(operands, size.most);
    emit.spent = true;
    return [];
  };
}

const copy = (mayOverlap: boolean): LowerIntrinsic => (emit, plan) =>
  onRange(emit, plan, ([[target], [source]], size) => {
    const from = access(emit, source, size, argumentAlign(plan, 1), false);
    const to = access(emit, target, size, argumentAlign(plan, 0), true);
    if (!mayOverlap) {
      const bytes = wrap(typed(W64, size));
      const near = below(add(sub(to, from), sub(bytes, 1)), sub(add(bytes, bytes), 1));
      emit.when(near, () => emit.guard(differ(to, from)), true);
    }
    copyBytes(emit, to, from, size);
  });

const set: LowerIntrinsic = (emit, plan) =>
  onRange(emit, plan, ([[target], [byte]], size) => {
    const at = access(emit, target, size, argumentAlign(plan, 0), true);
    const bytes = typeof size === "object" ? wrap(size) : size;
    emit.fill(at, 0, byte.parts[0], bytes);
    emit.mark(at, 0, "defined", bytes);
  });

/** A marker on an alloca of the frame, whose object exists and has a known size. */
const lifetime = (start: boolean): LowerIntrinsic => (emit, { operation }) => {
  const alloca = operation?.instruction.operands[0];
  if (alloca?.kind !== "instruction" || alloca.opcode !== "alloca") return undefined;
  return ([[{ parts: [, handle], position }]]) => {
    if (position === undefined || !position.object.size.isConstant) {
      emit.guard(constant(W32, 1));
      return [];
    }
    const slot = emit.code.let(wrap(handle));
    const { object } = position;
    emit.setEntry(slot, ENTRY.key, start ? slot : constant(W32, DEAD));
    if (start) emit.mark(object.storage, 0, "uninitialised", object.size.most);
    if (start) emit.live.set(handle, object);
    else emit.live = new Map();
    emit.spent = true;
    return [];
  };
};

/** The intrinsics on memory that are compiled, by base name. */
export function memoryLowerings(): [string, LowerIntrinsic][] {
  return [
    ["memcpy", copy(false)],
    ["memcpy.inline", copy(false)],
    ["memmove", copy(true)],
    ["memset", set],
    ["memset.inline", set],
    ["lifetime.start", lifetime(true)],
    ["lifetime.end", lifetime(false)],
  ];
}

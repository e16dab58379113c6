import { gepTerms } from "../../interpreter/instructions/gep.ts";
import { FLAGS, type GepInstruction } from "../../ir/instructions.ts";
import type { Emitter } from "../compile/emitter.ts";
import { type Lane, lane } from "../compile/lane.ts";
import { constant, type Expr, NO, W64, YES } from "../wasm/expression.ts";
import {
  add,
  below,
  differ,
  extend,
  isNatural,
  isNear,
  mul,
  signedValue,
  signExtend,
  sub,
} from "../wasm/integer_operators.ts";
import { laneOperands, type Lower } from "./lanewise.ts";
import { locate } from "./objects.ts";

/** An index, sign-extended to 64 bits, and what it is multiplied by. */
type Step = readonly [index: Expr, stride: number];

/** Guards that an index is so small that nothing wraps, and with `nuw` that it is not negative. */
function guardSmall(emit: Emitter, [index, stride]: Step, nuw: boolean): void {
  if (stride >= 2 ** 30 && !index.isConstant) emit.guard(YES);
  if (index.isConstant) {
    const offset = Number(signedValue(index)) * stride;
    if (Math.abs(offset) > 2 ** 40 || nuw && signedValue(index) < 0n) emit.guard(YES);
  } else if (nuw) emit.guard(below(2 ** 31 - 1, index));
  else if (!isNear(index)) emit.guard(below(2 ** 32 - 1, add(index, 2 ** 31)));
}

function inBounds(emit: Emitter, pointer: Lane, steps: readonly Step[], nuw: boolean): Lane {
  const { code } = emit;
  const position = locate(emit, pointer, false);
  const { object } = position;
  let { offset } = position;
  let [address] = pointer.parts;
  // Going forward from a byte in bounds, it is enough that the last byte is.
  if (!position.inBounds) emit.guard(below(object.size, offset));
  steps.forEach((step, at) => {
    const [index, stride] = step;
    const bytes = code.let(mul(index, stride));
    const start = offset;
    offset = code.let(add(offset, bytes));
    address = add(address, bytes);
    if (start.isConstant && object.size.isConstant && !index.isConstant && stride > 0) {
      // The indices that stay in bounds are known, and one comparison is enough.
      const least = nuw ? 0n : -(start.value / BigInt(stride));
      const greatest = (object.size.value - start.value) / BigInt(stride);
      emit.guard(
        start.value > object.size.value ? YES : below(greatest - least, sub(index, least)),
      );
      return;
    }
    guardSmall(emit, step, nuw);
    const forward = ([index]: Step): boolean => nuw || isNatural(index);
    const covered = at + 1 < steps.length && steps.slice(at).every(forward);
    if (!covered || steps.length > 2) emit.guard(below(object.size, offset));
  });
  return {
    parts: [code.let(address), pointer.parts[1]],
    tag: NO,
    position: { object, offset, inBounds: true },
  };
}

function unbounded(emit: Emitter, pointer: Lane, steps: readonly Step[], flags: number): Lane {
  const { code } = emit;
  const { parts, position } = pointer;
  const checked = (flags & (FLAGS.nusw | FLAGS.nuw)) !== 0;
  let [address] = parts;
  let offset = position?.offset;
  if (checked) emit.guard(below(2n ** 61n, address));
  for (const step of steps) {
    if (checked) guardSmall(emit, step, (flags & FLAGS.nuw) !== 0);
    const bytes = code.let(mul(step[0], step[1]));
    address = code.let(add(address, bytes));
    offset &&= code.let(add(offset, bytes));
    if (checked) emit.guard(below(2n ** 61n, address));
  }
  const moved = position && offset && { object: position.object, offset, inBounds: false };
  return { parts: [address, parts[1]], tag: NO, position: moved };
}

/** `getelementptr`. */
export function lowerGep(emit: Emitter, instruction: GepInstruction): Lower | undefined {
  const { type, flags } = instruction;
  const terms = gepTerms(emit.context.shapes, instruction);
  const odd = terms.some((term) =>
    term.kind === "field" ? !(term.offset < 2 ** 53) : term.bits > 64 || !(term.stride < 2 ** 53)
  );
  if (odd) return undefined;
  const one = (pointer: Lane, indices: readonly Lane[]): Lane => {
    emit.guardDefined([pointer, ...indices]);
    const steps = terms.map((term, at): Step =>
      term.kind === "field"
        ? [constant(W64, term.offset), 1]
        : [emit.code.let(extend(signExtend(indices[at].parts[0], term.bits), true)), term.stride]
    ).filter(([index]) => !index.isZero);
    if (steps.length === 0) return { ...pointer, tag: NO };
    if ((flags & FLAGS.inbounds) === 0) return unbounded(emit, pointer, steps, flags);
    const nuw = (flags & FLAGS.nuw) !== 0;
    if (!emit.careful || steps.length > 1) return inBounds(emit, pointer, steps, nuw);
    // An empty range is often a null or dangling pointer, to which adding nothing is allowed.
    const [[index, stride]] = steps;
    emit.when(differ(index, 0), () => inBounds(emit, pointer, steps, nuw));
    return lane(emit.code.let(add(pointer.parts[0], mul(index, stride))), pointer.parts[1]);
  };
  return (operands) =>
    emit.forms(type).map((_, at) => {
      const [pointer, ...indices] = laneOperands(operands, at);
      return one(pointer, indices);
    });
}

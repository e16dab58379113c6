import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Constraints } from "../../interpreter/constraints.ts";
import type { IntegerRange } from "../../ir/attributes.ts";
import type { Emitter } from "../compile/emitter.ts";
import type { Lane, Lanes } from "../compile/lane.ts";
import type { LaneForm } from "../runtime/representation.ts";
import { type Expr, NO, YES } from "../wasm/expression.ts";
import { floatComparison, floatOperation, isNan, numberConstant } from "../wasm/float_operators.ts";
import { differ, isZero, or } from "../wasm/integer_operators.ts";
import { guardFastMath } from "./float.ts";
import { wordsOf } from "./integer.ts";
import type { Parts } from "./lanewise.ts";
import { guardAlignment, guardBounds, locate } from "./objects.ts";

/** The bits of `nofpclass` for NaNs and for infinities. */
const NAN_CLASSES = 0x003, INFINITE_CLASSES = 0x204;

function inRanges(
  emit: Emitter,
  bits: number,
  ranges: readonly IntegerRange[],
  value: Parts,
): Expr {
  const words = wordsOf(emit, bits);
  return ranges.reduce((any, { lower, upper }) => {
    const above = words.compute("sub", value, words.constant(lower));
    return or(any, words.less(false, above, words.constant(upper - lower)));
  }, NO);
}

/** Guards that `size` bytes at a pointer lie within a live object. */
export function guardDereferenceable(emit: Emitter, pointer: Lane, size: number): void {
  const position = locate(emit, pointer, true);
  guardBounds(emit, position, Math.min(size, 2 ** 32), position.object.size);
}

/** Guards that a pointer is not null. */
export function guardNonNull(emit: Emitter, { parts: [address], position }: Lane): void {
  if (position?.inBounds !== true) emit.guard(isZero(address));
}

function guardLane(emit: Emitter, all: Constraints, { kind, bits }: LaneForm, lane: Lane): void {
  const [value] = lane.parts;
  if (kind === "integer") {
    for (const ranges of all.ranges) emit.guard(isZero(inRanges(emit, bits, ranges, lane.parts)));
  } else if (kind === "float" && all.nofpclass !== 0) {
    const size = floatOperation("abs", value);
    if ((all.nofpclass & ~(NAN_CLASSES | INFINITE_CLASSES)) !== 0) emit.guard(YES);
    if ((all.nofpclass & NAN_CLASSES) !== 0) emit.guard(isNan(value));
    if ((all.nofpclass & INFINITE_CLASSES) !== 0) {
      emit.guard(floatComparison("eq", size, numberConstant(value.type, Infinity)));
    }
  } else if (kind === "pointer") {
    const size = Math.max(all.dereferenceable, all.dereferenceableOrNull);
    if (all.dereferenceable > 0) guardDereferenceable(emit, lane, size);
    else {
      if (all.nonnull) guardNonNull(emit, lane);
      if (size > 0) emit.when(differ(value, 0), () => guardDereferenceable(emit, lane, size));
    }
    if (all.align > 0) guardAlignment(emit, lane, all.align);
  }
}

/** Guards that a value keeps what attributes or metadata promise, so that they change nothing. */
export function guardConstraints(emit: Emitter, all: Constraints | undefined, lanes: Lanes): void {
  if (all === undefined) return;
  emit.forms(all.type).forEach((form, at) => {
    const lane = lanes[at];
    // Only the poison of a whole number or a float is all in its tag.
    const simple = !all.poisons && (form.type.kind === "float" || form.type.kind === "integer");
    if (form.kind === "box" && !simple) emit.guard(YES);
    if (all.noundef) emit.guard(lane.tag);
    if (all.noundef || lane.tag.isZero) guardLane(emit, all, form, lane);
    else emit.when(isZero(lane.tag), () => guardLane(emit, all, form, lane));
  });
}

/** `checkArguments`. */
export function guardArguments(emit: Emitter, plan: CallPlan, args: readonly Lanes[]): void {
  plan.arguments.forEach((constraints, at) => guardConstraints(emit, constraints, args[at]));
}

/** `checkResult`. */
export function guardResult(emit: Emitter, plan: CallPlan, result: Lanes, promised?: Lanes): void {
  const { type, operation } = plan;
  if (plan.noReturn) emit.guard(YES);
  if (promised !== undefined && promised !== result) {
    const [form] = emit.forms(type.result);
    const word = form?.type === type.result && form.bits <= 64 &&
      (form.kind === "pointer" || form.kind === "integer") &&
      plan.argumentTypes[plan.returned] === type.result;
    emit.guard(word ? differ(result[0].parts[0], promised[0].parts[0]) : YES);
  }
  if (operation !== undefined) guardFastMath(emit, operation.instruction, type.result, result);
  guardConstraints(emit, plan.result, result);
}

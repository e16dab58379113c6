import type { Type } from "../../ir/types.ts";
import type { Emitter } from "../compile/emitter.ts";
import { isPoison, type Lane, lane, type Lanes, poisonLane } from "../compile/lane.ts";
import type { Expr } from "../wasm/expression.ts";
import { isZero, select } from "../wasm/integer_operators.ts";

/** Builds the common case of an instruction from its operands, and gives its result. */
export type Lower = (operands: Lanes[]) => Lanes;

/** The parts of a scalar; see `LaneForm`. */
export type Parts = readonly Expr[];

/** The operands of one lane. A scalar operand serves for each lane. */
export function laneOperands(operands: readonly Lanes[], at: number): Lane[] {
  return operands.map((operand) => operand[operand.length === 1 ? 0 : at]);
}

/** The first of some tags that is not zero. */
function firstPoison({ code }: Emitter, tags: readonly Expr[]): Expr {
  return tags.reduceRight((later, tag) => code.let(select(tag, tag, later)));
}

/**
 * Lifts an operation over the lanes of a result type. With `spreads`, a lane of the result is the
 * first poison among its operands; else, and where poison is not expected, it fails a guard.
 */
export function lanewise(
  emit: Emitter,
  type: Type,
  compute: (...operands: Parts[]) => Parts,
  spreads = true,
): Lower {
  const { code } = emit;
  const computeLane = (lanes: readonly Lane[]): Lane =>
    lane(...compute(...lanes.map(({ parts }) => parts)).map((part) => code.let(part)));
  return (operands) =>
    emit.forms(type).map((form, at) => {
      const lanes = laneOperands(operands, at);
      const tagged = lanes.filter(({ tag }) => !tag.isZero);
      if (spreads && tagged.length > 0 && (emit.expectsPoison || tagged.some(isPoison))) {
        const tag = firstPoison(emit, tagged.map(({ tag }) => tag));
        const poison = poisonLane(form, tag);
        if (tagged.some(isPoison)) return poison;
        const parts = form.parts.map((part) => code.local(part));
        code.assign(parts, poison.parts);
        emit.when(isZero(tag), () => code.assign(parts, computeLane(lanes).parts));
        return { parts, tag };
      }
      emit.guardDefined(lanes);
      return computeLane(lanes);
    });
}

import type { Type } from "../../ir/types.ts";
import type { Emitter } from "../compile/emitter.ts";
import { isPoison, type Lane, lane, type Lanes, poisonLane } from "../compile/lane.ts";
import type { Expr } from "../wasm/expression.ts";

/** Builds the common case of an instruction from its operands, and gives its result. */
export type Lower = (operands: Lanes[]) => Lanes;

/** The parts of a scalar; see `LaneForm`. */
export type Parts = readonly Expr[];

/** The operands of one lane. A scalar operand serves for each lane. */
export function laneOperands(operands: readonly Lanes[], at: number): Lane[] {
  return operands.map((operand) => operand[operand.length === 1 ? 0 : at]);
}

/**
 * Lifts an operation over the lanes of a result type. With `spreads`, a lane of the result is the
 * first poison among its operands; that is compiled only for poison that is known by now.
 */
export function lanewise(
  emit: Emitter,
  type: Type,
  compute: (...operands: Parts[]) => Parts,
  spreads = false,
): Lower {
  return (operands) =>
    emit.forms(type).map((form, at) => {
      const lanes = laneOperands(operands, at);
      for (const operand of lanes) {
        if (spreads && isPoison(operand)) return poisonLane(form, operand.tag);
        emit.guard(operand.tag);
      }
      return lane(...compute(...lanes.map(({ parts }) => parts)).map((it) => emit.code.let(it)));
    });
}

/** The instructions that only move lanes about, poison and all. @module */
import { shuffleMask } from "../../interpreter/instructions/vector.ts";
import type { Operation } from "../../interpreter/code.ts";
import type { AggregateInstruction, Instruction } from "../../ir/instructions.ts";
import type { Type } from "../../ir/types.ts";
import { asLanes } from "../../value/value.ts";
import { arbitraryLane } from "../compile/constants.ts";
import type { Emitter } from "../compile/emitter.ts";
import { isPoison, type Lane, lane, poisonLane } from "../compile/lane.ts";
import { constant, type Expr, NO, W32 } from "../wasm/expression.ts";
import { below, equal, select } from "../wasm/integer_operators.ts";
import { computation } from "../../interpreter/computation.ts";
import { guardFastMath } from "./float.ts";
import { laneOperands, type Lower } from "./lanewise.ts";

function choose({ code }: Emitter, condition: Expr, yes: Lane, no: Lane): Lane {
  if (condition.isConstant) return condition.isZero ? no : yes;
  const test = code.let(condition);
  const pick = (a: Expr, b: Expr): Expr => code.let(select(test, a, b));
  return {
    parts: yes.parts.map((part, at) => pick(part, no.parts[at])),
    tag: pick(yes.tag, no.tag),
  };
}

export function lowerSelect(emit: Emitter, instruction: Instruction): Lower | undefined {
  const { type, operands: [condition] } = instruction;
  const { representation } = emit.bridge;
  if (condition.type.kind === "vector" && representation.elements(type) === undefined) {
    return undefined;
  }
  return (operands) => {
    emit.guardDefined(operands[0]);
    const result = emit.forms(type).map((_, at) => {
      const [test, yes, no] = laneOperands(operands, at);
      return choose(emit, test.parts[0], yes, no);
    });
    guardFastMath(emit, instruction, type, result);
    return result;
  };
}

export function lowerFreeze(emit: Emitter, { type }: Instruction): Lower {
  return ([value]) => {
    emit.guardDefined(value.filter((lane) => !isPoison(lane)));
    return emit.forms(type).map((form, at) =>
      isPoison(value[at]) ? arbitraryLane(emit, form) : { ...value[at], tag: NO }
    );
  };
}

/** `extractelement` and `insertelement`. */
export function lowerElement(emit: Emitter, { opcode, operands }: Instruction): Lower | undefined {
  if (emit.forms(operands[operands.length - 1].type)[0].bits > 64) return undefined;
  return (values) => {
    const [vector, [element]] = values;
    const [{ parts: [index], tag }] = values[values.length - 1];
    emit.guard(tag);
    emit.guard(below(vector.length - 1, index));
    if (opcode === "insertelement") {
      return vector.map((old, at) => choose(emit, equal(index, at), element, old));
    }
    return [vector.reduce((chosen, next, at) => choose(emit, equal(index, at), next, chosen))];
  };
}

export function lowerShuffle(emit: Emitter, operation: Operation): Lower {
  const { context, bridge: { mailbox } } = emit;
  const { instruction } = operation;
  const mask = shuffleMask(context.shapes, instruction);
  const [form] = emit.forms(instruction.type);
  // The interpreter's own computation knows the poison for a lane that the mask leaves out.
  const gaps = mask.includes(-1) ? computation(context, instruction, operation)?.([[], []]) : [];
  const gap = asLanes(gaps ?? [])[mask.indexOf(-1)];
  const missing = gap === undefined ? lane() : poisonLane(form, constant(W32, mailbox.pin(gap)));
  return ([a, b]) => mask.map((at) => at < 0 ? missing : a[at] ?? b[at - a.length]);
}

/** `extractvalue` and `insertvalue`. */
export function lowerMember(emit: Emitter, instruction: AggregateInstruction): Lower | undefined {
  const { opcode, indices, operands } = instruction;
  let type: Type = operands[0].type;
  let start = 0;
  for (const index of indices) {
    const elements = emit.bridge.representation.elements(type);
    if (elements === undefined) return undefined;
    for (const before of elements.slice(0, index)) start += emit.forms(before).length;
    type = elements[index];
  }
  const count = emit.forms(type).length;
  return ([whole, member]) =>
    opcode === "extractvalue"
      ? whole.slice(start, start + count)
      : whole.toSpliced(start, count, ...member);
}

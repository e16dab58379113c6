import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Operation } from "../../interpreter/code.ts";
import { JUMP_WORDS } from "../../interpreter/jumps.ts";
import { parameterAttributes } from "../../ir/attributes.ts";
import type { CallInstruction } from "../../ir/instructions.ts";
import { I32, PTR } from "../../ir/types.ts";
import { guardArguments, guardResult } from "../lower/constraints.ts";
import { access } from "../lower/objects.ts";
import { constant, NO, W32 } from "../wasm/expression.ts";
import { isZero } from "../wasm/integer_operators.ts";
import type { Activation } from "./activation.ts";
import { lane, type Lanes } from "./lane.ts";

/**
 * `setJump`, where it is in a function's first block: what is live there can be kept for all that
 * follows, and the frame's objects are those of its prologue. Undefined if it is not compiled.
 */
export function compileSetJump(
  activation: Activation,
  operation: Operation<CallInstruction>,
  plan: CallPlan,
): Lanes | undefined {
  const { emit, segments, outline: { code, jumpTargets, liveness, prologue } } = activation;
  const { block, instruction } = operation;
  const { slot, argumentCount } = instruction;
  const id = segments.frame?.id;
  const copies = code.body.arguments.some((_, at) =>
    parameterAttributes(code.function.attributes, at).has("byval")
  );
  if (id === undefined || block.index !== 0 || copies || !jumpTargets.includes(instruction)) {
    return undefined;
  }
  if (plan.type.result !== I32 || plan.argumentTypes[0] !== PTR) return undefined;
  const args = activation.operands(operation, argumentCount)?.();
  if (args === undefined) return undefined;
  const result = [lane(NO)];
  guardArguments(emit, plan, args);
  emit.guardDefined(args.flat());
  guardResult(emit, plan, result);
  const at = access(emit, args[0][0], 8 * Math.max(...JUMP_WORDS) + 4, 1, true);
  emit.when(isZero(id), () => emit.code.assign([id], emit.call("nameFrame")));
  [id, constant(W32, slot), constant(W32, prologue.length)].forEach((word, index) => {
    emit.code.store(at, 8 * JUMP_WORDS[index], word);
    emit.mark(at, 8 * JUMP_WORDS[index], "defined", 4);
  });
  emit.owed++;
  segments.end();
  for (const live of liveness.before(block, slot + 1)) if (live < slot) segments.kept.add(live);
  emit.spent = true;
  return result;
}

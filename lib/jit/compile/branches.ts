import type { Operation } from "../../interpreter/code.ts";
import type { BranchInstruction } from "../../ir/instructions.ts";
import type { Block } from "../../ir/module.ts";
import { type Case, dispatch } from "../wasm/dispatch.ts";
import { YES } from "../wasm/expression.ts";
import type { Label } from "../wasm/function_builder.ts";
import type { Activation } from "./activation.ts";

/** `br`, `switch` and `indirectbr`. */
export function compileBranch(
  activation: Activation,
  operation: Operation<BranchInstruction>,
): void {
  const { emit, control } = activation;
  const { code, context } = emit;
  const { opcode, operands, targets } = operation.instruction;
  emit.owed++;
  if (operands.length === 0) return control.jump(operation, targets[0]);
  const lanes = activation.operand(operation, 0)?.();
  const [{ kind, bits }] = emit.forms(operands[0].type);
  if (lanes === undefined || kind === "box" || bits > 64) return emit.guard(YES);
  emit.guardDefined(lanes);
  const [value] = lanes[0].parts;
  if (opcode === "br") {
    // Two edges to one block count as one path.
    if (targets[0] !== targets[1]) code.when(value, () => control.jump(operation, targets[0]));
    return control.jump(operation, targets[1]);
  }

  const labels = new Map<Block, Label>();
  const labelOf = (block: Block): Label => {
    const label = labels.get(block) ?? code.open();
    labels.set(block, label);
    return label;
  };
  const cases = targets.flatMap((block, at): Case[] => {
    if (opcode === "indirectbr") {
      const address = labels.has(block) ? undefined : context.globals.addressOf(block);
      return address === undefined ? [] : [[BigInt(address), labelOf(block)]];
    }
    const key = operands[at];
    return at > 0 && key.kind === "integer"
      ? [[BigInt.asUintN(bits, key.value), labelOf(block)]]
      : [];
  });
  dispatch(code, value, cases, opcode === "switch" ? labelOf(targets[0]) : emit.failure);
  for (const [block, label] of [...labels].reverse()) {
    code.close(label);
    control.jump(operation, block);
  }
}

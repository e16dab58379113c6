/** The rules of exception handling: where pads stand, and what leads to them. @module */
import type { Instruction, Operand } from "../instructions.ts";
import { FLAGS, type FuncletInstruction, successors } from "../instructions.ts";
import type { Block } from "../module.ts";
import { TOKEN, VOID } from "../types.ts";
import { expectType, fail } from "./violation.ts";

/** The pad that a block starts with after its phis, if any. */
export function padOf(block: Block): Instruction | undefined {
  const first = block.instructions.find(({ opcode }) => opcode !== "phi");
  switch (first?.opcode) {
    case "landingpad":
    case "catchswitch":
    case "catchpad":
    case "cleanuppad":
      return first;
    default:
      return undefined;
  }
}

function opcodeOf(operand: Operand | undefined): string {
  return operand?.kind === "instruction" ? operand.opcode : operand?.kind ?? "";
}

/** Requires that exactly the edges that unwind lead to pads, each to a pad of the right kind. */
export function verifyEdges(
  block: Block,
  terminator: Instruction,
  pads: readonly (Instruction | undefined)[],
): void {
  const targets = successors(block);
  const unwinds = terminator.opcode === "invoke" ||
    "unwindsToLabel" in terminator && terminator.unwindsToLabel;
  for (let at = 0; at < targets.length; at++) {
    const pad = pads[targets[at].index];
    if (unwinds && at === targets.length - 1) {
      const isInvoke = terminator.opcode === "invoke";
      if (!pad || pad.opcode === "catchpad" || pad.opcode === "landingpad" && !isInvoke) {
        fail(`${terminator.opcode} unwinds to a block that starts with no pad for it`);
      }
    } else if (terminator.opcode === "catchswitch") {
      if (pad?.opcode !== "catchpad" || pad.operands[0] !== terminator) {
        fail("each handler of catchswitch must start with a catchpad within it");
      }
    } else if (pad !== undefined) fail(`only unwinding can lead to a block with ${pad.opcode}`);
  }
}

/** Checks the clauses of a `landingpad`. */
export function verifyLandingPad({ operands, flags }: Instruction): void {
  if (operands.length === 0 && (flags & FLAGS.cleanup) === 0) {
    fail("landingpad needs a clause or cleanup");
  }
  for (const { kind, type } of operands) {
    const isValid = type.kind === "array"
      ? kind === "aggregate" || kind === "zero"
      : type.kind === "pointer" && kind !== "instruction" && kind !== "argument";
    if (!isValid) fail("a clause of landingpad must be a constant pointer or a constant array");
  }
}

const PARENTS: Readonly<Record<FuncletInstruction["opcode"], readonly string[]>> = {
  catchswitch: ["none", "catchpad", "cleanuppad"],
  cleanuppad: ["none", "catchpad", "cleanuppad"],
  catchpad: ["catchswitch"],
  catchret: ["catchpad"],
  cleanupret: ["cleanuppad"],
};

/** Checks what a funclet instruction is `within` or `from`, and how many targets it has. */
export function verifyFunclet(instruction: FuncletInstruction): void {
  const { opcode, type, operands, targets, unwindsToLabel } = instruction;
  if (!PARENTS[opcode].includes(opcodeOf(operands[0]))) {
    fail(`the first operand of ${opcode} must be ${PARENTS[opcode].join(" or ")}`);
  }
  expectType("the result", type, opcode.endsWith("ret") ? VOID : TOKEN);
  const count = targets.length - (unwindsToLabel ? 1 : 0);
  if (opcode === "catchswitch" ? count < 1 : count !== (opcode === "catchret" ? 1 : 0)) {
    fail(`${opcode} cannot have ${count} targets`);
  }
}

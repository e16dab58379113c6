/** Until LLVM 22 a lifetime marker took any pointer; now it takes an alloca itself. @module */
import { isZeroConstant } from "../../ir/constant_pool.ts";
import type { CallInstruction, Instruction, Operand } from "../../ir/instructions.ts";

/** The pointer that `value` merely retypes, if it does. */
function retyped(value: Operand): Operand | undefined {
  if (value.kind !== "instruction") return undefined;
  const { opcode, operands } = value;
  const isCast = opcode === "bitcast" || opcode === "addrspacecast" ||
    opcode === "getelementptr" &&
      operands.every((index, at) => at === 0 || index.kind === "integer" && isZeroConstant(index));
  return isCast ? operands[0] : undefined;
}

/** `pointer` without its casts. `known` keeps long chains linear, and ends circular ones. */
function stripCasts(pointer: Operand, known: Map<Operand, Operand>): Operand {
  const chain: Operand[] = [];
  let value = pointer;
  for (let source; !known.has(value) && (source = retyped(value)); value = source) {
    known.set(value, value);
    chain.push(value);
  }
  const base = known.get(value) ?? value;
  for (const link of chain) known.set(link, base);
  return base;
}

const DERIVING = new Set(["bitcast", "addrspacecast", "getelementptr", "phi", "select"]);

/** An old marker, whose second argument is the pointer. */
export interface OldMarker {
  readonly call: CallInstruction;
  readonly starts: boolean;
}

/**
 * The alloca of each marker that can stay. LLVM drops a marker on any other pointer. If that is a
 * start, the markers of each alloca that it may have meant go too, or the alloca would stay dead.
 */
export function markedAllocas(markers: readonly OldMarker[]): Map<CallInstruction, Instruction> {
  const known = new Map<Operand, Operand>();
  const allocas = new Map<CallInstruction, Instruction>();
  const unmarked = new Set<Operand>();
  for (const { call, starts } of markers) {
    const base = stripCasts(call.operands[1], known);
    if (base.kind === "instruction" && base.opcode === "alloca") allocas.set(call, base);
    else if (starts) unmarked.add(base);
  }
  for (const value of unmarked) {
    if (value.kind !== "instruction" || !DERIVING.has(value.opcode)) continue;
    for (const operand of value.operands) unmarked.add(operand);
  }
  for (const [call, alloca] of allocas) if (unmarked.has(alloca)) allocas.delete(call);
  return allocas;
}

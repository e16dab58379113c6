import { unsupported } from "../value/halt.ts";
import { findPoison } from "../value/shapes.ts";
import type { Value } from "../value/value.ts";
import type { Operation, Step } from "./code.ts";
import { computation } from "./computation.ts";
import { readInputs } from "./input.ts";
import { accessEffect } from "./instructions/access.ts";
import { allocaEffect } from "./instructions/alloca.ts";
import { branchStep } from "./instructions/branch.ts";
import { callStep, exitStep } from "./instructions/call.ts";
import { withKnownBits } from "./known_bits.ts";
import { vaArgEffect } from "./variadic/operations.ts";

/** What an instruction does with the values of its operands; undefined for a `void` result. */
export type Effect = (operands: Value[]) => Value | undefined;

/** The effect of an instruction that always goes on to the next one, other than a call. */
export function effectOf(operation: Operation): Effect {
  const effect = plainEffect(operation);
  const { code, instruction } = operation;
  return code.context.tracksUninitialised ? withKnownBits(instruction, effect) : effect;
}

function plainEffect(operation: Operation): Effect {
  const { code, instruction } = operation;
  switch (instruction.opcode) {
    case "alloca":
      return allocaEffect(code.of(instruction));
    case "load":
    case "store":
    case "cmpxchg":
    case "atomicrmw":
    case "fence":
      return accessEffect(code.of(instruction));
    case "va_arg":
      return vaArgEffect(operation);
    case "landingpad":
      // The unwinder has put the value in the instruction's slot.
      return () => code.context.top.slots[instruction.slot];
    default:
      return computation(code.context, instruction, operation) ??
        unsupported(`the instruction ${instruction.opcode}`);
  }
}

/** The step that defines an instruction, for all types and all cases. */
function generalStep(operation: Operation, observed: boolean): Step {
  const { inputs, instruction: { slot, opcode }, code: { context } } = operation;
  const count = opcode === "landingpad" ? 0 : inputs.length;
  let effect: Effect | undefined;
  return (slots) => {
    const value = (effect ??= effectOf(operation))(readInputs(inputs, slots, count));
    if (value !== undefined) {
      slots[slot] = value;
      if (findPoison(value) !== undefined) operation.sawPoison = true;
    }
    if (observed) context.tellInstruction(operation, value);
    return slot + 1;
  };
}

/** The general step of an instruction. With `observed`, it tells the handlers what it does. */
export function prepareStep(operation: Operation, observed: boolean): Step {
  const { code, instruction } = operation;
  switch (instruction.opcode) {
    case "br":
    case "switch":
    case "indirectbr":
      return branchStep(code.of(instruction), observed);
    case "call":
    case "invoke":
    case "callbr":
      return callStep(code.of(instruction));
    case "ret":
    case "resume":
    case "unreachable":
      return exitStep(operation);
    default:
      return generalStep(operation, observed);
  }
}

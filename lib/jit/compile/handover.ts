import type { Operation } from "../../interpreter/code.ts";
import { Input, readInputs } from "../../interpreter/input.ts";
import type { Effect } from "../../interpreter/steps.ts";
import type { Instruction } from "../../ir/instructions.ts";
import { lifetimeMarker } from "../analysis/variables.ts";
import type { Lower } from "../lower/lanewise.ts";
import { AREA } from "../runtime/layout.ts";
import { constant, W32 } from "../wasm/expression.ts";
import type { Activation } from "./activation.ts";
import { hasTags, type Lanes } from "./lane.ts";

/** Whether an instruction may end the life of an object. */
export function mayFree(instruction: Instruction): boolean {
  if (!("callee" in instruction)) return false;
  const { callee } = instruction;
  const intrinsic = callee.kind === "function" && callee.name.startsWith("llvm.");
  return !intrinsic || lifetimeMarker(instruction) === "end";
}

/** An instruction that goes on to the next, in its two forms. */
export interface Computation {
  readonly operation: Operation;
  /** How many of its operands it reads. */
  readonly count: number;
  /** Its common case, if that is compiled. */
  readonly lower: Lower | undefined;
  /** Prepares the interpreter's form. */
  readonly effect: () => Effect;
}

/** Calls the interpreter for one instruction. The open segment must begin just before it. */
function handOver(activation: Activation, { operation, count, effect }: Computation): Lanes {
  const { emit, slots, depth } = activation;
  const { handovers, mailbox } = emit.bridge;
  const { instruction } = operation;
  const { type, slot, operands } = instruction;
  let at = AREA.mailbox;
  const inputs = operation.inputs.slice(0, count).map((input, index) => {
    if (input.slot < 0) return input;
    const parcel = emit.send(at, operands[index].type, slots.get(input.slot));
    at += parcel.codec.size;
    return new Input(-1, 0, () => parcel.codec.read(parcel.at));
  });
  const result = type.kind === "void"
    ? undefined
    : mailbox.codec(type, slots.poison.slots.has(slot));
  let prepared: Effect | undefined;
  const run: () => ReturnType<Effect> = () =>
    (prepared ??= effect())(readInputs(inputs, [], count));
  const index = handovers.push({ operation, owed: emit.owed + 1, depth, run, result }) - 1;
  emit.attempt("hand", constant(W32, index), ...emit.halves);
  if (mayFree(instruction)) emit.live = new Map();
  emit.spent = true;
  return result === undefined ? [] : emit.receive({ codec: result, at: AREA.mailbox });
}

/** Whether an instruction is known to leave its common case now and then. */
function needsCare(
  { profile, slots }: Activation,
  { instruction, inputs, sawPoison, sawOddBytes }: Operation,
): boolean {
  if (sawOddBytes) return true;
  // A vector's poison lanes are mostly known when it is compiled, and then cost nothing.
  if (profile.careful.has(instruction.slot) || sawPoison && instruction.type.kind !== "vector") {
    return true;
  }
  if (instruction.opcode !== "store") return false;
  const [{ slot }] = inputs;
  return slot < 0 ? instruction.operands[0].kind === "poison" : hasTags(slots.get(slot));
}

/**
 * Compiles an instruction, and gives its result. A failed guard usually leaves compiled code. Where
 * that has happened before, it has the interpreter run just this instruction, and goes on.
 */
export function compileComputation(activation: Activation, computation: Computation): Lanes {
  const { emit, segments, slots } = activation;
  const { code } = emit;
  const { operation, count, lower } = computation;
  const readers = lower && activation.operands(operation, count);
  const careful = needsCare(activation, operation);
  emit.expectsPoison = careful || operation.sawPoison;
  if (lower && readers && !careful) return lower(readers());
  segments.begin(operation);
  if (!lower || !readers || operation.inputs.slice(0, count).some(({ fresh }) => fresh)) {
    return handOver(activation, computation);
  }

  const operands = readers();
  const { failure, live } = emit;
  const done = code.open();
  const slow = emit.failure = code.open();
  emit.live = new Map(live);
  emit.careful = true;
  let result = lower(operands);
  emit.careful = false;
  emit.failure = failure;
  if (slow.branches === 0) {
    code.close(slow);
    code.close(done);
    return result;
  }
  const { type, slot } = operation.instruction;
  const home = emit.home({ type, tagged: slots.poison.slots.has(slot) || hasTags(result) });
  emit.countDraws();
  emit.move([[home, result]]);
  code.br(done);
  code.close(slow);
  emit.live = live;
  result = handOver(activation, computation);
  emit.move([[home, result]]);
  code.close(done);
  return home;
}

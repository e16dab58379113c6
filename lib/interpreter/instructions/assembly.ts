/** Empty assembly: a barrier for the optimiser, whose outputs are the inputs tied to them. @module */
import { parameterAttributes } from "../../ir/attributes.ts";
import type { InlineAssembly } from "../../ir/constants.ts";
import type { CallInstruction } from "../../ir/instructions.ts";
import { unsupported } from "../../value/halt.ts";
import type { Value } from "../../value/value.ts";
import { completeCall } from "../calls.ts";
import { type Operation, type Step, SWITCHED } from "../code.ts";
import { readInputs } from "../input.ts";

/** Where the inputs of empty assembly go, by the positions of the call's arguments. */
interface Ties {
  /** The argument that each result is. */
  readonly results: readonly number[];
  /** The outputs in memory that an input is tied to. */
  readonly stores: readonly { readonly pointer: number; readonly input: number }[];
}

/** Undefined if the assembly has instructions, or a result that is no input. */
function tiesOf({ text, constraints, functionType }: InlineAssembly): Ties | undefined {
  const { result, parameters } = functionType;
  const all = constraints.split(",").filter((each) => !/^[~!]/.test(each));
  const isResult = (each: string): boolean => each.startsWith("=") && !each.includes("*");
  const taken = all.flatMap((each, at) => isResult(each) ? [] : [at]);
  const tiedTo = (output: number): number => taken.findIndex((at) => all[at] === String(output));
  const results = all.flatMap((each, at) => isResult(each) ? [tiedTo(at)] : []);
  const stores = taken.map((at, pointer) => ({ pointer, input: tiedTo(at) }))
    .filter(({ input }) => input >= 0);
  const types = result.kind === "struct" ? result.fields : result.kind === "void" ? [] : [result];
  const known = types.every((type, at) => parameters[results[at]] === type);
  return text.trim() === "" && known
    ? { results: results.slice(0, types.length), stores }
    : undefined;
}

/** Whether assembly does nothing, but for giving back its first argument if it has a result. */
export function isBarrier(assembly: InlineAssembly): boolean {
  const ties = tiesOf(assembly);
  return assembly.functionType.result.kind !== "struct" && ties?.stores.length === 0 &&
    ties.results.every((argument) => argument === 0);
}

/** Writes an input to an output in memory. A narrower output takes the low bits of the register. */
function storing(
  { instruction: { attributes, operands }, code: { context } }: Operation<CallInstruction>,
  { pointer, input }: Ties["stores"][number],
): (args: Value[]) => void {
  const { memory, shapes } = context;
  const from = operands[input].type;
  const to = parameterAttributes(attributes, pointer).type("elementtype") ?? from;
  if (to === from) return (args) => memory.store(to, args[pointer], args[input]);
  const word = from.kind === "integer" || from.kind === "pointer";
  if (!word || to.kind !== "integer" || to.bits > shapes.layout.sizeInBits(from)) {
    unsupported("inline assembly that ties an input to an output of another type");
  }
  return (args) => {
    const low = shapes.encode(from, args[input]).slice(0, to.bits);
    memory.store(to, args[pointer], shapes.decode(to, low));
  };
}

/** A call to inline assembly. */
export function assemblyStep(
  operation: Operation<CallInstruction>,
  assembly: InlineAssembly,
): Step {
  const { instruction: { type, argumentCount }, inputs, code: { context } } = operation;
  const ties = tiesOf(assembly) ?? unsupported("inline assembly");
  const stores = ties.stores.map((store) => storing(operation, store));
  return (slots) => {
    if (stores.length > 0) {
      const args = readInputs(inputs, slots, argumentCount);
      for (const store of stores) store(args);
    }
    const results = ties.results.map((argument) => inputs[argument].read(slots));
    completeCall(context, type.kind === "struct" ? results : results[0]);
    return SWITCHED;
  };
}

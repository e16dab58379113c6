import type { Code } from "../../interpreter/code.ts";
import { prologue } from "../../interpreter/instructions/alloca.ts";
import { predecessors, successorLists } from "../../ir/control_flow.ts";
import type { AllocaInstruction, Instruction } from "../../ir/instructions.ts";
import type { Type } from "../../ir/types.ts";
import { useLists } from "../../ir/uses.ts";
import { Liveness } from "./liveness.ts";
import { asVariable, type Variable } from "./variables.ts";

function returnsTwice(call: Instruction): boolean {
  if (!("callee" in call)) return false;
  const { callee, attributes } = call;
  return attributes.function.has("returns_twice") || callee.kind === "function" &&
      (callee.attributes.function.has("returns_twice") || callee.name.includes("setjmp"));
}

/** What the compiler knows of a function, whatever the run has shown. */
export class Outline {
  /** By block, each once. */
  readonly successors: readonly (readonly number[])[];
  /** By block, each once. */
  readonly predecessors: readonly (readonly number[])[];
  /** By slot, in the order of the instructions. */
  readonly users: readonly (readonly Instruction[])[];
  /** The allocas with which it begins. */
  readonly prologue: readonly AllocaInstruction[];
  /** By the slot of the alloca. */
  readonly variables: Map<number, Variable> = new Map();
  /** Its calls of `setjmp`, after which a frame may go on with values that seemed dead. */
  readonly jumpTargets: readonly Instruction[];
  #liveness: Liveness | undefined = undefined;

  constructor(readonly code: Code) {
    const { body } = code;
    this.successors = successorLists(body).map((targets) => [...new Set(targets)]);
    this.predecessors = predecessors(body, (block) => this.successors[block]);
    this.users = useLists(body);
    this.prologue = prologue(code);
    this.jumpTargets = body.blocks.flatMap(({ instructions }) => instructions.filter(returnsTwice));
    for (const alloca of this.jumpTargets.length === 0 ? this.prologue : []) {
      const variable = asVariable(this, alloca);
      if (variable !== undefined) this.variables.set(alloca.slot, variable);
    }
  }

  get liveness(): Liveness {
    return this.#liveness ??= new Liveness(this);
  }

  /** The type of a slot's value; of a variable, that of its contents. */
  typeOf(slot: number): Type {
    const { code } = this;
    return this.variables.get(slot)?.type ??
      (slot < code.entry ? code.body.arguments[slot] : code.operation(slot).instruction).type;
  }

  /** The variable that an instruction loads, stores or marks. */
  variableOf({ opcode, operands }: Instruction): Variable | undefined {
    const pointer = operands[opcode === "store" ? 1 : 0];
    return pointer?.kind === "instruction" ? this.variables.get(pointer.slot) : undefined;
  }

  /** The blocks that control can get to from some blocks, themselves included. */
  reachableFrom(starts: readonly number[]): Set<number> {
    const blocks = new Set(starts);
    for (const block of blocks) for (const target of this.successors[block]) blocks.add(target);
    return blocks;
  }
}

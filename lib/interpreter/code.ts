import type { AllocaInstruction, Instruction } from "../ir/instructions.ts";
import type { Block, Body, IrFunction } from "../ir/module.ts";
import type { Allocator } from "../memory/allocator.ts";
import type { Site } from "../value/site.ts";
import type { Value } from "../value/value.ts";
import type { CallPlan } from "./call_plan.ts";
import type { Context } from "./context.ts";
import type { Edge } from "./edge.ts";
import type { Frame } from "./frame.ts";
import { type Input, prepareInput } from "./input.ts";
import { QuickStep, quickStep } from "./quick/quick_step.ts";
import { prepareStep } from "./steps.ts";
import { undefInput } from "./undef_input.ts";

/** Runs one instruction over a frame's slots. Gives the slot of the next, or `SWITCHED`. */
export type Step = (slots: Value[]) => number;

/** From a step: the run loop must look at the context again. The top frame's `pc` is set. */
export const SWITCHED = -1;

/** An instruction in a context, with what was worked out about it. */
export class Operation<I extends Instruction = Instruction> implements Site {
  readonly function: IrFunction;
  /** Of an `alloca`. */
  allocator: Allocator | undefined = undefined;
  /** Of a call: one for each callee that it has had. */
  plans: Map<IrFunction, CallPlan> | undefined = undefined;
  /** Of a terminator: one for each block that it has gone to. */
  edges: Map<Block, Edge> | undefined = undefined;
  /** Whether its result has held poison; the WebAssembly tier then expects more. */
  sawPoison = false;
  /** Of a load: whether it has met bytes that are not plain for its type. Likewise. */
  sawOddBytes = false;
  /** Whether the interpreter has come to it. */
  reached = false;
  #inputs: Input[] | undefined = undefined;

  constructor(readonly code: Code, readonly block: Block, readonly instruction: I) {
    this.function = code.function;
  }

  /** Where its operands come from. */
  get inputs(): readonly Input[] {
    return this.#inputs ??= this.instruction.operands.map((operand, at) =>
      undefInput(this.code.context, this, at) ?? prepareInput(this.code.context, operand, this)
    );
  }
}

/** A defined function in a context. Each instruction is prepared when it is first reached. */
export class Code {
  readonly function: IrFunction;
  /** By slot. */
  readonly quickSteps: QuickStep[];
  /** By slot; these tell the handlers what they do. */
  readonly observedSteps: Step[];
  /** Whether the faster tier wants to be offered its frames. */
  hot: boolean;
  /** Frames to use again, linked by `caller`. */
  spareFrame: Frame | undefined = undefined;
  /** The allocas of constant size with which it begins, once they are known. */
  leadingAllocas: AllocaInstruction[] | undefined = undefined;
  /** For `byval` parameters, by position. */
  readonly copyAllocators: Allocator[] = [];
  readonly #operations: (Operation | undefined)[];
  /** The block of each slot. */
  readonly #blocks: Int32Array;
  #marked: Set<Instruction> | undefined = undefined;

  constructor(readonly context: Context, definition: IrFunction, readonly body: Body) {
    this.function = definition;
    this.hot = context.tier?.eager ?? false;
    this.#operations = new Array(body.slotCount).fill(undefined);
    this.#blocks = new Int32Array(body.slotCount);
    let slot = body.arguments.length;
    for (const { index, instructions } of body.blocks) {
      this.#blocks.fill(index, slot, slot += instructions.length);
    }
    this.quickSteps = new Array(body.slotCount).fill(new QuickStep(() => this.#prepare(false)));
    this.observedSteps = new Array(body.slotCount).fill(() => this.#prepare(true));
  }

  /** Prepares the instruction at which the top frame stands, and leaves it to be run. */
  #prepare(observed: boolean): number {
    const { context } = this;
    const { pc } = context.top;
    const operation = this.operation(pc);
    operation.reached = true;
    const step = prepareStep(operation, observed);
    if (observed) this.observedSteps[pc] = step;
    else this.quickSteps[pc] = quickStep(operation, step);
    context.fuel++;
    return pc;
  }

  /** The slot of the first instruction. */
  get entry(): number {
    return this.body.arguments.length;
  }

  /** The operation in a slot. */
  operation(slot: number): Operation {
    const known = this.#operations[slot];
    if (known !== undefined) return known;
    const block = this.body.blocks[this.#blocks[slot]];
    const instruction = block.instructions[slot - block.instructions[0].slot];
    return this.#operations[slot] = new Operation(this, block, instruction);
  }

  /** The operation of one of this function's instructions. */
  of<I extends Instruction>(instruction: I): Operation<I> {
    // The slot holds this very instruction.
    return this.operation(instruction.slot) as Operation<I>;
  }

  /** Whether `llvm.lifetime.start` is called on an alloca, which then begins dead. */
  beginsDead(alloca: Instruction): boolean {
    if (this.#marked === undefined) {
      this.#marked = new Set();
      for (const block of this.body.blocks) {
        for (const call of block.instructions) {
          if (call.opcode !== "call" || call.callee.kind !== "function") continue;
          const [object] = call.operands;
          if (object.kind === "instruction" && call.callee.name.startsWith("llvm.lifetime.start")) {
            this.#marked.add(object);
          }
        }
      }
    }
    return this.#marked.has(alloca);
  }
}

import type { Block } from "../ir/module.ts";
import { Halt } from "../value/halt.ts";
import type { Value } from "../value/value.ts";
import { type Operation, SWITCHED } from "./code.ts";
import type { Frame } from "./frame.ts";
import { Input, readInputs } from "./input.ts";
import { fastMathFilter } from "./instructions/fast_math.ts";

/** The slot of a block's first instruction that is no phi. */
export function firstStep({ instructions }: Block): number {
  let at = 0;
  while (instructions[at].opcode === "phi") at++;
  return instructions[at].slot;
}

/** A way from a terminator to a block, with the values that it gives that block's phis. */
export class Edge {
  readonly #pc: number;
  readonly #firstPhi: number;
  /** By phi. */
  readonly inputs: readonly Input[];
  /** Whether a phi reads one before it, so that all must be read before any is written. */
  readonly #entangled: boolean;
  /** Each loop has such an edge. */
  readonly #backward: boolean;

  constructor(readonly from: Operation, readonly to: Block) {
    const { code, block } = from;
    this.#pc = firstStep(to);
    const first = this.#firstPhi = to.instructions[0].slot;
    this.#backward = to.index <= block.index;
    let entangled = false;
    this.inputs = to.instructions.slice(0, this.#pc - first).map((phi) => {
      const operation = code.of(phi);
      const input = operation.inputs["blocks" in phi ? phi.blocks.indexOf(block) : -1];
      if (input === undefined) {
        throw new Halt({ reason: "error", message: "A phi has no value for this predecessor." });
      }
      entangled ||= input.slot >= first && input.slot < phi.slot;
      const filter = fastMathFilter(code.context, phi, operation);
      if (filter === undefined) return input;
      entangled = true;
      return new Input(-1, 0, () => filter(input.read(code.context.top.slots)));
    });
    this.#entangled = entangled;
  }

  /** Sets the phis, and gives what a step gives. */
  take(slots: Value[]): number {
    const { inputs } = this;
    const first = this.#firstPhi;
    if (this.#entangled) {
      const values = readInputs(inputs, slots, inputs.length);
      for (let at = 0; at < values.length; at++) slots[first + at] = values[at];
    } else {
      for (let at = 0; at < inputs.length; at++) slots[first + at] = inputs[at].read(slots);
    }
    if (!this.#backward || !this.from.code.hot) return this.#pc;
    const { context } = this.from.code;
    context.offered = true;
    context.top.pc = this.#pc;
    return SWITCHED;
  }

  /** As `take`, and tells the handlers. */
  takeObserved(slots: Value[]): number {
    const { from: site, to } = this;
    const { code } = site;
    const event = { site, from: site.block, to };
    for (const handler of code.context.observers.active) handler.onBranch?.(event, code.context);
    const next = this.take(slots);
    for (let slot = this.#firstPhi; slot < this.#pc; slot++) {
      code.context.tellInstruction(code.operation(slot), slots[slot]);
    }
    return next;
  }
}

/** The edge from a terminator to a block. */
export function edgeTo(from: Operation, to: Block): Edge {
  let edge = from.edges?.get(to);
  if (edge === undefined) (from.edges ??= new Map()).set(to, edge = new Edge(from, to));
  return edge;
}

/** Moves the top frame from the terminator at which it stands to a block. */
export function takeEdge(frame: Frame, to: Block): void {
  const edge = edgeTo(frame.operation, to);
  const { observing } = frame.code.context;
  const next = observing ? edge.takeObserved(frame.slots) : edge.take(frame.slots);
  if (next !== SWITCHED) frame.pc = next;
}

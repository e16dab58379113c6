import type { Operation } from "../../interpreter/code.ts";
import { firstStep } from "../../interpreter/edge.ts";
import type { Instruction } from "../../ir/instructions.ts";
import type { Block } from "../../ir/module.ts";
import { type Loop, type Region, regions } from "../analysis/regions.ts";
import { guardFastMath } from "../lower/float.ts";
import { constant, type Expr, W32, YES } from "../wasm/expression.ts";
import { Label } from "../wasm/function_builder.ts";
import type { Activation } from "./activation.ts";
import { mayFree } from "./handover.ts";
import { intersect, Join } from "./join.ts";
import type { Lanes } from "./lane.ts";
import { type Cells, guardFit } from "./slots.ts";

/** The start of a block. */
interface Target {
  readonly join: Join;
  /** Where an edge to it goes from the code that is being built. */
  label: Label;
  cells: Cells | undefined;
  /** In a loop with several entries, the move that tells the loop's head to go here. */
  selector?: readonly [local: Expr, index: Expr];
  isLoopEntry?: boolean;
}

/** The phis of a block. */
export function phisOf(block: Block): Instruction[] {
  return block.instructions.slice(0, firstStep(block) - block.instructions[0].slot);
}

/** Lays out one frame's blocks as WebAssembly's nested labels, and builds the edges among them. */
export class Control {
  /** By block: the blocks that compiled code may go to from it. */
  readonly #edges: number[][] = [];
  readonly #targets = new Map<number, Target>();

  constructor(readonly activation: Activation, readonly start: Block) {
    const { emit, slots, outline: { code: { body }, successors } } = activation;
    const arrivals = new Map([[start.index, 1]]);
    for (const index of arrivals.keys()) {
      const block = body.blocks[index];
      const last = block.instructions[block.instructions.length - 1];
      const edges = this.#edges[index] = activation.isCold(block)
        ? []
        : successors[index].slice(0, last.opcode === "invoke" ? 1 : undefined);
      for (const target of edges) arrivals.set(target, (arrivals.get(target) ?? 0) + 1);
    }
    for (const [index, count] of arrivals) {
      const homes = count > 1
        ? phisOf(body.blocks[index]).map(({ slot }) => slots.newHome(slot))
        : undefined;
      this.#targets.set(index, {
        join: new Join(emit, homes),
        label: new Label(),
        cells: undefined,
      });
    }
  }

  /** The blocks that compiled code may come to. */
  get blocks(): Iterable<number> {
    return this.#targets.keys();
  }

  #target(index: number): Target {
    const target = this.#targets.get(index);
    if (target === undefined) throw new Error(`no compiled edge leads to block ${index}`);
    return target;
  }

  /** Builds all blocks. The phis of the first have these values. */
  build(phis: readonly Lanes[]): void {
    const { code } = this.activation.emit;
    const { label } = this.#target(this.start.index);
    code.open(label);
    this.#arrive(this.start, phis);
    code.close(label);
    this.#sequence(regions(this.#edges, this.start.index));
  }

  /** Takes the edge from a terminator to a block. */
  jump(from: Operation, to: Block): void {
    const { activation } = this;
    const { emit, outline: { code } } = activation;
    if (!emit.code.reachable) return;
    activation.slots.branch(() => {
      const values: Lanes[] = [];
      for (const phi of phisOf(to)) {
        const at = "blocks" in phi ? phi.blocks.indexOf(from.block) : -1;
        const value = at < 0 ? undefined : activation.operand(code.of(phi), at)?.();
        if (value === undefined) return emit.guard(YES);
        guardFastMath(emit, phi, phi.type, value);
        values.push(value);
      }
      this.#arrive(to, values);
    });
  }

  #arrive(block: Block, values: readonly Lanes[]): void {
    const { emit, slots, outline } = this.activation;
    const target = this.#target(block.index);
    const { join, selector } = target;
    const moves = join.homes ? slots.writeBacks(outline.liveness.liveIn[block.index]) : [];
    join.homes?.forEach((home, at) => guardFit(emit, home, values[at]));
    for (const [home, value] of moves) guardFit(emit, home, value);
    if (!emit.code.reachable) return;
    if (selector !== undefined) emit.code.assign([selector[0]], [selector[1]]);
    join.arrive(target.label, values, moves);
    const { known, dirty } = slots.cells;
    if (target.cells !== undefined) intersect(target.cells.known, known);
    else target.cells = { known: new Map(known), dirty: new Set(join.homes ? [] : dirty) };
  }

  /** A label ends before each region, and all of them begin here. `head` may branch to them. */
  #sequence(list: readonly Region[], head?: (labels: ReadonlyMap<Region, Label>) => void): void {
    const { code } = this.activation.emit;
    const labels = new Map(list.toReversed().map((region) => [region, code.open()]));
    for (const [region, label] of labels) {
      const entries = typeof region === "number" ? [region] : region.entries;
      const selector = entries.length > 1 ? code.local(W32) : undefined;
      entries.forEach((entry, index) => {
        const target = this.#target(entry);
        // Within its loop, an edge to an entry goes to the loop's head.
        if (target.isLoopEntry) return;
        target.label = label;
        target.selector = selector && [selector, constant(W32, index)];
      });
    }
    head?.(labels);
    for (const [region, label] of [...labels].reverse()) {
      code.close(label);
      if (!code.reachable) continue;
      if (typeof region === "number") this.#block(region);
      else this.#loop(region);
    }
  }

  #block(index: number): void {
    const { activation } = this;
    const { slots, outline: { code } } = activation;
    const block = code.body.blocks[index];
    const { join, cells, isLoopEntry = false } = this.#target(index);
    if (!isLoopEntry) join.enter();
    slots.cells = { known: new Map(cells?.known), dirty: new Set(cells?.dirty) };
    if (isLoopEntry) this.#restart?.();
    const values = join.homes ?? join.values ?? [];
    phisOf(block).forEach(({ slot }, at) => slots.set(slot, values[at]));
    activation.compileBlock(block, isLoopEntry);
  }

  /** Sets what is known at each entry of the innermost loop. */
  #restart: (() => void) | undefined = undefined;

  #loop({ entries, blocks, regions }: Loop): void {
    const { emit, slots, outline } = this.activation;
    const { code } = emit;
    const targets = entries.map((entry) => this.#target(entry));
    const [{ join, cells, selector }] = targets;
    join.enter();
    const live = new Map(selector ? [] : emit.live);
    const known = new Map(selector ? [] : cells?.known);
    for (const index of live.size + known.size > 0 ? blocks : []) {
      for (const instruction of outline.code.body.blocks[index].instructions) {
        known.delete(instruction.slot);
        const variable = instruction.opcode === "store" && outline.variableOf(instruction);
        if (variable) known.delete(variable.alloca.slot);
        if (mayFree(instruction)) live.clear();
      }
    }
    if (selector !== undefined) {
      // An entry that no edge has come to yet still needs its homes kept through the whole loop.
      const homes = entries.flatMap((entry, at) => [
        ...targets[at].join.homes ?? [],
        ...outline.liveness.liveIn[entry].map((slot) => slots.home(slot) ?? []),
      ]);
      emit.move(homes.map((home) => [home, home]));
    }
    const head = code.open(new Label(true));
    for (const target of targets) Object.assign(target, { label: head, isLoopEntry: true });
    const outer = this.#restart;
    this.#restart = (): void => {
      emit.owed = 0;
      emit.live = new Map(live);
      slots.cells = { known: new Map(known), dirty: new Set() };
    };
    this.#sequence(regions, (labels) => {
      if (selector) code.brTable(selector[0], entries.flatMap((entry) => labels.get(entry) ?? []));
    });
    this.#restart = outer;
    code.close(head);
  }
}

import type { Outline } from "../analysis/outline.ts";
import type { PoisonFlow } from "../analysis/poison_flow.ts";
import type { Emitter } from "./emitter.ts";
import { hasTags, type Lanes } from "./lane.ts";

/** What is known of the cells at one place. */
export interface Cells {
  /** Their values, in locals that do not change. */
  readonly known: Map<number, Lanes>;
  /** Those whose homes do not hold these values yet. */
  readonly dirty: Set<number>;
}

/**
 * The values of one frame in compiled code. Most slots are set in one place and keep the lanes that
 * they got there. A *cell* is set in several: a variable, or a value that a loop is entered with and
 * then makes anew. It has a home in locals, which is brought up to date only where paths meet.
 */
export class Slots {
  cells: Cells = { known: new Map(), dirty: new Set() };
  /** The slots that the interpreter's frame holds, and that compiled code never changes. */
  readonly held: Set<number> = new Set();
  readonly #values = new Map<number, Lanes>();
  readonly #homes = new Map<number, Lanes>();

  constructor(readonly emit: Emitter, readonly outline: Outline, readonly poison: PoisonFlow) {
    for (const slot of outline.variables.keys()) this.addCell(slot);
  }

  /** New locals for a slot's value. */
  newHome(slot: number): Lanes {
    return this.emit.home({ type: this.outline.typeOf(slot), tagged: this.poison.slots.has(slot) });
  }

  addCell(slot: number): void {
    this.#homes.set(slot, this.newHome(slot));
  }

  /** The home of a slot, if it is a cell. */
  home(slot: number): Lanes | undefined {
    return this.#homes.get(slot);
  }

  set(slot: number, lanes: Lanes): void {
    if (!this.#homes.has(slot)) return void this.#values.set(slot, lanes);
    this.cells.known.set(slot, lanes);
    this.cells.dirty.add(slot);
  }

  /** Where a slot's value was when the cells were `known`, as long as no edge was taken since. */
  peek(slot: number, known: ReadonlyMap<number, Lanes>): Lanes {
    const lanes = this.#values.get(slot) ?? known.get(slot) ?? this.#homes.get(slot);
    if (lanes === undefined) throw new Error(`slot ${slot} is read before it is set`);
    return lanes;
  }

  get(slot: number): Lanes {
    const { known } = this.cells;
    const lanes = this.peek(slot, known);
    if (lanes !== this.#homes.get(slot)) return lanes;
    const { code } = this.emit;
    const copy = lanes.map(({ parts, tag }) => ({
      parts: parts.map((part) => code.copy(part)),
      tag: tag.isZero ? tag : code.copy(tag),
    }));
    known.set(slot, copy);
    return copy;
  }

  /** Builds one of several ways on from here; the next starts from the same state. */
  branch(body: () => void): void {
    const { cells } = this;
    this.cells = { known: new Map(cells.known), dirty: new Set(cells.dirty) };
    this.emit.branch(body);
    this.cells = cells;
  }

  /** The moves that bring the homes of some slots up to date. */
  writeBacks(slots: readonly number[]): [Lanes, Lanes][] {
    const { known, dirty } = this.cells;
    if (dirty.size === 0) return [];
    return slots.flatMap((slot): [Lanes, Lanes][] => {
      const home = dirty.has(slot) ? this.#homes.get(slot) : undefined;
      return home === undefined ? [] : [[home, this.peek(slot, known)]];
    });
  }
}

/** Leaves the common case if a value holds poison for which its home has no tag. */
export function guardFit(emit: Emitter, home: Lanes, value: Lanes): void {
  if (!hasTags(home)) emit.guardDefined(value);
}

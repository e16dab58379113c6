import type { Operation } from "../../interpreter/code.ts";
import type { Context } from "../../interpreter/context.ts";
import type { TierStatistics } from "../../interpreter/host.ts";
import type { Allocator } from "../../memory/allocator.ts";
import { Halt } from "../../value/halt.ts";
import { ANY_EXPOSED, joinAddress } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { Callee } from "../profile.ts";
import type { Checkpoint } from "./checkpoint.ts";
import { AREA, ROOM } from "./layout.ts";
import { type Codec, Mailbox } from "./mailbox.ts";
import { type Reason, REASONS } from "./reasons.ts";
import { type LeftFrame, readFrame } from "./rebuild.ts";
import { Representation } from "./representation.ts";

/** An instruction that compiled code has the interpreter run, without leaving. */
export interface Handover {
  readonly operation: Operation;
  /** The steps that are not yet taken from the fuel, this one included. */
  readonly owed: number;
  /** How many inlined calls it is in. */
  readonly depth: number;
  /** Reads the operands from the mailbox, and runs it. */
  readonly run: () => Value | undefined;
  /** For its result, at the start of the mailbox. */
  readonly result: Codec | undefined;
}

/** What came of a handed instruction after which compiled code cannot go on. */
export type Pending = { readonly error: unknown } | { readonly value: Value | undefined };

/** With more boxes than this, compiled code is left, which empties them. */
const MOST_BOXES = 1 << 17;

/** What compiled code calls in JavaScript, and the things that it names there by number. */
export class Bridge {
  readonly representation: Representation;
  readonly mailbox: Mailbox;
  readonly checkpoints: Checkpoint[] = [];
  readonly handovers: Handover[] = [];
  readonly reservations: { readonly allocator: Allocator; readonly size: number }[] = [];
  readonly callees: Callee[] = [];

  /** The frames that were left since code was entered, innermost first. */
  left: LeftFrame[] = [];
  /** The fuel and the counters at the first of them. */
  fuel = 0;
  rooms = 0;
  pending: Pending | undefined = undefined;
  /** Why a request of compiled code was turned down, if one was. */
  refusal: Reason | undefined = undefined;
  /** The depth of the run, less the depth counter. */
  depthBias = 0;

  /** `compile` is asked for a callee that has no code yet, and tells why if it gets none. */
  constructor(
    readonly context: Context,
    readonly statistics: TierStatistics,
    readonly compile: (callee: Callee) => Reason | undefined,
  ) {
    this.representation = new Representation(context.shapes);
    this.mailbox = new Mailbox(context.memory.arena.view, this.representation);
  }

  /** Tells compiled code how many free choices were made. */
  sendDraws(): void {
    this.mailbox.view.setInt32(AREA.draws, this.context.random.draws, true);
  }

  /** Counts the free choices that compiled code has made. */
  receiveDraws(): void {
    const { random } = this.context;
    random.draws += this.mailbox.view.getInt32(AREA.draws, true) - random.draws >>> 0;
  }

  /** Runs an instruction. Gives 1 if compiled code must leave, with `pending` set if it has run. */
  readonly hand = (index: number, fuel: number, rooms: number): number => {
    const { context, mailbox } = this;
    if (mailbox.boxes.length > MOST_BOXES) return this.#refuse(REASONS.boxes);
    const { operation, owed, depth, run, result } = this.handovers[index];
    this.statistics.handed++;
    fuel = context.fuel = fuel - owed;
    context.depth = this.depthBias + (rooms & ROOM.full) + depth;
    context.handed = operation;
    this.receiveDraws();
    try {
      const value = run();
      // A handler may have stopped the run, or added another.
      const goesOn = context.fuel === fuel && !context.stopping &&
        (value === undefined || result === undefined || result.write(AREA.mailbox, value));
      if (goesOn) return 0;
      this.pending = { value };
    } catch (error) {
      this.pending = { error };
    } finally {
      this.sendDraws();
    }
    return 1;
  };

  /** Leaves in `AREA.found` the handle that `Exposure.recover` gives an address other than 0. */
  readonly lookUp = (low: number, high: number): void => {
    const { view } = this.mailbox;
    const { exposure } = this.context.memory;
    const object = exposure.find(joinAddress(low, high), ANY_EXPOSED);
    view.setInt32(AREA.found, object?.slot ?? 0, true);
    view.setInt32(AREA.found + 4, object?.serial ?? exposure.settle(), true);
  };

  /** Gives the next `Frame.id`. */
  readonly nameFrame = (): number => ++this.context.framesNamed;

  /** Empties the list of newly exposed objects. */
  readonly settle = (): void => void this.context.memory.exposure.settle();

  #refuse(reason: Reason): number {
    this.refusal = reason;
    return 1;
  }

  /** Takes one frame from the mailbox. */
  readonly leave = (index: number, fuel: number, rooms: number): void => {
    if (this.left.length === 0) [this.fuel, this.rooms] = [fuel, rooms];
    this.left.push(readFrame(this.context, this.checkpoints[index]));
  };

  /** Gives 0 if a callee has code now. */
  readonly prepare = (index: number): number => {
    const refusal = this.compile(this.callees[index]);
    return refusal === undefined ? 0 : this.#refuse(refusal);
  };

  /** Gives 0 if a stack allocator has a free slot now. */
  readonly reserve = (index: number): number => {
    const { allocator, size } = this.reservations[index];
    const { objects } = this.context.memory;
    try {
      objects.release(objects.place(allocator, size, 0, 0).slot);
      return 0;
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      return this.#refuse(REASONS.room);
    }
  };
}

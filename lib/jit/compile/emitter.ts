import type { Type } from "../../ir/types.ts";
import type { Unit } from "../profile.ts";
import type { Bridge } from "../runtime/bridge.ts";
import { AREA, ROOM } from "../runtime/layout.ts";
import { type ImportName, importSignature, type Linker } from "../runtime/linker.ts";
import { Machine } from "../runtime/machine.ts";
import type { Codec, Parcel } from "../runtime/mailbox.ts";
import type { LaneForm } from "../runtime/representation.ts";
import { Expr, LATE, load, NO, W32, W64, type WasmType } from "../wasm/expression.ts";
import { type FunctionBuilder, Label } from "../wasm/function_builder.ts";
import { add, and, differ, less, shr, sub, wrap } from "../wasm/integer_operators.ts";
import { flatten, hasTags, type KnownObject, type Lanes } from "./lane.ts";

/** Thrown when a unit is beyond what is compiled, such as one of a huge size. */
export class CannotCompile extends Error {}

/** How a unit is compiled. */
export interface CompileOptions {
  /** Whether code that has never run is compiled too. */
  readonly eager: boolean;
  /** See `Budget.inlineThreshold`. */
  readonly inlineThreshold: number;
}

/** The code of one unit as it is being built, and what holds at its end so far. */
export class Emitter extends Machine {
  readonly bridge: Bridge;
  /** See `ROOM`. */
  readonly state: Expr;
  /** Where a guard goes that fails. */
  failure: Label = new Label();
  /** The steps that have run and are not yet taken from the fuel. */
  owed = 0;
  /** The objects that are known to be live, by their handles. */
  live: Map<Expr, KnownObject> = new Map();
  /** Whether the last instruction had an effect, so that the checkpoint before it is spent. */
  spent = false;
  /** Whether the instruction in hand is expected to leave its common case. */
  careful = false;
  /** Whether it is expected to give poison. */
  expectsPoison = false;

  readonly imports: ImportName[] = [];
  /** The instructions in the unit, which bounds the steps between two checks of the fuel. */
  size = 0;
  /** The most frames above the unit's own that it needs room for. */
  depth = 0;
  inlined = 0;
  #drawn = 0;
  readonly #margin = new Expr(W32, LATE);
  readonly #depthCost = new Expr(W64, LATE);
  readonly #callCosts = new Map<number, Expr>();

  constructor(
    readonly linker: Linker,
    readonly unit: Unit,
    code: FunctionBuilder,
    readonly options: CompileOptions,
  ) {
    super(linker.bridge.context, code);
    this.bridge = linker.bridge;
    [this.state] = code.parameters;
  }

  forms(type: Type): readonly LaneForm[] {
    return this.bridge.representation.forms(type);
  }

  /** Leaves the common case if the condition is not zero. An instruction's effects come after. */
  guard(fails: Expr): void {
    this.code.brIf(fails, this.failure, true);
  }

  /** Leaves the common case if a value holds poison. */
  guardDefined(lanes: Lanes): void {
    for (const { tag } of lanes) this.guard(tag);
  }

  guardFuel(): void {
    this.guard(less(wrap(this.state), this.#margin));
  }

  /** Guards that there is fuel, and room for the frames that the unit may add. */
  guardRoom(): void {
    this.guardFuel();
    this.guard(differ(and(add(this.state, this.#depthCost), BigInt(ROOM.overrun) << 32n), 0));
  }

  /** Builds code that only some paths run, so that what it learns does not hold after it. */
  when(condition: Expr, body: () => void, rarely = false): void {
    const { live } = this;
    this.live = new Map(live);
    this.code.when(condition, body, rarely);
    this.live = live;
  }

  call(name: ImportName, ...args: Expr[]): Expr[] {
    const known = this.imports.indexOf(name);
    const index = known >= 0 ? known : this.imports.push(name) - 1;
    return this.code.call(index, args, importSignature(name).results);
  }

  /** Calls a function whose first result tells whether it failed, and gives the others. */
  attempt(name: ImportName, ...args: Expr[]): Expr[] {
    const [failed, ...results] = this.call(name, ...args);
    this.guard(failed);
    return results;
  }

  /** The halves of `state`, as JavaScript gets them. */
  get halves(): Expr[] {
    return [wrap(this.state), wrap(shr(this.state, 32))];
  }

  /** Takes the steps that are owed from the fuel. */
  payFuel(): void {
    if (this.owed > 0) this.code.assign([this.state], [sub(this.state, this.owed)]);
    this.owed = 0;
  }

  /** The next free choice of 32 bits. It has no effect until `countDraws`. */
  draw(): Expr {
    return this.randomWord(add(load(W32, AREA.draws), this.#drawn++));
  }

  /** Counts the choices that were drawn. No guard may go back to before them after this. */
  countDraws(): void {
    if (this.#drawn > 0) this.code.store(AREA.draws, 0, add(load(W32, AREA.draws), this.#drawn));
    this.#drawn = 0;
  }

  /** Builds one of several ways on from here; the next starts from the same state. */
  branch(body: () => void): void {
    const { owed, live } = this;
    const drawn = this.#drawn;
    this.live = new Map(live);
    body();
    [this.owed, this.live, this.#drawn] = [owed, live, drawn];
  }

  /** Lanes for the values of a codec, each part of which comes from `make`, in order. */
  lanes({ type, tagged }: Pick<Codec, "type" | "tagged">, make: (type: WasmType) => Expr): Lanes {
    return this.forms(type).map(({ kind, bits, parts }) => ({
      parts: parts.map((part) => {
        const expr = make(part);
        return kind === "integer" && bits < 53 ? expr.knowing(2 ** bits - 1) : expr;
      }),
      tag: tagged ? make(W32) : NO,
    }));
  }

  /** New locals that can hold a value. */
  home(codec: Pick<Codec, "type" | "tagged">): Lanes {
    return this.lanes(codec, (type) => this.code.local(type));
  }

  /** Sets homes to values, all at once. Guards must have shown that each fits. */
  move(moves: readonly (readonly [home: Lanes, value: Lanes])[]): void {
    const [locals, values]: Expr[][] = [[], []];
    for (const [home, value] of moves) {
      const tagged = hasTags(home);
      locals.push(...flatten(home, { tagged }));
      values.push(...flatten(value, { tagged }));
    }
    this.code.assign(locals, values);
  }

  /** Stores a value in the mailbox. */
  send(at: number, type: Type, lanes: Lanes, tagged: boolean = hasTags(lanes)): Parcel {
    const codec = this.bridge.mailbox.codec(type, tagged);
    if (at + codec.size > AREA.ready) throw new CannotCompile();
    flatten(lanes, codec).forEach((part, index) => this.code.store(at + 8 * index, 0, part));
    return { codec, at };
  }

  /** Loads a value from the mailbox. */
  receive({ codec, at }: Parcel): Lanes {
    return this.lanes(codec, (type) => this.code.let(load(type, (at += 8) - 8)));
  }

  /** What a call within so many inlined ones adds to `state`; it is known once the unit is built. */
  callCost(depth: number): Expr {
    const cost = this.#callCosts.get(depth) ?? new Expr(W64, LATE);
    this.#callCosts.set(depth, cost);
    return cost;
  }

  /** Gives the late constants their values. `stack` is the size of the frame, in stack units. */
  settle(stack: number): void {
    this.#margin.value = BigInt(this.size);
    this.#depthCost.value = BigInt(this.depth) << 32n;
    for (const [depth, cost] of this.#callCosts) {
      cost.value = BigInt((stack << ROOM.stackShift) + depth + 1) << 32n;
    }
  }
}

import type { Operation } from "../../interpreter/code.ts";
import { firstStep } from "../../interpreter/edge.ts";
import { loadConstraints } from "../../interpreter/instructions/access.ts";
import { effectOf } from "../../interpreter/steps.ts";
import type { Block } from "../../ir/module.ts";
import type { Outline } from "../analysis/outline.ts";
import type { PoisonFlow } from "../analysis/poison_flow.ts";
import { lifetimeMarker } from "../analysis/variables.ts";
import { guardConstraints } from "../lower/constraints.ts";
import { lowerInstruction } from "../lower/instructions.ts";
import type { Profile } from "../profile.ts";
import { AREA } from "../runtime/layout.ts";
import { REASONS } from "../runtime/reasons.ts";
import { NO, W32, YES } from "../wasm/expression.ts";
import { wrap } from "../wasm/integer_operators.ts";
import { compileBranch } from "./branches.ts";
import { compileCall } from "./calls.ts";
import { constantLanes } from "./constants.ts";
import { Control, phisOf } from "./control.ts";
import type { Emitter } from "./emitter.ts";
import { compileComputation } from "./handover.ts";
import type { Lanes } from "./lane.ts";
import { Segments } from "./segments.ts";
import { Slots } from "./slots.ts";
import { prologueRequests, StackObjects, stackPointer, storageOf } from "./stack_objects.ts";

/** Where a frame's result goes. */
export interface Continuation {
  /** Whether the result may hold poison. */
  readonly tagged: boolean;
  deliver(result: Lanes): void;
}

/** In the first few compilations of a function of this size, blocks that never ran are left out. */
const PRUNING = { slots: 400, generations: 3 } as const;

/** Compiles one frame: that of a unit's own function, or of a call that is inlined in it. */
export class Activation {
  readonly outline: Outline;
  readonly slots: Slots;
  readonly segments: Segments;
  readonly control: Control;
  /** How many inlined calls it is in. */
  readonly depth: number;
  #objects: StackObjects | undefined = undefined;

  constructor(
    readonly emit: Emitter,
    readonly profile: Profile,
    poison: PoisonFlow,
    readonly caller: Activation | undefined,
    readonly continuation: Continuation,
    readonly start: Block = profile.code.body.blocks[0],
  ) {
    this.outline = profile.outline;
    this.depth = caller === undefined ? 0 : caller.depth + 1;
    this.slots = new Slots(emit, this.outline, poison);
    this.segments = new Segments(this.slots);
    this.control = new Control(this, start);
  }

  /** Compiles the whole function. Control falls out of it only when it has handed its frame back. */
  compileFromEntry(args: readonly (Lanes | undefined)[]): void {
    args.forEach((lanes, slot) => lanes && this.slots.set(slot, lanes));
    this.control.build([]);
    this.segments.finish();
  }

  /** The same from the head of a loop, in a frame of the interpreter's with these values. */
  compileFromLoop(inputs: ReadonlyMap<number, Lanes>): void {
    const { emit, slots, outline: { code, variables } } = this;
    const phis = phisOf(this.start);
    const blocks = new Set(this.control.blocks);
    const requests = new Map(prologueRequests(code).map((request) => [request.slot, request]));
    for (let [slot, lanes] of inputs) {
      if (phis.some((phi) => phi.slot === slot)) continue;
      const request = requests.get(slot);
      if (slot >= code.entry && blocks.has(code.operation(slot).block.index)) slots.addCell(slot);
      else if (!variables.has(slot)) slots.held.add(slot);
      if (request && !variables.has(slot) && lanes[0].parts.length === 2) {
        const { parts } = lanes[0];
        parts[0].knowing(Infinity, Math.log2(request.align));
        lanes = [
          stackPointer(request, parts, storageOf(emit, wrap(parts[1])), this.#isLasting(slot)),
        ];
      }
      slots.set(slot, lanes);
    }
    this.control.build(phis.map(({ slot }) => inputs.get(slot) ?? slots.newHome(slot)));
    this.segments.finish();
  }

  #isLasting(alloca: number): boolean {
    return !this.outline.users[alloca].some((user) => lifetimeMarker(user) !== undefined);
  }

  get #prunes(): boolean {
    return !this.emit.options.eager && this.emit.unit.generation <= PRUNING.generations;
  }

  /** Whether a block is left to the interpreter, as it has never run. */
  isCold(block: Block): boolean {
    const { code } = this.outline;
    if (!this.#prunes || block === this.start || code.operation(firstStep(block)).reached) {
      return false;
    }
    return code.body.slotCount > PRUNING.slots ||
      block.instructions.at(-1)?.opcode === "unreachable";
  }

  /** The same for a call, whose callee need not even be decoded then. */
  isColdCall({ reached }: Operation): boolean {
    return this.#prunes && !reached;
  }

  /** Gives what builds the value of an operand, if compiled code can have it. */
  operand(operation: Operation, at: number): (() => Lanes) | undefined {
    const { slot } = operation.inputs[at];
    return slot < 0 ? constantLanes(this.emit, operation, at) : () => this.slots.get(slot);
  }

  /** The same for the first `count` operands. */
  operands(operation: Operation, count: number): (() => Lanes[]) | undefined {
    const readers: (() => Lanes)[] = [];
    for (let at = 0; at < count; at++) {
      const reader = this.operand(operation, at);
      if (reader === undefined) return undefined;
      readers.push(reader);
    }
    return () => readers.map((reader) => reader());
  }

  /** Makes the objects of the prologue. Gives the slot after it. */
  #beginFrame(first: Operation): number {
    const { emit, slots, segments, outline: { code, variables, prologue } } = this;
    segments.begin(first, { reason: REASONS.room });
    if (this.caller === undefined) emit.guardRoom();
    if (prologue.length === 0) {
      segments.end();
      return code.entry;
    }
    const requests = prologueRequests(code);
    const objects = this.#objects = new StackObjects(
      emit,
      requests,
      (at) => !variables.has(requests[at].slot),
    );
    const dead = (at: number): boolean => code.beginsDead(prologue[at]);
    const { cursor, serials, pointers } = objects.make(dead);
    const words = [cursor, serials[0]];
    const records = requests.map((request, at) => {
      const slot = objects.slots[at];
      if (slot === undefined) return { ...request, at: undefined };
      const storage = storageOf(emit, slot);
      if (!dead(at)) emit.mark(storage, 0, "uninitialised", request.size);
      slots.set(request.slot, [
        stackPointer(request, pointers[at], storage, this.#isLasting(request.slot)),
      ]);
      slots.held.add(request.slot);
      return { ...request, at: AREA.mailbox + 8 * (words.push(slot) - 1) };
    });
    const id = this.outline.jumpTargets.length > 0 ? emit.code.local(W32) : undefined;
    const idAt = id && AREA.mailbox + 8 * (words.push(id) - 1);
    if (id !== undefined) emit.code.assign([id], [NO]);
    segments.end();
    segments.frame = { record: { at: AREA.mailbox, objects: records, idAt }, words, id };
    emit.owed += prologue.length;
    emit.size += prologue.length;
    return code.entry + prologue.length;
  }

  /** Compiles a block after its phis. */
  compileBlock(block: Block, isLoopEntry: boolean): void {
    const { emit, segments, outline: { code } } = this;
    let pc = firstStep(block);
    if (this.isCold(block)) return segments.exit(code.operation(pc), REASONS.cold);
    if (block.index === 0) pc = this.#beginFrame(code.operation(pc));
    // A terminator leaves the code after it unreachable.
    for (; emit.code.reachable; pc++, isLoopEntry = false) {
      const operation = code.operation(segments.pc = pc);
      segments.ensure(operation);
      if (isLoopEntry) emit.guardFuel();
      emit.size++;
      this.#compile(operation);
      if (emit.spent) segments.end();
    }
    segments.end();
  }

  #compile(operation: Operation): void {
    const { emit, slots, outline } = this;
    const { instruction, code } = operation;
    const variable = outline.variableOf(instruction)?.alloca.slot;
    if (variable !== undefined) return this.#compileVariableUse(operation, variable);
    switch (instruction.opcode) {
      case "br":
      case "switch":
      case "indirectbr":
        return compileBranch(this, code.of(instruction));
      case "call":
      case "invoke":
        return compileCall(this, code.of(instruction));
      case "ret":
        return this.#compileReturn(operation);
      case "unreachable":
        return this.segments.exit(operation, REASONS.end);
      case "alloca":
      case "va_arg":
      case "callbr":
      case "landingpad":
      case "resume":
      case "catchswitch":
      case "catchpad":
      case "catchret":
      case "cleanuppad":
      case "cleanupret":
        return this.segments.exit(operation, REASONS.instruction);
    }
    slots.set(
      instruction.slot,
      compileComputation(this, {
        operation,
        count: instruction.opcode === "shufflevector" ? 2 : instruction.operands.length,
        lower: lowerInstruction(emit, operation),
        effect: () => effectOf(operation),
      }),
    );
    emit.owed++;
  }

  #compileVariableUse(operation: Operation, variable: number): void {
    const { emit, slots } = this;
    const { instruction } = operation;
    if (instruction.opcode === "load") {
      const value = slots.get(variable);
      guardConstraints(emit, loadConstraints(instruction), value);
      slots.set(instruction.slot, value);
    } else if (instruction.opcode === "store") {
      const value = this.operand(operation, 0)?.();
      if (value === undefined) return this.segments.exit(operation, REASONS.constant);
      slots.set(variable, value);
    }
    emit.owed++;
  }

  #compileReturn(operation: Operation): void {
    const { emit, continuation } = this;
    const result = operation.inputs.length === 0 ? [] : this.operand(operation, 0)?.();
    if (result === undefined) return emit.guard(YES);
    if (!continuation.tagged) emit.guardDefined(result);
    this.#objects?.release();
    emit.owed++;
    continuation.deliver(result);
  }
}

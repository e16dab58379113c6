import type { CallPlan } from "../../../interpreter/call_plan.ts";
import { Detour, type Task } from "../../../interpreter/host.ts";
import type { IrFunction } from "../../../ir/module.ts";
import { functionType, I64, PTR } from "../../../ir/types.ts";
import { definedPointer, type Memory } from "../../../memory/memory.ts";
import { undefinedBehavior } from "../../../value/halt.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import type { Libc } from "../../libc.ts";
import { clamped, FreeStore, PLAIN } from "../abi/free_store.ts";
import { type StandardClass, throwStandard } from "../abi/standard_exceptions.ts";
import { Fields } from "../../fields.ts";
import { Symbols } from "../symbols.ts";

/** The mangled `std::string`. */
export const STRING = "NSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE";

/** A string is a pointer and a length, and then its capacity, or its characters if they are few. */
export const LENGTH = 8;
export const LOCAL = 16;
const LOCAL_CAPACITY = 15;
/** One more than `max_size()`. */
export const TOO_LONG = 2 ** 62;

/** Characters for a string: those at a pointer, one repeated, or a byte string. */
export interface Piece {
  readonly from: Pointer | number | string;
  readonly size: number;
}

/** The piece that a byte string is. */
export function pieceOf(text: string): Piece {
  return { from: text, size: text.length };
}

/** Thrown, before anything is changed, where only a task can get a block. */
class NeedsBlock {
  constructor(readonly size: number) {}
}

/** libstdc++'s strings, as one call site works on them. Capacities grow as they do natively. */
export class Strings {
  readonly fields: Fields;
  readonly memory: Memory;
  readonly #store: FreeStore;
  readonly #replacesNew: boolean;
  readonly #delete: IrFunction | undefined;
  #supplied: Pointer | undefined = undefined;
  #retired: Pointer[] = [];

  constructor(readonly libc: Libc, readonly plan: CallPlan) {
    this.fields = libc.state(Fields);
    this.memory = libc.context.memory;
    this.#store = libc.state(FreeStore);
    this.#replacesNew = this.#store.replacement("new", PLAIN) !== undefined;
    this.#delete = this.#store.replacement("delete", PLAIN);
  }

  /** Runs the last part of a leaf as {@link changing} does, and as a task only if it must. */
  change<Result extends Value | void>(run: () => Result): Result {
    try {
      const result = run();
      if (this.#retired.length === 0) return result;
      throw new Detour(this.plan, this.#finish(() => result));
    } catch (error) {
      throw error instanceof NeedsBlock ? new Detour(this.plan, this.#finish(run)) : error;
    }
  }

  *#finish(run: () => Value | void): Task {
    const result = yield* this.changing(run);
    return this.plan.type.result.kind === "void" ? undefined : result ?? undefined;
  }

  /**
   * Runs a change, which may allocate once and may free. Where that takes a call of `operator new`,
   * the change is run again with the block. The program's own `operator delete` is called last.
   */
  *changing<Result>(run: () => Result): Task<Result> {
    let result: Result;
    try {
      result = run();
    } catch (error) {
      if (!(error instanceof NeedsBlock)) throw error;
      const callee = this.libc.state(Symbols).function("_Znwm");
      const block = yield { callee, args: [BigInt(error.size)], type: functionType(PTR, [I64]) };
      this.#supplied = definedPointer(block ?? NULL);
      result = run();
    }
    const callee = this.#delete;
    for (const block of this.#retired.splice(0)) if (callee) yield { callee, args: [block] };
    return result;
  }

  /** Throws a standard exception. */
  fail(name: StandardClass, text: string): never {
    return throwStandard(this.libc, this.plan, name, text);
  }

  /** The capacity to allocate for `wanted` characters, in the place of `before`. */
  grown(wanted: number, before: number): number {
    if (wanted >= TOO_LONG) this.fail("length_error", "basic_string::_M_create");
    return wanted > before ? Math.max(wanted, 2 * before) : wanted;
  }

  /** A block for so many characters and a terminator. */
  allocate(capacity: number): Pointer {
    const { heap } = this.libc;
    const block = this.#supplied ??
      (this.#replacesNew
        ? undefined
        : heap.allocate(heap.allocator(this.plan, this.#store.family(PLAIN)), capacity + 1));
    this.#supplied = undefined;
    if (block === undefined) throw new NeedsBlock(capacity + 1);
    return block;
  }

  free(block: Pointer): void {
    if (this.#delete !== undefined) this.#retired.push(block);
    else this.libc.heap.free(block, this.#store.family(PLAIN));
  }

  data(self: Pointer): Pointer {
    return this.fields.pointer(self);
  }

  length(self: Pointer): number {
    return this.fields.long(self, LENGTH);
  }

  isLocal(self: Pointer, data: Pointer = this.data(self)): boolean {
    return data.address === self.address + LOCAL;
  }

  capacity(self: Pointer, data: Pointer = this.data(self)): number {
    return this.isLocal(self, data) ? LOCAL_CAPACITY : this.fields.long(self, LOCAL);
  }

  whole(self: Pointer): Piece {
    return { from: this.data(self), size: this.length(self) };
  }

  /** A position, which must be within the string or at its end. `member` is what was called. */
  checked(self: Pointer, position: number, member: string): number {
    const length = this.length(self);
    if (position <= length) return position;
    const text = `__pos (which is ${clamped(position)}) > this->size() (which is ${length})`;
    return this.fail("out_of_range", `${member}: ${text}`);
  }

  /** Ends the run unless so many characters from a position on are the string's. */
  requireWithin(self: Pointer, position: number, count: number): void {
    if (position >= 0 && count >= 0 && position + count <= this.length(self)) return;
    const message = "A member of std::string is told to change characters outside the string.";
    undefinedBehavior("invalid-argument", message, { pointer: self });
  }

  /** At most `count` characters from a position on. */
  part(self: Pointer, position: number, count: number, member: string): Piece {
    const from = this.data(self).plus(this.checked(self, position, `basic_string::${member}`));
    return { from, size: Math.min(count, this.length(self) - position) };
  }

  /** A piece as a byte string. */
  text({ from, size }: Piece): string {
    if (typeof from === "object") return this.libc.buffers.readText(from, size);
    return typeof from === "string" ? from : String.fromCharCode(from & 0xff).repeat(size);
  }

  put(target: Pointer, { from, size }: Piece): void {
    if (typeof from === "object") this.memory.copy(target, from, size);
    else if (typeof from === "string") this.libc.buffers.write(target, from);
    else if (size === 1) this.fields.setByte(target, 0, from);
    else this.memory.set(target, from, size);
  }

  setLength(self: Pointer, length: number, data: Pointer = this.data(self)): void {
    this.fields.setLong(self, LENGTH, length);
    this.fields.setByte(data, length, 0);
  }

  /** Makes an empty string of raw memory. */
  initialize(self: Pointer): void {
    const local = self.plus(LOCAL);
    this.fields.setPointer(self, 0, local);
    this.setLength(self, 0, local);
  }

  dispose(self: Pointer): void {
    const data = this.data(self);
    if (!this.isLocal(self, data)) this.free(data);
  }

  #adopt(self: Pointer, block: Pointer, capacity: number): void {
    this.fields.setPointer(self, 0, block);
    this.fields.setLong(self, LOCAL, capacity);
  }

  /** Makes a string of raw memory. */
  construct(self: Pointer, piece: Piece): void {
    const { size } = piece;
    const data = size > LOCAL_CAPACITY ? this.allocate(this.grown(size, 0)) : self.plus(LOCAL);
    if (size > LOCAL_CAPACITY) this.#adopt(self, data, size);
    else this.fields.setPointer(self, 0, data);
    this.put(data, piece);
    this.setLength(self, size, data);
  }

  /** Makes a string of raw memory and what another holds, which is left empty. */
  take(self: Pointer, other: Pointer): void {
    const data = this.data(other);
    if (this.isLocal(other, data)) this.construct(self, this.whole(other));
    else {
      this.#adopt(self, data, this.capacity(other, data));
      this.fields.setLong(self, LENGTH, this.length(other));
    }
    this.initialize(other);
  }

  /** Assigns by moving. The other string is left empty, with this one's block if both had one. */
  move(self: Pointer, other: Pointer): void {
    if (self.address === other.address) return this.setLength(self, 0);
    if (this.isLocal(other)) this.assign(self, this.whole(other));
    else if (this.isLocal(self)) this.take(self, other);
    else this.swap(self, other);
    this.setLength(other, 0);
  }

  swap(a: Pointer, b: Pointer): void {
    const saved = [a, b].map((self) => {
      const data = this.data(self);
      const length = this.length(self);
      const local = this.isLocal(self, data) ? this.text({ from: data, size: length }) : undefined;
      return { data, length, local, capacity: this.capacity(self, data) };
    });
    saved.forEach(({ data, length, local, capacity }, index) => {
      const self = index === 0 ? b : a;
      if (local !== undefined) return this.construct(self, pieceOf(local));
      this.#adopt(self, data, capacity);
      this.fields.setLong(self, LENGTH, length);
    });
  }

  /**
   * Moves to a larger block, with `added` characters in the place of `removed` ones at a position.
   * It sets neither them, unless `piece` is given, nor the length.
   */
  regrow(self: Pointer, position: number, removed: number, added: number, piece?: Piece): void {
    const data = this.data(self);
    const tail = this.length(self) - position - removed;
    const capacity = this.grown(position + added + tail, this.capacity(self, data));
    const block = this.allocate(capacity);
    this.memory.copy(block, data, position);
    if (piece !== undefined) this.put(block.plus(position), piece);
    this.memory.copy(block.plus(position + added), data.plus(position + removed), tail);
    this.dispose(self);
    this.#adopt(self, block, capacity);
  }

  /** Puts a piece, which may be of this string, in the place of some of its characters. */
  splice(self: Pointer, position: number, removed: number, piece: Piece): void {
    const data = this.data(self);
    const { from, size } = piece;
    const tail = this.length(self) - position - removed;
    const length = position + size + tail;
    if (length >= TOO_LONG) {
      this.fail(
        "length_error",
        `basic_string::_M_replace${typeof from === "number" ? "_aux" : ""}`,
      );
    }
    if (length > this.capacity(self, data)) {
      this.regrow(self, position, removed, size, piece);
      return this.setLength(self, length);
    }
    if (tail > 0 && size !== removed) {
      const within = typeof from === "object" && from.address + size > data.address &&
        from.address < data.address + length + removed;
      if (within) piece = pieceOf(this.text(piece));
      this.memory.copy(data.plus(position + size), data.plus(position + removed), tail);
    }
    this.put(data.plus(position), piece);
    this.setLength(self, length, data);
  }

  assign(self: Pointer, piece: Piece): void {
    this.splice(self, 0, this.length(self), piece);
  }

  append(self: Pointer, piece: Piece): void {
    this.splice(self, this.length(self), 0, piece);
  }

  reserve(self: Pointer, wanted: number): void {
    if (wanted <= this.capacity(self)) return;
    const length = this.length(self);
    this.regrow(self, length, 0, wanted - length);
    this.setLength(self, length);
  }

  /** `shrink_to_fit`. */
  shrink(self: Pointer): void {
    const data = this.data(self);
    const size = this.length(self);
    if (this.isLocal(self, data) || size === this.capacity(self, data)) return;
    this.construct(self, { from: data, size });
    this.free(data);
  }
}

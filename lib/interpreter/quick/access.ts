import type { AccessInstruction } from "../../ir/instructions.ts";
import { I64, PTR, scalarType } from "../../ir/types.ts";
import { quickAccess } from "../../memory/access.ts";
import type { Arena } from "../../memory/arena.ts";
import { ENTRY } from "../../memory/object_table.ts";
import { Pointer } from "../../value/pointer.ts";
import { asLanes, type Value } from "../../value/value.ts";
import type { Operation } from "../code.ts";
import { type Constraints, plainlyKeeps } from "../constraints.ts";
import { loadConstraints } from "../instructions/access.ts";
import { type Cell, CELL_SIZES, cellOf, Cells } from "./cells.ts";

const allCells = new WeakMap<Arena, Cells>();

/** A `load` or a `store`, on a little-endian target whose pointers have 64 bits. */
export class QuickAccess {
  readonly #table: Int32Array;
  readonly #cells: Cells;
  readonly #size: number;
  readonly #align: number;
  readonly #constraints: Constraints | undefined;

  /** `lanes` is 0 for a scalar. */
  private constructor(
    readonly operation: Operation<AccessInstruction>,
    readonly cell: Cell,
    readonly lanes: number,
  ) {
    const { instruction, code: { context: { memory: { arena } } } } = operation;
    this.#table = arena.table;
    this.#cells = allCells.get(arena) ?? new Cells(arena);
    allCells.set(arena, this.#cells);
    this.#size = CELL_SIZES[cell] * (lanes || 1);
    this.#align = instruction.align;
    this.#constraints = instruction.opcode === "load" ? loadConstraints(instruction) : undefined;
  }

  /** Undefined unless the type is a cell, or a fixed vector of cells. */
  static of(operation: Operation<AccessInstruction>): QuickAccess | undefined {
    const { instruction } = operation;
    const { type } = instruction.opcode === "load" ? instruction : instruction.operands[0];
    const cell = type.kind === "vector" && type.scalable ? undefined : cellOf(scalarType(type));
    return cell && new QuickAccess(operation, cell, type.kind === "vector" ? type.length : 0);
  }

  /** The loaded value, in the common case. */
  load(pointer: Value): Value | undefined {
    if (!(pointer instanceof Pointer) || pointer.detail !== undefined) return undefined;
    const at = quickAccess(this.#table, pointer, this.#size, this.#align, ENTRY.size);
    if (at === 0) return undefined;
    const value = (this.lanes === 0 ? this.#cells.read(this.cell, at) : this.#readLanes(at)) ??
      this.#readOdd(at);
    const constraints = this.#constraints;
    if (value === undefined || constraints === undefined) return value;
    return plainlyKeeps(this.operation.code.context, constraints, value) ? value : undefined;
  }

  #readLanes(at: number): Value | undefined {
    const { cell, lanes: count } = this;
    const lanes = new Array<Value>(count);
    for (let index = 0, size = this.#size / count; index < count; index++, at += size) {
      const value = this.#cells.read(cell, at);
      if (value === undefined) return undefined;
      lanes[index] = value;
    }
    return lanes;
  }

  /** Reads a whole pointer as an `i64`, or the reverse, as the copy of a union does. */
  #readOdd(at: number): Value | undefined {
    const { instruction: { type }, code: { context: { memory, options } } } = this.operation;
    this.operation.sawOddBytes = true;
    if (!options.integerProvenance || type !== I64 && type !== PTR) return undefined;
    const value = this.#cells.read(type === I64 ? "ptr" : "i64", at);
    if (typeof value === "bigint") return memory.exposure.recover(BigInt.asUintN(64, value));
    if (!(value instanceof Pointer)) return undefined;
    memory.exposure.expose(value);
    return value.bits;
  }

  /** Gives false, and may have written some lanes, unless it is the common case. */
  store(value: Value, pointer: Value): boolean {
    if (!(pointer instanceof Pointer) || pointer.detail !== undefined) return false;
    const at = quickAccess(this.#table, pointer, this.#size, this.#align, ENTRY.writable);
    if (at === 0) return false;
    return this.lanes === 0
      ? this.#cells.write(this.cell, at, value)
      : this.#writeLanes(at, asLanes(value));
  }

  #writeLanes(at: number, lanes: readonly Value[]): boolean {
    for (let index = 0, size = this.#size / this.lanes; index < lanes.length; index++, at += size) {
      if (!this.#cells.write(this.cell, at, lanes[index])) return false;
    }
    return true;
  }
}

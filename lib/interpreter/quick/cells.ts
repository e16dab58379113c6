import { DOUBLE, FLOAT, type Type } from "../../ir/types.ts";
import { type Arena, SHADOW } from "../../memory/arena.ts";
import { joinAddress, NULL, Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";

/** The sizes of the scalar types that have a quick form in memory. */
export const CELL_SIZES = { i32: 4, ptr: 8, i64: 8, i8: 1, double: 8, i16: 2, float: 4 } as const;

/** One of those types. */
export type Cell = keyof typeof CELL_SIZES;

/** The cell of a scalar type, if it has one. */
export function cellOf(type: Type): Cell | undefined {
  if (type.kind === "pointer") return "ptr";
  if (type.kind !== "integer") {
    return type === DOUBLE ? "double" : type === FLOAT ? "float" : undefined;
  }
  return ({ 8: "i8", 16: "i16", 32: "i32", 64: "i64" } as const)[type.bits];
}

const POINTER_WORD = SHADOW.pointer * 0x01010101;

/** Reads and writes little-endian cells at arena offsets, where the bytes and the value are plain. */
export class Cells {
  readonly #view: DataView;
  readonly #shadow: DataView;
  readonly #provenance: Int32Array;

  constructor({ view, data, shadow, provenance }: Arena) {
    // Views of less than 2 GiB have their bounds checked in 32 bits.
    this.#view = new DataView(view.buffer, 0, data.length);
    this.#shadow = new DataView(view.buffer, shadow.byteOffset, shadow.length);
    this.#provenance = provenance;
  }

  /** Undefined if the bytes are not plain. */
  read(cell: Cell, at: number): Value | undefined {
    const view = this.#view, shadow = this.#shadow;
    switch (cell) {
      case "i32":
        return shadow.getInt32(at, true) === 0 ? view.getInt32(at, true) : undefined;
      case "ptr":
        return this.#readPointer(at);
      case "i64":
        return this.#isPlain8(at) ? view.getBigInt64(at, true) : undefined;
      case "i8":
        return shadow.getInt8(at) === 0 ? view.getInt8(at) : undefined;
      case "double": {
        const value = view.getFloat64(at, true);
        return this.#isPlain8(at) && value === value ? value : undefined;
      }
      case "i16":
        return shadow.getInt16(at, true) === 0 ? view.getInt16(at, true) : undefined;
      case "float": {
        const value = view.getFloat32(at, true);
        return shadow.getInt32(at, true) === 0 && value === value ? value : undefined;
      }
    }
  }

  #isPlain8(at: number): boolean {
    return (this.#shadow.getInt32(at, true) | this.#shadow.getInt32(at + 4, true)) === 0;
  }

  #readPointer(at: number): Pointer | undefined {
    const view = this.#view, shadow = this.#shadow, provenance = this.#provenance;
    const low = view.getInt32(at, true), high = view.getInt32(at + 4, true);
    if (
      shadow.getInt32(at, true) !== POINTER_WORD || shadow.getInt32(at + 4, true) !== POINTER_WORD
    ) {
      return this.#isPlain8(at) && (low | high) === 0 ? NULL : undefined;
    }
    if ((at & 7) !== 0 || high >>> 21 !== 0) return undefined;
    return new Pointer(joinAddress(low, high), provenance[at >> 2], provenance[(at >> 2) + 1]);
  }

  /** Gives false if the value is not plain. */
  write(cell: Cell, at: number, value: Value): boolean {
    const view = this.#view, shadow = this.#shadow;
    if (typeof value === "object") return value instanceof Pointer && this.#writePointer(at, value);
    if (typeof value === "bigint") {
      if (cell !== "i64") return false;
      view.setBigInt64(at, value, true);
      this.#mark8(at, 0);
    } else if (cell === "i32" || cell === "float") {
      if (cell === "i32") view.setInt32(at, value, true);
      else view.setFloat32(at, value, true);
      shadow.setInt32(at, 0, true);
    } else if (cell === "i8") {
      view.setInt8(at, value);
      shadow.setInt8(at, 0);
    } else if (cell === "double") {
      view.setFloat64(at, value, true);
      this.#mark8(at, 0);
    } else {
      view.setInt16(at, value, true);
      shadow.setInt16(at, 0, true);
    }
    return true;
  }

  #mark8(at: number, word: number): void {
    this.#shadow.setInt32(at, word, true);
    this.#shadow.setInt32(at + 4, word, true);
  }

  #writePointer(at: number, { address, slot, serial, far, detail }: Pointer): boolean {
    if ((at & 7) !== 0 || far !== undefined || detail !== undefined) return false;
    this.#view.setInt32(at, address, true);
    this.#view.setInt32(at + 4, address < 2 ** 31 ? 0 : address / 2 ** 32, true);
    this.#provenance[at >> 2] = slot;
    this.#provenance[(at >> 2) + 1] = serial;
    this.#mark8(at, POINTER_WORD);
    return true;
  }
}

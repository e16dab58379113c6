import { hasCommonPointers } from "../../interpreter/quick/quick_step.ts";
import { DOUBLE, FLOAT, type Type } from "../../ir/types.ts";
import type { Shapes } from "../../value/shapes.ts";
import { F32, F64, W32, W64, type WasmType } from "../wasm/expression.ts";

/**
 * How compiled code holds one scalar. An integer is zero-extended, low word first. A pointer is its
 * address and its handle. A box is the index of a value that only the interpreter looks into.
 */
export interface LaneForm {
  readonly kind: "integer" | "float" | "pointer" | "box";
  readonly type: Type;
  readonly parts: readonly WasmType[];
  /** The width of the scalar; 0 for a box. */
  readonly bits: number;
}

/** A vector or an aggregate with more scalars than this is one box. */
const MOST_LANES = 64;

/** Which WebAssembly values stand for the values of each type. */
export class Representation {
  readonly #forms = new Map<Type, readonly LaneForm[]>();

  constructor(readonly shapes: Shapes) {}

  /** The form of each scalar in a value of the type, in order. */
  forms(type: Type): readonly LaneForm[] {
    let forms = this.#forms.get(type);
    if (forms === undefined) this.#forms.set(type, forms = this.#flatten(type));
    return forms;
  }

  /** The types of the elements of a value that is held element by element. */
  elements(type: Type): readonly Type[] | undefined {
    return this.forms(type)[0]?.type === type ? undefined : elementTypes(type);
  }

  /** Whether compiled code can look into all of a value of the type. */
  isOpen(type: Type): boolean {
    return this.forms(type).every(({ kind }) => kind !== "box");
  }

  #flatten(type: Type): LaneForm[] {
    if (type.kind === "void") return [];
    if (type.kind === "integer" && type.bits <= 128) {
      const { bits } = type;
      return [{ kind: "integer", type, bits, parts: bits > 64 ? [W64, W64] : [wordType(bits)] }];
    }
    if (type === FLOAT) return [{ kind: "float", type, bits: 32, parts: [F32] }];
    if (type === DOUBLE) return [{ kind: "float", type, bits: 64, parts: [F64] }];
    if (type.kind === "pointer" && hasCommonPointers(this.shapes, type)) {
      return [{ kind: "pointer", type, bits: 64, parts: [W64, W64] }];
    }
    const forms = elementTypes(type)?.flatMap((element) => this.forms(element));
    if (forms !== undefined && forms.length <= MOST_LANES) return forms;
    return [{ kind: "box", type, bits: 0, parts: [W32] }];
  }
}

/** The type that holds an integer of up to 64 bits. */
export function wordType(bits: number): WasmType {
  return bits <= 32 ? W32 : W64;
}

function elementTypes(type: Type): readonly Type[] | undefined {
  if (type.kind === "struct") return type.fields.length <= MOST_LANES ? type.fields : undefined;
  const fixed = type.kind === "array" || type.kind === "vector" && !type.scalable;
  return fixed && type.length <= MOST_LANES ? new Array(type.length).fill(type.element) : undefined;
}

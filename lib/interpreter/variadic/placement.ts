import { alignUp } from "../../ir/data_layout.ts";
import type { Type } from "../../ir/types.ts";
import type { Shapes } from "../../value/shapes.ts";
import { type Convention, GENERAL_SIZE, VECTOR_SIZE } from "./convention.ts";

/** Where an argument, or one element of it, lies. */
export interface Place {
  readonly inRegisters: boolean;
  /** Among the saved registers, which are the general ones and then the others; or on the stack. */
  readonly offset: number;
  /** The size of the registers or stack slots that it takes. */
  readonly span: number;
  readonly type: Type;
}

/** Assigns arguments to registers and stack slots in order, as the back end does. */
export class Placement {
  /** The general registers that are taken. */
  general = 0;
  /** The vector registers that are taken. */
  vector = 0;
  /** The next free position on the stack. */
  stack = 0;

  constructor(readonly convention: Convention, readonly shapes: Shapes) {}

  /** The position of a block of memory on the stack. */
  block(size: number, align: number): number {
    const { slot } = this.convention;
    const offset = alignUp(this.stack, Math.max(align, slot));
    this.stack = offset + alignUp(size, slot);
    return offset;
  }

  /** The place of the next argument, or one place for each element if they lie apart. */
  next(type: Type, stackAlign = 0): Place | Place[] {
    const { convention, shapes } = this;
    const aarch64 = convention.list === "aarch64";
    const elements = type.kind === "struct"
      ? type.fields
      : type.kind === "array" && type.length <= convention.vector
      ? new Array<Type>(type.length).fill(type.element)
      : [type];
    const banks = elements.map((element) => this.#bank(element));
    const count = (element: Type): number => Math.ceil(shapes.storeSize(element) / GENERAL_SIZE);
    const align = stackAlign || shapes.layout.abiAlign(type);
    if (!banks.includes(undefined)) {
      const vectors = banks.filter((bank) => bank === "vector").length;
      const generals = elements.filter((_, at) => banks[at] === "general")
        .reduce((sum, element) => sum + count(element), 0);
      if (aarch64 && generals > 0 && align === 16) this.general = alignUp(this.general, 2);
      if (
        (generals === 0 || this.general + generals <= convention.general) &&
        (vectors === 0 || this.vector + vectors <= convention.vector)
      ) {
        const places = elements.map((element, at) =>
          banks[at] === "vector"
            ? this.#place(true, this.#vectorOffset(this.vector++), VECTOR_SIZE, element)
            : this.#takeGeneral(element, count(element))
        );
        return elements[0] === type ? places[0] : places;
      }
      // AAPCS64 gives up the rest of a bank once an argument has not fitted in it.
      if (aarch64 && generals > 0) this.general = convention.general;
      if (aarch64 && vectors > 0) this.vector = convention.vector;
    }
    const wide = type.kind === "vector" && shapes.storeSize(type) >= 16;
    const most = Math.max(convention.mostAlign, wide && convention.slot === 4 ? 16 : 0);
    const offset = this.block(shapes.allocSize(type), Math.min(align, most));
    return this.#place(false, offset, this.stack - offset, type);
  }

  #vectorOffset(index: number): number {
    return this.convention.general * GENERAL_SIZE + index * VECTOR_SIZE;
  }

  #takeGeneral(type: Type, count: number): Place {
    const offset = this.general * GENERAL_SIZE;
    this.general += count;
    return this.#place(true, offset, count * GENERAL_SIZE, type);
  }

  #place(inRegisters: boolean, offset: number, span: number, type: Type): Place {
    return { inRegisters, offset, span, type };
  }

  #bank(type: Type): "general" | "vector" | undefined {
    if (this.convention.list === "plain" || this.shapes.storeSize(type) > 16) return undefined;
    if (type.kind === "float") return type.format === "x86_fp80" ? undefined : "vector";
    if (type.kind === "vector") return "vector";
    return type.kind === "array" || type.kind === "struct" ? undefined : "general";
  }

  /** The offset of a value within its place: a big-endian target puts it at the end. */
  padding({ type, span }: Place): number {
    const { shapes } = this;
    const scalar = type.kind !== "array" && type.kind !== "struct";
    return shapes.layout.bigEndian && scalar ? span - shapes.storeSize(type) : 0;
  }
}

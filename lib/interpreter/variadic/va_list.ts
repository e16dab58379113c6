import { I32, PTR, type Type } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import type { Pointer } from "../../value/pointer.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { Context } from "../context.ts";
import { type Convention, conventionOf, GENERAL_SIZE, VECTOR_SIZE } from "./convention.ts";
import { type Place, Placement } from "./placement.ts";

/** The cause of the poison in the registers that took no variadic argument. */
export const NO_ARGUMENT = "no such variadic argument";

/** What a `va_list` says, whatever its form. */
export interface Cursor {
  /** The saved registers. */
  readonly registers: Pointer;
  /** The next argument on the stack. */
  stack: Pointer;
  /** The general registers that are taken. */
  general: number;
  /** The vector registers that are taken. */
  vector: number;
}

/** Reads and writes the `va_list` objects of a context's target. */
export class VaLists {
  readonly convention: Convention;
  /** The size of a `va_list`. */
  readonly size: number;
  /** The size of the saved general registers. */
  readonly generalSize: number;
  /** The size of all saved registers. */
  readonly registersSize: number;
  readonly #word: number;

  constructor(readonly context: Context) {
    const { list, general, vector } = this.convention = conventionOf(context.module);
    const word = this.#word = context.shapes.allocSize(PTR);
    this.size = list === "plain" ? word : 8 + (list === "x86-64" ? 2 : 3) * word;
    this.generalSize = general * GENERAL_SIZE;
    this.registersSize = this.generalSize + vector * VECTOR_SIZE;
  }

  #field(type: Type, list: Pointer, offset: number): Value {
    const { memory } = this.context;
    memory.typed.sawUninitialised = false;
    const value = memory.load(type, list.plus(offset));
    if (!(value instanceof Poison) && !memory.typed.sawUninitialised) return value;
    return undefinedBehavior("variadic-mismatch", "A va_list is not started, or is ended.", {
      pointer: list,
      poison: value instanceof Poison ? value : undefined,
    });
  }

  /** What a list says. */
  read(list: Pointer): Cursor {
    const pointer = (offset: number): Pointer => definedPointer(this.#field(PTR, list, offset));
    const number = (offset: number): number => Number(this.#field(I32, list, offset));
    const { generalSize, convention } = this;
    const word = this.#word;
    switch (convention.list) {
      case "x86-64":
        return {
          general: number(0) / GENERAL_SIZE,
          vector: (number(4) - generalSize) / VECTOR_SIZE,
          stack: pointer(8),
          registers: pointer(8 + word),
        };
      case "aarch64":
        return {
          stack: pointer(0),
          registers: pointer(word).plus(-generalSize),
          general: convention.general + number(3 * word) / GENERAL_SIZE,
          vector: convention.vector + number(3 * word + 4) / VECTOR_SIZE,
        };
      case "plain":
        return plainCursor(pointer(0));
    }
  }

  /** Sets a list. */
  write(list: Pointer, { registers, stack, general, vector }: Cursor): void {
    const { generalSize, registersSize, convention, context: { memory } } = this;
    const fields = convention.list === "plain"
      ? [stack]
      : convention.list === "x86-64"
      ? [general * GENERAL_SIZE, generalSize + vector * VECTOR_SIZE, stack, registers]
      : [
        stack,
        registers.plus(generalSize),
        registers.plus(registersSize),
        (general - convention.general) * GENERAL_SIZE,
        (vector - convention.vector) * VECTOR_SIZE,
      ];
    let offset = 0;
    for (const field of fields) {
      memory.store(typeof field === "number" ? I32 : PTR, list.plus(offset), field);
      offset += typeof field === "number" ? 4 : this.#word;
    }
  }

  /** Reads the next argument as a type, and moves on. `user` names what takes it. */
  next(cursor: Cursor, type: Type, user: string): Value {
    const { memory, shapes } = this.context;
    const placement = new Placement(this.convention, shapes);
    const { registers, stack } = cursor;
    placement.general = cursor.general;
    placement.vector = cursor.vector;
    placement.stack = stack.address;
    const load = (place: Place): Value => {
      const offset = place.offset + placement.padding(place);
      const pointer = place.inRegisters
        ? registers.plus(offset)
        : stack.plus(offset - stack.address);
      const past = memory.objects.isLive(pointer) &&
        !memory.isDereferenceable(pointer, shapes.storeSize(place.type));
      const value = past ? undefined : memory.load(place.type, pointer);
      if (value === undefined || value instanceof Poison && value.cause === NO_ARGUMENT) {
        undefinedBehavior("variadic-mismatch", `${user} has no argument of its type left.`);
      }
      return value;
    };
    const places = placement.next(type);
    cursor.general = placement.general;
    cursor.vector = placement.vector;
    cursor.stack = stack.plus(placement.stack - stack.address);
    memory.typed.sawUninitialised = false;
    const value = Array.isArray(places) ? places.map(load) : load(places);
    if (memory.typed.sawUninitialised) {
      undefinedBehavior("variadic-mismatch", `${user} takes a wider type than its argument has.`);
    }
    return value;
  }
}

/** What a `va_list` that is one pointer says. */
export function plainCursor(stack: Pointer): Cursor {
  return { registers: stack, stack, general: 0, vector: 0 };
}

import type { Type } from "../ir/types.ts";
import { type Cursor, plainCursor, type VaLists } from "../interpreter/variadic/va_list.ts";
import { definedPointer } from "../memory/memory.ts";
import { unsigned } from "../value/integer.ts";
import { asScalar, type Value } from "../value/value.ts";
import { type Arguments, definedVariadic } from "./arguments.ts";

/** The arguments in a `va_list` that was passed to the library. The caller's list stays as it is. */
export class ListedArguments implements Arguments {
  #cursor: Cursor | undefined = undefined;

  constructor(readonly lists: VaLists, readonly list: Value) {}

  next(type: Type, user: string): Value {
    return definedVariadic(this.lists.next(this.#cursor ??= this.#open(), type, user), user);
  }

  /** A list of one pointer is passed by value; on 32-bit Arm, as an array of one integer. */
  #open(): Cursor {
    const { lists, list } = this;
    if (lists.convention.list !== "plain") return lists.read(definedPointer(list));
    const value = asScalar(Array.isArray(list) ? list[0] : list);
    if (typeof value === "object") return plainCursor(definedPointer(value));
    return plainCursor(lists.context.memory.exposure.recover(unsigned(lists.size * 8, value)));
  }
}

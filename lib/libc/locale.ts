import { hostObject } from "../interpreter/program.ts";
import { PTR } from "../ir/types.ts";
import { NULL, type Pointer } from "../value/pointer.ts";
import type { Libc } from "./libc.ts";
import { type FunctionTable, leaf } from "./library_function.ts";

/** `struct lconv` has so many strings, and then so many `char` fields. */
const [STRINGS, CHARACTERS] = [10, 14];
const CHAR_MAX = 127;

/** The `struct lconv` of the C locale. */
class Conventions {
  readonly object: Pointer;

  constructor(libc: Libc) {
    const { objects, typed, contents } = libc.context.memory;
    const word = libc.size.bits / 8;
    this.object = hostObject(libc.context, "lconv", STRINGS * word + CHARACTERS + 2);
    const start = objects.storage(this.object.slot);
    for (let at = 0; at < STRINGS; at++) {
      typed.write(PTR, start + at * word, libc.staticString(at === 0 ? "." : ""));
    }
    contents.fill(start + STRINGS * word, CHARACTERS, CHAR_MAX);
  }
}

/** Whether a name is one of the C locale. */
export function isCLocale(name: string): boolean {
  return ["", "C", "POSIX"].includes(name);
}

/** `locale.h`. The C locale is the only one. */
export function localeFunctions(): FunctionTable {
  return {
    "setlocale": leaf("ptr(int, ptr)", (libc) => (_, pointer) => {
      const name = pointer.address === 0 ? "" : libc.buffers.string(pointer);
      return isCLocale(name) ? libc.staticString("C") : NULL;
    }),
    "localeconv": leaf("ptr()", (libc) => () => libc.state(Conventions).object),
  };
}

import { evaluateConstant } from "../../interpreter/constants.ts";
import type { HostVariable } from "../../interpreter/host.ts";
import { hostObject } from "../../interpreter/program.ts";
import { GlobalVariable, IrFunction } from "../../ir/module.ts";
import { functionType, I8, PTR, VOID } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { unsupported } from "../../value/halt.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Libc } from "../libc.ts";
import type { FunctionTable } from "../library_function.ts";
import { Fields } from "../fields.ts";

/** The library's own uses of its symbols: the module's, or one made when it is first needed. */
export class Symbols {
  readonly #pointers = new Map<string, Pointer>();

  constructor(readonly libc: Libc) {}

  #known(name: string): Pointer | undefined {
    const { context } = this.libc;
    const symbol = context.module.symbols.get(name);
    if (symbol === undefined || this.#pointers.has(name)) return this.#pointers.get(name);
    const pointer = definedPointer(evaluateConstant(context, symbol));
    this.#pointers.set(name, pointer);
    return pointer;
  }

  /** The address of a variable. */
  variable(name: string): Pointer {
    const known = this.#known(name);
    if (known !== undefined) return known;
    const variable = this.libc.variable(new GlobalVariable(name, PTR, I8)) ??
      unsupported(`the variable @${name}`);
    const pointer = hostObject(this.libc.context, name, variable.size, 16);
    this.#pointers.set(name, pointer);
    variable.initialize?.(pointer);
    return pointer;
  }

  /** The address of a function. One that the library lacks is reported when it is called. */
  function(name: string): Pointer {
    const known = this.#known(name);
    if (known !== undefined) return known;
    // Each call states its own type, and the library calls only destructors without doing so.
    const declaration = new IrFunction(name, PTR, functionType(VOID, [PTR]));
    const pointer = this.libc.context.globals.pointer(declaration);
    this.#pointers.set(name, pointer);
    return pointer;
  }

  /** What an object of a class has as its pointer to the virtual table. `type` is mangled. */
  virtuals(type: string): Pointer {
    return this.variable(`_ZTV${type}`).plus(2 * this.libc.state(Fields).word);
  }
}

/** A variable that is an array of pointers. */
export function pointerArray(
  count: number,
  values: (symbols: Symbols) => readonly Pointer[],
): (libc: Libc) => HostVariable {
  return (libc) => ({
    size: count * libc.state(Fields).word,
    initialize: (array) => libc.state(Fields).setPointers(array, values(libc.state(Symbols))),
  });
}

/** The virtual table of a class with no virtual base. `type` and `functions` are mangled. */
export function virtualTable(
  type: string,
  functions: readonly string[],
): (libc: Libc) => HostVariable {
  return pointerArray(2 + functions.length, (symbols) => [
    NULL,
    symbols.variable(`_ZTI${type}`),
    ...functions.map((name) => symbols.function(name)),
  ]);
}

/**
 * The key in a table for members of a class, all mangled. A member's qualifiers lead its name, and
 * `C*` and `D*` stand for the constructors or destructors of both complete and base objects.
 */
export function memberNames(type: string, ...members: string[]): string {
  const scope = type.replace(/^N(.*)E$/, "$1");
  return members.flatMap((list) => list.split(" ")).flatMap((member) => {
    const qualifiers = /^K?[RO]?/.exec(member)?.[0] ?? "";
    if (qualifiers !== "") return `_ZN${qualifiers}${scope}${member.slice(qualifiers.length)}`;
    const variants = member.includes("*") ? ["1", "2"] : [""];
    return variants.map((variant) => `_ZN${scope}${member.replace("*", variant)}`);
  }).join(" ");
}

/** A table whose keys are members of a class, as {@link memberNames} takes them. */
export function classMembers(type: string, members: FunctionTable): FunctionTable {
  const entries = Object.entries(members);
  return Object.fromEntries(entries.map(([names, entry]) => [memberNames(type, names), entry]));
}

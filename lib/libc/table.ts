import type { FunctionTable, LibraryFunction, VariableTable } from "./library_function.ts";
import { printFunctions } from "./stdio/printf.ts";
import { allocationFunctions } from "./stdlib/allocation.ts";
import { exitFunctions } from "./stdlib/exit.ts";
import { byteFunctions } from "./string/bytes.ts";
import { searchFunctions } from "./string/search.ts";

/**
 * All functions, by the heading that the manual lists them under. A name is looked for in this
 * order, and a family is built only when the search reaches it, so common ones come first.
 */
export const FAMILIES: readonly (readonly [heading: string, build: () => FunctionTable])[] = [
  ["stdio.h", printFunctions],
  ["stdlib.h", allocationFunctions],
  ["stdlib.h", exitFunctions],
  ["string.h", byteFunctions],
  ["string.h", searchFunctions],
];

/** All variables. */
export const VARIABLES: readonly (() => VariableTable)[] = [];

/** Looks names up in tables, each of which is built when it is first needed. */
function finder<Entry>(
  build: (index: number) => Readonly<Record<string, Entry>> | undefined,
): (name: string) => Entry | undefined {
  const known = new Map<string, Entry>();
  let built = 0;
  return (name) => {
    for (let table; !known.has(name) && (table = build(built)) !== undefined; built++) {
      for (const [names, entry] of Object.entries(table)) {
        for (const alias of names.split(" ")) known.set(alias, entry);
      }
    }
    return known.get(name);
  };
}

/** The function of a name. */
export const libraryFunction: (name: string) => LibraryFunction | undefined = finder((index) =>
  FAMILIES[index]?.[1]()
);

/** The variable of a name. */
export const libraryVariable: (name: string) => VariableTable[string] | undefined = finder((
  index,
) => VARIABLES[index]?.());

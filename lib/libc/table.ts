import { abiFunctions, cxxLibraryFunctions, cxxVariables } from "./cxx/table.ts";
import { builtinFunctions } from "./builtins.ts";
import { characterFunctions, wideCharacterFunctions } from "./ctype.ts";
import { descriptorFunctions } from "./files/descriptor_functions.ts";
import { fortifiedFunctions } from "./fortified.ts";
import type { FunctionTable, LibraryFunction, VariableTable } from "./library_function.ts";
import { localeFunctions } from "./locale.ts";
import { complexFunctions } from "./math/complex.ts";
import { complexLibraryFunctions } from "./math/complex_library.ts";
import { mathFunctions } from "./math/operations.ts";
import { mathVariables, partFunctions } from "./math/parts.ts";
import { signalFunctions } from "./signals.ts";
import { accessFunctions } from "./stdio/access.ts";
import { optionFunctions, optionVariables } from "./posix/getopt.ts";
import { posixFunctions } from "./posix/table.ts";
import { printFunctions } from "./stdio/printf.ts";
import { scanFunctions } from "./stdio/scanf.ts";
import { streamVariables } from "./stdio/streams.ts";
import { transferFunctions } from "./stdio/transfer.ts";
import { allocationFunctions } from "./stdlib/allocation.ts";
import { arithmeticFunctions } from "./stdlib/arithmetic.ts";
import { conversionFunctions } from "./stdlib/conversion.ts";
import { environmentFunctions, environmentVariables } from "./stdlib/environment.ts";
import { exitFunctions } from "./stdlib/exit.ts";
import { randomFunctions } from "./stdlib/random.ts";
import { sortingFunctions } from "./stdlib/sorting.ts";
import { byteFunctions } from "./string/bytes.ts";
import { copyingFunctions } from "./string/copying.ts";
import { searchFunctions } from "./string/search.ts";
import { wideFunctions } from "./string/wide.ts";
import { calendarFunctions } from "./time/calendar.ts";
import { clockFunctions } from "./time/clock.ts";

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
  ["stdio.h", transferFunctions],
  ["string.h", copyingFunctions],
  ["signal.h, setjmp.h", signalFunctions],
  ["stdio.h", accessFunctions],
  ["stdio.h", scanFunctions],
  ["stdlib.h", conversionFunctions],
  ["stdlib.h", sortingFunctions],
  ["stdlib.h", randomFunctions],
  ["stdlib.h", environmentFunctions],
  ["stdlib.h", arithmeticFunctions],
  ["ctype.h", characterFunctions],
  ["math.h, fenv.h", mathFunctions],
  ["math.h, fenv.h", partFunctions],
  ["time.h", clockFunctions],
  ["time.h", calendarFunctions],
  ["locale.h", localeFunctions],
  ["wchar.h, wctype.h", wideFunctions],
  ["wchar.h, wctype.h", wideCharacterFunctions],
  ["complex.h", complexLibraryFunctions],
  ["getopt.h", optionFunctions],
  ["File descriptors", descriptorFunctions],
  ["Compiler run-time", complexFunctions],
  ["Compiler run-time", builtinFunctions],
  ["Fortified forms", fortifiedFunctions],
  ["POSIX and Linux", posixFunctions],
  ["C++ ABI", abiFunctions],
  ["libstdc++", cxxLibraryFunctions],
];

/** All variables. */
export const VARIABLES: readonly (() => VariableTable)[] = [
  streamVariables,
  environmentVariables,
  mathVariables,
  optionVariables,
  cxxVariables,
];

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

import type { CallPlan } from "../../interpreter/call_plan.ts";
import { DOUBLE, type FloatType } from "../../ir/types.ts";
import type { FunctionTable, LibraryFunction } from "../library_function.ts";

/** The kinds of floats in a signature. */
export type Real = "double" | "float" | "ldouble";

const SUFFIXES: readonly (readonly [string, Real])[] = [["", "double"], ["f", "float"], [
  "l",
  "ldouble",
]];

/** The three forms of functions. The suffix goes at the end of a name, or in the place of a `#`. */
export function inEachPrecision(
  functions: Readonly<Record<string, (real: Real) => LibraryFunction>>,
): FunctionTable {
  const table: Record<string, LibraryFunction> = {};
  for (const [names, make] of Object.entries(functions)) {
    for (const [suffix, real] of SUFFIXES) {
      table[names.split(" ").map((name) => name.replace(/#|$/, suffix)).join(" ")] = make(real);
    }
  }
  return table;
}

/** The float type that a call works in. */
export function realType({ argumentTypes, type }: CallPlan): FloatType {
  return [...argumentTypes, type.result].find((each) => each.kind === "float") ?? DOUBLE;
}

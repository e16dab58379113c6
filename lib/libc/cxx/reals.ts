import { DOUBLE, FLOAT, type FloatType } from "../../ir/types.ts";
import type { Libc } from "../libc.ts";
import { longDoubleType } from "../target.ts";

/** The floating-point types, by their mangled names. */
export const REALS: Readonly<Record<string, (libc: Libc) => FloatType>> = {
  f: () => FLOAT,
  d: () => DOUBLE,
  e: ({ context }) => longDoubleType(context.module),
};

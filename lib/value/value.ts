import type { Type } from "../ir/types.ts";
import type { Bits } from "./bits.ts";
import type { Pointer } from "./pointer.ts";
import type { Site } from "./site.ts";

/**
 * A poison value, which remembers what made it.
 *
 * @example
 * ```ts
 * import { assert } from "@std/assert";
 * import { Context, Poison, readModule } from "../../mod.ts";
 *
 * const module = readModule("define i8 @f(i8 %x) { %y = add nsw i8 %x, 1  ret i8 %y }");
 * const outcome = new Context(module).runFunction("f", [127]);
 * assert(outcome.reason === "returned" && outcome.value instanceof Poison);
 * assert(outcome.value.cause === "nsw" && outcome.value.site?.instruction.name === "y");
 * ```
 */
export class Poison {
  /**
   * `cause` is the flag or attribute that was violated (`nsw`, `inbounds`, `range`) or a few words
   * (`shift amount too large`). `operands` are those of the instruction at `site`, if they matter.
   */
  constructor(
    readonly site: Site | undefined,
    readonly cause: string,
    readonly operands: readonly Value[] = [],
    /** The types of `operands`, where they are not the instruction's own. */
    readonly types: readonly Type[] | undefined = undefined,
  ) {}
}

/**
 * One lane of a value. Its IR type says how to read it:
 *
 * - an integer is signed, so `i1 true` is -1: a `number` up to 32 bits, a `bigint` above;
 * - a `float` or `double` that is no NaN is a `number`; any other float is its bits, a `bigint`;
 * - a pointer is a `Pointer`, and a value of byte type is `Bits`;
 * - each of these can be `Poison`.
 */
export type Scalar = number | bigint | Pointer | Bits | Poison;

/** A run-time value. Vectors, arrays and structs are arrays, which nobody changes once made. */
export type Value = Scalar | Value[];

/** A value that the verifier has shown to be of a scalar type. */
export function asScalar(value: Value): Scalar {
  return value as Scalar;
}

/** A value that the verifier has shown to be a vector. */
export function asLanes(value: Value): Scalar[] {
  return value as Scalar[];
}

/** A value that the verifier has shown to be an aggregate. */
export function asElements(value: Value): Value[] {
  return value as Value[];
}

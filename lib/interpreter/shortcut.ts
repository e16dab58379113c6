import type { Allocator } from "../memory/allocator.ts";

/**
 * What a library function comes to when nothing is odd about its arguments or their bytes. The
 * WebAssembly tier does that much itself, and calls the function for all other cases.
 */
export type Shortcut =
  /** Does what the C function of this name does, with a place that makes objects. */
  | {
    readonly kind: "malloc" | "calloc" | "realloc";
    readonly allocator: Allocator;
    readonly align: number;
  }
  /** Frees the first argument. With `sized`, the second must be the object's size. */
  | { readonly kind: "release"; readonly family: string; readonly sized: boolean }
  /** Gives the same value at each call, and has no effect after the first. */
  | { readonly kind: "constant" }
  /** Gives what the intrinsic on floats with this base name gives, unless that is a NaN. */
  | { readonly kind: "intrinsic"; readonly name: string }
  /** Does what the C function of this name does. A comparison gives the bytes' difference. */
  | { readonly kind: "strlen" | "strcmp" | "strncmp" | "memcmp" | "strchr" | "memchr" };

import type { Module } from "../../ir/module.ts";
import { unsupported } from "../../value/halt.ts";

/** How a target passes variadic arguments. */
export interface Convention {
  /** The form of its `va_list`. A `plain` one is a pointer to the next argument. */
  readonly list: "x86-64" | "aarch64" | "plain";
  /** The number of general registers that take arguments. */
  readonly general: number;
  /** The number of vector registers that do. */
  readonly vector: number;
  /** Arguments on the stack take multiples of this size. */
  readonly slot: number;
  /** The most that a scalar on the stack is aligned to. */
  readonly mostAlign: number;
  /** An argument of more bytes is passed as a pointer to a copy. */
  readonly largest?: number;
  /** Whether a `byval` argument is passed so too, whatever its size. */
  readonly copiesApart?: boolean;
}

/** The size of a saved general register. */
export const GENERAL_SIZE = 8;
/** The size of a saved vector register. */
export const VECTOR_SIZE = 16;

/** The convention of a module's target. Without a target, the type of its `va_list` decides. */
export function conventionOf(module: Module): Convention {
  const { triple, layout } = module;
  const slot = layout.pointer(0).bits / 8;
  const x86 = triple === ""
    ? module.structs.some(({ name }) => name === "struct.__va_list_tag")
    : /^(x86_64|amd64)/.test(triple) && !/windows|cygwin|mingw|uefi/.test(triple);
  if (x86) return { list: "x86-64", general: 6, vector: 8, slot: 8, mostAlign: 64 };
  if (/^(aarch64|arm64)/.test(triple) && !/apple|windows/.test(triple)) {
    return { list: "aarch64", general: 8, vector: 8, slot: 8, mostAlign: 16 };
  }
  if (/^(s390|systemz|xtensa|hexagon.*musl|(powerpc|ppc)(le)?-(?!.*aix))/.test(triple)) {
    unsupported(`variadic functions for the target ${JSON.stringify(triple)}`);
  }
  if (/^(x86_64|amd64)/.test(triple)) {
    return { list: "plain", general: 0, vector: 0, slot, mostAlign: slot, largest: slot };
  }
  const copiesApart = triple.startsWith("wasm");
  const packed = /^(i.86|m68k|avr|msp430|sparc(el)?-)/.test(triple);
  const mostAlign = packed ? slot : /^(wasm|$)/.test(triple) ? 16 : 2 * slot;
  return { list: "plain", general: 0, vector: 0, slot, mostAlign, copiesApart };
}

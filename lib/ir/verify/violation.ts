import { printType } from "../print/print_type.ts";
import type { Type } from "../types.ts";

/** A broken rule. Whoever knows the place turns it into a `LoadError`. */
export class Violation extends Error {
  /** The line of the instruction at fault; 0 if there is none, or no text. */
  line = 0;
  /** That instruction in words, for input without lines. */
  place = "";
}

/** Reports a broken rule. */
export function fail(reason: string): never {
  throw new Violation(reason);
}

/** A type for a message, cut short if it is long. */
export function show(type: Type): string {
  const text = printType(type);
  return text.length > 100 ? `${text.slice(0, 100)}...` : text;
}

/** Requires that `what` has exactly the expected type. */
export function expectType(what: string, actual: Type, expected: Type): void {
  if (actual !== expected) fail(`${what} has type ${show(actual)}, but must be ${show(expected)}`);
}

/** Requires an alignment that LLVM can express. */
export function expectAlignment(align: number | bigint): void {
  const bytes = Number(align);
  if (bytes > 2 ** 32) fail(`the alignment ${align} is above the limit of 2^32`);
  if (!(bytes >= 1) || !Number.isInteger(bytes) || (bytes & bytes - 1) !== 0) {
    fail(`the alignment ${align} is not a power of two`);
  }
}

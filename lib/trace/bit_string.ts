import type { Bits } from "../value/bits.ts";

/** Bits from high to low, with `!` for poison. */
export function bitString({ width, data, poison }: Bits): string {
  const [ones, poisoned] = [data, poison].map((mask) => mask.toString(2).padStart(width, "0"));
  return Array.from(ones, (bit, at) => poisoned[at] === "1" ? "!" : bit).join("");
}

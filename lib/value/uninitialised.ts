import { lowMask } from "../numeric/integer.ts";
import { Poison } from "./value.ts";

/**
 * Poison that stands for uninitialised bits. It is reported wherever poison is, but is weaker: it
 * spoils only the bits that depend on it, so that bit-fields and padding raise no false report.
 */
export class Uninitialised extends Poison {}

/**
 * A scalar of which only some bits are uninitialised. Any code that does not know this class
 * takes it for poison, and must be given its `origin` instead, lest it pass the known bits on.
 */
export class PartlyKnown extends Poison {
  /** `data` is unsigned, and zero under the mask `unknown`. */
  constructor(readonly origin: Uninitialised, readonly data: bigint, readonly unknown: bigint) {
    super(origin.site, origin.cause);
  }
}

/** The poison for a scalar of a width with some unknown bits. Higher bits do not count. */
export function partlyKnown(
  width: number,
  origin: Uninitialised,
  data: bigint,
  unknown: bigint,
): Poison {
  const all = lowMask(width);
  unknown &= all;
  return unknown === all ? origin : new PartlyKnown(origin, data & all & ~unknown, unknown);
}

/** The origin that decides for a mix of two: real poison outweighs uninitialised bits. */
export function strongerOrigin(a: Poison | undefined, b: Poison | undefined): Poison | undefined {
  return a === undefined || a instanceof Uninitialised && !(b instanceof Uninitialised)
    ? b ?? a
    : a;
}

import { undefinedBehavior } from "../../value/halt.ts";
import { unsignedNumber } from "../../value/integer.ts";
import { asLanes, type Scalar, type Value } from "../../value/value.ts";
import { definedArgument } from "./intrinsic.ts";

/** An explicit vector length, for a vector of so many lanes. Ends the run if it is undefined. */
export function explicitLength(value: Value, lanes: number): number {
  const length = unsignedNumber(32, definedArgument(value, "The explicit vector length"));
  if (length <= lanes) return length;
  const message = `The explicit vector length ${length} is more than the vector's ${lanes} lanes.`;
  return undefinedBehavior("invalid-intrinsic-argument", message);
}

/** The lanes of a mask below an explicit vector length, if there is one. */
export function maskPrefix(mask: Value, length: Value | undefined): Scalar[] {
  const lanes = asLanes(mask);
  return length === undefined ? lanes : lanes.slice(0, explicitLength(length, lanes.length));
}

/** The positions of the lanes that access memory. Whether one does must not be poison. */
export function accessedLanes(mask: Value, length?: Value): number[] {
  const lanes = maskPrefix(mask, length);
  definedArgument(lanes, "A lane of the mask");
  const active: number[] = [];
  for (let at = 0; at < lanes.length; at++) if (lanes[at] !== 0) active.push(at);
  return active;
}

import type { Operation, Step } from "../code.ts";

/** A step for the common case of an instruction, which leaves all other cases to `general`. */
export function quickStep(_operation: Operation, _general: Step): Step | undefined {
  return undefined;
}

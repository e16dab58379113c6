import type { AggregateInstruction } from "../../ir/instructions.ts";
import { asElements, type Value } from "../../value/value.ts";
import type { Compute } from "../lanes.ts";

/** `extractvalue` and `insertvalue`. */
export function aggregateComputation({ opcode, indices }: AggregateInstruction): Compute {
  if (opcode === "extractvalue") {
    return ([aggregate]) => indices.reduce((value, index) => asElements(value)[index], aggregate);
  }
  const insert = (aggregate: Value, element: Value, depth: number): Value => {
    if (depth === indices.length) return element;
    const elements = asElements(aggregate);
    const index = indices[depth];
    return elements.with(index, insert(elements[index], element, depth + 1));
  };
  return ([aggregate, element]) => insert(aggregate, element, 0);
}

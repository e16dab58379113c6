import type { Instruction, Operand } from "../../ir/instructions.ts";
import type { Type } from "../../ir/types.ts";
import { unsignedNumber } from "../../value/integer.ts";
import type { Shapes } from "../../value/shapes.ts";
import type { Site } from "../../value/site.ts";
import { asLanes, Poison, type Value } from "../../value/value.ts";
import type { Compute } from "../lanes.ts";
import { laneBits } from "./integer.ts";

/** `extractelement`. */
export function extractElement(indexType: Type, site: Site | undefined): Compute {
  return ([vector, index]) => {
    if (index instanceof Poison) return index;
    return asLanes(vector)[unsignedNumber(laneBits(indexType), index)] ??
      new Poison(site, "lane index out of range", [index], [indexType]);
  };
}

/** `insertelement`. */
export function insertElement(indexType: Type, site: Site | undefined): Compute {
  return ([vector, element, index]) => {
    const lanes = asLanes(vector);
    if (index instanceof Poison) return lanes.map(() => index);
    const at = unsignedNumber(laneBits(indexType), index);
    if (at < lanes.length) {
      const changed = new Array<Value>(lanes.length);
      for (let lane = 0; lane < lanes.length; lane++) {
        changed[lane] = lane === at ? element : lanes[lane];
      }
      return changed;
    }
    const poison = new Poison(site, "lane index out of range", [index], [indexType]);
    return lanes.map(() => poison);
  };
}

/** The lanes that a `shufflevector` picks; -1 where the mask is `poison` or `undef`. */
export function shuffleMask(shapes: Shapes, { type, operands }: Instruction): number[] {
  const mask = operands[2];
  const lane = (constant: Operand): number =>
    constant.kind === "integer" ? Number(constant.value) : constant.kind === "zero" ? 0 : -1;
  if (mask.kind === "aggregate") return mask.elements.map(lane);
  const count = type.kind === "vector" ? shapes.lanes(type) : 0;
  return new Array(count).fill(lane(mask.kind === "splat" ? mask.element : mask));
}

/** `shufflevector`. */
export function shuffleVector(
  shapes: Shapes,
  instruction: Instruction,
  site: Site | undefined,
): Compute {
  const mask = shuffleMask(shapes, instruction);
  const poison = new Poison(site, "poison mask element");
  return (operands) => {
    const a = asLanes(operands[0]), b = asLanes(operands[1]);
    const lanes = new Array<Value>(mask.length);
    // With `map`, V8 changes the kind of each new array of floats in a call to its run-time.
    for (let lane = 0; lane < mask.length; lane++) {
      const at = mask[lane];
      lanes[lane] = at < 0 ? poison : at < a.length ? a[at] : b[at - a.length];
    }
    return lanes;
  };
}

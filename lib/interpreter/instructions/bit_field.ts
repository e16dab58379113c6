import type { Instruction } from "../../ir/instructions.ts";
import { Bits } from "../../value/bits.ts";
import { unsignedNumber } from "../../value/integer.ts";
import type { Shapes } from "../../value/shapes.ts";
import type { Site } from "../../value/site.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { Compute } from "../lanes.ts";

/** The offset of a field of `width` bits within `total`, or poison if it does not lie there. */
function fieldOffset(offset: Value, width: number, total: number, site?: Site): number | Poison {
  if (offset instanceof Poison) return offset;
  const at = unsignedNumber(32, offset);
  return at + width <= total ? at : new Poison(site, "bit offset out of range");
}

/** `bitextract`. Poison and provenance move bit by bit. */
export function bitExtract(shapes: Shapes, { type, operands }: Instruction, site?: Site): Compute {
  const width = shapes.layout.sizeInBits(type);
  return ([source, offset]) => {
    const bits = shapes.encode(operands[0].type, source);
    const at = fieldOffset(offset, width, bits.width, site);
    return at instanceof Poison ? at : shapes.decode(type, bits.slice(at, width));
  };
}

/** `bitinsert`. */
export function bitInsert(shapes: Shapes, { type, operands }: Instruction, site?: Site): Compute {
  return ([base, value, offset]) => {
    const bits = shapes.encode(type, base);
    const field = shapes.encode(operands[1].type, value);
    const at = fieldOffset(offset, field.width, bits.width, site);
    if (at instanceof Poison) return at;
    const end = at + field.width;
    return Bits.join([bits.slice(0, at), field, bits.slice(end, bits.width - end)]);
  };
}

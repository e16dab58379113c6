import type { Type } from "../ir/types.ts";
import { FLOAT_FORMATS } from "../numeric/float_format.ts";
import { fromNumber } from "../numeric/float_number.ts";
import { Bits } from "./bits.ts";
import { makeFloat } from "./float.ts";
import { makeInteger } from "./integer.ts";
import { Pointer } from "./pointer.ts";
import type { Shapes } from "./shapes.ts";
import { Poison, type Value } from "./value.ts";

function canonicalParts(shapes: Shapes, type: Type, parts: readonly Value[]): Value | undefined {
  if (type.kind !== "struct" && type.kind !== "array" && type.kind !== "vector") return undefined;
  const count = type.kind === "struct"
    ? type.fields.length
    : type.kind === "array"
    ? type.length
    : shapes.lanes(type);
  if (parts.length !== count) return undefined;
  const values = Array.from(
    parts,
    (part, at) => canonicalValue(shapes, "element" in type ? type.element : type.fields[at], part),
  );
  return values.every((value) => value !== undefined) ? values : undefined;
}

/**
 * A value from a user of the library, in the form that the interpreter relies on: integers wrap and
 * floats round. Undefined if it is no value of the type.
 */
export function canonicalValue(shapes: Shapes, type: Type, value?: Value): Value | undefined {
  if (value instanceof Poison) return shapes.poison(type, value);
  if (Array.isArray(value)) return canonicalParts(shapes, type, value);
  switch (type.kind) {
    case "integer":
      return typeof value === "bigint" || typeof value === "number" && Number.isInteger(value)
        ? makeInteger(type.bits, value)
        : undefined;
    case "float":
      if (typeof value === "bigint") return makeFloat(type, BigInt.asUintN(type.bits, value));
      if (typeof value !== "number") return undefined;
      return makeFloat(type, fromNumber(FLOAT_FORMATS[type.format], value));
    case "pointer":
      return value instanceof Pointer ? value : undefined;
    case "byte":
      return value instanceof Bits && value.width === type.bits ? value : undefined;
    default:
      return undefined;
  }
}

import { attributeKind } from "../attribute_kinds.ts";
import type { AttributeSet, AttributeValue } from "../attributes.ts";
import { printPackedAttribute } from "../packed_attributes.ts";
import { printString } from "./print_name.ts";
import { printType, type StructNumbering } from "./print_type.ts";

/** One attribute that has a keyword. In an `attributes #N` group, numbers follow a `=`. */
export function printAttribute(
  keyword: string,
  value: AttributeValue,
  numberOf?: StructNumbering,
  inGroup = false,
): string {
  if (value === true) return keyword;
  if (typeof value === "bigint") {
    if (attributeKind(keyword)?.shape === "packed") return printPackedAttribute(keyword, value);
    if (inGroup) return `${keyword}=${value}`;
    return keyword === "align" ? `align ${value}` : `${keyword}(${value})`;
  }
  if ("kind" in value) return `${keyword}(${printType(value, numberOf)})`;
  if ("lower" in value) return `${keyword}(i${value.bits} ${value.lower}, ${value.upper})`;
  return `${keyword}(${value.map(({ lower, upper }) => `(${lower}, ${upper})`).join(", ")})`;
}

/** The attributes of a set, with spaces between them. */
export function printAttributes(
  set: AttributeSet,
  numberOf?: StructNumbering,
  inGroup = false,
): string {
  const words = [];
  for (const [keyword, value] of set.known) {
    words.push(printAttribute(keyword, value, numberOf, inGroup));
  }
  for (const [key, value] of set.strings) {
    words.push(value === "" ? printString(key) : `${printString(key)}=${printString(value)}`);
  }
  return words.join(" ");
}

import { attributeKind } from "../attribute_kinds.ts";
import type { AttributeSet, AttributeValue } from "../attributes.ts";
import { printPackedAttribute } from "../packed_attributes.ts";
import { printString } from "./print_name.ts";
import { printType, type StructNumbering } from "./print_type.ts";

/** One attribute that has a keyword. In an `attributes #N` group, numbers follow a `=`. */
function printAttribute(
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

/** Each attribute of a set that has a keyword. */
export function printKnownAttributes(
  { known, strings }: AttributeSet,
  numberOf?: StructNumbering,
  inGroup = false,
): string[] {
  // The upgrade step derives `denormal_fpenv` from these strings, and LLVM 22 knows only them.
  const isDerived = strings.has("denormal-fp-math") || strings.has("denormal-fp-math-f32");
  return [...known]
    .filter(([keyword]) => keyword !== "denormal_fpenv" || !isDerived)
    .map(([keyword, value]) => printAttribute(keyword, value, numberOf, inGroup));
}

/** The attributes of a set, with spaces between them. */
export function printAttributes(
  set: AttributeSet,
  numberOf?: StructNumbering,
  inGroup = false,
): string {
  const words = printKnownAttributes(set, numberOf, inGroup);
  for (const [key, value] of set.strings) {
    words.push(value === "" ? printString(key) : `${printString(key)}=${printString(value)}`);
  }
  return words.join(" ");
}

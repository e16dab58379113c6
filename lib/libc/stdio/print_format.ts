import { displayText } from "../../ir/byte_string.ts";
import { I16, I32, I64, I8, type IntegerType } from "../../ir/types.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import type { Libc } from "../libc.ts";

/** A width or precision that an argument gives: the next one (0), or the one of that number. */
export interface Star {
  readonly position: number;
}

/** A conversion of `printf`. */
export interface Conversion {
  /** How reports name it. */
  readonly name: string;
  /** The number of its argument, or 0 for the next. */
  readonly position: number;
  readonly left: boolean;
  readonly zero: boolean;
  readonly alternate: boolean;
  /** What precedes a number that is not negative. */
  readonly sign: string;
  readonly width: number | Star;
  /** -1 if there is none. */
  readonly precision: number | Star;
  readonly length: string;
  readonly letter: string;
}

/** Literal text and conversions, in order. */
export type PrintFormat = readonly (string | Conversion)[];

/** The length modifiers of `printf` and `scanf`, as a pattern. */
export const LENGTH = "hh|ll|wf?(?:8|16|32|64)|[hlqLjzZt]|";

const PART = new RegExp(
  "[^%]+|%(?:([1-9]\\d*)\\$)?([-+ #0'I]*)(\\*(?:[1-9]\\d*\\$)?|\\d*)(?:\\.(\\*(?:[1-9]\\d*\\$)?|\\d*))?" +
    `(${LENGTH})([^]?)`,
  "g",
);

/** The integer type that a length modifier names. */
export function lengthType(libc: Libc, length: string): IntegerType {
  if (length === "" || length === "w32") return I32;
  if (length === "hh" || length.endsWith("8")) return I8;
  if (length === "h" || length === "w16") return I16;
  if (length === "l" || length === "wf16" || length === "wf32") return libc.long;
  return "zZt".includes(length) ? libc.size : I64;
}

/** How reports name a conversion. */
export function conversionName(text: string): string {
  return `The conversion ${JSON.stringify(displayText(text))}`;
}

/** Ends the run at a conversion that C does not define. */
export function invalidConversion(name: string, why = "is not valid"): never {
  return undefinedBehavior("invalid-format", `${name} ${why}.`);
}

/** Whether C defines a length modifier for a conversion's letter. */
export function allowsLength(letter: string, length: string): boolean {
  if (length === "" || "diuoxXbBn".includes(letter)) return true;
  if ("fFeEgGaA".includes(letter)) return ["l", "L", "ll", "q"].includes(length);
  return "cs[".includes(letter) && length === "l";
}

function amount(text: string): number | Star {
  return text.startsWith("*") ? { position: Number(text.slice(1, -1)) } : Number(text);
}

/** Takes a format apart. `%m` is an extension of Linux's C libraries. */
export function parsePrintFormat(format: string, linux: boolean): PrintFormat {
  return Array.from(format.matchAll(PART), (match): string | Conversion => {
    const [text, position = "0", flags, width, precision, length, letter] = match;
    if (!text.startsWith("%")) return text;
    if (letter === "%") return letter;
    const name = conversionName(text);
    const known = letter !== "" && "diuoxXbBfFeEgGaAcspnCS".includes(letter) ||
      letter === "m" && linux;
    if (!known || !allowsLength(letter, length)) invalidConversion(name);
    const wide = letter === "C" || letter === "S";
    return {
      name,
      position: Number(position),
      left: flags.includes("-"),
      zero: flags.includes("0"),
      alternate: flags.includes("#"),
      sign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
      width: amount(width),
      precision: precision === undefined ? -1 : amount(precision),
      length: wide ? "l" : length,
      letter: wide ? letter.toLowerCase() : letter,
    };
  });
}

import type { FloatType } from "../../../ir/types.ts";
import type { Value } from "../../../value/value.ts";
import { floatText, hasSign, nonFiniteText } from "../../stdio/print_float.ts";
import { BASE_FLAGS, FLAG } from "./layout.ts";

/** A number's text in two parts. `std::internal` pads between them. */
export type NumberText = [prefix: string, digits: string];

function cased(flags: number, text: NumberText): NumberText {
  return (flags & FLAG.uppercase) === 0 ? text : [text[0].toUpperCase(), text[1].toUpperCase()];
}

/** An integer by a stream's flags. Only a decimal one has a sign. */
export function integerText(
  flags: number,
  value: bigint,
  bits: number,
  signed: boolean,
): NumberText {
  const base = flags & BASE_FLAGS;
  const magnitude = BigInt.asUintN(bits, value);
  const marked = (flags & FLAG.showbase) !== 0 && value !== 0n;
  if (base === FLAG.hex) return cased(flags, [marked ? "0x" : "", magnitude.toString(16)]);
  if (base === FLAG.oct) return ["", (marked ? "0" : "") + magnitude.toString(8)];
  if (signed && value < 0n) return ["-", String(-value)];
  return [signed && (flags & FLAG.showpos) !== 0 ? "+" : "", String(magnitude)];
}

/** A float by a stream's flags and precision. */
export function realText(
  flags: number,
  precision: number,
  type: FloatType,
  value: Value,
): NumberText {
  const sign = hasSign(type, value) ? "-" : (flags & FLAG.showpos) !== 0 ? "+" : "";
  const scientific = (flags & FLAG.scientific) !== 0;
  const letter = (flags & FLAG.fixed) !== 0 ? scientific ? "a" : "f" : scientific ? "e" : "g";
  const special = nonFiniteText(type, value);
  const digits = special ??
    floatText(type, value, letter, letter === "a" ? -1 : precision, (flags & FLAG.showpoint) !== 0);
  const mark = letter === "a" && special === undefined ? "0x" : "";
  const text: NumberText = sign === "" ? [mark, digits] : [sign, mark + digits];
  return letter === "f" ? text : cased(flags, text);
}

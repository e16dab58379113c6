import { definedArgument } from "../../interpreter/intrinsics/intrinsic.ts";
import { type FloatType, I32 } from "../../ir/types.ts";
import { FLOAT_FORMATS, isZero } from "../../numeric/float_format.ts";
import { layOutExponential, shortestDigits } from "../../numeric/float_text.ts";
import { limitReached } from "../../value/halt.ts";
import { floatBits, makeFloat } from "../../value/float.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import { ERRNO } from "../errno.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { floatText, hasSign, nonFiniteText } from "../stdio/print_float.ts";
import { scanFloat } from "../stdlib/number_text.ts";
import { REALS } from "./reals.ts";
import { smallStruct } from "./small_struct.ts";

/** The conversion of `printf` for each `std::chars_format`. */
const LETTERS: Readonly<Record<number, string>> = { 1: "e", 2: "f", 3: "g", 4: "a" };
const MOST_DIGITS = 1 << 20;

/** What `from_chars` takes in each format, but for a sign, and for infinities and NaNs. */
const SYNTAX: Readonly<Record<string, RegExp>> = {
  e: /^(\d+\.?\d*|\.\d+)e[+-]?\d+/i,
  f: /^(\d+\.?\d*|\.\d+)/,
  g: /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i,
  a: /^([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[+-]?\d+)?/i,
};

/** The fewest digits that read back. With no `letter`, in the shorter notation. */
function shortest(type: FloatType, value: Value, letter: string | undefined): string {
  if (letter === "a") return floatText(type, value, letter, -1, false);
  const decimal = shortestDigits(FLOAT_FORMATS[type.format], floatBits(type, value));
  const { digits, exponent } = decimal;
  const scientific = layOutExponential(decimal);
  if (letter === "e" || letter === "g" && (exponent < -4 || exponent >= 6)) return scientific;
  const fixed = exponent < 0
    ? `0.${"0".repeat(-exponent - 1)}${digits}`
    : exponent < digits.length - 1
    ? `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`
    : floatText(type, value, "f", 0, false);
  return letter === undefined && scientific.length < fixed.length ? scientific : fixed;
}

function toText(type: FloatType, value: Value, format = 0, precision?: number): string {
  if (precision !== undefined && precision > MOST_DIGITS) {
    limitReached(`A precision of ${precision} is too large.`);
  }
  const digits = nonFiniteText(type, value) ??
    (precision === undefined
      ? shortest(type, value, LETTERS[format])
      : floatText(type, value, LETTERS[format] ?? "g", precision, false));
  return (hasSign(type, value) ? "-" : "") + digits;
}

/** Stores the number at the start of a range. Gives its length and an error number. */
function fromText(
  { buffers }: Libc,
  type: FloatType,
  [begin, end, target]: Pointer[],
  letter: string,
): [length: number, error: number] {
  // A range is often the whole rest of an input, so no more is read than could be a number.
  let text = "";
  while (text.length < end.address - begin.address && !/[^\w.+()-]/.test(text.slice(-1))) {
    text += buffers.readText(begin.plus(text.length), 1);
  }
  const sign = text.startsWith("-") ? "-" : "";
  const rest = text.slice(sign.length);
  const special = /^(inf(inity)?|nan(\(\w*\))?)/i.exec(rest)?.[0];
  const body = special ?? SYNTAX[letter].exec(rest)?.[0] ?? "";
  const spelt = sign + (letter === "a" && special === undefined && body ? "0x" : "") + body;
  const format = FLOAT_FORMATS[type.format];
  const number = scanFloat((at) => spelt.charCodeAt(at) || 0, format)?.value;
  if (number === undefined) return [0, ERRNO.EINVAL];
  const lost = number.overflow || number.underflow && isZero(format, number.bits);
  if (!lost) buffers.memory.store(type, target, makeFloat(type, number.bits));
  return [sign.length + body.length, lost ? ERRNO.ERANGE : 0];
}

/** `to_chars` and `from_chars` for floats. Those for integers are in the header. */
export function charConversionFunctions(): FunctionTable {
  const tables = Object.entries(REALS).map(([code, typeOf]): FunctionTable => {
    const writer = (count: number): FunctionTable[string] =>
      leaf("any(ptr, ptr, any, ...)", (libc, plan) => (begin, end, value, rest) => {
        const options = Array.from({ length: count }, () => Number(rest.next(I32, "to_chars")));
        const text = toText(typeOf(libc), definedArgument(value, "The number"), ...options);
        if (text.length > end.address - begin.address) {
          return smallStruct(plan, end, ERRNO.EOVERFLOW);
        }
        libc.buffers.write(begin, text);
        return smallStruct(plan, begin.plus(text.length), 0);
      });
    return {
      [`_ZSt8to_charsPcS_${code}`]: writer(0),
      [`_ZSt8to_charsPcS_${code}St12chars_format`]: writer(1),
      [`_ZSt8to_charsPcS_${code}St12chars_formati`]: writer(2),
      [`_ZSt10from_charsPKcS0_R${code}St12chars_format`]: leaf(
        "any(ptr, ptr, ptr, int)",
        (libc, plan) => (begin, end, target, format) => {
          const letter = LETTERS[format] ?? "g";
          const [length, error] = fromText(libc, typeOf(libc), [begin, end, target], letter);
          return smallStruct(plan, begin.plus(length), error);
        },
      ),
    };
  });
  return Object.assign({}, ...tables);
}

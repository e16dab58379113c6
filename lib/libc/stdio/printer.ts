import { DOUBLE, type FloatType, I32, PTR, type Type } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { ENTRY } from "../../memory/object_table.ts";
import { limitReached } from "../../value/halt.ts";
import { makeInteger } from "../../value/integer.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { Arguments } from "../arguments.ts";
import type { Libc } from "../libc.ts";
import { errorText } from "../string/error_text.ts";
import { longDoubleType } from "../target.ts";
import { floatText, hasSign, nonFiniteText } from "./print_float.ts";
import {
  type Conversion,
  invalidConversion,
  lengthType,
  parsePrintFormat,
  type PrintFormat,
  type Star,
} from "./print_format.ts";

/** The text of one call is held whole, and JavaScript's strings end not far beyond this. */
const LONGEST_TEXT = 2 ** 28;
const INT_MAX = 2 ** 31 - 1;

/** Pads to a width: with zeros after the prefix, or else with spaces. */
function pad(prefix: string, body: string, width: number, zeros: boolean): string {
  if (width === 0) return prefix + body;
  if (width < 0) return (prefix + body).padEnd(-width);
  return zeros
    ? prefix + body.padStart(width - prefix.length, "0")
    : (prefix + body).padStart(width);
}

function integerText(
  { letter, sign, alternate, zero }: Conversion,
  bits: number,
  value: Value,
  width: number,
  precision: number,
): string {
  const signed = letter === "d" || letter === "i";
  let whole: number | bigint;
  if (typeof value === "bigint") whole = signed ? value : BigInt.asUintN(bits, value);
  else {whole = signed
      ? Number(value) << 32 - bits >> 32 - bits
      : Number(value) << 32 - bits >>> 32 - bits;}
  const radix = signed || letter === "u" ? 10 : letter === "o" ? 8 : "xX".includes(letter) ? 16 : 2;
  let digits = (whole < 0 ? -whole : whole).toString(radix);
  const isZero = digits === "0";
  if (letter === "X") digits = digits.toUpperCase();
  if (precision >= 0) digits = (isZero ? "" : digits).padStart(precision, "0");
  let prefix = !signed ? "" : whole < 0 ? "-" : sign;
  if (alternate && radix === 8 && !digits.startsWith("0")) digits = `0${digits}`;
  else if (alternate && (radix === 16 || radix === 2) && !isZero) prefix = `0${letter}`;
  return pad(prefix, digits, width, zero && precision < 0);
}

function realText(
  { letter, sign, alternate, zero }: Conversion,
  type: FloatType,
  value: Value,
  width: number,
  precision: number,
): string {
  const lower = letter.toLowerCase();
  const special = nonFiniteText(type, value);
  const prefix = (hasSign(type, value) ? "-" : sign) + (lower === "a" && !special ? "0x" : "");
  const body = special ?? floatText(type, value, lower, precision, alternate);
  const text = pad(prefix, body, width, zero && !special);
  return lower === letter ? text : text.toUpperCase();
}

/** Formats the text of `printf` and its relatives, for one call site. */
export class Printer {
  /** The strings that the latest text was made from, with their sizes. */
  readonly sources: [Pointer, number][] = [];
  /** The latest format, and its address if it is a constant, which then need not be read again. */
  #text = "";
  #constant: Pointer = NULL;
  #format: PrintFormat = [];
  #numbered = false;

  constructor(readonly libc: Libc) {}

  #parse(pointer: Pointer): PrintFormat {
    const { buffers, context: { memory, module } } = this.libc;
    const known = this.#constant;
    if (known !== NULL && known.address === pointer.address && known.sharesObject(pointer)) {
      buffers.close(pointer, this.#text.length + 1);
      return this.#format;
    }
    const text = buffers.string(pointer);
    if (text !== this.#text) {
      this.#format = parsePrintFormat(text, module.triple.includes("linux"));
      this.#numbered = this.#format.some((part) => typeof part !== "string" && part.position > 0);
      this.#text = text;
    }
    const constant = pointer.slot !== 0 &&
      memory.objects.allocatorAt(pointer.slot).maker.kind === "global" &&
      memory.objects.words[(pointer.slot >> 2) + ENTRY.writable] === 0;
    this.#constant = constant ? pointer : NULL;
    return this.#format;
  }

  #type({ letter, length }: Conversion): Type {
    if (letter === "s" || letter === "p" || letter === "n") return PTR;
    if (letter === "c") return I32;
    if ("fFeEgGaA".includes(letter)) {
      return length === "" || length === "l" ? DOUBLE : longDoubleType(this.libc.context.module);
    }
    const type = lengthType(this.libc, length);
    return type.bits < 32 ? I32 : type;
  }

  /** With `%2$d`, the conversions must tell the types of all arguments before any is read. */
  #numberedValues(format: PrintFormat, args: Arguments): Value[] {
    const wanted = new Map<number, [Type, string]>();
    for (const part of format) {
      if (typeof part === "string" || part.letter === "m") continue;
      for (const star of [part.width, part.precision]) {
        if (typeof star !== "number") wanted.set(star.position, [I32, part.name]);
      }
      const type = this.#type(part);
      if ((wanted.get(part.position)?.[0] ?? type) !== type) {
        invalidConversion(part.name, "takes an argument that another takes as a different type");
      }
      wanted.set(part.position, [type, part.name]);
    }
    return Array.from(wanted, (_, at) =>
      args.next(
        ...wanted.get(at + 1) ??
          invalidConversion("The format", `numbers its arguments but leaves out number ${at + 1}`),
      ));
  }

  /** The text for a format, or undefined, with `errno` set, if it cannot be made. */
  print(pointer: Pointer, args: Arguments): string | undefined {
    const format = this.#parse(pointer);
    const values = this.#numbered ? this.#numberedValues(format, args) : undefined;
    const take = ({ position }: Star, type: Type, name: string): Value =>
      values === undefined ? args.next(type, name) : values[position - 1];
    if (this.sources.length > 0) this.sources.length = 0;
    let text = "";
    for (const part of format) {
      if (typeof part === "string") {
        text += part;
        continue;
      }
      let { width, precision } = part;
      if (typeof width !== "number") width = Number(take(width, I32, part.name));
      if (typeof precision !== "number") precision = Number(take(precision, I32, part.name));
      const longest = Math.max(Math.abs(width), part.letter === "s" ? 0 : precision);
      if (longest + text.length > INT_MAX) return this.libc.fail("EOVERFLOW", undefined);
      if (longest + text.length > LONGEST_TEXT) limitReached("A formatted text is too long.");
      if (part.left) width = -Math.abs(width);
      const type = this.#type(part);
      const value = part.letter === "m" ? 0 : take(part, type, part.name);
      const piece = type.kind === "float"
        ? realText(part, type, value, width, precision)
        : this.#convert(part, value, width, precision, text.length);
      if (piece === undefined) return this.libc.fail("EILSEQ", undefined);
      text += piece;
    }
    return text;
  }

  #convert(
    part: Conversion,
    value: Value,
    width: number,
    precision: number,
    count: number,
  ): string | undefined {
    const { libc } = this;
    const limit = precision < 0 ? Infinity : precision;
    switch (part.letter) {
      case "c":
        if (part.length === "l" && Number(value) >>> 7 !== 0) return undefined;
        return pad("", String.fromCharCode(Number(value) & 0xff), width, false);
      case "s": {
        const pointer = definedPointer(value);
        if (part.length === "l") {
          const text = this.#narrowed(pointer, limit);
          return text === undefined ? text : pad("", text, width, false);
        }
        const text = libc.buffers.string(pointer, limit);
        this.sources.push([pointer, Math.min(text.length + 1, limit)]);
        return pad("", text, width, false);
      }
      case "m":
        return pad("", errorText(libc.errno).slice(0, limit), width, false);
      case "p": {
        const pointer = definedPointer(value);
        if (pointer.address === 0) return pad("", "(nil)", width, false);
        // `%p` of `scanf` gives the pointer back.
        libc.context.memory.exposure.expose(pointer);
        const digits = pointer.bits.toString(16).padStart(precision, "0");
        return pad(`${part.sign}0x`, digits, width, part.zero && precision < 0);
      }
      case "n": {
        const type = lengthType(libc, part.length);
        libc.context.memory.store(type, value, makeInteger(type.bits, count));
        return "";
      }
      default:
        return integerText(part, lengthType(libc, part.length).bits, value, width, precision);
    }
  }

  /** A wide string in the C locale, which has only ASCII. */
  #narrowed(pointer: Pointer, limit: number): string | undefined {
    let text = "";
    while (text.length < limit) {
      const code = Number(this.libc.buffers.load(I32, pointer.plus(4 * text.length)));
      if (code === 0) break;
      if (code >>> 7 !== 0) return undefined;
      text += String.fromCharCode(code);
    }
    return text;
  }
}

import type { Context } from "../interpreter/context.ts";
import { shortDecimal } from "../ir/print/print_float.ts";
import { elementType, type FloatType, scalarType, type Type } from "../ir/types.ts";
import { widenToDouble } from "../numeric/float_convert.ts";
import {
  FLOAT_FORMATS,
  type FloatFormat,
  isFiniteFloat,
  isInfinite,
  isNegative,
  isZero,
  preferredNan,
} from "../numeric/float_format.ts";
import { exponentialText, parseFloatText } from "../numeric/float_text.ts";
import { Bits } from "../value/bits.ts";
import { floatBits } from "../value/float.ts";
import { Pointer } from "../value/pointer.ts";
import { Poison, type Value } from "../value/value.ts";
import { bitString } from "./bit_string.ts";
import { makerName } from "./names.ts";
import { signedOffset } from "./signed_offset.ts";

const STATES = { live: "", dead: " (dead)", freed: " (dangling)" } as const;

function hexDigits(bits: bigint, count: number): string {
  return bits.toString(16).toUpperCase().padStart(count, "0");
}

/** LLVM's short form has six digits and then a zero. */
function sixDigits(format: FloatFormat, bits: bigint): string {
  if (format.bits > 64 || isZero(format, bits)) {
    return exponentialText(format, bits, 5).replace("e", "0e");
  }
  return (isNegative(format, bits) ? "-" : "") + shortDecimal(widenToDouble(format, bits));
}

function formatFloat(type: FloatType, bits: bigint): string {
  const format = FLOAT_FORMATS[type.format];
  if (bits === preferredNan(format)) return "NaN";
  if (isInfinite(format, bits)) return isNegative(format, bits) ? "-Inf" : "+Inf";
  if (isFiniteFloat(format, bits)) {
    const short = sixDigits(format, bits);
    if (parseFloatText(format, short)?.bits === bits) return short;
  }
  return `0x${hexDigits(bits, type.bits / 4)}`;
}

function formatPointer({ memory, printer }: Context, pointer: Pointer): string {
  const address = `ptr 0x${hexDigits(pointer.bits, 1)}`;
  const object = memory.objects.describe(pointer);
  if (object === undefined) return `${address} [${pointer.isWildcard ? "wildcard" : "nullary"}]`;
  const name = makerName(printer, object.maker).replace(/^%/, "");
  const offset = signedOffset(memory.objects, pointer);
  return `${address} [${name}${offset ? ` + ${offset}` : ""}${STATES[object.state]}]`;
}

/** Upstream shows a random tag for provenance. Here the tag is a 1 for each bit that has any. */
function formatByte(byte: Bits): string {
  if (byte.width === 8 && byte.poison === 0xffn) return "0x!!";
  if (byte.fragments.length === 0) {
    return byte.width === 8 && byte.poison === 0n
      ? `0x${hexDigits(byte.data, 2)}`
      : bitString(byte);
  }
  const tag = new Array<string>(byte.width).fill("!");
  for (const { at, length } of byte.fragments) tag.fill("1", at, at + length);
  return `${bitString(byte)}(${tag.reverse().join("")})`;
}

function formatBits(context: Context, bits: Bits): string {
  const { layout } = context.module;
  const inMemoryOrder = (whole: Bits, width: number): Bits[] => {
    const spare = whole.width % width;
    const parts = whole.slice(0, whole.width - spare).split(Math.floor(whole.width / width));
    if (spare > 0) parts.push(whole.slice(whole.width - spare, spare));
    return layout.bigEndian ? parts.reverse() : parts;
  };
  const pointerBits = layout.pointer(0).bits;
  const chunks = bits.width % pointerBits === 0 ? inMemoryOrder(bits, pointerBits) : [bits];
  const words = chunks.flatMap((chunk) => {
    const pointer = chunk.width === pointerBits ? chunk.provenance : undefined;
    if (pointer?.slot || pointer?.isWildcard) {
      return [formatPointer(context, pointer.at(chunk.data))];
    }
    return inMemoryOrder(chunk, 8).map(formatByte);
  });
  return `b${bits.width} ${words.join(" ")} `;
}

/**
 * A value as `--verbose` spells it: `i32 -4`, `T`, `poison`, `ptr 0x1C [buffer + 4]`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, formatValue, readModule } from "../../mod.ts";
 *
 * const context = new Context(readModule("define <2 x i8> @f() { ret <2 x i8> <i8 255, i8 poison> }"));
 * const outcome = context.runFunction("f");
 * if (outcome.reason === "returned" && outcome.value !== undefined) {
 *   assertEquals(formatValue(context, outcome.type, outcome.value), "{ i8 -1, poison }");
 * }
 * ```
 */
export function formatValue(context: Context, type: Type, value: Value): string {
  if (Array.isArray(value)) {
    const parts = value.map((part, at) =>
      formatValue(context, elementType(type, at) ?? type, part)
    );
    return `{ ${parts.join(", ")} }`;
  }
  // The operands that a poison keeps are single lanes.
  const lane = scalarType(type);
  if (value instanceof Poison) {
    return lane.kind === "byte" ? formatBits(context, Bits.poisoned(lane.bits, value)) : "poison";
  }
  if (value instanceof Pointer) return formatPointer(context, value);
  if (value instanceof Bits) return formatBits(context, value);
  if (lane.kind === "float") return `${lane.format} ${formatFloat(lane, floatBits(lane, value))}`;
  if (lane.kind === "integer" && lane.bits === 1) return value ? "T" : "F";
  return `${context.printer.type(lane)} ${value}`;
}

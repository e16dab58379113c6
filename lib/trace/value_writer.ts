import type { Context } from "../interpreter/context.ts";
import { elementType, integerType, scalarType, type Type } from "../ir/types.ts";
import type { Maker } from "../memory/allocator.ts";
import type { ObjectTable } from "../memory/object_table.ts";
import type { Bits } from "../value/bits.ts";
import { makeInteger } from "../value/integer.ts";
import { Pointer } from "../value/pointer.ts";
import { Poison, type Value } from "../value/value.ts";
import { bitString } from "./bit_string.ts";
import { floatJson } from "./float_json.ts";
import { jsonText } from "./json_text.ts";
import { constantText, type LineBuffer } from "./line_buffer.ts";
import { objectName, objectStem } from "./names.ts";
import { signedOffset } from "./signed_offset.ts";

/** Writes run-time values as the trace's JSON. */
export class ValueWriter {
  readonly #objects: ObjectTable;
  /** The `object` field up to the serial, and whether one follows. */
  readonly #stems = new Map<Maker, { bytes: Uint8Array; counted: boolean }>();

  constructor(readonly context: Context, readonly out: LineBuffer) {
    this.#objects = context.memory.objects;
  }

  /** Writes a value of a type, or one lane of it. */
  value(type: Type, value: Value): void {
    const { out } = this;
    if (typeof value !== "object") {
      const lane = scalarType(type);
      if (lane.kind === "float") this.#quoted(floatJson(lane, value));
      else if (typeof value === "bigint") this.#quoted(`${value}`);
      else if (lane.kind === "integer" && lane.bits === 1) out.ascii(value ? "true" : "false");
      else out.decimal(value);
    } else if (value instanceof Pointer) {
      out.ascii("{");
      this.pointerFields(value);
      out.ascii("}");
    } else if (value instanceof Poison) out.ascii('"poison"');
    else if (Array.isArray(value)) {
      out.ascii("[");
      for (let at = 0; at < value.length; at++) {
        if (at > 0) out.ascii(",");
        this.value(elementType(type, at) ?? type, value[at]);
      }
      out.ascii("]");
    } else this.#bits(value);
  }

  #quoted(text: string): void {
    this.out.ascii('"');
    this.out.ascii(text);
    this.out.ascii('"');
  }

  /** Writes `object`, `offset` and `address`, without braces. */
  pointerFields(pointer: Pointer): void {
    const { out } = this;
    if (pointer.slot === 0) out.ascii('"object":null,"offset":null');
    else {
      this.#object(pointer);
      const offset = signedOffset(this.#objects, pointer);
      if (typeof offset === "number") out.decimal(offset);
      else out.ascii(offset === undefined ? "null" : `"${offset}"`);
    }
    out.ascii(',"address":"0x');
    out.hexadecimal(pointer.far ?? pointer.address);
    out.ascii(pointer.isWildcard ? '","wildcard":true' : '"');
  }

  #object({ slot, serial }: Pointer): void {
    const { maker } = this.#objects.allocatorAt(slot);
    let stem = this.#stems.get(maker);
    if (stem === undefined) {
      const name = objectStem(this.context.printer, maker);
      const bytes = constantText(`"object":${jsonText(name).slice(0, -1)}`);
      this.#stems.set(maker, stem = { bytes, counted: name.endsWith("#") });
    }
    this.out.put(stem.bytes);
    if (stem.counted) this.out.decimal(serial >>> 0);
    this.out.ascii('","offset":');
  }

  /** A value of a byte type reads as poison, a pointer or an integer where it is wholly one. */
  #bits(bits: Bits): void {
    const { out } = this;
    const { width, data, poison } = bits;
    const type = integerType(width);
    const fragments = bits.fragments.filter(({ pointer }) => pointer.serial !== 0);
    if (poison === 0n && fragments.length === 0) return this.value(type, makeInteger(width, data));
    if (BigInt.asIntN(width, poison) === -1n) return out.ascii('"poison"');
    const whole = width === this.context.module.layout.pointer(0).bits && bits.provenance;
    if (whole) return this.value(type, whole.at(data));
    out.ascii(`{"bits":"${bitString(bits)}","pointers":[`);
    fragments.forEach(({ at, length, from, pointer }, index) => {
      const object = this.#objects.describe(pointer);
      const name = object && objectName(this.context.printer, object.maker, object.serial);
      out.text(`${index > 0 ? "," : ""}${jsonText({ at, length, from, object: name ?? null })}`);
    });
    out.ascii("]}");
  }
}

/** The blocks of attribute groups and attribute lists. @module */
import { attributeKind, AttributePool, type AttributeShape } from "../../ir/attribute_kinds.ts";
import {
  type AttributeList,
  type AttributeSet,
  type AttributeValue,
  EMPTY_ATTRIBUTE_LIST,
  type IntegerRange,
  NO_ATTRIBUTES,
} from "../../ir/attributes.ts";
import { LIMITS } from "../../ir/limits.ts";
import type { Cursor } from "./bitstream.ts";
import type { ModuleTables } from "./module_tables.ts";
import type { BitcodeRecord } from "./record.ts";

const enum Form {
  Flag = 0,
  Integer = 1,
  Key = 3,
  KeyAndValue = 4,
  Type = 6,
  Range = 7,
  Ranges = 8,
}

const FORMS: Readonly<Record<AttributeShape, Form>> = {
  flag: Form.Flag,
  integer: Form.Integer,
  packed: Form.Integer,
  type: Form.Type,
  range: Form.Range,
  ranges: Form.Ranges,
};

const GROUP_RECORD = 3;
const LIST_RECORD = 2;
const FUNCTION_PLACE = 0xffffffff;
const LAST_PARAMETER = 2 ** 16;
const ASYNC_UNWIND_TABLE = 2n;

/** Reads the bounds of a range of integers of `bits` bits. */
export function readRange(record: BitcodeRecord, bits: number): IntegerRange {
  if (bits === 0 || bits > LIMITS.integerBits) record.corrupt(`a range of ${bits} bits`);
  const words = bits > 64 ? record.nextBig() : 1n << 32n | 1n;
  const lower = BigInt.asIntN(bits, record.nextWide(Number(words & 0xffffffffn)));
  const upper = BigInt.asIntN(bits, record.nextWide(Number(words >> 32n)));
  return { bits, lower, upper };
}

/**
 * `memory` in today's layout. Locations that a later LLVM split off were part of "other" before:
 * errno until version 1 of the encoding, and the target's until LLVM 22.
 */
function memoryEffects(encoded: bigint, producer: string): bigint {
  let effects = encoded & 0xfffn;
  if (encoded >> 56n === 0n) effects = effects & 0x3fn | (effects & 0x30n) << 2n;
  else if (!producer.startsWith("LLVM21")) return effects;
  return effects & 0xffn | (effects >> 6n & 3n) * 0x500n;
}

function terminatedText(record: BitcodeRecord): string {
  let length = 0;
  while (record.get(record.at + length) !== 0) length++;
  const text = record.text(length);
  record.next();
  return text;
}

/** The attribute lists of a module, by the numbers that functions and calls give them. */
export class AttributeTable {
  readonly #pool = new AttributePool();
  readonly #groups = new Map<number, { place: number; set: AttributeSet }>();
  readonly #lists: AttributeList[] = [EMPTY_ATTRIBUTE_LIST];

  /** The list that the next operand names. */
  list(record: BitcodeRecord): AttributeList {
    return this.#lists[record.optional()] ?? record.corrupt("an attribute list that is not there");
  }

  /** Reads the groups: each is the set of one function, result or parameter. */
  readGroups(cursor: Cursor, tables: ModuleTables): void {
    const { record } = cursor;
    while (cursor.next()) {
      if (record.code !== GROUP_RECORD) record.unknown("attribute record", record.code);
      const id = record.next();
      const place = record.next();
      if (place > LAST_PARAMETER && place !== FUNCTION_PLACE) {
        record.refuse(`attributes of parameter ${place}, past the limit of ${LAST_PARAMETER}`);
      }
      const known: [string, AttributeValue][] = [];
      const strings: [string, string][] = [];
      while (record.left > 0) {
        const form: Form = record.next();
        if (form === Form.Key || form === Form.KeyAndValue) {
          strings.push([terminatedText(record), form === Form.Key ? "" : terminatedText(record)]);
        } else known.push(readAttribute(record, form, tables));
      }
      this.#groups.set(id, { place, set: this.#pool.set(known, strings) });
    }
  }

  /** Reads the lists, which are made of groups. */
  readLists(cursor: Cursor): void {
    const { record } = cursor;
    while (cursor.next()) {
      if (record.code !== LIST_RECORD) record.unknown("attribute record", record.code);
      // The function's, the result's, then the parameters'.
      const sets = [NO_ATTRIBUTES, NO_ATTRIBUTES];
      while (record.left > 0) {
        const { place, set } = this.#groups.get(record.next()) ??
          record.corrupt("an attribute group that is not there");
        const index = place + 1 >>> 0;
        while (sets.length <= index) sets.push(NO_ATTRIBUTES);
        sets[index] = this.#pool.merge(sets[index], set);
      }
      this.#lists.push(this.#pool.list(sets[0], sets[1], sets.slice(2)));
    }
  }
}

function readAttribute(
  record: BitcodeRecord,
  form: Form,
  tables: ModuleTables,
): [string, AttributeValue] {
  const code = record.next();
  const { keyword, shape } = attributeKind(code) ?? record.unknown("attribute", code);
  // It had no payload before LLVM 15.
  if (keyword === "uwtable" && form === Form.Flag) return [keyword, ASYNC_UNWIND_TABLE];
  if (form !== FORMS[shape]) record.unknown(`form of the attribute ${keyword},`, form);
  switch (shape) {
    case "flag":
      return [keyword, true];
    case "integer":
    case "packed": {
      const value = record.nextBig();
      return [keyword, keyword === "memory" ? memoryEffects(value, record.origin.producer) : value];
    }
    case "type":
      return [keyword, tables.type(record)];
    case "range":
      return [keyword, readRange(record, record.next())];
    case "ranges": {
      const count = record.next();
      const bits = record.next();
      const ranges = [];
      while (ranges.length < count) ranges.push(readRange(record, bits));
      return [keyword, ranges];
    }
  }
}

/** The blocks of constants, of a module and of its functions. @module */
import { ASSEMBLY_KEYWORDS, type Constant, type InlineAssembly } from "../../ir/constants.ts";
import { type Instruction, type Operand, PlainInstruction } from "../../ir/instructions.ts";
import { LIMITS } from "../../ir/limits.ts";
import { elementType, I32, I64, I8, isFirstClass, scalarType, type Type } from "../../ir/types.ts";
import { readRange } from "./attribute_table.ts";
import type { Cursor } from "./bitstream.ts";
import type { ModuleTables } from "./module_tables.ts";
import { binary, cast, compare, elementPointer, laneType, shuffle, unary } from "./operators.ts";
import type { BitcodeRecord } from "./record.ts";

const enum Code {
  SetType = 1,
  Null = 2,
  Undef = 3,
  Integer = 4,
  WideInteger = 5,
  Float = 6,
  Aggregate = 7,
  String = 8,
  TerminatedString = 9,
  Binary = 10,
  Cast = 11,
  PlainGep = 12,
  Select = 13,
  ExtractElement = 14,
  InsertElement = 15,
  Shuffle = 16,
  Compare = 17,
  ResizingShuffle = 19,
  InboundsGep = 20,
  BlockAddress = 21,
  Data = 22,
  GepWithRangeIndex = 24,
  Unary = 25,
  Poison = 26,
  LocalEquivalent = 27,
  NoCfi = 29,
  Assembly = 30,
  GepWithRange = 31,
  Gep = 32,
  SignedPointer = 33,
  SignedPointerWithSymbol = 34,
  Byte = 35,
  WideByte = 36,
}

/** Records share their operands, so a few of them can describe more than fits in memory. */
const MOST_PARTS = 2 ** 28;

/** A constant with operands, which may come later in the block than it does. */
interface Recipe {
  readonly kind: "recipe";
  readonly type: Type;
  readonly start: number;
  readonly ids: readonly number[];
  readonly build: (operands: Constant[]) => Constant | Instruction;
}

/** A value that must be a constant. */
export function asConstant(record: BitcodeRecord, value: Operand | undefined): Constant {
  if (value === undefined) return record.corrupt("a constant that is not there");
  switch (value.kind) {
    case "instruction":
    case "argument":
    case "asm":
    case "metadata":
      return record.corrupt("expected a constant");
    default:
      return value;
  }
}

function memberCount(type: Type): number | undefined {
  if (type.kind === "struct") return type.opaque ? undefined : type.fields.length;
  return type.kind === "array" || type.kind === "vector" && !type.scalable
    ? type.length
    : undefined;
}

function mismatch(record: BitcodeRecord): never {
  return record.corrupt("a constant does not fit its type");
}

function floatBits(record: BitcodeRecord, bits: number): bigint {
  const first = record.nextBig();
  if (bits <= 64) return BigInt.asUintN(bits, first);
  const second = record.nextBig();
  return bits === 80 ? first << 16n | second & 0xffffn : second << 64n | first;
}

function readScalar(record: BitcodeRecord, type: Type, { module }: ModuleTables): Constant {
  const lane = scalarType(type);
  let scalar: Constant;
  if (record.code === Code.Float) {
    if (lane.kind !== "float") mismatch(record);
    scalar = module.constants.float(lane, floatBits(record, lane.bits));
  } else {
    if (lane.kind !== "integer" && lane.kind !== "byte") mismatch(record);
    const narrow = record.code === Code.Integer || record.code === Code.Byte;
    if (record.length > Math.ceil(lane.bits / 64)) mismatch(record);
    const value = narrow ? record.nextSigned() : record.nextWide(record.length);
    scalar = module.constants.integer(lane, value);
  }
  return type.kind === "vector" ? module.constants.splat(type, scalar) : scalar;
}

function readData(record: BitcodeRecord, type: Type, { module }: ModuleTables): Constant {
  const { constants } = module;
  const count = record.length + (record.code === Code.TerminatedString ? 1 : 0);
  if (!("element" in type) || memberCount(type) !== count) mismatch(record);
  const { element } = type;
  if (type.kind === "array" && element === I8) {
    const bytes = new Uint8Array(count);
    bytes.set(record.low.subarray(0, record.length));
    return constants.string(bytes);
  }
  if (!("bits" in element) || element.bits > 64) mismatch(record);
  const elements = new Array<Constant>(count);
  for (let at = 0; at < count; at++) {
    elements[at] = element.kind === "float"
      ? constants.float(element, BigInt.asUintN(element.bits, record.getBig(at)))
      : constants.integer(element, element.bits > 32 ? record.getBig(at) : record.get(at) | 0);
  }
  return constants.aggregate(type, elements);
}

function readAssembly(record: BitcodeRecord, type: Type, tables: ModuleTables): InlineAssembly {
  if (type.kind !== "pointer") mismatch(record);
  const functionType = tables.functionType(record);
  const bits = record.next();
  const keywords = ASSEMBLY_KEYWORDS.filter((_, at) => bits >> at & 1);
  const text = record.text(record.next());
  const constraints = record.text(record.next());
  return { kind: "asm", type, functionType, text, constraints, keywords };
}

function readBlockAddress(record: BitcodeRecord, type: Type, tables: ModuleTables): Constant {
  const target = tables.values[record.get(1)];
  const block = record.get(2);
  if (target?.kind !== "function" || type !== target.type) mismatch(record);
  const key = `${record.get(1)} ${block}`;
  let address = tables.blockAddresses.get(key);
  if (address === undefined) {
    address = { kind: "blockaddress", type: target.type, function: target, block };
    tables.blockAddresses.set(key, address);
    target.blockAddresses.push(address);
  }
  return address;
}

function readRecipe(record: BitcodeRecord, type: Type, tables: ModuleTables): Recipe {
  const { code, start } = record;
  const recipe = (ids: readonly number[], build: Recipe["build"]): Recipe => {
    return { kind: "recipe", type, start, ids, build };
  };
  const at = (...positions: number[]): number[] =>
    positions.map((position) => (record.at = position, record.next()));
  const rest = (step: number): number[] => {
    const ids = [];
    while (record.left > 0) ids.push((record.at += step - 1, record.next()));
    return ids;
  };
  const first = record.get(0);
  const fourth = record.get(3);
  switch (code) {
    case Code.Aggregate:
      return recipe(rest(1), (elements) => {
        const fits = elements.length === memberCount(type) &&
          elements.every((element, index) => element.type === elementType(type, index));
        return fits ? tables.module.constants.aggregate(type, elements) : mismatch(record);
      });
    case Code.Binary:
      return recipe(at(1, 2), (operands) => binary(record, first, operands, fourth));
    case Code.Unary:
      return recipe(at(1), ([operand]) => unary(record, first, operand, 0));
    case Code.Cast:
      return recipe(at(2), ([operand]) => cast(record, first, operand, type, 0));
    case Code.Compare:
      return recipe(at(1, 2), (operands) => compare(record, fourth, operands, 0));
    case Code.Select:
      return recipe(at(0, 1, 2), (operands) => new PlainInstruction("select", type, operands));
    case Code.ExtractElement:
      return recipe(
        at(1, 3),
        (operands) =>
          new PlainInstruction("extractelement", laneType(record, operands[0]), operands),
      );
    case Code.InsertElement:
      return recipe(
        at(0, 1, 3),
        (operands) => new PlainInstruction("insertelement", type, operands),
      );
    case Code.Shuffle:
      return recipe(at(0, 1, 2), (operands) => shuffle(record, operands));
    case Code.ResizingShuffle:
      return recipe(at(1, 2, 3), (operands) => shuffle(record, operands));
    case Code.PlainGep:
    case Code.InboundsGep:
    case Code.GepWithRangeIndex:
    case Code.GepWithRange:
    case Code.Gep: {
      const source = tables.type(record);
      let bits = code === Code.PlainGep ? 0 : code === Code.InboundsGep ? 1 : record.next();
      // As in LLVM, `inrange` on an index is dropped.
      if (code === Code.GepWithRangeIndex) bits &= 1;
      const range = code === Code.GepWithRange ? readRange(record, record.next()) : undefined;
      return recipe(
        rest(2),
        (operands) =>
          elementPointer(record, source, operands, bits, range && [range.lower, range.upper]),
      );
    }
    case Code.LocalEquivalent:
    case Code.NoCfi:
      return recipe(at(1), (operands) => ({
        kind: code === Code.NoCfi ? "no_cfi" : "dso_local_equivalent",
        type: "linkage" in operands[0] ? operands[0].type : mismatch(record),
        operands,
      }));
    case Code.SignedPointer:
    case Code.SignedPointerWithSymbol:
      return recipe(code === Code.SignedPointer ? at(0, 1, 2, 3) : at(0, 1, 2, 3, 4), (all) => {
        if (type.kind !== "pointer" || all[1].type !== I32 || all[2].type !== I64) mismatch(record);
        // The text leaves out the operands at the end that are zero.
        const count = all.findLastIndex((operand, index) =>
          index < 2 || operand !== tables.module.constants.zero(operand.type)
        );
        return { kind: "ptrauth", type: all[0].type, operands: all.slice(0, count + 1) };
      });
    default:
      return record.unknown("constant record", code);
  }
}

function readConstant(record: BitcodeRecord, type: Type, tables: ModuleTables): Operand | Recipe {
  const { constants } = tables.module;
  switch (record.code) {
    case Code.Null:
      return constants.zero(type);
    case Code.Undef:
      return constants.simple("undef", type);
    case Code.Poison:
      return constants.simple("poison", type);
    case Code.Integer:
    case Code.WideInteger:
    case Code.Byte:
    case Code.WideByte:
    case Code.Float:
      return readScalar(record, type, tables);
    case Code.String:
    case Code.TerminatedString:
    case Code.Data:
      return readData(record, type, tables);
    case Code.Assembly:
      return readAssembly(record, type, tables);
    case Code.BlockAddress:
      return readBlockAddress(record, type, tables);
    default:
      return readRecipe(record, type, tables);
  }
}

/** Reads a block of constants, and appends them to the values. */
export function readConstants(cursor: Cursor, tables: ModuleTables): void {
  const record: BitcodeRecord = cursor.record;
  const { values, extents, module } = tables;
  const entries: (Operand | Recipe)[] = [];
  let type: Type = I32;
  while (cursor.next()) {
    if (record.code !== Code.SetType) entries.push(readConstant(record, type, tables));
    else if (!isFirstClass(type = tables.type(record))) mismatch(record);
  }

  const base = values.length;
  const tooDeep = (): never =>
    record.refuse(
      `a constant contains itself or is nested more than ${LIMITS.nesting} levels deep`,
    );
  const resolve = (id: number, depth: number): Operand => {
    const entry = id < base ? values[id] : entries[id - base];
    if (entry?.kind !== "recipe") return entry ?? record.corrupt("a constant that is not there");
    if (depth > LIMITS.nesting) tooDeep();
    let height = 1;
    let parts = 1;
    const operands = entry.ids.map((operandId) => {
      const operand = asConstant(record, resolve(operandId, depth + 1));
      const extent = extents.get(operand);
      height = Math.max(height, 1 + (extent?.height ?? 0));
      parts += extent?.parts ?? 1;
      return operand;
    });
    if (height > LIMITS.nesting) tooDeep();
    if (parts > MOST_PARTS) record.refuse(`a constant has more than ${MOST_PARTS} parts`);
    record.start = entry.start;
    const built = entry.build(operands);
    const constant = built.kind === "instruction" ? module.constants.expression(built) : built;
    if (constant.type !== entry.type) mismatch(record);
    if (constant !== operands[0]) extents.set(constant, { height, parts });
    return entries[id - base] = constant;
  };
  for (let at = 0; at < entries.length; at++) values.push(resolve(base + at, 0));
}

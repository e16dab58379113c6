/** The block of types. @module */
import { LIMITS } from "../../ir/limits.ts";
import {
  arrayType,
  byteType,
  FLOAT_TYPES,
  functionType,
  I64,
  identifiedStructType,
  integerType,
  isLaneType,
  isMemberType,
  LABEL,
  METADATA,
  type PointerType,
  pointerType,
  type StructType,
  structType,
  targetType,
  TOKEN,
  type Type,
  typeParts,
  vectorType,
  VOID,
  X86_AMX,
} from "../../ir/types.ts";
import type { Cursor } from "./bitstream.ts";
import type { BitcodeRecord } from "./record.ts";

const enum Code {
  Count = 1,
  Opaque = 6,
  Integer = 7,
  TypedPointer = 8,
  Array = 11,
  Vector = 12,
  Mmx = 17,
  LiteralStruct = 18,
  Name = 19,
  NamedStruct = 20,
  Function = 21,
  Pointer = 25,
  Target = 26,
  Byte = 27,
}

const WITHOUT_PARTS: Readonly<Record<number, Type>> = {
  2: VOID,
  3: FLOAT_TYPES.float,
  4: FLOAT_TYPES.double,
  5: LABEL,
  10: FLOAT_TYPES.half,
  13: FLOAT_TYPES.x86_fp80,
  14: FLOAT_TYPES.fp128,
  15: FLOAT_TYPES.ppc_fp128,
  16: METADATA,
  22: TOKEN,
  23: FLOAT_TYPES.bfloat,
  24: X86_AMX,
};

/** Records share their parts, so a few of them can describe a type that no one could print. */
const LONGEST_SPELLING = 2 ** 20;

/** The pointer type of an address space that a record names. */
export function checkedPointerType(record: BitcodeRecord, addressSpace: number): PointerType {
  if (addressSpace >= 2 ** 24) record.corrupt(`address space ${addressSpace} is out of range`);
  return pointerType(addressSpace);
}

/** Refuses types that nest too deeply, which those that contain themselves also do. */
function checkNesting(record: BitcodeRecord, types: readonly Type[]): void {
  const known = new Map<Type, { height: number; spelling: number }>();
  const measure = (type: Type, depth: number): { height: number; spelling: number } => {
    let size = known.get(type);
    if (depth + (size?.height ?? 0) > LIMITS.nesting) {
      record.refuse(`a type contains itself or is nested more than ${LIMITS.nesting} levels deep`);
    }
    if (size !== undefined) return size;
    size = { height: 0, spelling: 1 };
    for (const part of typeParts(type)) {
      const { height, spelling } = measure(part, depth + 1);
      size.height = Math.max(size.height, height + 1);
      size.spelling += part.kind === "struct" && part.name !== undefined ? 1 : spelling;
    }
    if (size.spelling > LONGEST_SPELLING) {
      record.refuse(`a type has more than ${LONGEST_SPELLING} parts`);
    }
    known.set(type, size);
    return size;
  };
  for (const type of types) measure(type, 0);
}

/** Reads the types, and appends the identified structs among them to `structs`. */
export function readTypes(cursor: Cursor, structs: StructType[]): Type[] {
  const record: BitcodeRecord = cursor.record;
  const types: Type[] = [];
  /** Only an identified struct can be mentioned before its record. */
  const ahead = new Map<number, StructType>();
  let name = "";

  const part = (): Type => {
    const id = record.next();
    const type = types[id] ?? ahead.get(id) ?? identifiedStructType("");
    if (id >= types.length && type.kind === "struct") ahead.set(id, type);
    return type;
  };
  const member = (): Type => {
    const type = part();
    return !isMemberType(type) ? record.corrupt(`a ${type.kind} type as a member`) : type;
  };
  const list = <T>(read: () => T, count = record.left): T[] => {
    const items = [];
    while (items.length < count) items.push(read());
    return items;
  };
  const bounded = (what: string, least: number, most: number): number => {
    const value = record.nextBig();
    if (value < least) record.corrupt(`${what} is ${value}`);
    if (value > most) record.refuse(`${what} ${value} is past the limit of ${most}`);
    return Number(value);
  };
  const takeName = (): string => {
    const taken = name;
    name = "";
    return taken;
  };

  const read = (): Type => {
    switch (record.code) {
      case Code.Integer:
        return integerType(bounded("the integer width", 1, LIMITS.integerBits));
      case Code.Byte:
        return byteType(bounded("the byte width", 1, LIMITS.integerBits));
      case Code.TypedPointer:
        return checkedPointerType(record, record.get(1));
      case Code.Pointer:
        return checkedPointerType(record, record.next());
      case Code.Mmx:
        return vectorType(I64, 1);
      case Code.Array: {
        const length = bounded("the array length", 0, LIMITS.typeSize);
        return arrayType(member(), length);
      }
      case Code.Vector: {
        const length = bounded("the vector length", 1, LIMITS.lanes);
        const lane = part();
        if (!isLaneType(lane)) record.corrupt(`a vector of ${lane.kind} type`);
        return vectorType(lane, length, record.optional() !== 0);
      }
      case Code.LiteralStruct: {
        const packed = record.next() !== 0;
        return structType(list(member), packed);
      }
      case Code.Opaque:
      case Code.NamedStruct: {
        const packed = record.next() !== 0;
        const fields = list(member);
        const type = ahead.get(types.length) ?? identifiedStructType("");
        ahead.delete(types.length);
        structs.push(type);
        const opaque = record.code === Code.Opaque;
        return Object.assign(type, { name: takeName() }, opaque ? {} : { packed, fields, opaque });
      }
      case Code.Function: {
        const variadic = record.next() !== 0;
        const result = part();
        const parameters = list(part);
        if (
          result.kind === "function" || result === LABEL || result === METADATA ||
          parameters.some((type) => type === VOID || type.kind === "function")
        ) record.corrupt("a malformed function type");
        return functionType(result, parameters, variadic);
      }
      case Code.Target:
        return targetType(takeName(), list(part, record.next()), list(() => record.next()));
      default:
        return WITHOUT_PARTS[record.code] ?? record.unknown("type record", record.code);
    }
  };

  while (cursor.next()) {
    if (record.code === Code.Name) name = record.text();
    else if (record.code !== Code.Count) types.push(read());
  }
  if (ahead.size > 0) record.corrupt("a type is mentioned before it is defined");
  checkNesting(record, types);
  return types;
}

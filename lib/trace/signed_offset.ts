import type { ObjectTable } from "../memory/object_table.ts";
import { FAR, type Pointer } from "../value/pointer.ts";

/**
 * How far a pointer is from the start of its object; undefined if the table has forgotten where
 * that was. The difference wraps as addresses do, and is a `bigint` only if it must be.
 */
export function signedOffset(objects: ObjectTable, pointer: Pointer): number | bigint | undefined {
  if (!objects.hasBounds(pointer)) return undefined;
  const base = objects.base(pointer.slot);
  if (pointer.far === undefined) {
    const { addressLimit } = objects.allocatorAt(pointer.slot);
    const offset = pointer.address - base;
    return addressLimit < FAR && offset >= addressLimit / 2 ? offset - addressLimit : offset;
  }
  const offset = BigInt.asIntN(pointer.far >> 64n === 0n ? 64 : 128, pointer.far - BigInt(base));
  return Number.isSafeInteger(Number(offset)) ? Number(offset) : offset;
}

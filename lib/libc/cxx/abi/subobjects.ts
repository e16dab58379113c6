import { limitReached } from "../../../value/halt.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { Fields } from "../../fields.ts";
import type { TypeInfo } from "./type_infos.ts";

/** An object or one of its bases. */
export interface Subobject {
  readonly type: TypeInfo;
  /** Null within a null object. */
  readonly pointer: Pointer;
  /** Whether some path to it is public throughout. */
  readonly isPublic: boolean;
}

const MOST_SUBOBJECTS = 1 << 16;

/** An object and all its bases, each once. */
export function subobjects(fields: Fields, type: TypeInfo, object: Pointer): Subobject[] {
  // A null object has no table to read, so a base is known by its path from the last virtual one.
  const found = new Map<string, Subobject>();
  const visit = (path: string, part: Subobject): void => {
    const before = found.get(path);
    if (before !== undefined && (before.isPublic || !part.isPublic)) return;
    if (found.size > MOST_SUBOBJECTS) limitReached("A class has too many bases.");
    found.set(path, part);
    const { pointer } = part;
    for (const { type, offset, isVirtual, isPublic } of part.type.bases) {
      const distance = pointer.address === 0
        ? 0
        : isVirtual
        ? fields.long(fields.pointer(pointer), offset)
        : offset;
      visit(isVirtual ? type.name : `${path} ${type.name}`, {
        type,
        pointer: pointer.plus(distance),
        isPublic: isPublic && part.isPublic,
      });
    }
  };
  visit("", { type, pointer: object, isPublic: true });
  return [...found.values()];
}

/** The subobject of a type, if there is just one and it is public. */
export function publicBase(parts: readonly Subobject[], name: string): Pointer | undefined {
  const matching = parts.filter(({ type }) => type.name === name);
  return matching.length === 1 && matching[0].isPublic ? matching[0].pointer : undefined;
}

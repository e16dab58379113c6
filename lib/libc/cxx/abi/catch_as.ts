import { hostObject } from "../../../interpreter/program.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { Fields } from "../../fields.ts";
import { publicBase, subobjects } from "./subobjects.ts";
import type { TypeInfo } from "./type_infos.ts";

const CONST = 1;
const QUALIFIERS = 7;
const NOEXCEPT = 0x40;
const NULLPTR = "Dn";

/** The null pointers to members, which a handler copies. */
class NullMembers {
  readonly function: Pointer;
  readonly data: Pointer;

  constructor(libc: Libc) {
    const fields = libc.state(Fields);
    this.function = hostObject(libc.context, "null member", 3 * fields.word);
    this.data = this.function.plus(2 * fields.word);
    fields.setLong(this.data, 0, -1);
  }
}

/** Whether one level of a pointer converts: it may gain qualifiers, and the first lose `noexcept`. */
function levelConverts(from: TypeInfo, to: TypeInfo, first: boolean): boolean {
  const lost = from.flags & ~to.flags & (first ? QUALIFIERS : QUALIFIERS | NOEXCEPT);
  return from.kind === to.kind && from.owner === to.owner && lost === 0 &&
    (to.flags & ~from.flags & NOEXCEPT) === 0;
}

/** [conv.qual]: below the first level, qualifiers are added only under `const` at each one above. */
function qualifies(from: TypeInfo, to: TypeInfo, first: boolean): boolean {
  if (!from.pointee || !to.pointee || !levelConverts(from, to, first)) return false;
  return from.pointee.name === to.pointee.name ||
    (to.flags & CONST) !== 0 && qualifies(from.pointee, to.pointee, false);
}

/**
 * What a handler gets for an exception, or undefined if it does not match, by [except.handle]. That
 * is the address of the object or its base, but for a pointer, its converted value.
 */
export function catchAs(
  libc: Libc,
  handler: TypeInfo,
  thrown: TypeInfo,
  object: Pointer,
): Pointer | undefined {
  const fields = libc.state(Fields);
  const value = thrown.kind === "pointer" ? fields.pointer(object) : object;
  if (handler.name === thrown.name) return value;
  const wanted = handler.pointee;
  if (wanted === undefined) return publicBase(subobjects(fields, thrown, object), handler.name);
  if (thrown.name === NULLPTR) {
    if (handler.kind === "pointer") return NULL;
    return libc.state(NullMembers)[wanted.kind === "function" ? "function" : "data"];
  }
  if (qualifies(thrown, handler, true)) return value;
  const given = thrown.kind === "pointer" ? thrown.pointee : undefined;
  if (given === undefined || !levelConverts(thrown, handler, true)) return undefined;
  if (wanted.name === "v") return given.kind === "function" ? undefined : value;
  return publicBase(subobjects(fields, given, value), wanted.name);
}

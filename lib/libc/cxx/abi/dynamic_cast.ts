import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { Fields } from "../../fields.ts";
import { publicBase, type Subobject, subobjects } from "./subobjects.ts";
import { type TypeInfo, TypeInfos } from "./type_infos.ts";

/** The rule of [expr.dynamic.cast]: down to the one object that holds the source, or else across. */
function cast(libc: Libc, source: Pointer, from: TypeInfo, to: TypeInfo): Pointer | undefined {
  const fields = libc.state(Fields);
  const table = fields.pointer(source);
  const whole = libc.state(TypeInfos).at(fields.pointer(table, -fields.word));
  const parts = subobjects(fields, whole, source.plus(fields.long(table, -2 * fields.word)));
  const sourceIn = (parts: readonly Subobject[]): Subobject | undefined =>
    parts.find(({ type, pointer }) =>
      type.name === from.name && pointer.address === source.address
    );
  const holders = parts.flatMap(({ type, pointer }) => {
    const held = type.name === to.name ? sourceIn(subobjects(fields, type, pointer)) : undefined;
    return held === undefined ? [] : [{ pointer, isPublic: held.isPublic }];
  });
  if (holders.length === 1 && holders[0].isPublic) return holders[0].pointer;
  return sourceIn(parts)?.isPublic ? publicBase(parts, to.name) : undefined;
}

/** `__dynamic_cast` for one call site. The source's virtual table decides how far it moves. */
export function dynamicCast(libc: Libc): (source: Pointer, from: Pointer, to: Pointer) => Pointer {
  const fields = libc.state(Fields);
  const types = libc.state(TypeInfos);
  const known = new Map<number, { from: number; to: number; distance: number | undefined }>();
  return (source, from, to) => {
    const table = fields.pointer(source).address;
    let last = known.get(table);
    if (last?.from !== from.address || last.to !== to.address) {
      const target = cast(libc, source, types.at(from), types.at(to));
      const distance = target && target.address - source.address;
      known.set(table, last = { from: from.address, to: to.address, distance });
    }
    return last.distance === undefined ? NULL : source.plus(last.distance);
  };
}

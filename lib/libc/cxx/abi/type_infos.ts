import { limitReached, undefinedBehavior } from "../../../value/halt.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { Fields } from "../../fields.ts";
import { Symbols } from "../symbols.ts";

/** The classes of type infos, as the ABI names them between `__` and `_type_info`. */
// deno-fmt-ignore
export const TYPE_KINDS = [
  "si_class", "class", "vmi_class", "fundamental", "pointer", "enum", "function", "array",
  "pointer_to_member",
] as const;

/** What a type info is an object of. */
export type TypeKind = typeof TYPE_KINDS[number];

/** The mangled name of a class of type infos. */
export function kindClass(kind: TypeKind): string {
  const name = `__${kind}_type_info`;
  return `N10__cxxabiv1${name.length}${name}E`;
}

/** A direct base of a class. */
export interface Base {
  readonly type: TypeInfo;
  /** Of the base, or for a virtual one, of its offset within the virtual table. */
  readonly offset: number;
  readonly isVirtual: boolean;
  readonly isPublic: boolean;
}

/** A `std::type_info`, taken apart. */
export interface TypeInfo {
  readonly kind: TypeKind;
  /** Mangled. Types are the same if their names are. */
  readonly name: string;
  readonly bases: readonly Base[];
  /** Of a pointer or a pointer to a member. */
  readonly pointee?: TypeInfo;
  /** The qualifiers of the pointee. */
  readonly flags: number;
  /** Of a pointer to a member: the name of its class. */
  readonly owner?: string;
}

const DEEPEST = 1000;

/** Reads type infos, which are constant. */
export class TypeInfos {
  readonly #known = new Map<number, TypeInfo>();
  readonly #fields: Fields;

  constructor(readonly libc: Libc) {
    this.#fields = libc.state(Fields);
  }

  /** The type info at a pointer. */
  at(pointer: Pointer, depth = 0): TypeInfo {
    if (depth > DEEPEST) limitReached(`A type is nested more than ${DEEPEST} deep.`);
    let type = this.#known.get(pointer.address);
    if (type === undefined) this.#known.set(pointer.address, type = this.#read(pointer, depth + 1));
    return type;
  }

  #read(pointer: Pointer, depth: number): TypeInfo {
    const fields = this.#fields;
    const { word } = fields;
    const symbols = this.libc.state(Symbols);
    const { address } = fields.pointer(pointer);
    const kind = TYPE_KINDS.find((kind) => symbols.virtuals(kindClass(kind)).address === address) ??
      undefinedBehavior("invalid-argument", "An object is not a std::type_info.", { pointer });
    const text = this.libc.buffers.string(fields.pointer(pointer, word));
    // A star marks a type of one translation unit, which equals no other of its name.
    const name = text.startsWith("*") ? `${text.slice(1)}.${pointer.address}` : text;
    const part = (offset: number): TypeInfo => this.at(fields.pointer(pointer, offset), depth);
    const bases: Base[] = [];
    if (kind === "si_class") {
      bases.push({ type: part(2 * word), offset: 0, isVirtual: false, isPublic: true });
    } else if (kind === "vmi_class") {
      for (let index = 0; index < fields.int(pointer, 2 * word + 4); index++) {
        const at = 2 * word + 8 + index * 2 * word;
        const bits = fields.long(pointer, at + word);
        const offset = Math.floor(bits / 256);
        bases.push({ type: part(at), offset, isVirtual: (bits & 1) > 0, isPublic: (bits & 2) > 0 });
      }
    } else if (kind === "pointer" || kind === "pointer_to_member") {
      const owner = kind === "pointer" ? undefined : part(4 * word).name;
      const flags = fields.int(pointer, 2 * word);
      return { kind, name, bases, flags, pointee: part(3 * word), owner };
    }
    return { kind, name, bases, flags: 0 };
  }
}

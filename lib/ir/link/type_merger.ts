import {
  arrayType,
  functionType,
  identifiedStructType,
  type StructType,
  structType,
  targetType,
  type Type,
  typeParts,
  vectorType,
} from "../types.ts";
import { NameSupply } from "./name_supply.ts";

function isIdentified(type: Type): type is StructType & { name: string } {
  return type.kind === "struct" && type.name !== undefined;
}

/** The type with other parts. Of an identified struct that gives the literal one. */
function withParts(type: Type, list: readonly Type[]): Type {
  switch (type.kind) {
    case "struct":
      return structType(list, type.packed);
    case "array":
      return arrayType(list[0], type.length);
    case "vector":
      return vectorType(list[0], type.length, type.scalable);
    case "function":
      return functionType(list[0], list.slice(1), type.variadic);
    case "target":
      return targetType(type.name, list, type.integers);
    default:
      return type;
  }
}

/** Decides which identified structs of several modules are one, and makes the linked ones. */
export class TypeMerger {
  /** The structs of the linked module. */
  readonly structs: StructType[] = [];
  /** A struct that was merged, and one that stands for it. One with a body stands for the rest. */
  readonly #merged = new Map<Type, Type>();
  readonly #linked = new Map<Type, Type>();
  readonly #owners: ReadonlyMap<Type, unknown>;
  /** The first struct with each name but for its number, by the fields that it has. */
  readonly #byShape = new Map<Type, Map<string, StructType>>();
  readonly #names: NameSupply;

  /** `owners` tells the module of each identified struct. */
  constructor(owners: ReadonlyMap<StructType, unknown>) {
    this.#owners = owners;
    this.#names = new NameSupply([...owners.keys()].map(({ name }) => name ?? ""));
  }

  #find(type: Type): Type {
    for (let next; (next = this.#merged.get(type)) !== undefined;) type = next;
    return type;
  }

  /** Merges the structs that must be one for the types to be; none if the structure differs. */
  unify(earlier: Type, later: Type): void {
    const merged: Type[] = [];
    if (this.#match(earlier, later, merged, new Map())) return;
    for (const type of merged) this.#merged.delete(type);
  }

  #match(earlier: Type, later: Type, merged: Type[], matched: Map<Type, Type>): boolean {
    let kept = this.#find(earlier);
    let gone = this.#find(later);
    if (kept === gone || matched.get(gone) === kept) return true;
    if (kept.kind !== gone.kind || isIdentified(kept) !== isIdentified(gone)) return false;
    if (isIdentified(kept) && isIdentified(gone) && (kept.opaque || gone.opaque)) {
      if (!gone.opaque) [kept, gone] = [gone, kept];
      if (this.#contains(kept, gone)) return false;
    } else {
      const [ours, theirs] = [typeParts(kept), typeParts(gone)];
      if (ours.length !== theirs.length) return false;
      if (withParts(kept, ours) !== withParts(gone, ours)) return false;
      if (!ours.every((part, at) => this.#match(part, theirs[at], merged, matched))) return false;
    }
    if (!isIdentified(gone)) matched.set(gone, kept);
    else {
      this.#merged.set(gone, kept);
      merged.push(gone);
    }
    return true;
  }

  #contains(outer: Type, inner: Type): boolean {
    const seen = new Set([outer]);
    for (const type of seen) for (const part of typeParts(type)) seen.add(this.#find(part));
    return seen.has(inner);
  }

  /** The type in the linked module. Call it only when all types are unified. */
  link(original: Type): Type {
    const type = this.#find(original);
    if (type.kind !== "struct" && typeParts(type).length === 0) return type;
    let linked = this.#linked.get(type);
    if (linked === undefined) {
      linked = withParts(type, typeParts(type).map((part) => this.link(part)));
      if (isIdentified(type) && linked.kind === "struct") linked = this.#struct(type, linked);
      this.#linked.set(type, linked);
    }
    return linked;
  }

  /** Front ends number the structs of one name as they come, so `anon.1` here is `anon.4` there. */
  #struct(type: StructType & { name: string }, body: StructType): Type {
    if (!type.opaque) {
      const stem = type.name.replace(/\.\d+$/, "");
      const byStem = this.#byShape.get(body) ?? new Map<string, StructType>();
      const first = byStem.get(stem) ?? type;
      this.#byShape.set(body, byStem.set(stem, first));
      if (this.#owners.get(first) !== this.#owners.get(type)) return this.link(first);
    }
    const struct = identifiedStructType(this.#names.take(type.name));
    this.structs.push(
      Object.assign(struct, { fields: body.fields, packed: type.packed, opaque: type.opaque }),
    );
    return struct;
  }
}

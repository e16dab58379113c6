import { LIMITS } from "../../ir/limits.ts";
import { identifiedStructType, type StructType, type Type, typeParts } from "../../ir/types.ts";
import type { Parser } from "./parser.ts";
import * as Token from "./tokens.ts";

/** The named types of a module, and the limits on all of its types. */
export class TypeTable {
  readonly #parser: Parser;
  readonly #numbered = new Map<number, Type>();
  /** Where each struct that has no definition yet was first used. */
  readonly #undefined = new Map<Type, number>();
  /** Where each compound type first stands. */
  readonly #compound = new Map<Type, number>();
  readonly #heights = new Map<Type, number>();

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  /** Takes `%name`, which may be defined later. */
  reference(): Type {
    const p = this.#parser;
    let type = p.token === Token.LOCAL ? p.word.namedType : this.#numbered.get(p.number);
    if (type === undefined) {
      type = identifiedStructType(p.token === Token.LOCAL ? p.word.text : "");
      this.#undefined.set(type, p.start);
      this.#bind(type);
    }
    p.next();
    return type;
  }

  #bind(type: Type): void {
    const p = this.#parser;
    if (p.token === Token.LOCAL) p.word.namedType = type;
    else this.#numbered.set(p.number, type);
  }

  /** Defines `type`, whose name is at `offset`, as a struct like `body`, or as an opaque one. */
  defineStruct(type: Type, offset: number, body: StructType | undefined): void {
    if (!this.#undefined.delete(type) || type.kind !== "struct") this.#redefinition(offset);
    if (body !== undefined) {
      Object.assign(type, { fields: body.fields, packed: body.packed, opaque: false });
    }
    this.#parser.module.structs.push(this.note(type, offset));
  }

  /** Makes the name at `offset`, which stood for `type`, another name of `target`. */
  defineAlias(type: Type, offset: number, target: Type): void {
    const p = this.#parser;
    if (!this.#undefined.has(type)) this.#redefinition(offset);
    if (this.#undefined.get(type) !== offset || target === type) {
      p.fail("only a struct type can be used before its definition", offset);
    }
    // Each use stands for all of it, so a few aliases of aliases could spell a type of any length.
    const spelled = [target];
    for (const each of spelled) {
      if (each.kind !== "struct" || each.name === undefined) {
        for (const part of typeParts(each)) spelled.push(part);
      }
      if (spelled.length > LIMITS.nesting) {
        p.fail(`the aliased type is past the limit of ${LIMITS.nesting} parts`, offset);
      }
    }
    this.#undefined.delete(type);
    const { start, line } = p;
    p.seek(offset, line);
    this.#bind(target);
    p.seek(start, line);
  }

  #redefinition(offset: number): never {
    this.#parser.failAbout(offset, (name) => `redefinition of type ${name}`);
  }

  /** Notes a compound type, to check its limits when all its parts are known. */
  note<T extends Type>(type: T, offset: number): T {
    if (!this.#compound.has(type)) this.#compound.set(type, offset);
    return type;
  }

  /** Makes sure that the data layout can be asked about `type`, which is used at `offset`. */
  complete(type: Type, offset: number): Type {
    this.#height(type, 0, offset);
    return type;
  }

  #height(type: Type, depth: number, offset: number): number {
    if (!this.#compound.has(type) && type.kind !== "struct") return 0;
    const p = this.#parser;
    let height = this.#heights.get(type);
    if (height === Infinity) p.fail("the type contains itself", offset);
    if (depth + (height ?? 1) > LIMITS.nesting) {
      p.fail(`nesting is past the limit of ${LIMITS.nesting} levels`, offset);
    }
    if (height !== undefined) return height;
    const use = this.#undefined.get(type);
    if (use !== undefined) p.failAbout(use, (name) => `use of undefined type ${name}`);
    this.#heights.set(type, Infinity);
    height = 1;
    for (const part of typeParts(type)) {
      height = Math.max(height, 1 + this.#height(part, depth + 1, offset));
    }
    this.#heights.set(type, height);
    if (p.module.layout.storeSize(type) > LIMITS.typeSize) {
      p.fail(`the size of the type is past the limit of ${LIMITS.typeSize} bytes`, offset);
    }
    return height;
  }

  /** Checks that all types are defined and within the limits. */
  finish(): void {
    for (const [type, offset] of this.#undefined) this.complete(type, offset);
    for (const [type, offset] of this.#compound) this.complete(type, offset);
  }
}

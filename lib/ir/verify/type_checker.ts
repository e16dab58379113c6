import type { DataLayout } from "../data_layout.ts";
import { LIMITS } from "../limits.ts";
import { isFirstClass, isLaneType, isMemberType, scalarType, type Type } from "../types.ts";
import { fail, show } from "./violation.ts";

/** What is known of a well-formed type. */
interface TypeFacts {
  /** Levels of types inside it. */
  readonly depth: number;
  readonly sized: boolean;
  /** Whether it is or holds a scalable vector. */
  readonly scalable: boolean;
}

const SCALAR: TypeFacts = { depth: 0, sized: true, scalable: false };
const UNSIZED: TypeFacts = { depth: 0, sized: false, scalable: false };

/** Whether fast-math flags and `nofpclass` apply: floats, in vectors, arrays or uniform structs. */
export function isFloatLike(type: Type): boolean {
  if (type.kind === "struct") {
    const [first] = type.fields;
    return type.name === undefined && first !== undefined &&
      type.fields.every((field) => field === first) && scalarType(first).kind === "float";
  }
  while (type.kind === "array") type = type.element;
  return scalarType(type).kind === "float";
}

/** Checks each type once: that its parts may stand where they do, and that it is finite. */
export class TypeChecker {
  /** Undefined while a type's parts are being checked. */
  readonly #facts = new Map<Type, TypeFacts | undefined>();

  constructor(readonly layout: DataLayout) {}

  /** Requires a well-formed type. `level` counts the types around it. */
  check(type: Type, level = 0): TypeFacts {
    if (type.kind === "pointer" || type.kind === "float") return SCALAR;
    if (type.kind === "integer" || type.kind === "byte") {
      if (type.bits >= 1 && type.bits <= LIMITS.integerBits) return SCALAR;
      fail(`the width of ${show(type)} is not between 1 and ${LIMITS.integerBits}`);
    }
    let facts = this.#facts.get(type);
    if (level + (facts?.depth ?? 0) > LIMITS.nesting) {
      fail(`types are nested more than ${LIMITS.nesting} levels deep`);
    }
    if (facts !== undefined) return facts;
    if (this.#facts.has(type)) fail(`the type ${show(type)} contains itself`);
    this.#facts.set(type, undefined);
    try {
      facts = this.#examine(type, level + 1);
    } finally {
      this.#facts.delete(type);
    }
    if (facts.sized && this.layout.allocSize(type) > LIMITS.typeSize) {
      fail(`the type ${show(type)} is larger than the limit of ${LIMITS.typeSize} bytes`);
    }
    this.#facts.set(type, facts);
    return facts;
  }

  /** Requires a well-formed type that has a size. */
  checkSized(what: string, type: Type): TypeFacts {
    const facts = this.check(type);
    if (!facts.sized) fail(`${what} needs a type with a size, not ${show(type)}`);
    return facts;
  }

  #combine(parts: readonly Type[], level: number): TypeFacts {
    let [depth, sized, scalable] = [0, true, false];
    for (const part of parts) {
      const facts = this.check(part, level);
      depth = Math.max(depth, facts.depth + 1);
      sized &&= facts.sized;
      scalable ||= facts.scalable;
    }
    return { depth, sized, scalable };
  }

  #members(parts: readonly Type[], level: number): TypeFacts {
    const facts = this.#combine(parts, level);
    const wrong = parts.find((part) => !isMemberType(part));
    return wrong === undefined ? facts : fail(`an aggregate cannot hold ${show(wrong)}`);
  }

  #examine(type: Type, level: number): TypeFacts {
    switch (type.kind) {
      case "vector": {
        const facts = this.#combine([type.element], level);
        if (!isLaneType(type.element)) {
          fail(`a vector cannot hold ${show(type.element)}`);
        }
        if (type.length < 1 || type.length > LIMITS.lanes) {
          fail(`the length of ${show(type)} is not between 1 and ${LIMITS.lanes}`);
        }
        return { ...facts, scalable: type.scalable };
      }
      case "array":
        if (type.element.kind === "x86_amx") fail("an array cannot hold x86_amx");
        return this.#members([type.element], level);
      case "struct": {
        if (type.opaque) return UNSIZED;
        const facts = this.#members(type.fields, level);
        // Scalable fields have offsets only if all are of one type.
        const isMixed = facts.scalable &&
          !type.fields.every((field) => field === type.fields[0] && field.kind === "vector");
        return isMixed ? { ...facts, sized: false } : facts;
      }
      case "function": {
        const { depth } = this.#combine([type.result, ...type.parameters], level);
        if (["function", "label", "metadata"].includes(type.result.kind)) {
          fail(`a function cannot return ${show(type.result)}`);
        }
        const wrong = type.parameters.find((each) =>
          !isFirstClass(each) && each.kind !== "metadata"
        );
        return wrong ? fail(`a function cannot take ${show(wrong)}`) : { ...UNSIZED, depth };
      }
      case "target":
        // Its layout is the target's business, and values of it are never run.
        return { ...SCALAR, depth: this.#combine(type.types, level).depth };
      default:
        return type.kind === "x86_amx" ? SCALAR : UNSIZED;
    }
  }
}

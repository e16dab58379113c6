import type {
  Constant,
  FloatConstant,
  IntegerConstant,
  SimpleConstant,
  StringConstant,
} from "./constants.ts";
import { foldConstant } from "./fold_constant.ts";
import type { Instruction } from "./instructions.ts";
import {
  arrayType,
  type ByteType,
  type FloatType,
  I8,
  type IntegerType,
  type Type,
  type VectorType,
} from "./types.ts";

/** Whether all bits of a constant are zero, as `zeroinitializer` would make them. */
export function isZeroConstant(constant: Constant): boolean {
  return constant.kind === "zero" || constant.kind === "null" ||
    constant.kind === "integer" && constant.value === 0n ||
    constant.kind === "float" && constant.bits === 0n;
}

/** Aggregates longer than this are tables, which are not worth the key that interning needs. */
const LONGEST_INTERNED = 64;

/** Makes a module's constants, in LLVM's canonical form, and interns them. */
export class ConstantPool {
  readonly #byType = new Map<Type, Map<string | number | bigint, Constant>>();
  readonly #ids = new Map<object, number>();

  #table(type: Type): Map<string | number | bigint, Constant> {
    let table = this.#byType.get(type);
    if (table === undefined) this.#byType.set(type, table = new Map());
    return table;
  }

  #intern<T extends Constant>(type: Type, key: string | number | bigint, make: () => T): T {
    const table = this.#table(type);
    let constant = table.get(key);
    if (constant === undefined) table.set(key, constant = make());
    // The type and the key decide the kind.
    return constant as T;
  }

  #id(part: object): number {
    let id = this.#ids.get(part);
    if (id === undefined) this.#ids.set(part, id = this.#ids.size);
    return id;
  }

  /** An integer, wrapped to the type's width. A `number` must be a safe integer. */
  integer(type: IntegerType | ByteType, value: bigint | number): IntegerConstant {
    if (typeof value === "number") {
      const known = this.#table(type).get(value);
      if (known?.kind === "integer") return known;
    }
    const wrapped = BigInt.asIntN(type.bits, BigInt(value));
    const small = Number(wrapped);
    const key = Number.isSafeInteger(small) ? small : wrapped;
    return this.#intern(type, key, () => ({ kind: "integer", type, value: wrapped }));
  }

  /** A floating-point constant from its bit pattern. */
  float(type: FloatType, bits: bigint): FloatConstant {
    // V8 hashes only the low 64 bits of a bigint, which wide floats often leave zero.
    const key = type.bits > 64 ? bits.toString(16) : bits;
    return this.#intern(type, key, () => ({ kind: "float", type, bits }));
  }

  /** `undef`, `poison`, `null` or `none`. */
  simple(kind: "null" | "undef" | "poison" | "none", type: Type): SimpleConstant {
    return this.#intern(type, kind, () => ({ kind, type }));
  }

  /** The zero of any type. */
  zero(type: Type): Constant {
    if (type.kind === "integer" || type.kind === "byte") return this.integer(type, 0);
    if (type.kind === "float") return this.float(type, 0n);
    if (type.kind === "pointer") return this.simple("null", type);
    if (type.kind === "token") return this.simple("none", type);
    return this.#intern(type, "zero", () => ({ kind: "zero", type }));
  }

  /** An array of `i8`. */
  string(bytes: Uint8Array): Constant {
    const type = arrayType(I8, bytes.length);
    if (bytes.every((byte) => byte === 0)) return this.zero(type);
    const make = (): StringConstant => ({ kind: "string", type, bytes });
    return bytes.length > LONGEST_INTERNED ? make() : this.#intern(type, `c${bytes}`, make);
  }

  /** A vector with `element` in each lane. */
  splat(type: VectorType, element: Constant): Constant {
    if (isZeroConstant(element)) return this.zero(type);
    if (element.kind === "undef" || element.kind === "poison") {
      return this.simple(element.kind, type);
    }
    return this.#intern(type, `s${this.#id(element)}`, () => ({ kind: "splat", type, element }));
  }

  /** A struct, an array or a fixed vector. */
  aggregate(type: Type, elements: readonly Constant[]): Constant {
    if (elements.every(isZeroConstant)) return this.zero(type);
    const [first] = elements;
    if (first.kind === "undef" || first.kind === "poison") {
      if (elements.every(({ kind }) => kind === first.kind)) return this.simple(first.kind, type);
    }
    if (type.kind === "vector" && elements.every((element) => element === first)) {
      return this.splat(type, first);
    }
    if (type.kind === "array" && type.element === I8) {
      if (elements.every((element) => element.kind === "integer")) {
        return this.string(Uint8Array.from(elements, ({ value }) => Number(value)));
      }
    }
    const make = (): Constant => ({ kind: "aggregate", type, elements });
    if (elements.length > LONGEST_INTERNED) return make();
    return this.#intern(type, `a${elements.map((element) => this.#id(element))}`, make);
  }

  /** The constant expression that computes what `instruction` does. */
  expression(instruction: Instruction): Constant {
    const folded = foldConstant(this, instruction);
    if (folded !== undefined) return folded;
    const { opcode, type, flags, operands } = instruction;
    let key = `${opcode} ${flags} ${operands.map((operand) => this.#id(operand))}`;
    if ("sourceType" in instruction) {
      key += ` ${this.#id(instruction.sourceType)} ${instruction.inRange}`;
    }
    if ("predicate" in instruction) key += ` ${instruction.predicate}`;
    if ("indices" in instruction) key += ` ${instruction.indices}`;
    return this.#intern(type, key, () => ({ kind: "expression", type, instruction }));
  }
}

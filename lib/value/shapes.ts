import type { DataLayout } from "../ir/data_layout.ts";
import { LIMITS } from "../ir/limits.ts";
import type { Type, VectorType } from "../ir/types.ts";
import { lowMask } from "../numeric/integer.ts";
import { Bits } from "./bits.ts";
import { floatBits, makeFloat } from "./float.ts";
import { limitReached, unsupported } from "./halt.ts";
import { makeInteger, unsigned } from "./integer.ts";
import { NULL, Pointer, pointerAt } from "./pointer.ts";
import type { Random } from "./random.ts";
import { PartlyKnown, partlyKnown, Uninitialised } from "./uninitialised.ts";
import { asElements, asLanes, asScalar, Poison, type Scalar, type Value } from "./value.ts";

/** The first poison in a value, be it one bit of a byte type. */
export function findPoison(value: Value): Poison | undefined {
  if (typeof value !== "object") return undefined;
  if (value instanceof Poison) return value;
  if (value instanceof Pointer) return undefined;
  if (value instanceof Bits) return value.origin;
  for (let at = 0; at < value.length; at++) {
    const poison = findPoison(value[at]);
    if (poison !== undefined) return poison;
  }
  return undefined;
}

/** @internal What types mean at run time, given a data layout and `vscale`: their values and their bits. */
export class Shapes {
  constructor(readonly layout: DataLayout, readonly vscale: number) {}

  /** The number of lanes of a vector. */
  lanes(type: VectorType): number {
    const count = type.scalable ? type.length * this.vscale : type.length;
    if (count > LIMITS.lanes) limitReached(`A vector of ${count} lanes is too large.`);
    return count;
  }

  /** The number of bytes that a store of the type writes. */
  storeSize(type: Type): number {
    return this.layout.storeSize(type, this.vscale);
  }

  /** The number of bytes that an object of the type takes. */
  allocSize(type: Type): number {
    return this.layout.allocSize(type, this.vscale);
  }

  /** Ends the run if a value of the type has too many parts; a wide integer counts as several. */
  requireHoldable(type: Type): void {
    const parts = (type: Type): number => {
      if (type.kind === "vector") return this.lanes(type) * parts(type.element);
      if (type.kind === "integer" || type.kind === "byte") return Math.ceil(type.bits / 256);
      if (type.kind === "array") return 1 + type.length * parts(type.element);
      let count = 1;
      if (type.kind === "struct") {
        for (const field of type.fields) if (count <= LIMITS.lanes) count += parts(field);
      }
      return count;
    };
    if (parts(type) > LIMITS.lanes + 1) {
      limitReached(`A value of more than ${LIMITS.lanes} elements is too large.`);
    }
  }

  /** A value of the type, each scalar of which comes from `make`. */
  build(type: Type, make: (type: Type) => Scalar): Value {
    if (type.kind !== "vector" && type.kind !== "array" && type.kind !== "struct") {
      return make(type);
    }
    this.requireHoldable(type);
    if (type.kind === "vector") {
      return Array.from({ length: this.lanes(type) }, () => make(type.element));
    }
    return type.kind === "struct"
      ? type.fields.map((field) => this.build(field, make))
      : Array.from({ length: type.length }, () => this.build(type.element, make));
  }

  /** `value` with each scalar passed through `change`. */
  map(type: Type, value: Value, change: (scalar: Scalar, type: Type) => Scalar): Value {
    if (type.kind === "struct") {
      return asElements(value).map((field, at) => this.map(type.fields[at], field, change));
    }
    if (type.kind !== "array" && type.kind !== "vector") return change(asScalar(value), type);
    return asElements(value).map((element) => this.map(type.element, element, change));
  }

  /** The value of the type that is poison throughout. */
  poison(type: Type, origin: Poison): Value {
    return this.build(type, () => origin);
  }

  /** The `zeroinitializer` of the type. */
  zero(type: Type): Value {
    return this.build(
      type,
      (scalar) =>
        scalar.kind === "pointer" ? this.null(scalar.addressSpace) : this.scalar(scalar, 0n),
    );
  }

  /** The null pointer of an address space. */
  null(addressSpace: number): Pointer {
    const { nullIsAllOnes, bits } = this.layout.pointer(addressSpace);
    return nullIsAllOnes ? pointerAt(lowMask(bits)) : NULL;
  }

  /** Whether a pointer of an address space is null. */
  isNull(pointer: Pointer, addressSpace: number): boolean {
    const zero = this.null(addressSpace);
    return pointer.address === zero.address && pointer.far === zero.far;
  }

  /** An arbitrary value of the type. */
  arbitrary(type: Type, random: Random): Value {
    return this.build(type, (scalar) => this.#arbitraryScalar(scalar, random));
  }

  #arbitraryScalar(type: Type, random: Random): Scalar {
    return this.scalar(type, random.bits(this.layout.sizeInBits(type)));
  }

  /** `freeze`: the value with something arbitrary in the place of its poison. */
  freeze(type: Type, value: Value, random: Random): Value {
    return this.map(type, value, (scalar, type) => {
      if (scalar instanceof PartlyKnown) {
        const noise = random.bits(this.layout.sizeInBits(type));
        return this.scalar(type, scalar.data | noise & scalar.unknown);
      }
      if (scalar instanceof Poison) return this.#arbitraryScalar(type, random);
      if (!(scalar instanceof Bits) || scalar.poison === 0n) return scalar;
      const data = scalar.data | random.bits(scalar.width) & scalar.poison;
      return new Bits(scalar.width, data, scalar.fragments);
    });
  }

  /** The scalar of the type with these unsigned bits, and no provenance. */
  scalar(type: Type, data: bigint): Scalar {
    switch (type.kind) {
      case "integer":
        return makeInteger(type.bits, data);
      case "float":
        return makeFloat(type, data);
      case "pointer":
        return pointerAt(data);
      case "byte":
        return new Bits(type.bits, data);
      default:
        return unsupported(`values of ${type.kind} type`);
    }
  }

  /** The bits of a scalar or a vector. Lane 0 is lowest, or highest on a big-endian target. */
  encode(type: Type, value: Value): Bits {
    if (type.kind === "vector") {
      const lanes = asLanes(value).map((lane) => this.encode(type.element, lane));
      return Bits.join(this.layout.bigEndian ? lanes.reverse() : lanes);
    }
    if (value instanceof Bits) return value;
    const width = this.layout.sizeInBits(type);
    if (value instanceof PartlyKnown) {
      return new Bits(width, value.data, [], { poison: value.unknown, origin: value.origin });
    }
    if (value instanceof Poison) return Bits.poisoned(width, value);
    if (value instanceof Pointer) {
      return new Bits(width, value.bits, [{ at: 0, length: width, from: 0, pointer: value }]);
    }
    return new Bits(width, type.kind === "float" ? floatBits(type, value) : unsigned(width, value));
  }

  /**
   * The scalar or vector that initialised bits stand for. One poison bit poisons its lane. Only a
   * caller that asks for `knownBits` gets a `PartlyKnown`.
   */
  decode(type: Type, bits: Bits, knownBits = false): Value {
    if (type.kind === "vector") {
      const lanes = bits.split(this.lanes(type)).map((lane) =>
        this.decode(type.element, lane, knownBits)
      );
      return this.layout.bigEndian ? lanes.reverse() : lanes;
    }
    if (type.kind === "byte") return bits;
    if (knownBits && bits.origin instanceof Uninitialised) {
      return partlyKnown(bits.width, bits.origin, bits.data, bits.poison);
    }
    if (bits.origin !== undefined) return bits.origin;
    const provenance = type.kind === "pointer" ? bits.provenance : undefined;
    return provenance?.at(bits.data) ?? this.scalar(type, bits.data);
  }
}

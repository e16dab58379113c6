import type { Type } from "../ir/types.ts";
import { Bits } from "../value/bits.ts";
import { unsupported } from "../value/halt.ts";
import type { Random } from "../value/random.ts";
import type { Shapes } from "../value/shapes.ts";
import type { Site } from "../value/site.ts";
import { PartlyKnown, strongerOrigin, Uninitialised } from "../value/uninitialised.ts";
import { asElements, Poison, type Value } from "../value/value.ts";
import type { Contents } from "./contents.ts";
import type { Exposure } from "./exposure.ts";

/** The choices that the Language Reference leaves open about loads. */
export interface LoadRules {
  /** What uninitialised bits read as. */
  readonly undefBehavior: "nondet" | "zero" | "poison";
  /** Whether a pointer that is read as an integer is exposed, and so can be read back. */
  readonly integerProvenance: boolean;
}

/** Values of any type in the arena, by offset. Nothing here checks an access. */
export class TypedContents {
  /** Set whenever a read meets an uninitialised bit. */
  sawUninitialised = false;

  constructor(
    readonly contents: Contents,
    readonly shapes: Shapes,
    readonly exposure: Exposure,
    readonly random: Random,
    readonly rules: LoadRules,
  ) {}

  /** Calls `visit` with the type and offset of each element; false for a type stored as a whole. */
  eachElement(type: Type, visit: (type: Type, offset: number, index: number) => void): boolean {
    const { shapes } = this;
    if (type.kind === "struct") {
      const { offsets } = shapes.layout.struct(type, shapes.vscale);
      type.fields.forEach((field, index) => visit(field, offsets[index], index));
      return true;
    }
    if (type.kind !== "array" && type.kind !== "vector") return false;
    const array = type.kind === "array";
    const stride = array
      ? shapes.allocSize(type.element)
      : shapes.layout.sizeInBits(type.element) / 8;
    if (!Number.isInteger(stride)) return false;
    const count = array ? type.length : shapes.lanes(type);
    for (let index = 0; index < count; index++) visit(type.element, index * stride, index);
    return true;
  }

  /** The value of a type at an offset. `site` is the origin of any poison that reading makes. */
  read(type: Type, start: number, site: Site | undefined, knownBits = false): Value {
    const elements: Value[] = [];
    const visit = (element: Type, offset: number): void => {
      elements.push(this.read(element, start + offset, site, knownBits));
    };
    if (this.eachElement(type, visit)) return elements;
    const { contents, shapes } = this;
    const width = shapes.layout.sizeInBits(type, shapes.vscale) ||
      unsupported(`loads of ${type.kind} type`);
    const size = Math.ceil(width / 8);
    if (type.kind === "pointer" && contents.holdsPointer(start, size)) {
      return contents.provenanceAt(start).at(contents.readData(start, size));
    }
    const stored = contents.read(start, size);
    const bytes = (type.kind === "vector" ? type.element : type).kind === "byte";
    const bits = this.#initialise(stored.slice(0, width), bytes, site);
    if (bytes) return shapes.decode(type, bits);
    if (width < stored.width) {
      const spare = stored.slice(width, stored.width - width);
      if (spare.origin !== undefined || spare.data !== 0n) {
        return shapes.poison(type, spare.origin ?? new Poison(site, "spare bits are not zero"));
      }
    }
    const usable = bits.origin === undefined || bits.origin instanceof Uninitialised;
    if (this.rules.integerProvenance && usable) {
      const whole = type.kind === "pointer" && bits.provenance !== undefined;
      if (!whole) { for (const { pointer } of bits.fragments) this.exposure.expose(pointer); }
      if (!whole && type.kind === "pointer" && !bits.origin) {
        return this.exposure.recover(bits.data);
      }
    }
    return shapes.decode(type, bits, knownBits);
  }

  #initialise(bits: Bits, bytes: boolean, site: Site | undefined): Bits {
    const { width, data, fragments, poison, uninitialised, origin } = bits;
    if (uninitialised === 0n) return bits;
    this.sawUninitialised = true;
    if (bytes || this.rules.undefBehavior === "poison") {
      const fresh = new (bytes ? Poison : Uninitialised)(site, "uninitialised memory");
      return new Bits(width, data, fragments, {
        poison: poison | uninitialised,
        origin: strongerOrigin(origin, fresh),
      });
    }
    const noise = this.rules.undefBehavior === "zero" ? 0n : this.random.bits(width);
    return new Bits(width, data | noise & uninitialised, fragments, { poison, origin });
  }

  /** Writes a value of a type at an offset. Padding between elements becomes uninitialised. */
  write(type: Type, start: number, value: Value): void {
    const { contents, shapes } = this;
    const size = shapes.storeSize(type);
    if (type.kind === "struct" || type.kind === "array") contents.clear(start, size);
    const visit = (element: Type, offset: number, index: number): void =>
      this.write(element, start + offset, asElements(value)[index]);
    if (this.eachElement(type, visit)) return;
    if (size === 0) unsupported(`stores of ${type.kind} type`);
    if (value instanceof Poison && !(value instanceof PartlyKnown)) {
      return contents.poison(start, size, value);
    }
    const bits = shapes.encode(type, value);
    const spare = size * 8 - bits.width;
    const padding = type.kind === "byte" ? Bits.uninitialised(spare) : new Bits(spare, 0n);
    contents.write(start, spare === 0 ? bits : bits.below(padding));
  }
}

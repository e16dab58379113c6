import { FLAGS, type GepInstruction } from "../../ir/instructions.ts";
import { elementType, scalarType, type Type } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { fitsSigned, fitsUnsigned, signed, unsigned } from "../../value/integer.ts";
import type { Shapes } from "../../value/shapes.ts";
import type { Site } from "../../value/site.ts";
import { Poison } from "../../value/value.ts";
import type { Context } from "../context.ts";
import { type Compute, lanewise } from "../lanes.ts";
import { laneBits } from "./integer.ts";

/** What one index of a `getelementptr` adds: a field's offset, or the index times a stride. */
export type GepTerm =
  | { readonly kind: "field"; readonly offset: number }
  | { readonly kind: "element"; readonly stride: number; readonly bits: number };

/** The term of each index. */
export function gepTerms(shapes: Shapes, instruction: GepInstruction): GepTerm[] {
  let type: Type | undefined;
  return instruction.operands.slice(1).map((index) => {
    if (type?.kind === "struct") {
      const lane = index.kind === "splat" ? index.element : index;
      const field = lane.kind === "integer" ? Number(lane.value) : 0;
      const offset = shapes.layout.struct(type, shapes.vscale).offsets[field];
      type = type.fields[field];
      return { kind: "field", offset };
    }
    const inVector = type?.kind === "vector";
    type = type && elementType(type, 0) || instruction.sourceType;
    const stride = inVector ? shapes.storeSize(type) : shapes.allocSize(type);
    return { kind: "element", stride, bits: laneBits(index.type) };
  });
}

/** `getelementptr`, with the rules of `inbounds`, `nusw` and `nuw` for each index in turn. */
export function gepComputation(
  { shapes, memory: { objects, exposure } }: Context,
  instruction: GepInstruction,
  site: Site | undefined,
): Compute {
  const { type, flags } = instruction;
  const terms = gepTerms(shapes, instruction);
  const lane = scalarType(type);
  const width = shapes.layout.pointer(lane.kind === "pointer" ? lane.addressSpace : 0).indexBits;
  const inbounds = (flags & FLAGS.inbounds) !== 0;
  const nusw = inbounds || (flags & FLAGS.nusw) !== 0;
  const nuw = (flags & FLAGS.nuw) !== 0;
  const u = (value: bigint): bigint => BigInt.asUintN(width, value);
  return lanewise(type, (operands) => {
    let pointer = definedPointer(operands[0]);
    const poison = (cause: string): Poison => new Poison(site, cause, operands);
    // Only the bits of the index type take part.
    let address = u(pointer.bits);
    const high = pointer.bits - address;
    let total = 0n;
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at];
      const written = term.kind === "field" ? 1n : signed(operands[at + 1]);
      const stride = BigInt(term.kind === "field" ? term.offset : term.stride);
      const truncated = term.kind === "element" && term.bits > width;
      const index = BigInt.asIntN(width, written);
      const offset = BigInt.asIntN(width, index * stride);
      const signedWrap = index !== written || offset !== index * stride ||
        !fitsSigned(width, total + offset) || !fitsUnsigned(width, address + offset);
      if (nusw && signedWrap) return poison(inbounds ? "inbounds" : "nusw");
      const unsignedWrap = truncated && !fitsUnsigned(width, unsigned(term.bits, written)) ||
        !fitsUnsigned(width, u(index) * stride) || !fitsUnsigned(width, address + u(offset));
      if (nuw && unsignedWrap) return poison("nuw");
      if (inbounds && offset !== 0n) {
        pointer = exposure.resolve(pointer);
        if (pointer.slot === 0) return poison("inbounds");
        // The bounds of an object that was freed long ago are forgotten, and cannot be broken.
        // "Addresses of Basic Blocks" allows arithmetic on those, as in `&&a + (&&b - &&a)`.
        const label = objects.allocatorAt(pointer.slot).maker.kind === "block";
        if (objects.hasBounds(pointer) && !objects.isOpenEnded(pointer.slot) && !label) {
          const before = high + address - BigInt(objects.base(pointer.slot));
          const outside = (at: bigint): boolean => at < 0n || at > objects.size(pointer.slot);
          if (outside(before) || outside(before + offset)) return poison("inbounds");
        }
      }
      total += offset;
      address = u(address + offset);
    }
    return pointer.at(high + address);
  });
}

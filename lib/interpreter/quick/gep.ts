import { FLAGS, type GepInstruction } from "../../ir/instructions.ts";
import { Pointer } from "../../value/pointer.ts";
import type { Operation, Step } from "../code.ts";
import { gepTerms } from "../instructions/gep.ts";
import { approximate } from "./quick_lane.ts";

/** Offsets and addresses below this neither wrap nor lose a bit as numbers. */
const NEAR = 2 ** 50;

/** A scalar `getelementptr` on 64-bit pointers. */
export function quickGepStep(
  { instruction, inputs, code: { context } }: Operation<GepInstruction>,
  general: Step,
): Step | undefined {
  const { slot, flags, type } = instruction;
  const terms = gepTerms(context.shapes, instruction);
  if (type.kind !== "pointer" || terms.some((term) => "bits" in term && term.bits > 64)) return;
  const [base, ...indices] = inputs;
  const parts = terms.map((term, at) =>
    term.kind === "field"
      ? { scale: term.offset, index: undefined }
      : { scale: term.stride, index: indices[at] }
  ).filter(({ index }) =>
    index === undefined || index.slot >= 0 || (index.value !== 0 && index.value !== 0n)
  );
  const inbounds = (flags & FLAGS.inbounds) !== 0;
  const nuw = (flags & FLAGS.nuw) !== 0;
  const { objects } = context.memory;
  return (slots) => {
    const pointer = base.read(slots);
    if (!(pointer instanceof Pointer) || pointer.address >= NEAR) return general(slots);
    let { address } = pointer;
    let low = 0;
    let high = NEAR;
    if (inbounds) {
      if (!objects.hasBounds(pointer)) return general(slots);
      low = objects.base(pointer.slot);
      high = low + objects.size(pointer.slot);
      if (address < low || address > high) return general(slots);
    }
    for (let at = 0; at < parts.length; at++) {
      const { scale, index } = parts[at];
      const value = index === undefined ? 1 : index.read(slots);
      if (typeof value === "object") return general(slots);
      const count = typeof value === "bigint" ? approximate(value) : value;
      address += count * scale;
      if (address < low || address > high || nuw && count < 0) return general(slots);
    }
    slots[slot] = new Pointer(address, pointer.slot, pointer.serial, undefined, pointer.detail);
    return slot + 1;
  };
}

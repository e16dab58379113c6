import { FLAGS, type GepInstruction } from "../../ir/instructions.ts";
import type { ObjectTable } from "../../memory/object_table.ts";
import { Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { Operation } from "../code.ts";
import { gepTerms } from "../instructions/gep.ts";
import { approximate } from "./bigints.ts";

/** Offsets and addresses below this neither wrap nor lose a bit as numbers. */
const NEAR = 2 ** 50;

/** The same number. One that was computed as a double would make V8 hold all such fields so. */
function compact(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

/** What an index adds: its slot's value, or else `count`, times `scale`. */
interface Part {
  readonly slot: number;
  readonly count: number;
  readonly scale: number;
}

/** A scalar `getelementptr` on 64-bit pointers. */
export class QuickGep {
  private constructor(
    readonly objects: ObjectTable,
    readonly parts: readonly Part[],
    readonly inbounds: boolean,
    readonly nuw: boolean,
  ) {}

  /** Undefined for vectors, and for odd indices. */
  static of(
    { instruction, inputs, code: { context } }: Operation<GepInstruction>,
  ): QuickGep | undefined {
    const { flags, type } = instruction;
    if (type.kind !== "pointer") return undefined;
    const parts: Part[] = [];
    for (const [at, term] of gepTerms(context.shapes, instruction).entries()) {
      const { slot, value } = inputs[at + 1];
      if (term.kind === "field") parts.push({ slot: -1, count: 1, scale: compact(term.offset) });
      else if (term.bits > 64 || !(term.stride < NEAR) || typeof value === "object") {
        return undefined;
      } else if (slot >= 0 || value != 0) {
        parts.push({ slot, count: compact(Number(value)), scale: compact(term.stride) });
      }
    }
    const [inbounds, nuw] = [FLAGS.inbounds, FLAGS.nuw].map((flag) => (flags & flag) !== 0);
    return new QuickGep(context.memory.objects, parts, inbounds, nuw);
  }

  /** The result, in the common case. */
  move(pointer: Value, slots: readonly Value[]): Pointer | undefined {
    if (!(pointer instanceof Pointer) || pointer.far !== undefined) return undefined;
    const { objects, parts, inbounds, nuw } = this;
    if (inbounds && !objects.hasBounds(pointer)) return undefined;
    const base = inbounds ? objects.base(pointer.slot) : 0;
    const size = inbounds ? objects.size(pointer.slot) : 0;
    let offset = pointer.address - base;
    for (let at = 0;; at++) {
      if (offset < 0 || (inbounds ? offset > size : offset > NEAR)) return undefined;
      if (at === parts.length) break;
      const part = parts[at];
      const value = part.slot < 0 ? part.count : slots[part.slot];
      if (typeof value === "object") return undefined;
      const count = typeof value === "bigint" ? approximate(value) : value;
      if (nuw && count < 0) return undefined;
      offset += count * part.scale;
    }
    return new Pointer(base + offset, pointer.slot, pointer.serial, undefined, pointer.detail);
  }
}

import { FLAGS } from "../../ir/instructions.ts";
import type { Memory } from "../../memory/memory.ts";
import type { Pointer } from "../../value/pointer.ts";
import { Uninitialised } from "../../value/uninitialised.ts";
import { Poison } from "../../value/value.ts";
import type { Activation } from "./activation.ts";
import type { Terms } from "./contract.ts";
import { Footprint, type Range } from "./footprint.ts";
import { type Access, breach, modifies, type Pledge } from "./pledge.ts";
import { Separation } from "./separation.ts";
import { newTag, type Tag } from "./tag.ts";

const NOALIAS_SIDES = ["through that pointer", "through another pointer"] as const;
/** Longer ranges would lose their origin as poison, so they become plainly uninitialised. */
const LONGEST_EXPLAINED = 4096;

/** Bytes that read as poison, because a promise says that they are not read. */
export interface Unreadable {
  readonly range: Range;
  readonly pledge: Pledge;
}

function isSimple({ site }: Access): boolean {
  const instruction = site?.instruction;
  if (instruction === undefined) return true;
  const atomic = "atomic" in instruction && instruction.atomic !== undefined;
  return !atomic && (instruction.flags & FLAGS.volatile) === 0;
}

/** A pointer argument, for as long as its call runs. */
export class Loan {
  readonly tag: Tag;
  /** Whether its provenance was exposed, so that a pointer made from an integer may be based on it. */
  exposed = false;
  /** The latest access that was based on it. */
  usedBy: Access | undefined = undefined;
  readonly #separation: Separation | undefined;
  /** What was written during the call, through any pointer, where that makes it readable. */
  readonly #written: Footprint | undefined;
  /** What was written through it, where that dies with the call. */
  readonly #doomed: Footprint | undefined;

  /** `pointer` has its object resolved. */
  constructor(readonly activation: Activation, readonly terms: Terms, readonly pointer: Pointer) {
    this.tag = newTag(pointer);
    this.tag.loan = this;
    this.#separation = terms.noalias && new Separation(terms.noalias, NOALIAS_SIDES);
    this.#written = terms.writeonly || terms.initializes.length > 0 ? new Footprint() : undefined;
    this.#doomed = (terms.deadOnReturn ?? terms.deadOnUnwind) && new Footprint();
  }

  /** Whether it must see all accesses to its object, and not only those based on it. */
  get watches(): boolean {
    return (this.#separation ?? this.#written) !== undefined;
  }

  /** Checks an access that is based on it. */
  use(access: Access): void {
    const { readnone, readonly, nofree } = this.terms;
    const { kind, pointer, size, site } = access;
    const how = "it goes through that pointer";
    this.usedBy = access;
    if (readnone && kind !== "copy") breach("readnone-violation", readnone, access, how);
    if (nofree && kind === "free") breach("nofree-violation", nofree, access, how);
    if (readonly && modifies(access)) breach("readonly-violation", readonly, access, how);
    if (kind !== "write") return;
    this.#doomed?.add(pointer.address, size, site, true);
    if (isSimple(access)) return;
    for (const { pledge } of this.#uninitialised([pointer.address, pointer.address + size])) {
      breach("initializes-violation", pledge, access, "the first write is volatile or atomic");
    }
  }

  /** Records a read or write of its object, after `use` if it is based on it. */
  watch(access: Access, fromInteger: boolean): void {
    const { kind, pointer, size, site } = access;
    if (kind === "write") this.#written?.add(pointer.address, size, site, true);
    const based = this.usedBy === access;
    if (based || !(fromInteger && this.exposed)) this.#separation?.add(access, based);
  }

  /** The parts of a range that `initializes` promises to write, and that are not yet written. */
  #uninitialised([start, end]: Range): Unreadable[] {
    const { address } = this.pointer;
    return this.terms.initializes.flatMap(({ pledge, ranges }) =>
      ranges.flatMap(({ lower, upper }) => {
        const low = Math.max(start, address + Number(lower));
        const high = Math.min(end, address + Number(upper));
        return (low < high && this.#written?.gaps([low, high]) || []).map((range) => ({
          range,
          pledge,
        }));
      })
    );
  }

  /** The parts of a range that a read through it must not see. */
  unreadable(range: Range): Unreadable[] {
    const { writeonly: pledge } = this.terms;
    if (this.#written === undefined) return [];
    if (pledge === undefined) return this.#uninitialised(range);
    return this.#written.gaps(range).map((range) => ({ range, pledge }));
  }

  /** Leaves memory as the promises say that it is after the call. */
  settle({ objects, contents }: Memory, how: "returned" | "unwound"): void {
    const { pointer, terms } = this;
    if (!objects.isLive(pointer) || !objects.isWritable(pointer.slot)) return;
    const base = objects.base(pointer.slot);
    const shift = objects.storage(pointer.slot) - base;
    const death = terms.deadOnReturn ?? (how === "unwound" ? terms.deadOnUnwind : undefined);
    if (death !== undefined) {
      const poison = new Poison(
        death.site,
        `memory that ${death.name} on ${death.subject} gave up`,
      );
      for (const [start, end] of this.#doomed?.ranges() ?? []) {
        contents.poison(start + shift, end - start, poison);
      }
    }
    if (how === "unwound") return;
    const whole: Range = [base, base + objects.size(pointer.slot)];
    for (const { range: [start, end], pledge } of this.#uninitialised(whole)) {
      const cause = `memory that was left unwritten in spite of initializes on ${pledge.subject}`;
      if (end - start > LONGEST_EXPLAINED) contents.clear(start + shift, end - start);
      else contents.poison(start + shift, end - start, new Uninitialised(pledge.site, cause));
    }
  }
}

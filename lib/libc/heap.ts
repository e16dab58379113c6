import type { CallPlan } from "../interpreter/call_plan.ts";
import type { Context } from "../interpreter/context.ts";
import type { Allocator, Maker } from "../memory/allocator.ts";
import { undefinedBehavior } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Site } from "../value/site.ts";

/** The family of the objects that `free` frees. */
export const C_FAMILY = "free";

/** The objects that `malloc` and its relatives make. */
export class Heap {
  /** The alignment of a block for which none is asked. */
  readonly align: number;
  readonly #allocators = new Map<string, Map<Site | undefined, Allocator>>();

  constructor(readonly context: Context) {
    this.align = context.module.layout.pointer(0).abi >= 8 ? 16 : 8;
  }

  /** The allocator of a call's objects. `family` names the function that must free them. */
  allocator(plan: CallPlan, family: string = C_FAMILY): Allocator {
    const { context } = this;
    const site = plan.operation ?? context.site;
    let bySite = this.#allocators.get(family);
    if (bySite === undefined) this.#allocators.set(family, bySite = new Map());
    let allocator = bySite.get(site);
    if (allocator === undefined) {
      const maker: Maker = site ? { kind: "heap", site } : { kind: "host", name: "heap" };
      const { result } = plan.type;
      const space = result.kind === "pointer" ? result.addressSpace : 0;
      const pointerBits = context.module.layout.pointer(space).bits;
      allocator = context.memory.objects.allocator(maker, { pointerBits, family });
      bySite.set(site, allocator);
    }
    return allocator;
  }

  /** A new block, or undefined if there is no room. `align` is a power of two. */
  allocate(allocator: Allocator, size: number, align = 1, zeroed = false): Pointer | undefined {
    return this.context.memory.allocate(allocator, size, Math.max(align, this.align), zeroed);
  }

  /** The pointer with its provenance, if it is to the start of a live block of a family. */
  block(pointer: Pointer, family: string = C_FAMILY): Pointer {
    const { memory } = this.context;
    const block = memory.heapObject(pointer);
    const own = memory.objects.allocatorAt(block.slot).family;
    if (own !== family) {
      const message = `An object that must be released by ${own} is released by ${family}.`;
      undefinedBehavior("mismatched-deallocation", message, { pointer: block });
    }
    return block;
  }

  /** Frees a block of a family. Null is allowed. */
  free(pointer: Pointer, family: string = C_FAMILY): void {
    if (pointer.address !== 0) this.context.memory.release(this.block(pointer, family));
  }
}

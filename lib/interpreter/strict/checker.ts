import type { GepInstruction } from "../../ir/instructions.ts";
import { attachment } from "../../ir/metadata.ts";
import type { Body } from "../../ir/module.ts";
import { parsePackedAttribute } from "../../ir/packed_attributes.ts";
import type { Guard, Withheld } from "../../memory/guard.ts";
import type { MemoryEvent } from "../../memory/memory.ts";
import { Pointer, type PointerDetail } from "../../value/pointer.ts";
import type { Site } from "../../value/site.ts";
import { Poison, type Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import type { Context } from "../context.ts";
import type { Frame } from "../frame.ts";
import type { HostFunction } from "../host.ts";
import { Accesses } from "./accesses.ts";
import type { Activation } from "./activation.ts";
import { Calls } from "./calls.ts";
import { capturedRights, MAY } from "./contract.ts";
import { Invariants } from "./invariants.ts";
import { type Access, breach } from "./pledge.ts";
import { Scopes, ScopeTable } from "./scopes.ts";
import { FROM_INTEGER, newTag, restricted, tagOf, withTag } from "./tag.ts";

/** Checks the promises that need tracking. A context has one only under the option `strict`. */
export class StrictChecker implements Guard {
  readonly fromInteger: PointerDetail = FROM_INTEGER;
  readonly #calls: Calls;
  readonly #invariants: Invariants;
  readonly #accesses: Accesses;
  readonly #scopeTables = new WeakMap<Body, ScopeTable>();

  constructor(readonly context: Context) {
    this.#calls = new Calls(context);
    this.#invariants = new Invariants(context.memory);
    this.#accesses = new Accesses(context.memory.objects, this.#calls, this.#invariants);
  }

  /** A frame was pushed, which holds its `byval` copies. Tags the arguments in place. */
  enter(frame: Frame, plan: CallPlan, args: Value[]): void {
    const call = this.#calls.begin(plan, args, frame);
    for (const { slot } of frame.objects) this.#accesses.born(slot, call, call.start - 1);
  }

  /** A frame returns. Gives the result as the caller may use it. */
  leave({ activation }: Frame, result: Value | undefined): Value | undefined {
    return activation === undefined ? result : this.#calls.finish(activation, result);
  }

  /** A frame is taken away without a return. */
  abandon({ activation }: Frame): void {
    if (activation !== undefined) this.#calls.abandon(activation);
  }

  /** A new run begins. */
  reset(): void {
    this.#calls.reset();
  }

  /** Calls a leaf function under the promises of its call. */
  callLeaf(
    plan: CallPlan,
    leaf: HostFunction & { kind: "leaf" },
    args: Value[],
  ): Value | undefined {
    const call = this.#calls.begin(plan, args, undefined);
    const result = leaf.call(args, plan);
    if (plan.callee.name.startsWith("llvm.")) this.#promiseByIntrinsic(call, args);
    return this.#calls.finish(call, result);
  }

  #promiseByIntrinsic(
    { plan: { callee: { name }, operation }, caller }: Activation,
    args: Value[],
  ): void {
    if (name.startsWith("llvm.invariant.")) {
      const [size, pointer] = args.slice(-2);
      if (!(pointer instanceof Pointer) || size instanceof Poison) return;
      const access = this.#access("claim", pointer, Number(size));
      if (name.startsWith("llvm.invariant.start")) this.#invariants.start(access);
      else this.#invariants.end(access);
    } else if (name === "llvm.experimental.noalias.scope.decl" && operation && caller) {
      const [list] = operation.instruction.operands;
      if (list.kind !== "metadata" || list.metadata?.kind !== "node") return;
      const { body } = operation.code;
      const table = this.#scopeTables.get(body) ?? new ScopeTable(body);
      this.#scopeTables.set(body, table);
      caller.scopes ??= new Scopes(table);
      for (const scope of list.metadata.content.operands) caller.scopes.declare(scope, operation);
    }
  }

  /** The value of a constant `getelementptr`, confined to its `inrange`. */
  confine({ inRange }: GepInstruction, pointer: Value, site: Site | undefined): Value {
    if (inRange === undefined || !(pointer instanceof Pointer)) return pointer;
    const [start, end] = inRange.map((offset) => pointer.address + Number(offset));
    const name = `inrange(${inRange.join(", ")})`;
    const tag = newTag(pointer);
    tag.bounds = { range: [start, end], pledge: { name, subject: "a getelementptr", site } };
    return withTag(pointer, tag);
  }

  #access(kind: Access["kind"], pointer: Pointer, size: number): Access {
    const { memory, site } = this.context;
    return { kind, pointer: memory.exposure.resolve(pointer), size, site };
  }

  /** See {@link Guard.read}. */
  read(pointer: Pointer, size: number, target?: Pointer): Withheld[] {
    const copy = target && this.#accesses.target(this.#access("write", target, 0).pointer.slot);
    const passing = copy?.maker.kind === "byval" && copy.owner === undefined;
    const access = this.#access(passing ? "copy" : "read", pointer, size);
    return this.#accesses.check(access).map(({ range: [start, end], pledge }) => ({
      offset: start - pointer.address,
      size: end - start,
      poison: new Poison(
        access.site,
        `a read before a write, under ${pledge.name} on ${pledge.subject}`,
      ),
    }));
  }

  /** See {@link Guard.claim}. */
  claim(pointer: Pointer, size: number): void {
    this.#accesses.checkReach(this.#access("claim", pointer, size));
  }

  /** See {@link Guard.exposed}. */
  exposed(pointer: Pointer): void {
    for (let tag = tagOf(pointer); tag !== undefined; tag = tag.next) {
      if (tag.loan !== undefined) tag.loan.exposed = true;
    }
  }

  /** Told of each memory operation that succeeded. Loads and copies have been to `read` before. */
  observe(event: MemoryEvent): void {
    const { op, pointer, size } = event;
    const accesses = this.#accesses;
    switch (op) {
      case "alloc": {
        const byval = accesses.objects.allocatorAt(pointer.slot).maker.kind === "byval";
        return accesses.born(pointer.slot, byval ? undefined : this.context.frame?.activation);
      }
      case "free":
        if (accesses.target(pointer.slot).maker.kind === "heap") {
          accesses.check(this.#access("free", pointer, size));
        }
        return accesses.freed(pointer.slot);
      case "lifetime_start":
      case "lifetime_end":
        this.claim(pointer, size);
        return this.#invariants.forget(pointer.slot);
      case "load":
        return;
      case "read": {
        const access = this.#access("read", pointer, size);
        for (const { pledge } of accesses.check(access)) {
          breach("indeterminate-read", pledge, access, "the memory is not yet written");
        }
        return;
      }
      default:
        accesses.check(this.#access("write", pointer, size));
        if (event.op === "store") this.#limitStored(event);
    }
  }

  /** `!captures` on a store limits the copy of the pointer that it stores. */
  #limitStored({ pointer, size, type, value }: MemoryEvent & { op: "load" | "store" }): void {
    const { memory, site } = this.context;
    const node = site && attachment(site.instruction, "captures");
    if (node === undefined || !(value instanceof Pointer)) return;
    const words = node.content.operands.map((word) => word?.kind === "string" ? word.text : "");
    const may = capturedRights(Number(parsePackedAttribute("captures", words.join()) ?? -1n));
    if (may === MAY.both) return;
    const pledge = { name: "!captures", subject: "a store", site };
    memory.typed.write(
      type,
      memory.access(pointer, size, 1, true),
      restricted(value, { may, pledge }),
    );
  }
}

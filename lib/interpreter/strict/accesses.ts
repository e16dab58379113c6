import { FLAGS } from "../../ir/instructions.ts";
import { attachment } from "../../ir/metadata.ts";
import type { Maker } from "../../memory/allocator.ts";
import type { ObjectTable } from "../../memory/object_table.ts";
import type { Activation } from "./activation.ts";
import type { Calls } from "./calls.ts";
import { MAY } from "./contract.ts";
import { checkEffects, type Target } from "./effects.ts";
import type { Invariants } from "./invariants.ts";
import type { Unreadable } from "./loan.ts";
import { type Access, breach, modifies } from "./pledge.ts";
import { isFromInteger, tagOf } from "./tag.ts";

/** Whether an object is the C library's own state, which no promise of the program is about. */
function belongsToHost(maker: Maker): boolean {
  return maker.kind === "host" ||
    maker.kind === "global" && maker.symbol.kind === "variable" &&
      maker.symbol.initializer === undefined;
}

/** Holds each access to the promises that are in force. */
export class Accesses {
  /** By slot. Globals are older than any call, and have no entry. */
  readonly #births = new Map<number, Target>();

  constructor(
    readonly objects: ObjectTable,
    readonly calls: Calls,
    readonly invariants: Invariants,
  ) {}

  /** Notes a new object. `owner` is the call whose frame holds it, if it is known. */
  born(slot: number, owner: Activation | undefined, born: number = this.calls.clock): void {
    const { maker } = this.objects.allocatorAt(slot);
    const alloca = maker.kind === "stack" && maker.site.instruction.opcode === "alloca";
    this.#births.set(slot, {
      maker,
      born,
      owner: alloca || maker.kind === "byval" ? owner : undefined,
    });
  }

  /** Notes that an object is freed. */
  freed(slot: number): void {
    this.#births.delete(slot);
    this.invariants.forget(slot);
  }

  /** What is known of the object in a slot. */
  target(slot: number): Target {
    return this.#births.get(slot) ??
      { maker: this.objects.allocatorAt(slot).maker, born: 0, owner: undefined };
  }

  /** Checks that the pointer may reach its object at all: `tail`, `captures` and `inrange`. */
  checkReach(access: Access): void {
    const { kind, pointer, size } = access;
    const call = this.target(pointer.slot).owner?.frame?.operation;
    // A tail call may pass the object `byval`.
    const passes = kind === "copy" && call === access.site;
    if (call !== undefined && (call.instruction.flags & FLAGS.tail) !== 0 && !passes) {
      const pledge = { name: "tail", subject: "a call", site: call };
      breach("tail-call-violation", pledge, access, "the object is in the frame of its caller");
    }
    let decided = false;
    for (let tag = tagOf(pointer); tag !== undefined; tag = tag.next) {
      const { rights, bounds } = tag;
      if (rights && !decided && (rights.may & (modifies(access) ? MAY.write : MAY.read)) === 0) {
        const how = `it goes through a copy of that pointer that was kept${
          rights.may === 0 ? "" : " for reading"
        }`;
        breach("captures-violation", rights.pledge, access, how);
      }
      decided ||= rights !== undefined;
      if (bounds === undefined || kind === "claim") continue;
      if (pointer.address < bounds.range[0] || pointer.address + size > bounds.range[1]) {
        breach("inrange-violation", bounds.pledge, access, "it lies outside that range");
      }
    }
  }

  /** Checks and records an access to a live object. Gives the bytes that it must read as poison. */
  check(access: Access): Unreadable[] {
    const { kind, pointer, size, site } = access;
    const target = this.target(pointer.slot);
    const { current, context } = this.calls;
    // The frames of a run that has ended are kept, but an access is then the library user's.
    if (context.outcome !== undefined) return [];
    const opcode = site?.instruction.opcode;
    if (belongsToHost(target.maker) && (opcode === "call" || opcode === "invoke")) return [];
    this.checkReach(access);
    const unreadable: Unreadable[] = [];
    for (let tag = tagOf(pointer); tag !== undefined; tag = tag.next) {
      const { loan } = tag;
      if (loan === undefined) continue;
      loan.use(access);
      loan.activation.usedBy = access;
      if (modifies(access) || !loan.watches) continue;
      unreadable.push(...loan.unreadable([pointer.address, pointer.address + size]));
    }
    // A constant may be read under any `memory`, and has no write to conflict with.
    if (!this.objects.isWritable(pointer.slot)) return unreadable;
    if (kind === "free") this.#checkFree(access, target);
    else this.#record(access);
    return unreadable.concat(checkEffects(current?.limiting, access, target));
  }

  #checkFree(access: Access, { born }: Target): void {
    const { current } = this.calls;
    // LLVM takes `fclose` and the like to be `nofree`: what they free is the library's own.
    if (current?.frame === undefined && current?.plan.callee.attributes.function.has("nofree")) {
      return;
    }
    const { start = 0, contract } = current?.keeping ?? {};
    if (contract?.nofree === undefined || start <= born) return;
    breach("nofree-violation", contract.nofree, access, "the object is older than the call");
  }

  #record(access: Access): void {
    const { kind, pointer, site } = access;
    const watchers = this.calls.watchers(pointer.slot);
    if (watchers !== undefined) {
      const fromInteger = isFromInteger(pointer);
      for (const loan of watchers) {
        if (loan.pointer.sharesObject(pointer)) loan.watch(access, fromInteger);
      }
    }
    for (let call = this.calls.current; call !== undefined; call = call.scoped) {
      if (call.frame !== undefined) call.scopes?.add(call.frame.operation.instruction, access);
    }
    if (kind === "write") this.invariants.wrote(access);
    else if (site && attachment(site.instruction, "invariant.load")) this.invariants.load(access);
  }
}

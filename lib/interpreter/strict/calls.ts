import { FLAGS } from "../../ir/instructions.ts";
import { undefinedBehavior } from "../../value/halt.ts";
import { Pointer } from "../../value/pointer.ts";
import { findPoison } from "../../value/shapes.ts";
import type { Value } from "../../value/value.ts";
import type { CallPlan } from "../call_plan.ts";
import type { Context } from "../context.ts";
import type { Frame } from "../frame.ts";
import { Activation } from "./activation.ts";
import { type Contract, contractOf, type Terms } from "./contract.ts";
import { Loan } from "./loan.ts";
import { breach } from "./pledge.ts";
import { restricted, tagOf, withTag } from "./tag.ts";

function mapPointers(value: Value, change: (pointer: Pointer) => Pointer): Value {
  if (value instanceof Pointer) return change(value);
  return Array.isArray(value) ? value.map((part) => mapPointers(part, change)) : value;
}

/** A pointer that a call returns, which `captures(ret: ...)` governs and not the rest of it. */
function handBack(call: Activation, pointer: Pointer): Pointer {
  const tag = tagOf(pointer);
  if (tag?.loan?.activation !== call) return withTag(pointer, tag);
  const { returned } = tag.loan.terms;
  const original = withTag(pointer, tag.next);
  return returned === undefined ? original : restricted(original, returned);
}

function checkCreatedPoison({ owesValue: pledge }: Activation, result: Value): void {
  const poison = pledge && findPoison(result);
  if (pledge === undefined || poison === undefined) return;
  const message = `The result breaks ${pledge.name} on ${pledge.subject}: ` +
    "it is poison, and no argument is.";
  undefinedBehavior("noundef-violation", message, { poison });
}

/** The calls that are running, and the pointers that were lent to them. */
export class Calls {
  /** Counts the calls that have begun. */
  clock = 0;
  /** The leaf function that is running. */
  #host: Activation | undefined = undefined;
  readonly #contracts = new WeakMap<CallPlan, Contract>();
  /** By slot: the loans that see all accesses to an object, oldest first. */
  readonly #watchers = new Map<number, Loan[]>();

  constructor(readonly context: Context) {}

  /** The innermost call. */
  get current(): Activation | undefined {
    return this.#host ?? this.context.frame?.activation;
  }

  /** The loans that see all accesses to the object in a slot, or to an earlier one there. */
  watchers(slot: number): readonly Loan[] | undefined {
    return this.#watchers.get(slot);
  }

  /** Begins a call, and tags its arguments in place. A leaf function has no frame. */
  begin(plan: CallPlan, args: Value[], frame: Frame | undefined): Activation {
    let contract = this.#contracts.get(plan);
    if (contract === undefined) this.#contracts.set(plan, contract = contractOf(plan));
    const caller = (frame === undefined ? this.context.frame : frame.caller)?.activation;
    const call = new Activation(caller, plan, contract, ++this.clock, frame);
    if (frame === undefined) this.#host = call;
    else frame.activation = call;
    if (contract.norecurse !== undefined) this.#checkRecursion(call);
    if (contract.makesNoPoison && !findPoison(args)) call.owesValue = contract.makesNoPoison;
    contract.terms.forEach((terms, at) => {
      if (terms === undefined) return;
      args[at] = mapPointers(args[at], (pointer) => this.#lend(call, terms, pointer, at));
    });
    return call;
  }

  #checkRecursion({ caller, plan: { callee } }: Activation): void {
    for (let call = caller; call !== undefined; call = call.caller) {
      if (call.plan.callee !== callee) continue;
      const name = this.context.printer.globalName(callee);
      const notes = [{ text: `${name} was first called`, site: call.plan.operation }];
      const message = `${name} is marked norecurse, but is called while it runs.`;
      undefinedBehavior("norecurse-violation", message, { notes });
    }
  }

  #lend(call: Activation, terms: Terms, given: Pointer, at: number): Pointer {
    const { exposure, objects } = this.context.memory;
    const pointer = exposure.resolve(given);
    if (pointer.slot === 0 && !pointer.isWildcard) return given;
    const size = call.plan.arguments[at]?.dereferenceable ?? 0;
    if (terms.writable && size > 0 && pointer.slot !== 0 && !objects.isWritable(pointer.slot)) {
      const access = { kind: "claim", pointer, size, site: call.plan.operation } as const;
      breach("write-to-constant", terms.writable, access, "the object is constant");
    }
    const loan = new Loan(call, terms, pointer);
    call.loans.push(loan);
    if (loan.watches && this.#watchers.get(pointer.slot)?.push(loan) === undefined) {
      this.#watchers.set(pointer.slot, [loan]);
    }
    return withTag(given, loan.tag);
  }

  /** Ends a call that returns, and gives its result as the caller may use it. */
  finish(call: Activation, result: Value | undefined): Value | undefined {
    if (result !== undefined) {
      checkCreatedPoison(call, result);
      result = mapPointers(result, (pointer) => handBack(call, pointer));
    }
    this.#end(call, "returned");
    return result;
  }

  /** Ends a call whose frame is taken away. */
  abandon(call: Activation): void {
    const flags = call.frame?.operation.instruction.flags ?? 0;
    this.#end(call, (flags & FLAGS.musttail) !== 0 ? "replaced" : "unwound");
  }

  /** Forgets the leaf function in which the last run ended. */
  reset(): void {
    if (this.#host !== undefined) this.#end(this.#host, "replaced");
  }

  /** The arguments of a call that `musttail` replaces are still in use, so nothing is taken away. */
  #end(call: Activation, how: "returned" | "unwound" | "replaced"): void {
    if (call.frame === undefined) this.#host = undefined;
    else call.frame.activation = undefined;
    for (const loan of call.loans) {
      const { tag, terms: { captured }, pointer: { slot } } = loan;
      tag.loan = undefined;
      const watchers = loan.watches ? this.#watchers.get(slot) : undefined;
      watchers?.splice(watchers.lastIndexOf(loan), 1);
      if (watchers?.length === 0) this.#watchers.delete(slot);
      if (how === "replaced") continue;
      if (captured !== undefined) tag.restrict(captured);
      loan.settle(this.context.memory, how);
    }
  }
}

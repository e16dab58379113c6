import type { CallPlan } from "../../../interpreter/call_plan.ts";
import { completeCall } from "../../../interpreter/calls.ts";
import type { Frame } from "../../../interpreter/frame.ts";
import { type Task, TRANSFERRED } from "../../../interpreter/host.ts";
import { fromByteString } from "../../../ir/byte_string.ts";
import { demangle } from "../../../ir/demangle/demangle.ts";
import { functionType, PTR } from "../../../ir/types.ts";
import { definedPointer } from "../../../memory/memory.ts";
import { limitReached, undefinedBehavior } from "../../../value/halt.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import type { Libc } from "../../libc.ts";
import { abort } from "../../stdlib/exit.ts";
import { Fields } from "../../fields.ts";
import { Symbols } from "../symbols.ts";
import { catchAs } from "./catch_as.ts";
import { CLEANUP, land, type Landing, landingIn, requireUnwind, unwindTo } from "./landing.ts";
import { TypeInfos } from "./type_infos.ts";

/** The family of exception objects. */
export const EXCEPTION_FAMILY = "__cxa_free_exception";

const TERMINATED = "Program aborted by std::terminate.";

/** An exception object. */
export interface Thrown {
  readonly object: Pointer;
  /** Its type info; null for one of another language, which only `catch (...)` takes. */
  readonly type: Pointer;
  readonly destructor: Pointer;
  /** The flights, handlers and `exception_ptr`s that keep it alive. */
  holders: number;
}

/** An exception on its way from a throw to a handler. */
export interface Flight {
  readonly thrown: Thrown;
  /** What the handler gets. */
  adjusted: Pointer;
  /** The types of the last filter that stopped it. */
  allowed?: readonly Pointer[];
}

/** A task that ends by moving control. */
export type Transfer = Task<typeof TRANSFERRED>;

/** The exceptions of a run. A landing pad gets the address of the exception object as its token. */
export class Exceptions {
  readonly flights: Flight[] = [];
  /** Those whose handlers are running, innermost last. */
  readonly caught: Thrown[] = [];
  /** By the id of a frame that stands at a call to the library: what takes over if it throws. */
  readonly barriers: Map<number, (flight: Flight) => Transfer> = new Map();
  terminateHandler: Pointer = NULL;
  unexpectedHandler: Pointer = NULL;
  readonly #objects = new Map<number, Thrown>();
  #terminating = false;

  constructor(readonly libc: Libc) {}

  /** Room for an exception object. */
  allocate(plan: CallPlan, size: number): Pointer {
    const { heap } = this.libc;
    return heap.allocate(heap.allocator(plan, EXCEPTION_FAMILY), size) ??
      limitReached("Insufficient memory for an exception.");
  }

  /** Makes an object an exception, which nothing holds yet. */
  register(object: Pointer, type: Pointer, destructor: Pointer): Thrown {
    const thrown = { object, type, destructor, holders: 0 };
    this.#objects.set(object.address, thrown);
    return thrown;
  }

  /** The exception whose object is at a pointer. */
  find(pointer: Pointer): Thrown {
    return this.#objects.get(pointer.address) ??
      undefinedBehavior("invalid-argument", "A pointer is not to a live exception.", { pointer });
  }

  /** The latest flight of the exception that a landing pad got. */
  flightOf(pointer: Pointer): Flight {
    return this.flights.findLast(({ thrown }) => thrown.object.address === pointer.address) ??
      undefinedBehavior("invalid-argument", "A pointer is not to an exception in flight.");
  }

  /** Lets go of an exception. The last holder destroys it. */
  *release(thrown: Thrown): Task<void> {
    if (--thrown.holders > 0) return;
    const { object, type, destructor } = thrown;
    this.#objects.delete(object.address);
    if (type.address === 0) return yield* this.deleteForeign(object);
    if (destructor.address !== 0) yield { callee: destructor, args: [object] };
    this.libc.heap.free(object, EXCEPTION_FAMILY);
  }

  /** Has an `_Unwind_Exception` deleted by its own language. */
  *deleteForeign(object: Pointer): Task<void> {
    const FOREIGN_EXCEPTION_CAUGHT = 1;
    const callee = this.libc.state(Fields).pointer(object, 8);
    this.drop(object);
    if (callee.address !== 0) yield { callee, args: [FOREIGN_EXCEPTION_CAUGHT, object] };
  }

  /** Forgets a foreign exception. */
  drop({ address }: Pointer): void {
    const index = this.flights.findIndex(({ thrown }) => thrown.object.address === address);
    if (index >= 0) this.flights.splice(index, 1);
    this.#objects.delete(address);
  }

  /** Whether a handler for a type takes an exception. Sets what that handler gets. */
  catches(flight: Flight, handler: Pointer): boolean {
    const { object, type } = flight.thrown;
    if (handler.address !== 0 && type.address === 0) return false;
    const types = this.libc.state(TypeInfos);
    const adjusted = handler.address === 0
      ? object
      : catchAs(this.libc, types.at(handler), types.at(type), object);
    if (adjusted !== undefined) flight.adjusted = adjusted;
    return adjusted !== undefined;
  }

  /** Ends a flight in a handler. */
  beginCatch(flight: Flight): Pointer {
    this.flights.splice(this.flights.lastIndexOf(flight), 1);
    this.caught.push(flight.thrown);
    return flight.adjusted;
  }

  /** Leaves the innermost handler. */
  endCatch(): Task<void> {
    return this.release(
      this.caught.pop() ?? undefinedBehavior("invalid-argument", "No exception is being handled."),
    );
  }

  /** Makes the library call at which a frame stands give `result` if a callback of it throws. */
  swallow(frame: number, result: Value): void {
    const { libc } = this;
    this.barriers.set(frame, function* (flight): Transfer {
      libc.state(Exceptions).beginCatch(flight);
      yield* libc.state(Exceptions).endCatch();
      completeCall(libc.context, result);
      return TRANSFERRED;
    });
  }

  /** Begins a flight. */
  launch(thrown: Thrown): Flight {
    const flight = { thrown, adjusted: thrown.object };
    thrown.holders++;
    this.flights.push(flight);
    return flight;
  }

  #landing(flight: Flight, frame: Frame): Landing | undefined {
    return landingIn(frame, (type) => this.catches(flight, type));
  }

  /** The first phase: whether any frame would do more than clean up. */
  hasHandler(flight: Flight): boolean {
    for (let { frame } = this.libc.context; frame !== undefined; frame = frame.caller) {
      if (this.barriers.has(frame.id)) return true;
      if ((this.#landing(flight, frame)?.selector ?? CLEANUP) !== CLEANUP) return true;
    }
    return false;
  }

  /** Throws from a call to the library. With no handler, nothing is unwound. */
  *raise(flight: Flight, plan: CallPlan): Transfer {
    if (!this.hasHandler(flight)) return yield* this.fail(flight);
    requireUnwind(plan);
    return yield* this.#unwind(flight);
  }

  /** The `resume` instruction. */
  resume(value: Value): Transfer {
    const token = definedPointer(Array.isArray(value) ? value[0] : value, "Resumption with");
    return this.#unwind(this.flightOf(token));
  }

  /** The second phase, as far as the next landing pad. */
  *#unwind(flight: Flight): Transfer {
    const { context } = this.libc;
    for (let { frame } = context; frame !== undefined; frame = frame.caller) {
      const barrier = this.barriers.get(frame.id);
      if (barrier !== undefined) {
        this.barriers.delete(frame.id);
        unwindTo(context, frame, false);
        return yield* barrier(flight);
      }
      const landing = this.#landing(flight, frame);
      if (landing === undefined) continue;
      flight.allowed = landing.allowed ?? flight.allowed;
      unwindTo(context, frame, true);
      land(landing, flight.thrown.object);
      return TRANSFERRED;
    }
    return yield* this.fail(flight);
  }

  /** Terminates with an exception as the current one. */
  fail(flight: Flight): Task<never> {
    this.beginCatch(flight);
    return this.terminate();
  }

  /** `std::terminate`. */
  *terminate(): Task<never> {
    if (this.#terminating) abort("std::terminate was called while it was running.");
    this.#terminating = true;
    try {
      if (this.terminateHandler.address === 0) yield* this.#describe();
      else yield { callee: this.terminateHandler, args: [] };
    } finally {
      this.#terminating = false;
    }
    return abort(TERMINATED);
  }

  /** The default terminate handler. */
  *describeAndAbort(): Task<never> {
    yield* this.#describe();
    return abort(TERMINATED);
  }

  /** Tells of the current exception on standard error, in libstdc++'s words. */
  *#describe(): Task<void> {
    const { libc } = this;
    const say = (text: string): void => libc.context.output(2, fromByteString(`${text}\n`));
    const thrown = this.caught.at(-1);
    if (!thrown?.type.address) return say("terminate called without an active exception");
    const { name } = libc.state(TypeInfos).at(thrown.type);
    say(`terminate called after throwing an instance of '${sourceName(name) ?? name}'`);
    const flight = { thrown, adjusted: NULL };
    if (!this.catches(flight, libc.state(Symbols).variable("_ZTISt9exception"))) return;
    const fields = libc.state(Fields);
    const callee = fields.pointer(fields.pointer(flight.adjusted), 2 * fields.word);
    const text = yield { callee, args: [flight.adjusted], type: functionType(PTR, [PTR]) };
    say(`  what():  ${libc.buffers.string(definedPointer(text ?? NULL))}`);
  }
}

/** The source's spelling of a mangled symbol or type. libstdc++ keeps closing brackets apart. */
export function sourceName(mangled: string): string | undefined {
  const text = mangled.startsWith("_Z")
    ? demangle(mangled)
    : demangle(`_ZTI${mangled}`)?.replace("typeinfo for ", "");
  return text?.replace(/(?<!operator)>(?=>)/g, "> ");
}

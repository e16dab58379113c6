import type { CallPlan } from "../../../interpreter/call_plan.ts";
import { Detour, type Task } from "../../../interpreter/host.ts";
import { limitReached } from "../../../value/halt.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { type FunctionTable, leaf, task, type VariableTable } from "../../library_function.ts";
import { Printer } from "../../stdio/printer.ts";
import { Fields } from "../../fields.ts";
import { memberNames, Symbols } from "../symbols.ts";
import { Exceptions, type Transfer } from "./exceptions.ts";
import { polymorphicClass } from "./type_variables.ts";

/** Each class of `std`: its base, and what `what()` gives unless it holds a message. */
const CLASSES = {
  exception: [undefined, "std::exception"],
  bad_exception: ["exception", "std::bad_exception"],
  bad_alloc: ["exception", "std::bad_alloc"],
  bad_array_new_length: ["bad_alloc", "std::bad_array_new_length"],
  bad_cast: ["exception", "std::bad_cast"],
  bad_typeid: ["exception", "std::bad_typeid"],
  bad_function_call: ["exception", "bad_function_call"],
  bad_weak_ptr: ["exception", "bad_weak_ptr"],
  logic_error: ["exception"],
  domain_error: ["logic_error"],
  invalid_argument: ["logic_error"],
  length_error: ["logic_error"],
  out_of_range: ["logic_error"],
  runtime_error: ["exception"],
  range_error: ["runtime_error"],
  overflow_error: ["runtime_error"],
  underflow_error: ["runtime_error"],
} as const;

/** A standard exception class. */
export type StandardClass = keyof typeof CLASSES;

// The keys of a literal are its type's.
const classNames = (): StandardClass[] => Object.keys(CLASSES) as StandardClass[];
const mangled = (name: string): string => `St${name.length}${name}`;
const NESTED = mangled("nested_exception");
const MESSAGE_FAMILY = "the exception's destructor";

/** The messages of exceptions. Copies of an exception share one, as a copy must not fail. */
class Messages {
  readonly #holders = new Map<number, number>();
  readonly #fields: Fields;

  constructor(readonly libc: Libc) {
    this.#fields = libc.state(Fields);
  }

  of(self: Pointer): Pointer {
    return this.#fields.pointer(self, this.#fields.word);
  }

  make(plan: CallPlan, text: string): Pointer {
    const { heap, buffers } = this.libc;
    const message = heap.allocate(heap.allocator(plan, MESSAGE_FAMILY), text.length + 1) ??
      limitReached("Insufficient memory for an exception's message.");
    buffers.writeString(message, text);
    return message;
  }

  give(self: Pointer, message: Pointer): void {
    this.#fields.setPointer(self, this.#fields.word, message);
    this.#holders.set(message.address, (this.#holders.get(message.address) ?? 0) + 1);
  }

  release(message: Pointer): void {
    const holders = this.#holders.get(message.address) ?? 0;
    if (holders > 1) return void this.#holders.set(message.address, holders - 1);
    this.#holders.delete(message.address);
    this.libc.heap.free(message, MESSAGE_FAMILY);
  }
}

function construct(libc: Libc, type: string, self: Pointer, message?: Pointer): void {
  libc.state(Fields).setPointer(self, 0, libc.state(Symbols).virtuals(type));
  if (message !== undefined) libc.state(Messages).give(self, message);
}

/** Makes an exception of a mangled type. `text` is given if the class holds a message. */
export function constructException(
  libc: Libc,
  plan: CallPlan,
  type: string,
  self: Pointer,
  text?: string,
): void {
  construct(libc, type, self, text === undefined ? text : libc.state(Messages).make(plan, text));
}

/** Throws an exception of a mangled type from a task. `fill` sets its `extra` last words. */
export function raiseException(
  libc: Libc,
  plan: CallPlan,
  type: string,
  text?: string,
  extra = 0,
  fill?: (self: Pointer) => void,
): Transfer {
  const exceptions = libc.state(Exceptions);
  const symbols = libc.state(Symbols);
  const words = (text === undefined ? 1 : 2) + extra;
  const object = exceptions.allocate(plan, words * libc.state(Fields).word);
  constructException(libc, plan, type, object, text);
  fill?.(object);
  const info = symbols.variable(`_ZTI${type}`);
  const destructor = symbols.function(memberNames(type, "D1Ev"));
  return exceptions.raise(exceptions.launch(exceptions.register(object, info, destructor)), plan);
}

/** Throws a standard exception from a task. `text` is given if the class holds a message. */
export function raiseStandard(
  libc: Libc,
  plan: CallPlan,
  name: StandardClass,
  text?: string,
): Transfer {
  return raiseException(libc, plan, mangled(name), text);
}

/** Throws a standard exception from a leaf. */
export function throwStandard(
  libc: Libc,
  plan: CallPlan,
  name: StandardClass,
  text?: string,
): never {
  throw new Detour(plan, raiseStandard(libc, plan, name, text));
}

/** The destructor that also frees, as `delete` calls it through the virtual table. */
export function deletingDestructor(type: string): FunctionTable {
  return {
    [memberNames(type, "D0Ev")]: task("void(ptr)", (libc) =>
      function* (self: Pointer): Task<void> {
        const symbols = libc.state(Symbols);
        yield { callee: symbols.function(memberNames(type, "D1Ev")), args: [self] };
        yield { callee: symbols.function("_ZdlPv"), args: [self] };
      }),
  };
}

function plainClass(name: StandardClass, text: string): FunctionTable {
  const members = (names: string): string => memberNames(mangled(name), names);
  return {
    [members("D*Ev")]: leaf("void(ptr)", () => () => {}),
    ...deletingDestructor(mangled(name)),
    [members("K4whatEv")]: leaf("ptr(ptr)", (libc) => () => libc.staticString(text)),
    [`_Z${mangled(`__throw_${name}`)}v`]: task(
      "void()",
      (libc, plan) => () => raiseStandard(libc, plan, name),
    ),
  };
}

/** The virtual functions of a class, given mangled, that holds a message. */
export function messageHolder(type: string): FunctionTable {
  return {
    [memberNames(type, "D*Ev")]: leaf("void(ptr)", (libc) => {
      const messages = libc.state(Messages);
      return (self) => messages.release(messages.of(self));
    }),
    [memberNames(type, "K4whatEv")]: leaf(
      "ptr(ptr)",
      (libc) => (self) => libc.state(Messages).of(self),
    ),
    ...deletingDestructor(type),
  };
}

function messageClass(name: StandardClass): FunctionTable {
  const members = (names: string): string => memberNames(mangled(name), names);
  const constructor = (read: (libc: Libc, from: Pointer) => string): FunctionTable[string] =>
    leaf("void(ptr, ptr)", (libc, plan) => (self, from) => {
      constructException(libc, plan, mangled(name), self, read(libc, from));
    });
  return {
    [members("C*EPKc")]: constructor(({ buffers }, text) => buffers.string(text)),
    [members("C*ERKNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE")]: constructor(
      (libc, string) => {
        const fields = libc.state(Fields);
        return libc.buffers.readText(fields.pointer(string), fields.long(string, fields.word));
      },
    ),
    [members("C*ERKS_ C*EOS_")]: leaf(
      "void(ptr, ptr)",
      (libc) => (self, other) =>
        construct(libc, mangled(name), self, libc.state(Messages).of(other)),
    ),
    [members("aSERKS_ aSEOS_")]: leaf("ptr(ptr, ptr)", (libc) => (self, other) => {
      const messages = libc.state(Messages);
      const before = messages.of(self);
      messages.give(self, messages.of(other));
      messages.release(before);
      return self;
    }),
    ...messageHolder(mangled(name)),
    [`_Z${mangled(`__throw_${name}`)}PKc`]: task(
      "void(ptr)",
      (libc, plan) => (text) => raiseStandard(libc, plan, name, libc.buffers.string(text)),
    ),
  };
}

/** The members of the standard exception classes, and the functions that throw them. */
export function standardExceptionFunctions(): FunctionTable {
  const thrower = (name: StandardClass): FunctionTable[string] =>
    task("void()", (libc, plan) => () => raiseStandard(libc, plan, name));
  const own: FunctionTable = {
    "__cxa_bad_cast": thrower("bad_cast"),
    "__cxa_bad_typeid": thrower("bad_typeid"),
    "__cxa_throw_bad_array_new_length": thrower("bad_array_new_length"),
    "_ZSt24__throw_out_of_range_fmtPKcz": task("void(ptr, ...)", (libc, plan) => (format, args) => {
      return raiseStandard(libc, plan, "out_of_range", new Printer(libc).print(format, args) ?? "");
    }),
    [memberNames(NESTED, "D*Ev")]: task(
      "void(ptr)",
      (libc) =>
        function* (self: Pointer): Task<void> {
          const callee = libc.state(Symbols).function("_ZNSt15__exception_ptr13exception_ptrD1Ev");
          yield { callee, args: [self.plus(libc.state(Fields).word)] };
        },
    ),
    ...deletingDestructor(NESTED),
  };
  const classes = classNames().map((name) => {
    const [, text] = CLASSES[name];
    return text === undefined ? messageClass(name) : plainClass(name, text);
  });
  return Object.assign(own, ...classes);
}

/** The type infos and virtual tables of the standard exception classes. */
export function standardExceptionVariables(): VariableTable {
  const classes = classNames().map((name) => {
    const [base] = CLASSES[name];
    return polymorphicClass(mangled(name), base && mangled(base), "K4whatEv");
  });
  return Object.assign(polymorphicClass(NESTED), ...classes);
}

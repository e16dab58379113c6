import type { CallPlan } from "../../../interpreter/call_plan.ts";
import { Detour, type Task, type TRANSFERRED } from "../../../interpreter/host.ts";
import type { Shortcut } from "../../../interpreter/shortcut.ts";
import type { IrFunction } from "../../../ir/module.ts";
import { undefinedBehavior } from "../../../value/halt.ts";
import { makeInteger } from "../../../value/integer.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import { C_FAMILY } from "../../heap.ts";
import type { Libc } from "../../libc.ts";
import { type FunctionTable, leaf, type LibraryFunction } from "../../library_function.ts";
import { Exceptions } from "./exceptions.ts";
import { raiseStandard } from "./standard_exceptions.ts";

/** Which of the operators `new` and `delete` is meant. */
interface Form {
  readonly array: boolean;
  readonly aligned: boolean;
  /** Whether `new` gives null where it would throw. */
  readonly nothrow?: boolean;
  /** Whether `delete` is told the size. */
  readonly sized?: boolean;
}

/** The form that `std::allocator` uses. */
export const PLAIN: Form = { array: false, aligned: false };

const FORMS: readonly Form[] = [false, true].flatMap((array) =>
  [false, true].map((aligned) => ({ array, aligned }))
);

function suffix({ aligned, nothrow }: Form): string {
  return (aligned ? "St11align_val_t" : "") + (nothrow ? "RKSt9nothrow_t" : "");
}

/** `size` is the mangled `size_t`. */
function newName(form: Form, size: string): string {
  return `_Zn${form.array ? "a" : "w"}${size}${suffix(form)}`;
}

function deleteName(form: Form, size: string): string {
  return `_Zd${form.array ? "a" : "l"}Pv${form.sized ? size : ""}${suffix(form)}`;
}

/** What `new` and `delete` depend on: the operators that the program replaces, and its handler. */
export class FreeStore {
  handler: Pointer = NULL;
  /** The mangled `size_t`. */
  readonly size: string;
  readonly #anyReplaced: boolean;

  constructor(readonly libc: Libc) {
    this.size = libc.size.bits === 32 ? "j" : "m";
    this.#anyReplaced = libc.context.module.functions.some(({ name, isDeclaration }) =>
      !isDeclaration && /^_Z(n[wa][mj]|d[la]Pv[mj]?)(St11align_val_t)?(RKSt9nothrow_t)?$/.test(name)
    );
  }

  /** Replacements pair the remaining operators with `malloc` and `free`, as is common practice. */
  family({ array, aligned }: Form): string {
    if (this.#anyReplaced) return C_FAMILY;
    return `${aligned ? "aligned " : ""}operator delete${array ? "[]" : ""}`;
  }

  /** The program's own operator to which the default one passes its work, by [new.delete]. */
  replacement(operator: "new" | "delete", { array, aligned }: Form): IrFunction | undefined {
    const name = operator === "new" ? newName : deleteName;
    return [array, false]
      .map((array) => this.libc.context.module.getFunction(name({ array, aligned }, this.size)))
      .find((candidate) => candidate?.isDeclaration === false);
  }

  /** All of `operator new`: it may call the program's own, or its handler, and it may throw. */
  *allocate(
    plan: CallPlan,
    form: Form,
    size: number,
    align = 1,
  ): Task<Value | undefined | typeof TRANSFERRED> {
    const { libc } = this;
    const { heap, context } = libc;
    const exceptions = libc.state(Exceptions);
    const { id } = context.top;
    if (form.nothrow) exceptions.swallow(id, NULL);
    const callee = this.replacement("new", form);
    let block: Value | undefined;
    if (callee !== undefined) {
      const word = (value: number): Value => makeInteger(libc.size.bits, clamped(value));
      block = yield { callee, args: [word(size), word(align)] };
    } else {
      const allocator = heap.allocator(plan, this.family(form));
      while (!(block = heap.allocate(allocator, size, align)) && this.handler.address !== 0) {
        yield { callee: this.handler, args: [] };
      }
    }
    exceptions.barriers.delete(id);
    return block ?? (form.nothrow ? NULL : yield* raiseStandard(libc, plan, "bad_alloc"));
  }
}

/** A size that was rounded to a `number`, which may have carried it to 2^64. */
export function clamped(size: number): bigint {
  return size < 2 ** 64 ? BigInt(size) : 2n ** 64n - 1n;
}

function operatorNew(form: Form): LibraryFunction {
  const prepare = (libc: Libc, plan: CallPlan): (size: number, align: number) => Pointer => {
    const store = libc.state(FreeStore);
    const { heap } = libc;
    const allocator = store.replacement("new", form)
      ? undefined
      : heap.allocator(plan, store.family(form));
    return (size, given) => {
      const align = form.aligned ? given : 1;
      if (form.aligned && !(align >= 1 && 2 ** Math.round(Math.log2(align)) === align)) {
        undefinedBehavior("invalid-argument", "The alignment of new is not a power of two.");
      }
      const block = allocator && heap.allocate(allocator, size, align);
      if (block !== undefined) return block;
      throw new Detour(plan, store.allocate(plan, form, size, align));
    };
  };
  const rest = (form.aligned ? ", size" : "") + (form.nothrow ? ", any" : "");
  const shortcut = (libc: Libc, plan: CallPlan): Shortcut | undefined => {
    const store = libc.state(FreeStore);
    if (form.aligned || store.replacement("new", form)) return undefined;
    const { heap } = libc;
    return {
      kind: "malloc",
      allocator: heap.allocator(plan, store.family(form)),
      align: heap.align,
    };
  };
  return { kind: "leaf", signature: `ptr(size${rest})`, prepare, shortcut };
}

function* callDelete(callee: IrFunction, args: Value[]): Task {
  return yield { callee, args };
}

function operatorDelete(form: Form): LibraryFunction {
  const prepare = (libc: Libc, plan: CallPlan): (block: Pointer, ...sizes: number[]) => void => {
    const store = libc.state(FreeStore);
    const { heap, context: { memory } } = libc;
    const callee = store.replacement("delete", form);
    const family = store.family(form);
    return (pointer, first, second) => {
      if (callee !== undefined) {
        const align = form.aligned
          ? [makeInteger(libc.size.bits, form.sized ? second : first)]
          : [];
        throw new Detour(plan, callDelete(callee, [pointer, ...align]));
      }
      if (pointer.address === 0) return;
      const block = heap.block(pointer, family);
      const size = memory.objects.size(block.slot);
      if (form.sized && first !== size && family !== C_FAMILY) {
        const message = `An object of ${size} bytes is deleted as one of ${clamped(first)} bytes.`;
        undefinedBehavior("mismatched-deallocation", message, { pointer: block });
      }
      memory.release(block);
    };
  };
  const rest = (form.sized ? ", size" : "") + (form.aligned ? ", size" : "") +
    (form.nothrow ? ", any" : "");
  const shortcut = (libc: Libc): Shortcut | undefined => {
    const store = libc.state(FreeStore);
    if (store.replacement("delete", form)) return undefined;
    return { kind: "release", family: store.family(form), sized: form.sized === true };
  };
  return { kind: "leaf", signature: `void(ptr${rest})`, prepare, shortcut };
}

/** All forms of `new` and `delete`. */
export function freeStoreFunctions(): FunctionTable {
  const key = (name: typeof newName, form: Form): string =>
    [...new Set([name(form, "m"), name(form, "j")])].join(" ");
  const operators = FORMS.flatMap((base) => [
    ...[base, { ...base, nothrow: true }].map((form) => [key(newName, form), operatorNew(form)]),
    ...[base, { ...base, nothrow: true }, { ...base, sized: true }]
      .map((form) => [key(deleteName, form), operatorDelete(form)]),
  ]);
  return {
    ...Object.fromEntries(operators),
    "_ZSt15get_new_handlerv": leaf("ptr()", (libc) => () => libc.state(FreeStore).handler),
    "_ZSt15set_new_handlerPFvvE": leaf("ptr(ptr)", (libc) => (handler) => {
      const store = libc.state(FreeStore);
      const before = store.handler;
      store.handler = handler;
      return before;
    }),
  };
}

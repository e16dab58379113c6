import { I32 } from "../../../ir/types.ts";
import { NULL } from "../../../value/pointer.ts";
import { type FunctionTable, leaf, type VariableTable } from "../../library_function.ts";
import { duplicator } from "../../stdlib/allocation.ts";
import { abort } from "../../stdlib/exit.ts";
import { Fields } from "../../fields.ts";
import { dynamicCast } from "./dynamic_cast.ts";
import { sourceName } from "./exceptions.ts";

/** The bytes of a static variable's guard. Inline code tests the first. */
const DONE = 0;
const BEGUN = 1;
const INVALID_NAME = -2;

/** What compiled C++ calls for static variables, virtual functions and casts. */
export function supportFunctions(): FunctionTable {
  return {
    "__cxa_guard_acquire": leaf("int(ptr)", (libc) => (guard) => {
      const fields = libc.state(Fields);
      if (fields.byte(guard, DONE) !== 0) return 0;
      if (fields.byte(guard, BEGUN) !== 0) {
        abort("A static variable's initialiser needs its value.");
      }
      fields.setByte(guard, BEGUN, 1);
      return 1;
    }),
    "__cxa_guard_release": leaf("void(ptr)", (libc) => (guard) => {
      libc.state(Fields).setByte(guard, BEGUN, 0);
      libc.state(Fields).setByte(guard, DONE, 1);
    }),
    "__cxa_guard_abort": leaf(
      "void(ptr)",
      (libc) => (guard) => libc.state(Fields).setByte(guard, BEGUN, 0),
    ),
    "__cxa_pure_virtual": leaf("void(...)", () => () => abort("A pure virtual method was called.")),
    "__cxa_deleted_virtual": leaf(
      "void(...)",
      () => () => abort("A deleted virtual method was called."),
    ),
    "__dynamic_cast": leaf("ptr(ptr, ptr, ptr, any)", dynamicCast),
    "__cxa_demangle": leaf("ptr(ptr, ptr, ptr, ptr)", (libc, plan) => {
      const { buffers, heap, context: { memory } } = libc;
      const duplicate = duplicator(libc, plan);
      return (name, buffer, length, status) => {
        const text = sourceName(buffers.string(name));
        if (status.address !== 0) memory.store(I32, status, text === undefined ? INVALID_NAME : 0);
        if (text === undefined) return NULL;
        if (buffer.address !== 0 && libc.state(Fields).long(length) > text.length) {
          buffers.writeString(buffer, text);
          return buffer;
        }
        heap.free(buffer);
        if (length.address !== 0) libc.state(Fields).setLong(length, 0, text.length + 1);
        return duplicate(text);
      };
    }),
    "_ZSt21__glibcxx_assert_failPKciS0_S0_": leaf(
      "void(ptr, int, ptr, ptr)",
      ({ buffers }) => (_file, _line, _function, condition) => {
        const text = condition.address === 0
          ? ""
          : `: ${JSON.stringify(buffers.string(condition))}`;
        return abort(`An assertion of the C++ library failed${text}.`);
      },
    ),
  };
}

/** The variables that compiled C++ refers to. */
export function supportVariables(): VariableTable {
  return {
    "_ZSt7nothrow": () => ({ size: 1 }),
    "__libc_single_threaded": (libc) => ({
      size: 1,
      initialize: (flag) => libc.state(Fields).setByte(flag, 0, 1),
    }),
  };
}

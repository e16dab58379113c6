import type { Callback, Task } from "../../interpreter/host.ts";
import { shutDown } from "../../interpreter/program.ts";
import { fromByteString } from "../../ir/byte_string.ts";
import { Halt } from "../../value/halt.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf, task } from "../library_function.ts";

function* runAll(handlers: Callback[]): Task<void> {
  for (let handler; (handler = handlers.pop()) !== undefined;) yield handler;
}

/** What is called when the program exits, newest first. */
export class ExitHandlers {
  /** The destructors of thread-local objects, which run before all others. */
  readonly thread: Callback[] = [];
  readonly normal: Callback[] = [];
  readonly quick: Callback[] = [];

  /** Calls those of a normal exit. */
  *run(): Task<void> {
    yield* runAll(this.thread);
    yield* runAll(this.normal);
  }
}

/** Ends the run as `abort` does. */
export function abort(message = "Program aborted."): never {
  throw new Halt({ reason: "aborted", message });
}

/** Ends the run at once with a status. */
export function exitNow(code: number): never {
  throw new Halt({ reason: "exited", code });
}

function register(
  list: "thread" | "normal" | "quick",
): (libc: Libc) => (callee: Pointer, argument?: Pointer) => number {
  return (libc) => (callee, argument) => {
    libc.state(ExitHandlers)[list].push({ callee, args: argument ? [argument] : [] });
    return 0;
  };
}

/** The ways in which a program ends. */
export function exitFunctions(): FunctionTable {
  return {
    "exit": task("void(int)", ({ context }) =>
      function* (code: number): Task<void> {
        yield* shutDown(context);
        exitNow(code);
      }),
    "quick_exit": task("void(int)", (libc) =>
      function* (code: number): Task<void> {
        yield* runAll(libc.state(ExitHandlers).quick);
        exitNow(code);
      }),
    "_Exit _exit": leaf("void(int)", () => exitNow),
    "atexit": leaf("int(ptr)", register("normal")),
    "at_quick_exit": leaf("int(ptr)", register("quick")),
    "__cxa_atexit": leaf("int(ptr, ptr, any)", (libc) => {
      const add = register("normal")(libc);
      return (callee, argument) => add(callee, argument);
    }),
    "__cxa_thread_atexit __cxa_thread_atexit_impl": leaf("int(ptr, ptr, any)", (libc) => {
      const add = register("thread")(libc);
      return (callee, argument) => add(callee, argument);
    }),
    "__assert_fail": leaf(
      "void(ptr, ptr, int, ptr)",
      ({ buffers, context }) => (condition, file, line, caller) => {
        const within = caller.address === 0 ? "" : `${buffers.string(caller)}: `;
        const text = `${buffers.string(file)}:${line >>> 0}: ${within}` +
          `Assertion \`${buffers.string(condition)}' failed.\n`;
        context.output(2, fromByteString(text));
        abort();
      },
    ),
    "__stack_chk_fail __chk_fail": leaf("void()", () => () => abort()),
  };
}

import type { Task } from "../interpreter/host.ts";
import { longJump, setJump } from "../interpreter/jumps.ts";
import { definedArgument } from "../interpreter/intrinsics/intrinsic.ts";
import { lowMask } from "../numeric/integer.ts";
import { unsupported } from "../value/halt.ts";
import { unsigned } from "../value/integer.ts";
import { NULL, Pointer, pointerAt } from "../value/pointer.ts";
import type { Libc } from "./libc.ts";
import { type FunctionTable, leaf, task } from "./library_function.ts";
import { abort } from "./stdlib/exit.ts";

const [SIG_DFL, SIG_IGN] = [0, 1];
const [SIGABRT, SIGKILL, SIGSTOP, LAST_SIGNAL] = [6, 9, 19, 64];
/** `SIGCHLD`, `SIGCONT`, `SIGURG` and `SIGWINCH`. */
const IGNORED_BY_DEFAULT = [17, 18, 23, 28];

/** The handlers of signals. Only the program itself raises any. */
export class Signals {
  readonly handlers: Map<number, Pointer> = new Map();

  /** Delivers a signal. */
  *raise(signal: number): Task<void> {
    const handler = this.handlers.get(signal) ?? NULL;
    if (handler.address === SIG_IGN) return;
    if (handler.address !== SIG_DFL) yield { callee: handler, args: [signal] };
    else if (signal === SIGABRT) abort();
    else if (signal >= SIGSTOP && signal <= SIGSTOP + 3) {
      unsupported("a signal that stops the program");
    } else if (!IGNORED_BY_DEFAULT.includes(signal)) abort(`Program ended by signal ${signal}.`);
  }
}

/** Whether a number is that of a signal. */
export function isSignal(signal: number): boolean {
  return signal >= 1 && signal <= LAST_SIGNAL;
}

/** Whether a signal can be given a handler. */
export function canHandle(signal: number): boolean {
  return isSignal(signal) && signal !== SIGKILL && signal !== SIGSTOP;
}

function install(libc: Libc): (signal: number, handler: Pointer) => Pointer {
  return (signal, handler) => {
    if (!canHandle(signal)) {
      return libc.fail("EINVAL", pointerAt(lowMask(libc.size.bits)));
    }
    const { handlers } = libc.state(Signals);
    const previous = handlers.get(signal) ?? NULL;
    handlers.set(signal, handler);
    return previous;
  };
}

/** `signal.h` and `setjmp.h`. */
export function signalFunctions(): FunctionTable {
  const mark = ({ context }: Libc) =>
    // deno-lint-ignore require-yield
    function* (buffer: Pointer): Task<number> {
      return setJump(context, buffer);
    };
  return {
    "signal __sysv_signal bsd_signal": leaf("any(int, any)", (libc, { type }) => {
      const set = install(libc);
      // Rust declares a handler as an integer.
      return (signal, given) => {
        const handler = definedArgument(given, "The handler");
        const before = set(
          signal,
          handler instanceof Pointer ? handler : pointerAt(unsigned(libc.size.bits, handler)),
        );
        return type.result.kind === "integer" ? before.bits : before;
      };
    }),
    "raise": task("int(int)", (libc) =>
      function* (signal: number): Task<number> {
        if (signal < 0 || signal > LAST_SIGNAL) return libc.fail("EINVAL", -1);
        if (signal !== 0) yield* libc.state(Signals).raise(signal);
        return 0;
      }),
    "abort": task("void()", (libc) =>
      function* (): Task<void> {
        const signals = libc.state(Signals);
        yield* signals.raise(SIGABRT);
        abort();
      }),
    "setjmp _setjmp": { ...task("int(ptr)", mark), setsJump: true },
    "sigsetjmp __sigsetjmp": { ...task("int(ptr, int)", mark), setsJump: true },
    "longjmp _longjmp siglongjmp __longjmp_chk": task(
      "void(ptr, int)",
      ({ context }) => (buffer, result) => longJump(context, buffer, result),
    ),
  };
}

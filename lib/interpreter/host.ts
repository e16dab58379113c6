import type { GlobalVariable, IrFunction } from "../ir/module.ts";
import type { FunctionType } from "../ir/types.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Value } from "../value/value.ts";
import type { CallPlan } from "./call_plan.ts";
import type { Code } from "./code.ts";
import type { Context } from "./context.ts";
import type { Frame } from "./frame.ts";
import type { Shortcut } from "./shortcut.ts";

/** A call that a task wants made. */
export interface Callback {
  /** A function, or a pointer to one. */
  readonly callee: IrFunction | Pointer;
  /** The arguments. */
  readonly args: Value[];
  /**
   * The type that the callee must have. Left out, the callee's attributes are not checked, missing
   * arguments are zero and spare ones are dropped.
   */
  readonly type?: FunctionType;
}

/**
 * Host code that calls back into the program, over the explicit stack: it yields each call and is
 * resumed with the result. If the callee is unwound, the task is closed, which runs its `finally`.
 */
export type Task<Result = Value | undefined> = Generator<Callback, Result, Value | undefined>;

/** The result of a host function that has itself moved control elsewhere, as `longjmp` does. */
export const TRANSFERRED: unique symbol = Symbol("transferred");

/** What a call to a host function comes to; undefined for `void`. */
export type HostResult = Value | undefined | typeof TRANSFERRED;

/**
 * Thrown by a leaf that needs the stack after all, as `operator new` does to throw `bad_alloc`. The
 * task finishes the call.
 */
export class Detour {
  constructor(readonly plan: CallPlan, readonly task: Task<HostResult>) {}
}

/** The host's implementation of a function that a module only declares. */
export type HostFunction =
  /** It looks at no frame, so compiled code can call it without leaving. */
  | {
    readonly kind: "leaf";
    call(args: Value[], plan: CallPlan): Value | undefined;
    /** @internal */
    shortcut?(plan: CallPlan): Shortcut | undefined;
  }
  /** It calls back, or it reads or changes the stack. */
  | {
    readonly kind: "task";
    call(args: Value[], plan: CallPlan): Task<HostResult>;
    /** @internal Whether all that it does is `setJump` on its first argument. */
    readonly setsJump?: boolean;
  };

/** The host's definition of a variable that a module only declares. */
export interface HostVariable {
  /** Its size in bytes. It starts as zero. */
  readonly size: number;
  /** Called once, when all globals have their addresses. */
  initialize?(pointer: Pointer): void;
}

/** The C and C++ run-time of one context. */
export interface Runtime {
  /** The implementation of a declared function, if there is one for its name and type. */
  function(declaration: IrFunction, callType: FunctionType): HostFunction | undefined;
  /** The definition of a declared variable, if there is one. */
  variable?(declaration: GlobalVariable): HostVariable | undefined;
  /** The `resume` instruction: goes on unwinding from the current frame. */
  resume?(exception: Value): Task<HostResult>;
  /** Runs at a normal exit, before the module's destructors: `atexit` handlers. */
  beforeExit?(): Task<void>;
  /** Runs at a normal exit, after them: flushes streams. */
  afterExit?(): void;
  /** The strings of `envp`, as `NAME=VALUE`. */
  readonly environment?: readonly string[];
}

/** Runs code faster than the interpreter, and with the same effects. */
export interface Tier {
  /** Told that about `steps` steps were interpreted in `code`. It may set `code.hot`. */
  sample(code: Code, steps: number): void;
  /** Whether functions are hot from the start. */
  readonly eager: boolean;
  /**
   * Offered the top frame of a hot function, at its entry or after a backward branch. It runs at
   * most `budget` steps, or none, and leaves the stack as the interpreter would have.
   */
  enter(frame: Frame, budget: number): void;
  /** What it did so far. */
  readonly statistics: TierStatistics;
}

/** What the WebAssembly tier did. */
export interface TierStatistics {
  /** The steps that ran as compiled code. */
  steps: number;
  /** The functions and loops that were compiled. */
  units: number;
  /** The calls that were inlined in them. */
  inlined: number;
  /** The time that compiling took. */
  compileMilliseconds: number;
  /** The instructions that compiled code handed to the interpreter one at a time. */
  handed: number;
  /** How often compiled code was left, by reason. */
  readonly exits: Map<string, number>;
}

/** What a context gets handed in. */
export interface Services {
  /** Makes the run-time. Without one, each declared function is unsupported. */
  readonly runtime?: (context: Context) => Runtime;
  /** Makes the faster tier, or nothing if it cannot run this module. */
  readonly tier?: (context: Context) => Tier | undefined;
}

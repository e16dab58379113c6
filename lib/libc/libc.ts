import type { Context } from "../interpreter/context.ts";
import type { HostFunction, HostResult, HostVariable, Runtime, Task } from "../interpreter/host.ts";
import { hostObject } from "../interpreter/program.ts";
import { displayText } from "../ir/byte_string.ts";
import type { GlobalVariable, IrFunction } from "../ir/module.ts";
import { type FunctionType, I32, type IntegerType, integerType } from "../ir/types.ts";
import { NULL, type Pointer } from "../value/pointer.ts";
import type { Value } from "../value/value.ts";
import { bind } from "./bind.ts";
import { Buffers } from "./buffers.ts";
import { Exceptions } from "./cxx/abi/exceptions.ts";
import { ERRNO, type ErrorName } from "./errno.ts";
import { Heap } from "./heap.ts";
import { checkLeaks } from "./leaks.ts";
import type { LibraryOptions } from "./options.ts";
import { ExitHandlers } from "./stdlib/exit.ts";
import { libraryFunction, libraryVariable } from "./table.ts";
import { userFunction } from "./user_function.ts";

/** A symbol's name in C. A leading `\x01` only keeps the back end from mangling it. */
function plainName({ name }: IrFunction | GlobalVariable): string {
  return name.startsWith("\x01") ? name.slice(1) : name;
}

/** The C and C++ run-time of one context. */
export class Libc implements Runtime {
  readonly buffers: Buffers;
  readonly heap: Heap;
  /** The type of `size_t`. */
  readonly size: IntegerType;
  /** The type of `long`. */
  readonly long: IntegerType;
  readonly environment: readonly string[];
  readonly #states = new Map<unknown, unknown>();
  readonly #strings = new Map<string, Pointer>();
  /** `errno` gets an object only once the program asks for its address. */
  #errno: number | Pointer = 0;

  constructor(readonly context: Context, readonly options: LibraryOptions = {}) {
    this.buffers = new Buffers(context);
    this.heap = new Heap(context);
    this.size = integerType(context.module.layout.pointer(0).bits);
    this.long = context.module.triple.includes("windows") ? I32 : this.size;
    this.environment = Object.entries(options.env ?? {}).map(([name, text]) => `${name}=${text}`);
  }

  function(declaration: IrFunction, callType: FunctionType): HostFunction | undefined {
    const name = plainName(declaration);
    const { functions = {} } = this.options;
    if (Object.hasOwn(functions, displayText(name))) {
      return userFunction(functions[displayText(name)]);
    }
    const entry = libraryFunction(name);
    return entry && bind(this, entry, callType);
  }

  variable(declaration: GlobalVariable): HostVariable | undefined {
    return libraryVariable(plainName(declaration))?.(this);
  }

  resume(exception: Value): Task<HostResult> {
    return this.state(Exceptions).resume(exception);
  }

  beforeExit(): Task<void> {
    return this.state(ExitHandlers).run();
  }

  afterExit(): void {
    if (this.options.checkLeaks) checkLeaks(this.context);
  }

  /** This context's one instance of a class, which is made when it is first asked for. */
  state<State>(kind: new (libc: Libc) => State): State {
    if (!this.#states.has(kind)) this.#states.set(kind, new kind(this));
    // Each entry was made by its key.
    return this.#states.get(kind) as State;
  }

  /** The object of `errno`. */
  get errnoLocation(): Pointer {
    const before = this.#errno;
    if (typeof before !== "number") return before;
    this.#errno = hostObject(this.context, "errno", 4);
    this.errno = before;
    return this.#errno;
  }

  get errno(): number {
    const errno = this.#errno;
    return typeof errno === "number" ? errno : Number(this.buffers.load(I32, errno));
  }

  set errno(code: number) {
    const { objects, typed } = this.context.memory;
    if (typeof this.#errno === "number") this.#errno = code;
    else typed.write(I32, objects.storage(this.#errno.slot), code);
  }

  /** Sets `errno`, and gives `result`. */
  fail<Result>(error: ErrorName, result: Result): Result {
    this.errno = ERRNO[error];
    return result;
  }

  /** A block that was allocated, or else null with `errno` set. */
  orNull(block: Pointer | undefined): Pointer {
    return block ?? this.fail("ENOMEM", NULL);
  }

  /** A constant string of the library's own. Equal texts share one object. */
  staticString(text: string): Pointer {
    let pointer = this.#strings.get(text);
    if (pointer === undefined) {
      pointer = hostObject(this.context, `string[${this.#strings.size}]`, text.length + 1, 1);
      this.buffers.write(pointer, text);
      this.context.memory.objects.setWritable(pointer.slot, false);
      this.#strings.set(text, pointer);
    }
    return pointer;
  }
}

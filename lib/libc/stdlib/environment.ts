import { hostObject, stringVector } from "../../interpreter/program.ts";
import { PTR } from "../../ir/types.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf, type VariableTable } from "../library_function.ts";

/** The environment. It lives in the program's memory, since the program may edit `environ`. */
class Environment {
  #variable: Pointer | undefined = undefined;

  constructor(readonly libc: Libc) {}

  /** Sets up a variable that is `environ`. */
  define(variable: Pointer): Pointer {
    const { context, environment } = this.libc;
    const vector = stringVector(context, "environ[]", environment);
    context.memory.typed.write(PTR, context.memory.objects.storage(variable.slot), vector);
    return this.#variable = variable;
  }

  get #location(): Pointer {
    return this.#variable ?? this.define(hostObject(this.libc.context, "environ", 8));
  }

  #entries(): Pointer[] {
    const { buffers, size } = this.libc;
    const vector = buffers.loadPointer(PTR, this.#location);
    const entries: Pointer[] = [];
    while (vector.address !== 0) {
      const entry = buffers.loadPointer(PTR, vector.plus(entries.length * size.bits / 8));
      if (entry.address === 0) break;
      entries.push(entry);
    }
    return entries;
  }

  #isNamed(entry: Pointer, name: string): boolean {
    return this.libc.buffers.string(entry, name.length + 1) === `${name}=`;
  }

  /** The value of a variable, or null. */
  get(name: string): Pointer {
    const entry = this.#entries().find((entry) => this.#isNamed(entry, name));
    return entry?.plus(name.length + 1) ?? NULL;
  }

  /** Gives a name an entry, which is `NAME=VALUE`, or none. */
  set(name: string, entry: Pointer | undefined): number {
    const { context, size } = this.libc;
    if (name === "" || name.includes("=")) return this.libc.fail("EINVAL", -1);
    const entries = this.#entries();
    const index = entries.findIndex((old) => this.#isNamed(old, name));
    entries.splice(index < 0 ? entries.length : index, 1, ...entry ? [entry] : []);
    const vector = hostObject(context, "environ[]", (entries.length + 1) * size.bits / 8);
    entries.forEach((text, at) => context.memory.store(PTR, vector.plus(at * size.bits / 8), text));
    context.memory.store(PTR, this.#location, vector);
    return 0;
  }
}

/** The functions of the environment. */
export function environmentFunctions(): FunctionTable {
  return {
    "getenv secure_getenv": leaf(
      "ptr(ptr)",
      (libc) => (name) => libc.state(Environment).get(libc.buffers.string(name)),
    ),
    "setenv": leaf("int(ptr, ptr, int)", (libc) => (pointer, value, overwrite) => {
      const environment = libc.state(Environment);
      const name = libc.buffers.string(pointer);
      if (overwrite === 0 && environment.get(name).address !== 0) return 0;
      const text = `${name}=${libc.buffers.string(value)}`;
      const entry = hostObject(libc.context, "setenv", text.length + 1);
      libc.buffers.write(entry, text);
      return environment.set(name, entry);
    }),
    "unsetenv": leaf(
      "int(ptr)",
      (libc) => (name) => libc.state(Environment).set(libc.buffers.string(name), undefined),
    ),
    "putenv": leaf("int(ptr)", (libc) => (entry) => {
      const [name, value] = libc.buffers.string(entry).split("=");
      return libc.state(Environment).set(name, value === undefined ? undefined : entry);
    }),
    // There is no command processor, which is what a null command asks about.
    "system": leaf(
      "int(ptr)",
      (libc) => (command) => command.address === 0 ? 0 : libc.fail("ENOSYS", -1),
    ),
    "__errno_location __error": leaf(
      "ptr()",
      (libc) => () => libc.errnoLocation,
      () => ({ kind: "constant" }),
    ),
  };
}

/** `environ`. */
export function environmentVariables(): VariableTable {
  return {
    "environ __environ": (libc) => ({
      size: libc.size.bits / 8,
      initialize: (variable) => void libc.state(Environment).define(variable),
    }),
  };
}

import { Pointer } from "../value/pointer.ts";
import type { Libc } from "./libc.ts";
import type { FunctionTable, LibraryFunction } from "./library_function.ts";
import { type Kind, parseSignature } from "./signature.ts";
import { abort } from "./stdlib/exit.ts";
import { libraryFunction } from "./table.ts";

/** The room that a call claims or has used, from its plain arguments and its result. */
type Room = (args: unknown[], result: unknown, libc: Libc) => number;

const stated = (at: number): Room => (args) => Number(args[at]);
const written: Room = ([target], _, { buffers }) =>
  target instanceof Pointer ? buffers.length(target) + 1 : 0;

/**
 * For each group of functions: where the `_chk` form has further parameters, their kinds, and what
 * the last of them, which is the size of the target, is compared with.
 */
const FORMS: readonly (readonly [names: string, at: number, kinds: Kind[], room?: Room])[] = [
  ["memcpy mempcpy memmove memset strncpy stpncpy strlcpy strlcat read", 3, ["size"], stated(2)],
  ["explicit_bzero", 2, ["size"], stated(1)],
  ["strcpy stpcpy strcat", 2, ["size"], written],
  ["strncat", 3, ["size"], written],
  ["sprintf vsprintf", 1, ["int", "size"], (_, count) => Number(count) + 1],
  ["snprintf vsnprintf", 2, ["int", "size"], stated(1)],
  ["printf vprintf", 0, ["int"]],
  ["fprintf vfprintf dprintf vdprintf asprintf vasprintf", 1, ["int"]],
  ["fgets fgets_unlocked", 1, ["size"], (args, line, libc) => {
    return line instanceof Pointer && line.address !== 0 ? written(args, line, libc) : 0;
  }],
  ["fread fread_unlocked", 1, ["size"], ([, size, count]) => Number(size) * Number(count)],
];

/** The plain function runs first, so an access beyond the object is reported as what it is. */
function fortify(plain: LibraryFunction, at: number, kinds: Kind[], room?: Room): LibraryFunction {
  const { result, parameters, variadic } = parseSignature(plain.signature);
  const all = [...parameters.toSpliced(at, 0, ...kinds), ...variadic ? ["..."] : []];
  return {
    kind: "leaf",
    signature: `${result}(${all.join(", ")})`,
    prepare: (libc, plan) => {
      // Without the further arguments, the list is the one that the plain signature describes.
      const run = plain.prepare(libc, plan) as (...args: unknown[]) => unknown;
      return (...args: unknown[]): unknown => {
        const size = Number(args.splice(at, kinds.length).at(-1));
        const value = run(...args);
        if (room !== undefined && room(args, value, libc) > size) {
          libc.context.output(2, new TextEncoder().encode("*** buffer overflow detected ***\n"));
          abort();
        }
        return value;
      };
    },
  };
}

/** The forms that `_FORTIFY_SOURCE` calls. They must follow the plain functions in the table. */
export function fortifiedFunctions(): FunctionTable {
  const table: Record<string, LibraryFunction> = {};
  for (const [names, at, kinds, room] of FORMS) {
    for (const name of names.split(" ")) {
      const plain = libraryFunction(name);
      if (plain !== undefined) table[`__${name}_chk`] = fortify(plain, at, kinds, room);
    }
  }
  return table;
}

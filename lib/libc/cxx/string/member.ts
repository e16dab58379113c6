import type { Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import type { LibraryFunction } from "../../library_function.ts";
import type { Kind } from "../../signature.ts";
import { type Piece, pieceOf, Strings } from "./strings.ts";

/** The arguments of a member of `std::string` after `this`, taken one by one. */
export class Operands {
  #next = 1;

  constructor(readonly strings: Strings, readonly values: readonly unknown[]) {}

  // The casts hold because a member takes its operands in the order of its signature.
  pointer(): Pointer {
    return this.values[this.#next++] as Pointer;
  }

  number(): number {
    return this.values[this.#next++] as number;
  }
}

/** A way to pass something to a member: its kinds of parameters, and how to read it from them. */
export interface Form<T> {
  readonly kinds: string;
  /** `member` is the name for an exception's message. */
  read(operands: Operands, member: string): T;
}

/** A member of `std::string`. `kinds` are those of the parameters after `this`. */
export function member(
  result: Kind,
  kinds: string,
  run: (strings: Strings, self: Pointer, operands: Operands) => Value | void,
): LibraryFunction {
  return {
    kind: "leaf",
    signature: `${result}(${["ptr", ...kinds.split(" ").filter(Boolean)].join(", ")})`,
    prepare(libc, plan): (...values: [Pointer, ...unknown[]]) => Value | void {
      const strings = new Strings(libc, plan);
      return (...values) =>
        strings.change(() => run(strings, values[0], new Operands(strings, values)));
    },
  };
}

function form(kinds: string, read: (operands: Operands, member: string) => Piece): Form<Piece> {
  return { kinds, read };
}

const counted = (o: Operands): Piece => ({ from: o.pointer(), size: o.number() });

/** The ways to pass characters, by their mangled parameters. */
export const SOURCES = {
  PKc: form("ptr", (o) => {
    const from = o.pointer();
    return { from, size: o.strings.libc.buffers.length(from) };
  }),
  PKcm: form("ptr size", counted),
  St16initializer_listIcE: form("ptr size", counted),
  RKS4_: form("ptr", (o) => o.strings.whole(o.pointer())),
  RKS4_mm: form("ptr size size", (o, name) => {
    return o.strings.part(o.pointer(), o.number(), o.number(), name);
  }),
  mc: form("size int", (o) => ({ size: o.number(), from: o.number() })),
  c: form("int", (o) => ({ from: o.number(), size: 1 })),
} as const;

/** The characters between two pointers or iterators. */
export const RANGE: Form<Piece> = form("ptr ptr", (o) => {
  const from = o.pointer();
  const size = o.pointer().address - from.address;
  return { from, size: size < 0 ? 2 ** 64 : size };
});

/** No characters. */
export const NOTHING: Form<Piece> = form("", () => pieceOf(""));

import { hostObject } from "../../interpreter/program.ts";
import { I16, I32 } from "../../ir/types.ts";
import { makeInteger } from "../../value/integer.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";

const [DEGREE, SEPARATION] = [31, 3];

/** `rand` and `random`: glibc's additive generator, so that a program gives its native output. */
class Additive {
  readonly #state = new Int32Array(DEGREE);
  #at = 0;

  constructor() {
    this.seed(1);
  }

  seed(seed: number): void {
    const state = this.#state;
    state[0] = seed || 1;
    for (let at = 1; at < DEGREE; at++) {
      const next = 16807 * state[at - 1] % 0x7fffffff;
      state[at] = next < 0 ? next + 0x7fffffff : next;
    }
    this.#at = 0;
    for (let round = 0; round < 10 * DEGREE; round++) this.next();
  }

  next(): number {
    const sum = this.#state[(this.#at + SEPARATION) % DEGREE] += this.#state[this.#at];
    this.#at = (this.#at + 1) % DEGREE;
    return sum >>> 1;
  }
}

/** The state of `drand48` and its relatives. */
class Congruential {
  state = 0n;
}

/** The next state, as POSIX defines it. */
function step(state: bigint): bigint {
  return BigInt.asUintN(48, state * 0x5deece66dn + 0xbn);
}

/** The program keeps a state as three `short`s, the lowest first. */
function loadState({ buffers }: Libc, at: Pointer): bigint {
  return [4, 2, 0].reduce(
    (state, offset) => state << 16n | BigInt(Number(buffers.load(I16, at.plus(offset))) & 0xffff),
    0n,
  );
}

function storeState({ context }: Libc, at: Pointer, state: bigint): void {
  for (const offset of [0, 2, 4]) {
    context.memory.store(I16, at.plus(offset), makeInteger(16, state >> BigInt(8 * offset)));
  }
}

/** Two functions with one result: from the library's state, and from the program's. */
function draws(
  shared: string,
  own: string,
  kind: "double" | "long",
  result: (state: bigint) => number | bigint,
): FunctionTable {
  return {
    [shared]: leaf(`${kind}()`, (libc) => {
      const generator = libc.state(Congruential);
      return () => result(generator.state = step(generator.state));
    }),
    [own]: leaf(`${kind}(ptr)`, (libc) => (at) => {
      const state = step(loadState(libc, at));
      storeState(libc, at, state);
      return result(state);
    }),
  };
}

/** The generators of `stdlib.h`. They follow the program's own seed, not that of the run. */
export function randomFunctions(): FunctionTable {
  return {
    "rand random": leaf("int()", (libc) => {
      const generator = libc.state(Additive);
      return () => generator.next();
    }),
    "srand srandom": leaf("void(int)", (libc) => (seed) => libc.state(Additive).seed(seed)),
    "rand_r": leaf("int(ptr)", ({ buffers }) => (seed) => {
      let state = Number(buffers.load(I32, seed));
      let result = 0;
      for (const bits of [11, 10, 10]) {
        state = Math.imul(state, 1103515245) + 12345 | 0;
        result = result << bits ^ state >>> 16 & (1 << bits) - 1;
      }
      buffers.memory.store(I32, seed, state);
      return result;
    }),
    "srand48": leaf("void(long)", (libc) => (seed) => {
      libc.state(Congruential).state = BigInt.asUintN(32, seed) << 16n | 0x330en;
    }),
    "seed48": leaf("ptr(ptr)", (libc) => {
      const before = hostObject(libc.context, "seed48", 6);
      return (seed) => {
        const generator = libc.state(Congruential);
        const state = loadState(libc, seed);
        storeState(libc, before, generator.state);
        generator.state = state;
        return before;
      };
    }),
    ...draws("drand48", "erand48", "double", (state) => Number(state) / 2 ** 48),
    ...draws("lrand48", "nrand48", "long", (state) => state >> 17n),
    ...draws("mrand48", "jrand48", "long", (state) => BigInt.asIntN(32, state >> 16n)),
  };
}

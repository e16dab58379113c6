import { I32 } from "../../ir/types.ts";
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

/** The generator of `drand48`, as POSIX defines it. */
class Congruential {
  state = 0n;

  next(): bigint {
    return this.state = BigInt.asUintN(48, this.state * 0x5deece66dn + 0xbn);
  }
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
    "drand48": leaf("double()", (libc) => () => Number(libc.state(Congruential).next()) / 2 ** 48),
    "lrand48": leaf("long()", (libc) => () => libc.state(Congruential).next() >> 17n),
    "mrand48": leaf(
      "long()",
      (libc) => () => BigInt.asIntN(32, libc.state(Congruential).next() >> 16n),
    ),
  };
}

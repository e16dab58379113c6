/** A seeded source of choices. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1);
  }

  below(count: number): number {
    let word = this.#state = this.#state + 0x6d2b79f5 | 0;
    word = Math.imul(word ^ word >>> 15, word | 1);
    word ^= word + Math.imul(word ^ word >>> 7, word | 61);
    return ((word ^ word >>> 14) >>> 0) % count;
  }

  /** True once in so many times. */
  oneIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** One of some words, given with spaces between. */
  word(words: string): string {
    return this.pick(words.split(" "));
  }

  /** A signed integer of a width, often at a boundary. */
  integer(bits: number): bigint {
    const power = 1n << BigInt(this.oneIn(2) ? bits - 1 : this.below(bits));
    let noise = 0n;
    for (let at = 0; at < bits; at += 16) noise = noise << 16n | BigInt(this.below(1 << 16));
    const near = BigInt(this.below(5) - 2);
    const small = BigInt(this.below(Math.min(bits + 2, 40)));
    return BigInt.asIntN(bits, this.pick([near, small, small, power + near, -power + near, noise]));
  }
}

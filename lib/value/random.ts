/** The rounds that mix a word: each folds in the word shifted right, and then multiplies. */
export const MIXING_ROUNDS: readonly { shift: number; factor: number }[] = [
  { shift: 16, factor: 0x21f0aaad },
  { shift: 15, factor: 0x735a2d97 },
  { shift: 15, factor: 1 },
];

function mix(word: number): number {
  for (const { shift, factor } of MIXING_ROUNDS) word = Math.imul(word ^ word >>> shift, factor);
  return word;
}

/** The source of a run's free choices: a seeded stream, or all zero if `deterministic`. */
export class Random {
  /** How many words were asked for. A run that asked for none made no free choice. */
  draws = 0;
  /** Set before a run, it makes each bit of each choice the opposite one. */
  inverted = false;
  /** The two keys that the seed gives. */
  readonly low: number;
  /** See `low`. */
  readonly high: number;

  /** The low 64 bits of `seed` count. */
  constructor(seed: bigint, readonly deterministic: boolean) {
    this.low = mix(Number(BigInt.asIntN(32, seed)) + 0x9e3779b9 | 0);
    // Were `high` the mix of `low` itself, the two would cancel in the first word.
    this.high = mix(Number(BigInt.asIntN(32, seed >> 32n)) + mix(this.low + 0x7f4a7c15 | 0) | 0);
  }

  /** 32 bits, signed. */
  word(): number {
    const count = this.draws++;
    const word = this.deterministic ? 0 : mix(mix(count + this.low | 0) ^ this.high);
    return this.inverted ? ~word : word;
  }

  /** True or false. */
  coin(): boolean {
    return (this.word() & 1) === 1;
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return (this.word() >>> 0) % count;
  }

  /** `width` bits, unsigned. */
  bits(width: number): bigint {
    if (width <= 32) return BigInt(this.word() >>> 32 - width);
    const half = Math.ceil(width / 64) * 32;
    return this.bits(half) | this.bits(width - half) << BigInt(half);
  }
}

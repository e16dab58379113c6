/** Types by their spelling, and boundary and random constants of them. @module */
import fc from "fast-check";
import { FLOAT_FORMATS, type FloatFormat, makeNan } from "../../../lib/numeric/float_format.ts";
import { fromNumber } from "../../../lib/numeric/float_number.ts";
import { printFloat } from "../../../lib/ir/print/print_float.ts";
import { FLOAT_TYPES } from "../../../lib/ir/types.ts";
import { Random } from "../../../lib/value/random.ts";
import { floats, LANDMARKS } from "../../numeric/samples.ts";

/** A scalar type and a number of lanes; 0 for a scalar. */
export class Shape {
  constructor(readonly lane: string, readonly count = 0) {}

  get format(): FloatFormat | undefined {
    return FLOAT_FORMATS[this.lane];
  }

  get bits(): number {
    return this.format?.bits ?? Number(this.lane.slice(1));
  }

  of(lane: string): Shape {
    return new Shape(lane, this.count);
  }

  toString(): string {
    return this.count === 0 ? this.lane : `<${this.count} x ${this.lane}>`;
  }

  /** The constant with these lanes; undefined is poison. */
  constant(lanes: (bigint | undefined)[]): string {
    const texts = lanes.map((bits) => {
      if (bits === undefined) return "poison";
      return this.format ? printFloat({ kind: "float", type: FLOAT_TYPES[this.lane], bits }) : bits;
    });
    if (this.count === 0) return `${texts[0]}`;
    return `<${texts.map((text) => `${this.lane} ${text}`).join(", ")}>`;
  }
}

/** Seeded choices. */
export class Chooser extends Random {
  readonly #pools = new Map<FloatFormat, bigint[]>();

  constructor(readonly seed: number) {
    super(BigInt(seed), false);
  }

  pick<T>(choices: readonly T[] | string): T {
    const list = typeof choices === "string" ? choices.trim().split(/\s+/) : choices;
    return list[this.below(list.length)] as T;
  }

  /** The unsigned bits of one lane. */
  lane({ format, bits }: Shape): bigint {
    if (format !== undefined) return this.pick(this.#pool(format));
    const power = 1n << BigInt(this.below(bits));
    const nudge = BigInt(this.below(5) - 2);
    const half = 1n << BigInt(bits - 1);
    const small = BigInt(this.below(bits + 2));
    const choices = [
      nudge,
      small,
      half + nudge,
      power + nudge,
      nudge - power,
      this.bits(bits) % power,
    ];
    return BigInt.asUintN(bits, this.below(4) === 0 ? this.bits(bits) : this.pick(choices));
  }

  #pool(format: FloatFormat): bigint[] {
    let pool = this.#pools.get(format);
    if (pool === undefined) {
      const bounds = [7, 8, 15, 16, 31, 32, 63, 64]
        .flatMap((
          n,
        ) => [2 ** n, 2 ** n - 1, 2 ** n - 0.5, -(2 ** n), -(2 ** n) - 0.5, -(2 ** n) - 1]);
      pool = [
        ...fc.sample(floats(format), { seed: this.seed, numRuns: 400 }),
        ...[...LANDMARKS, ...LANDMARKS, ...bounds, 0, -0, 0, -0].map((x) => fromNumber(format, x)),
        ...[false, true].map((signaling) => makeNan(format, signaling, signaling, 5n)),
      ];
      this.#pools.set(format, pool);
    }
    return pool;
  }
}

import { lowMask } from "../numeric/integer.ts";
import type { Pointer } from "./pointer.ts";
import { strongerOrigin } from "./uninitialised.ts";
import type { Poison } from "./value.ts";

/** @internal `length` bits at `at` are bits `from` onward of a pointer, and carry its provenance. */
export interface Fragment {
  readonly at: number;
  readonly length: number;
  readonly from: number;
  /** Only its provenance counts; the address is in the data. */
  readonly pointer: Pointer;
}

/** The bits among which some are poison or uninitialised. */
interface Undefined {
  readonly poison?: bigint;
  readonly uninitialised?: bigint;
  readonly origin?: Poison;
}

/**
 * A string of bits, each of which is data, a fragment of a pointer, poison or uninitialised. It is
 * the value of a byte type, and what memory holds in general. Bit 0 is the least significant.
 *
 * @example
 * ```ts
 * import { assert, assertEquals } from "@std/assert";
 * import { Bits, Context, readModule } from "../../mod.ts";
 *
 * const outcome = new Context(readModule("define b8 @f() { ret b8 5 }")).runFunction("f");
 * assert(outcome.reason === "returned" && outcome.value instanceof Bits);
 * assertEquals([outcome.value.data, outcome.value.poison], [5n, 0n]);
 * ```
 */
export class Bits {
  /** A mask of the poison bits. */
  readonly poison: bigint;
  /** A mask of the uninitialised bits; registers have none. */
  readonly uninitialised: bigint;
  /** What made one of the poison bits. */
  readonly origin: Poison | undefined;

  /** `data` is unsigned and zero where the bits are undefined; `fragments` ascend. */
  constructor(
    readonly width: number,
    readonly data: bigint,
    readonly fragments: readonly Fragment[] = [],
    { poison = 0n, uninitialised = 0n, origin }: Undefined = {},
  ) {
    this.poison = poison;
    this.uninitialised = uninitialised;
    this.origin = poison === 0n ? undefined : origin;
  }

  /** Bits that are all poison. */
  static poisoned(width: number, origin: Poison): Bits {
    return new Bits(width, 0n, [], { poison: lowMask(width), origin });
  }

  /** Bits that are all uninitialised. */
  static uninitialised(width: number): Bits {
    return new Bits(width, 0n, [], { uninitialised: lowMask(width) });
  }

  /** The parts one after another, the first in the lowest bits. Halving keeps it near linear. */
  static join(parts: readonly Bits[]): Bits {
    if (parts.length <= 1) return parts[0] ?? new Bits(0, 0n);
    const half = parts.length >> 1;
    return Bits.join(parts.slice(0, half)).below(Bits.join(parts.slice(half)));
  }

  /** These bits with `high` above them. */
  below(high: Bits): Bits {
    const shift = BigInt(this.width);
    const fragments = [...this.fragments];
    for (const fragment of high.fragments) {
      const moved = { ...fragment, at: fragment.at + this.width };
      const last = fragments.at(-1);
      if (last !== undefined && continues(last, moved)) {
        fragments[fragments.length - 1] = { ...last, length: last.length + moved.length };
      } else fragments.push(moved);
    }
    return new Bits(this.width + high.width, this.data | high.data << shift, fragments, {
      poison: this.poison | high.poison << shift,
      uninitialised: this.uninitialised | high.uninitialised << shift,
      origin: strongerOrigin(this.origin, high.origin),
    });
  }

  /** `width` bits from bit `start` on. */
  slice(start: number, width: number): Bits {
    if (width === this.width) return this;
    const cut = (bits: bigint): bigint => BigInt.asUintN(width, bits >> BigInt(start));
    const fragments = this.fragments.flatMap(({ at, length, from, pointer }): Fragment[] => {
      const low = Math.max(at, start);
      const high = Math.min(at + length, start + width);
      if (low >= high) return [];
      return [{ at: low - start, length: high - low, from: from + low - at, pointer }];
    });
    return new Bits(width, cut(this.data), fragments, {
      poison: cut(this.poison),
      uninitialised: cut(this.uninitialised),
      origin: this.origin,
    });
  }

  /** The `count` equal parts, lowest first. */
  split(count: number): Bits[] {
    if (count <= 1) return count === 1 ? [this] : [];
    const half = count >> 1;
    const at = this.width / count * half;
    return this.slice(0, at).split(half).concat(
      this.slice(at, this.width - at).split(count - half),
    );
  }

  /** The provenance, if the bits are one whole pointer, in order. */
  get provenance(): Pointer | undefined {
    const [first] = this.fragments;
    return first?.from === 0 && first.length === this.width ? first.pointer : undefined;
  }
}

function continues(low: Fragment, high: Fragment): boolean {
  return low.at + low.length === high.at && low.from + low.length === high.from &&
    low.pointer.sharesObject(high.pointer) && low.pointer.detail === high.pointer.detail;
}

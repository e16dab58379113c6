import { FLOAT } from "../../../ir/types.ts";
import { makeInteger } from "../../../value/integer.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { type FunctionTable, leaf } from "../../library_function.ts";
import { Fields } from "../../fields.ts";
import { memberNames } from "../symbols.ts";

/**
 * Each count of buckets is the greatest prime within this ratio of the one before, or else the next
 * prime. The counts decide the order of iteration, so they must be those of a native run.
 */
const GROWTH = 1.081889468;
/** More buckets than this fit in no run's memory, so any count will do. */
const MOST_BUCKETS = 2 ** 32;
/** The first insertion makes room for so many elements. */
const FIRST_ELEMENTS = 11;
/** The policy is a load factor and then the size at which to grow. */
const THRESHOLD = 8;

function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return true;
}

const counts = [2];

function bucketsFor(wanted: number): number {
  if (wanted > MOST_BUCKETS) return Math.min(wanted, 2 ** 62);
  for (let last; (last = counts[counts.length - 1]) < wanted;) {
    let next = Math.floor(last * GROWTH);
    while (!isPrime(next)) next--;
    if (next === last) { while (!isPrime(++next)); }
    counts.push(next);
  }
  return counts.find((count) => count >= wanted) ?? wanted;
}

/** When and how far the unordered containers grow. */
class Policies {
  readonly #fields: Fields;

  constructor(readonly libc: Libc) {
    this.#fields = libc.state(Fields);
  }

  #load(policy: Pointer): number {
    return Number(this.libc.buffers.load(FLOAT, policy));
  }

  #allow(policy: Pointer, buckets: number): number {
    const threshold = Math.floor(buckets * this.#load(policy));
    this.#fields.setLong(policy, THRESHOLD, Math.min(threshold, 2 ** 62));
    return buckets;
  }

  next(policy: Pointer, wanted: number): number {
    return wanted === 0 ? 1 : this.#allow(policy, bucketsFor(wanted));
  }

  /** The count of buckets to grow to for so many elements, or 0 if there are enough. */
  grown(policy: Pointer, buckets: number, elements: number): number {
    const threshold = this.#fields.long(policy, THRESHOLD);
    if (elements <= threshold) return 0;
    const least = Math.max(elements, threshold === 0 ? FIRST_ELEMENTS : 0) / this.#load(policy);
    if (least >= buckets) return this.next(policy, Math.max(Math.floor(least) + 1, 2 * buckets));
    this.#allow(policy, buckets);
    return 0;
  }
}

/** Austin Appleby's MurmurHash64A, which `std::hash` uses for strings and floats. */
function murmur(bytes: Uint8Array, seed: bigint): bigint {
  const times = (value: bigint): bigint => BigInt.asUintN(64, value * 0xc6a4a7935bd1e995n);
  const fold = (value: bigint): bigint => value ^ value >> 47n;
  const word = (at: number): number =>
    (bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24) >>> 0;
  let hash = BigInt.asUintN(64, seed) ^ times(BigInt(bytes.length));
  for (let at = 0; at < bytes.length; at += 8) {
    const block = BigInt(word(at + 4)) << 32n | BigInt(word(at));
    hash = times(hash ^ (at + 8 <= bytes.length ? times(fold(times(block))) : block));
  }
  return fold(times(fold(hash)));
}

/** The parts of the unordered containers that are in the library. */
export function hashTableFunctions(): FunctionTable {
  const member = (name: string): string => memberNames("NSt8__detail20_Prime_rehash_policyE", name);
  return {
    [member("K11_M_next_bktEm")]: leaf(
      "size(ptr, size)",
      (libc) => (policy, wanted) => libc.state(Policies).next(policy, wanted),
    ),
    [member("K14_M_need_rehashEmmm")]: leaf("any(ptr, size, size, size)", (libc, { type }) => {
      const policies = libc.state(Policies);
      // The pair of a flag and a count is `{ i8, i64 }` on x86-64, and `[2 x i64]` on AArch64.
      const bits = type.result.kind === "array" ? 64 : 8;
      return (policy, buckets, elements, added) => {
        const count = policies.grown(policy, buckets, elements + added);
        return [makeInteger(bits, Math.sign(count)), BigInt(count)];
      };
    }),
    "_ZSt11_Hash_bytesPKvmm": leaf(
      "long(ptr, size, long)",
      ({ buffers }) => (bytes, size, seed) => murmur(buffers.read(bytes, size), seed),
    ),
  };
}

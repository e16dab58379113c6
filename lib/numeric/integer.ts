/** Bit operations on non-negative bigints. None takes time quadratic in the width. */

const view = new DataView(new ArrayBuffer(8));

/** A value with the low `width` bits set. */
export function lowMask(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** The number of bits up to the highest one that is set; 0 for zero. */
export function bitLength(value: bigint): number {
  const rounded = Number(value);
  if (rounded < 0x100000000) return 32 - Math.clz32(rounded);
  if (rounded === Infinity) {
    const hex = value.toString(16);
    return hex.length * 4 - (Math.clz32(parseInt(hex[0], 16)) - 28);
  }
  view.setFloat64(0, rounded);
  const top = view.getUint32(0);
  const length = (top >>> 20) - 1022;
  // The conversion may have rounded up to a power of two.
  const isPower = (top & 0xfffff) === 0 && view.getUint32(4) === 0;
  return isPower && value < rounded ? length - 1 : length;
}

/** The number of leading zeros in `width` bits. */
export function ctlz(value: bigint, width: number): number {
  return width - bitLength(value);
}

/** The number of trailing zeros in `width` bits. */
export function cttz(value: bigint, width: number): number {
  return value === 0n ? width : bitLength(value & -value) - 1;
}

/** The number of set bits in a 32-bit number. */
export function ctpop32(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A 32-bit number with its bytes reversed, unsigned. */
export function bswap32(word: number): number {
  return (word << 24 | (word & 0xff00) << 8 | (word >>> 8) & 0xff00 | word >>> 24) >>> 0;
}

/** A 32-bit number with its bits reversed, unsigned. */
function bitreverse32(word: number): number {
  const pairs = (word & 0x55555555) << 1 | (word >>> 1) & 0x55555555;
  const nibbles = (pairs & 0x33333333) << 2 | (pairs >>> 2) & 0x33333333;
  return bswap32((nibbles & 0x0f0f0f0f) << 4 | (nibbles >>> 4) & 0x0f0f0f0f);
}

/** A whole number of words that is about half of `width`, which is more than one word. */
function splitPoint(width: number): number {
  return (width + 32) >>> 6 << 5;
}

/** The number of set bits. */
export function ctpop(value: bigint): number {
  if (value <= 0xffffffffn) return ctpop32(Number(value));
  const half = splitPoint(bitLength(value));
  return ctpop(BigInt.asUintN(half, value)) + ctpop(value >> BigInt(half));
}

function reverse(value: bigint, width: number, reverseWord: (word: number) => number): bigint {
  if (value === 0n) return 0n;
  if (width <= 32) return BigInt(reverseWord(Number(value)) >>> (32 - width));
  const half = splitPoint(width);
  return reverse(BigInt.asUintN(half, value), half, reverseWord) << BigInt(width - half) |
    reverse(value >> BigInt(half), width - half, reverseWord);
}

/** Reverses the bytes of a value whose `width` is a multiple of 8. */
export function bswap(value: bigint, width: number): bigint {
  return reverse(value, width, bswap32);
}

/** Reverses the bits of a value of `width` bits. */
export function bitreverse(value: bigint, width: number): bigint {
  return reverse(value, width, bitreverse32);
}

/** Gathers the bits of `value` that `mask` selects into the low bits. */
export function pext(value: bigint, mask: bigint): bigint {
  if (mask > 0xffffffffn) {
    const half = splitPoint(bitLength(mask));
    const lowSelector = BigInt.asUintN(half, mask);
    return pext(BigInt.asUintN(half, value), lowSelector) |
      pext(value >> BigInt(half), mask >> BigInt(half)) << BigInt(ctpop(lowSelector));
  }
  const word = Number(value & mask);
  let result = 0;
  for (let rest = Number(mask) | 0, bit = 1; rest !== 0; rest &= rest - 1, bit <<= 1) {
    if (word & rest & -rest) result |= bit;
  }
  return BigInt(result >>> 0);
}

/** Scatters the low bits of `value` to the places that `mask` selects. */
export function pdep(value: bigint, mask: bigint): bigint {
  if (mask > 0xffffffffn) {
    const half = splitPoint(bitLength(mask));
    const lowSelector = BigInt.asUintN(half, mask);
    const used = ctpop(lowSelector);
    return pdep(BigInt.asUintN(used, value), lowSelector) |
      pdep(value >> BigInt(used), mask >> BigInt(half)) << BigInt(half);
  }
  let word = Number(value & 0xffffffffn);
  let result = 0;
  for (let rest = Number(mask) | 0; rest !== 0; rest &= rest - 1, word >>>= 1) {
    if (word & 1) result |= rest & -rest;
  }
  return BigInt(result >>> 0);
}

/** Moves bit `i` to bit `i * stride`. */
function spread(value: bigint, width: number, stride: number): bigint {
  if (value === 0n) return 0n;
  if (width <= 32) {
    let result = 0n;
    for (let word = Number(value) | 0; word !== 0; word &= word - 1) {
      result |= 1n << BigInt((31 - Math.clz32(word & -word)) * stride);
    }
    return result;
  }
  const half = splitPoint(width);
  return spread(BigInt.asUintN(half, value), half, stride) |
    spread(value >> BigInt(half), width - half, stride) << BigInt(half * stride);
}

/** Moves bit `i * stride` to bit `i`, for `width` values of `i`, and drops the others. */
function gather(value: bigint, width: number, stride: number): bigint {
  if (value === 0n) return 0n;
  if (width <= 32) {
    const digits = value.toString(2);
    let word = 0;
    for (let i = 0; i < width; i++) {
      if (digits[digits.length - 1 - i * stride] === "1") word |= 1 << i;
    }
    return BigInt(word >>> 0);
  }
  const half = splitPoint(width);
  return gather(BigInt.asUintN(half * stride, value), half, stride) |
    gather(value >> BigInt(half * stride), width - half, stride) << BigInt(half);
}

/** The low `width` bits of the carry-less product of two values of at most `width` bits. */
export function clmul(a: bigint, b: bigint, width: number): bigint {
  if (width <= 256) {
    let product = 0n;
    for (const digit of b.toString(2)) product = digit === "1" ? product << 1n ^ a : product << 1n;
    return BigInt.asUintN(width, product);
  }
  // With the bits spread so far apart that no column's sum reaches the next, an ordinary product
  // holds the parity of each column.
  const stride = bitLength(BigInt(width));
  return gather(spread(a, width, stride) * spread(b, width, stride), width, stride);
}

/** The integer square root, rounded down. */
export function isqrt(value: bigint): bigint {
  const length = bitLength(value);
  if (length <= 52) return BigInt(Math.floor(Math.sqrt(Number(value))));
  // One Newton step from the root of the upper half lands on the result, or just above it.
  const shift = BigInt((length >> 2) - 1);
  const guess = isqrt(value >> 2n * shift) << shift;
  let root = (guess + value / guess) >> 1n;
  while (root * root > value) root--;
  return root;
}

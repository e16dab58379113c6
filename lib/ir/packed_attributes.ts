/** The text spellings of attributes whose payload is packed into one number. @module */

/** Both directions of a spelling: the text is what stands between the parentheses. */
interface Spelling {
  parse(text: string): bigint | undefined;
  print(value: bigint): string;
}

const ACCESSES = ["none", "read", "write", "readwrite"];

/** The locations of `memory`, two bits each from bit 0: read, then write. */
// deno-fmt-ignore
export const MEMORY_LOCATIONS: readonly string[] = [
  "argmem", "inaccessiblemem", "errnomem", "other", "target_mem0", "target_mem1",
];
const OTHER = 3;

function items(text: string): string[] {
  return text.replace(/\s+/g, "").split(",");
}

const memory: Spelling = {
  parse(text: string): bigint | undefined {
    const accesses = MEMORY_LOCATIONS.map(() => 0);
    let located = false;
    for (const item of items(text)) {
      const words = item.split(":");
      const access = ACCESSES.indexOf(words[words.length - 1]);
      if (access < 0 || words.length > 2) return undefined;
      if (words.length === 2) {
        const location = MEMORY_LOCATIONS.indexOf(words[0]);
        if (location < 0 || location === OTHER) return undefined;
        accesses[location] = access;
        located = true;
      } else if (located) return undefined;
      else accesses.fill(access);
    }
    return BigInt(accesses.reduce((bits, access, at) => bits | access << 2 * at, 0));
  },
  print(value: bigint): string {
    const accesses = MEMORY_LOCATIONS.map((_, at) => Number(value >> BigInt(2 * at) & 3n));
    const other = accesses[OTHER];
    const parts = accesses.flatMap((access, at) =>
      access === other ? [] : [`${MEMORY_LOCATIONS[at]}: ${ACCESSES[access]}`]
    );
    return (other !== 0 || parts.length === 0 ? [ACCESSES[other], ...parts] : parts).join(", ");
  },
};

/** Names of groups of bits, each before the smaller groups that it covers. */
type Masks = Readonly<Record<string, number>>;

function maskNames(masks: Masks, bits: number): string[] {
  const names = [];
  for (const [name, mask] of Object.entries(masks)) {
    if ((bits & mask) !== mask) continue;
    names.push(name);
    bits &= ~mask;
  }
  return names;
}

function maskBits(masks: Masks, names: readonly string[]): bigint | undefined {
  if (!names.every((name) => Object.hasOwn(masks, name))) return undefined;
  return BigInt(names.reduce((bits, name) => bits | masks[name], 0));
}

const CAPTURES: Masks = { address: 3, address_is_null: 1, provenance: 12, read_provenance: 4 };

/** The low four bits are what the result captures, the next four what all else does. */
const captures: Spelling = {
  parse(text: string): bigint | undefined {
    const bits = (part: string): bigint | undefined =>
      part === "none" ? 0n : maskBits(CAPTURES, part.split(","));
    const parts = items(text).join().split(/(?:^|,)ret:/);
    const other = parts[0] === "" && parts.length === 2 ? 0n : bits(parts[0]);
    const result = parts.length === 2 ? bits(parts[1]) : other;
    if (parts.length > 2 || other === undefined || result === undefined) return undefined;
    return other << 4n | result;
  },
  print(value: bigint): string {
    const [other, result] = [value >> 4n & 15n, value & 15n]
      .map((bits) => maskNames(CAPTURES, Number(bits)).join(", ") || "none");
    if (other === result) return other;
    return other === "none" ? `ret: ${result}` : `${other}, ret: ${result}`;
  },
};

// deno-fmt-ignore
const FLOAT_CLASSES: Masks = {
  all: 1023, nan: 3, snan: 1, qnan: 2, inf: 516, ninf: 4, pinf: 512, zero: 96, nzero: 32,
  pzero: 64, sub: 144, nsub: 16, psub: 128, norm: 264, nnorm: 8, pnorm: 256,
};

const nofpclass: Spelling = {
  parse(text: string): bigint | undefined {
    const words = text.trim();
    if (!/^\d+$/.test(words)) return maskBits(FLOAT_CLASSES, words.split(/\s+/));
    return BigInt(words) > 0n && BigInt(words) < 1024n ? BigInt(words) : undefined;
  },
  print: (value) => maskNames(FLOAT_CLASSES, Number(value & 1023n)).join(" "),
};

// deno-fmt-ignore
const ALLOCATION_KINDS: Masks = {
  alloc: 1, realloc: 2, free: 4, uninitialized: 8, zeroed: 16, aligned: 32,
};

const allockind: Spelling = {
  parse: (text) => maskBits(ALLOCATION_KINDS, /^\s*"(.*)"\s*$/.exec(text)?.[1].split(",") ?? [""]),
  print: (value) => `"${maskNames(ALLOCATION_KINDS, Number(value & 63n)).join()}"`,
};

const LOW_HALF = 0xffffffffn;

/** Two 32-bit numbers, the first in the high half; `missing` gives the second if it is left out. */
function parsePair(text: string, missing: (first: bigint) => bigint): bigint | undefined {
  const parts = items(text);
  if (parts.length > 2 || !parts.every((part) => /^\d+$/.test(part))) return undefined;
  const [first, second = missing(first)] = parts.map(BigInt);
  return first > LOW_HALF || second > LOW_HALF ? undefined : first << 32n | second;
}

const DENORMAL_MODES = ["ieee", "preservesign", "positivezero", "dynamic"];

function parseDenormalModes(text: string): number | undefined {
  const modes = text.split("|").map((mode) => DENORMAL_MODES.indexOf(mode));
  if (modes.length > 2 || modes.includes(-1)) return undefined;
  return modes[0] | modes[modes.length - 1] << 2;
}

/** Two bits each from bit 0: output, input, then the same for `float`. */
const denormalEnvironment: Spelling = {
  parse(text: string): bigint | undefined {
    const parts = items(text).join().split(/(?:^|,)float:/);
    const all = parts[0] === "" && parts.length === 2 ? 0 : parseDenormalModes(parts[0]);
    const float = parts.length === 2 ? parseDenormalModes(parts[1]) : all;
    if (parts.length > 2 || all === undefined || float === undefined) return undefined;
    return BigInt(all | float << 4);
  },
  print(value: bigint): string {
    const [all, float] = [value, value >> 4n].map((bits) => {
      const [output, input] = [bits & 3n, bits >> 2n & 3n].map((m) => DENORMAL_MODES[Number(m)]);
      return output === input ? output : `${output}|${input}`;
    });
    if (all === float) return all;
    return all === "ieee" ? `float: ${float}` : `${all}, float: ${float}`;
  },
};

const SPELLINGS: Readonly<Record<string, Spelling>> = {
  memory,
  captures,
  nofpclass,
  allockind,
  denormal_fpenv: denormalEnvironment,
  allocsize: {
    parse: (text) => parsePair(text, () => LOW_HALF),
    print: (value) =>
      `${value >> 32n}${(value & LOW_HALF) === LOW_HALF ? "" : `,${value & LOW_HALF}`}`,
  },
  vscale_range: {
    parse: (text) => parsePair(text, (first) => first),
    print: (value) => `${value >> 32n},${value & LOW_HALF}`,
  },
  uwtable: {
    parse: (text) => text.trim() === "sync" ? 1n : /^\s*(async)?\s*$/.test(text) ? 2n : undefined,
    print: (value) => value === 1n ? "sync" : "",
  },
};

/**
 * The payload of a packed attribute, from the text between its parentheses (empty for a bare
 * `uwtable`); undefined if that is malformed.
 */
export function parsePackedAttribute(keyword: string, text: string): bigint | undefined {
  return SPELLINGS[keyword].parse(text);
}

/** A packed attribute as LLVM prints it, with its keyword. */
export function printPackedAttribute(keyword: string, value: bigint): string {
  const text = SPELLINGS[keyword].print(value);
  return text === "" && keyword === "uwtable" ? keyword : `${keyword}(${text})`;
}

import type { StructType, Type } from "./types.ts";

/** How the pointers of one address space are laid out. Alignments are in bytes. */
export interface PointerLayout {
  readonly bits: number;
  readonly indexBits: number;
  readonly abi: number;
  readonly preferred: number;
  /** Whether `null` is all ones. */
  readonly nullIsAllOnes: boolean;
}

/** Where a struct's fields lie, in bytes. */
export interface StructLayout {
  readonly size: number;
  readonly align: number;
  readonly offsets: readonly number[];
}

type Alignments = Map<number, readonly [abi: number, preferred: number]>;

/** The shapes that the parts of a data layout may have, apart from the byte order. */
const SPECIFICATION = new RegExp(`^(${
  [
    /m:[elmoxwa]|ni(:[1-9]\d*)+|n[1-9]\d*(:[1-9]\d*)*|s.*|ve|([SPAG]|F[in])\d+/,
    /(a0?|[ivf]\d+)(:\d+){1,2}|p[uezo]*\d*(\(\w+\))?(:\d+){2,4}/,
  ].map(({ source }) => source).join("|")
})$`);

/** `value`, rounded up to a multiple of `align`. */
export function alignUp(value: number, align: number): number {
  return Math.ceil(value / align) * align;
}

function naturalAlign(bytes: number): number {
  return bytes <= 1 ? 1 : 2 ** Math.ceil(Math.log2(bytes));
}

/**
 * A `target datalayout`: sizes and alignments of types. Sizes take `vscale`; left out, it gives the
 * least size of a scalable type.
 */
export class DataLayout {
  /** The byte order. */
  bigEndian = false;
  /** The address space of functions. */
  programAddressSpace = 0;
  /** The address space of allocas. */
  allocaAddressSpace = 0;
  /** The address space of globals that a front end did not place. */
  globalAddressSpace = 0;
  /** The alignment that function pointers are promised to have; 1 if none. */
  functionPointerAlign = 1;
  /** Whether a function's own alignment holds for pointers to it too. */
  functionPointersFollowAlign = false;
  readonly #integers: Alignments = new Map([
    [8, [1, 1]],
    [16, [2, 2]],
    [32, [4, 4]],
    [64, [4, 8]],
  ]);
  readonly #floats: Alignments = new Map();
  readonly #vectors: Alignments = new Map();
  #vectorsFollowLanes = false;
  #aggregate: readonly [number, number] = [1, 8];
  readonly #pointers = new Map<number, PointerLayout>([
    [0, { bits: 64, indexBits: 64, abi: 8, preferred: 8, nullIsAllOnes: false }],
  ]);
  readonly #structs = new Map<StructType, StructLayout & { vscale: number }>();

  /** Throws a `SyntaxError` that names the part of `text` that is malformed. */
  constructor(readonly text: string) {
    if (text !== "") { for (const part of text.split("-")) this.#read(part); }
  }

  #read(part: string): void {
    const fail = (): never => {
      throw new SyntaxError(`malformed specification ${JSON.stringify(part)} in the data layout`);
    };
    if (part === "e" || part === "E") {
      this.bigEndian = part === "E";
      return;
    }
    if (!SPECIFICATION.test(part)) fail();
    if (part === "ve") this.#vectorsFollowLanes = true;
    if (/^([mns]|ve)/.test(part)) return;
    const [head, ...rest] = part.replace(/\(.*\)/, "").split(":");
    const [letter] = head;
    const size = Number(head.replace(/\D/g, ""));
    const numbers = rest.map(Number);
    if (size >= 2 ** 24) fail();
    const bytes = (bits: number): number =>
      bits >= 8 && bits < 2 ** 16 && (bits & bits - 1) === 0 ? bits / 8 : fail();
    const pair = (abi: number, preferred = abi): [number, number] =>
      preferred < abi ? fail() : [bytes(abi), bytes(preferred)];
    if (letter === "P") this.programAddressSpace = size;
    else if (letter === "A") this.allocaAddressSpace = size;
    else if (letter === "G") this.globalAddressSpace = size;
    else if (letter === "S") bytes(size);
    else if (letter === "F") {
      this.functionPointerAlign = bytes(size);
      this.functionPointersFollowAlign = head[1] === "n";
    } else if (letter === "a") this.#aggregate = pair(numbers[0] || 8, numbers[1]);
    else if (letter === "p") {
      const [bits, , , indexBits = bits] = numbers;
      if (!(indexBits > 0 && indexBits <= bits && bits < 2 ** 24)) fail();
      if (size === 0 && /[ue]/.test(head)) fail();
      const [abi, preferred] = pair(numbers[1], numbers[2]);
      const nullIsAllOnes = head.includes("o");
      this.#pointers.set(size, { bits, indexBits, abi, preferred, nullIsAllOnes });
    } else {
      if (head === "i8" && numbers[0] !== 8) fail();
      const table = letter === "i" ? this.#integers : letter === "f" ? this.#floats : this.#vectors;
      table.set(size || fail(), pair(numbers[0], numbers[1]));
    }
  }

  /** The pointers of an address space; one that is not described is like space 0. */
  pointer(addressSpace: number): PointerLayout {
    return this.#pointers.get(addressSpace) ?? this.pointer(0);
  }

  /** The number of bits that hold a value of the type. */
  sizeInBits(type: Type, vscale = 1): number {
    switch (type.kind) {
      case "integer":
      case "byte":
      case "float":
        return type.bits;
      case "pointer":
        return this.pointer(type.addressSpace).bits;
      case "vector":
        return this.sizeInBits(type.element) * type.length * (type.scalable ? vscale : 1);
      case "array":
        return this.allocSize(type.element, vscale) * type.length * 8;
      case "struct":
        return this.struct(type, vscale).size * 8;
      case "x86_amx":
        return 8192;
      default:
        return 0;
    }
  }

  /** The number of bytes that a store of the type writes. */
  storeSize(type: Type, vscale = 1): number {
    return Math.ceil(this.sizeInBits(type, vscale) / 8);
  }

  /** The distance in bytes between elements of the type in an array. */
  allocSize(type: Type, vscale = 1): number {
    if (type.kind === "vector" && type.scalable) {
      return alignUp(this.storeSize(type), this.abiAlign(type)) * vscale;
    }
    return alignUp(this.storeSize(type, vscale), this.abiAlign(type));
  }

  /** The alignment that the ABI requires, in bytes. */
  abiAlign(type: Type): number {
    return this.#align(type, 0);
  }

  /** The alignment that an alloca or a global gets if it names none, in bytes. */
  preferredAlign(type: Type): number {
    return this.#align(type, 1);
  }

  #align(type: Type, which: 0 | 1): number {
    switch (type.kind) {
      case "integer":
      case "byte": {
        const exact = this.#integers.get(type.bits);
        if (exact !== undefined) return exact[which];
        const widths = [...this.#integers].sort(([a], [b]) => a - b);
        return (widths.find(([bits]) => bits > type.bits) ?? widths[widths.length - 1])[1][which];
      }
      case "float":
        return this.#floats.get(type.bits)?.[which] ?? naturalAlign(type.bits / 8);
      case "pointer":
        return this.pointer(type.addressSpace)[which === 0 ? "abi" : "preferred"];
      case "vector":
        return this.#vectors.get(this.sizeInBits(type))?.[which] ??
          (this.#vectorsFollowLanes
            ? this.#align(type.element, which)
            : naturalAlign(this.storeSize(type)));
      case "array":
        return this.#align(type.element, which);
      case "struct":
        if (type.packed && which === 0) return 1;
        return Math.max(
          this.#aggregate[which],
          (this.#structs.get(type) ?? this.struct(type)).align,
        );
      default:
        return type.kind === "x86_amx" ? 64 : 1;
    }
  }

  /** The layout of a struct. */
  struct(type: StructType, vscale = 1): StructLayout {
    const known = this.#structs.get(type);
    if (known?.vscale === vscale) return known;
    let size = 0;
    let align = 1;
    const offsets = type.fields.map((field) => {
      const fieldAlign = type.packed ? 1 : this.abiAlign(field);
      const offset = alignUp(size, fieldAlign);
      size = offset + this.allocSize(field, vscale);
      align = Math.max(align, fieldAlign);
      return offset;
    });
    const layout = { size: alignUp(size, align), align, offsets, vscale };
    if (!type.opaque) this.#structs.set(type, layout);
    return layout;
  }
}

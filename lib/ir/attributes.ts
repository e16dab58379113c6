import type { Type } from "./types.ts";

/** A half-open range of integers that may wrap, as in `range(i8 -1, 5)`. Bounds are signed. */
export interface IntegerRange {
  readonly bits: number;
  readonly lower: bigint;
  readonly upper: bigint;
}

/**
 * What an attribute carries: nothing (`true`), a number packed as in bitcode (`align` in bytes,
 * `dereferenceable`, `nofpclass`, `memory`, `captures`, `denormal_fpenv`, ...), a type (`byval`,
 * `sret`, ...), a range (`range`) or several (`initializes`).
 */
export type AttributeValue = true | bigint | Type | IntegerRange | readonly IntegerRange[];

/** The attributes of one function, result or parameter. */
export class AttributeSet {
  constructor(
    /** By keyword, in the order in which LLVM prints them. */
    readonly known: ReadonlyMap<string, AttributeValue>,
    /** `"key"="value"`, sorted by key. */
    readonly strings: ReadonlyMap<string, string>,
  ) {}

  /** Whether it holds no attribute. */
  get isEmpty(): boolean {
    return this.known.size === 0 && this.strings.size === 0;
  }

  /** Whether it holds the attribute with this keyword. */
  has(keyword: string): boolean {
    return this.known.has(keyword);
  }

  /** The number that an attribute carries. */
  integer(keyword: string): bigint | undefined {
    const value = this.known.get(keyword);
    return typeof value === "bigint" ? value : undefined;
  }

  /** The type that an attribute carries. */
  type(keyword: string): Type | undefined {
    const value = this.known.get(keyword);
    return typeof value === "object" && "kind" in value ? value : undefined;
  }

  /** The ranges that an attribute carries; none if it is absent. */
  ranges(keyword: string): readonly IntegerRange[] {
    const value = this.known.get(keyword);
    if (typeof value !== "object" || "kind" in value) return [];
    return "lower" in value ? [value] : value;
  }
}

/** The empty set. */
export const NO_ATTRIBUTES: AttributeSet = new AttributeSet(new Map(), new Map());

/** The attributes of a function or a call. `parameters` may end before the parameters do. */
export interface AttributeList {
  readonly function: AttributeSet;
  readonly result: AttributeSet;
  readonly parameters: readonly AttributeSet[];
}

/** The list without any attribute. */
export const EMPTY_ATTRIBUTE_LIST: AttributeList = {
  function: NO_ATTRIBUTES,
  result: NO_ATTRIBUTES,
  parameters: [],
};

/** The attributes of parameter `index`. */
export function parameterAttributes(list: AttributeList, index: number): AttributeSet {
  return list.parameters[index] ?? NO_ATTRIBUTES;
}

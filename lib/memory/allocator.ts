import type { Argument, Block, GlobalValue, IrFunction } from "../ir/module.ts";
import type { Site } from "../value/site.ts";

/** What makes an object, and so gives it its name. */
export type Maker =
  /** An `alloca`, or a call such as one to `malloc`. */
  | { readonly kind: "stack" | "heap"; readonly site: Site }
  | { readonly kind: "byval"; readonly function: IrFunction; readonly argument: Argument }
  | { readonly kind: "global"; readonly symbol: GlobalValue }
  | { readonly kind: "block"; readonly function: IrFunction; readonly block: Block }
  /** The host or the C library, for `argv`, `errno` and the like. */
  | { readonly kind: "host"; readonly name: string };

/**
 * One place that makes objects. A slot of the object table only ever holds objects of one
 * allocator, so even a long-dangling pointer tells where its object was allocated.
 */
export interface Allocator {
  readonly maker: Maker;
  /** The table index of its own entry, whose words `CELL` names. */
  readonly cell: number;
  /** The table index of the word that holds its latest serial. */
  readonly counter: number;
  /** Whether it takes the serial of the allocator whose counter it shares, and does not count. */
  readonly follows: boolean;
  /** Whether its objects are all of one small size, so that a free slot keeps its storage. */
  readonly keepsStorage: boolean;
  /** The first address that its pointers cannot hold. */
  readonly addressLimit: number;
  /** For heap objects, the function that must free them, such as `free` or `operator delete`. */
  readonly family: string;
}

/** How to set up an allocator. */
export interface AllocatorOptions {
  /** The width of its pointers; 64 by default. */
  readonly pointerBits?: number;
  /** The size of all its objects, if they have only one. */
  readonly fixedSize?: number;
  /** An allocator that always runs just before it, whose serial it takes. */
  readonly leader?: Allocator;
  /** See {@link Allocator.family}. */
  readonly family?: string;
}

/** What is known of the object that a pointer is based on. */
export interface ObjectInfo {
  /** What made it. */
  readonly maker: Maker;
  /** Which of its maker's objects it is, from 1. */
  readonly serial: number;
  /** `dead` is outside its lifetime markers. */
  readonly state: "live" | "dead" | "freed";
  /** Its address; forgotten, like its size, some time after it is freed. */
  readonly base: number | undefined;
  /** Its size in bytes. */
  readonly size: number | undefined;
  /** The call that freed a heap object. */
  readonly freedAt: Site | undefined;
  /** See {@link Allocator.family}. */
  readonly family: string;
}

import type { Pointer, PointerDetail } from "../../value/pointer.ts";
import type { Rights } from "./contract.ts";
import type { Range } from "./footprint.ts";
import type { Loan } from "./loan.ts";
import type { Pledge } from "./pledge.ts";

/** One step in the history of a pointer. A pointer is based on each step of its tag's chain. */
export class Tag {
  /** What the pointers with this tag share. */
  readonly detail: PointerDetail;
  /** While the call that it was passed to runs. */
  loan: Loan | undefined = undefined;
  /** What is left to it once `captures` has taken effect. */
  rights: Rights | undefined = undefined;
  /** The addresses that `inrange` confines it to. */
  bounds: { readonly range: Range; readonly pledge: Pledge } | undefined = undefined;

  /** `root` is the detail that the pointer had before its first tag. */
  constructor(public parent: Tag | undefined, readonly root: PointerDetail | undefined) {
    this.detail = { choice: root?.choice, tag: this };
  }

  /** The next step that still means something. Chains are shortened as they are walked. */
  get next(): Tag | undefined {
    let tag = meaningful(this.parent);
    // The last `captures` to take effect has taken in those before it.
    while (this.rights !== undefined && tag?.rights !== undefined) tag = meaningful(tag.parent);
    return this.parent = tag;
  }

  /** Limits what it may do from now on. It gains nothing that the pointer had already lost. */
  restrict(rights: Rights): void {
    let tag = this.next;
    while (tag !== undefined && tag.rights === undefined) tag = tag.next;
    this.rights = tag?.rights !== undefined && tag.rights.may < rights.may ? tag.rights : rights;
  }
}

function meaningful(tag: Tag | undefined): Tag | undefined {
  while (tag !== undefined && (tag.loan ?? tag.rights ?? tag.bounds) === undefined) {
    tag = tag.parent;
  }
  return tag;
}

/** The detail of a pointer that was made from an integer, and so may be based on any exposed one. */
export const FROM_INTEGER: PointerDetail = {};

function rootOf({ detail }: Pointer): PointerDetail | undefined {
  return detail?.tag instanceof Tag ? detail.tag.root : detail;
}

/** Whether a pointer was made from an integer. */
export function isFromInteger(pointer: Pointer): boolean {
  return pointer.isWildcard || rootOf(pointer) !== undefined;
}

/** The first step of a pointer's chain that still means something. */
export function tagOf({ detail }: Pointer): Tag | undefined {
  return detail?.tag instanceof Tag ? meaningful(detail.tag) : undefined;
}

/** A new step for a pointer, after `parent`. */
export function newTag(pointer: Pointer, parent: Tag | undefined = tagOf(pointer)): Tag {
  return new Tag(parent, rootOf(pointer));
}

/** The pointer with a tag, or without any. */
export function withTag(pointer: Pointer, tag: Tag | undefined): Pointer {
  const detail = tag?.detail ?? rootOf(pointer);
  return detail === pointer.detail ? pointer : pointer.with(detail);
}

/** The pointer with no more than these rights. */
export function restricted(pointer: Pointer, rights: Rights): Pointer {
  const tag = newTag(pointer);
  tag.restrict(rights);
  return withTag(pointer, tag);
}

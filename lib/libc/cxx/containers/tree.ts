import { undefinedBehavior } from "../../../value/halt.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { type FunctionTable, leaf } from "../../library_function.ts";
import { Fields } from "../../fields.ts";

/** A node is a colour and three links, each a word. The header's links are the root and the ends. */
const PARENT = 1;
const LEFT = 2;
const RIGHT = 3;
const RED = 0;
const BLACK = 1;
/** One operation follows far fewer links than this in any tree that fits in memory. */
const MOST_LINKS = 10_000;

const opposite = (side: number): number => LEFT + RIGHT - side;
const same = (a: Pointer, b: Pointer): boolean => a.address === b.address;

/** The red-black trees of `map` and `set`, by the textbook's algorithms with sides as numbers. */
class Trees {
  readonly #fields: Fields;
  #links = 0;

  constructor(libc: Libc) {
    this.#fields = libc.state(Fields);
  }

  #get(node: Pointer, link: number): Pointer {
    if (++this.#links > MOST_LINKS) {
      undefinedBehavior("invalid-argument", "The nodes of a tree form a cycle.", { pointer: node });
    }
    return this.#fields.pointer(node, link * this.#fields.word);
  }

  #set(node: Pointer, link: number, to: Pointer): void {
    this.#fields.setPointer(node, link * this.#fields.word, to);
  }

  #isRed(node: Pointer): boolean {
    return node.address !== 0 && this.#fields.int(node) === RED;
  }

  #paint(node: Pointer, colour: number): void {
    this.#fields.setInt(node, 0, colour);
  }

  #sideOf(parent: Pointer, child: Pointer): number {
    return same(this.#get(parent, LEFT), child) ? LEFT : RIGHT;
  }

  #outermost(node: Pointer, side: number): Pointer {
    for (let next; (next = this.#get(node, side)).address !== 0;) node = next;
    return node;
  }

  /** Only the header is red and its parent's parent. */
  #isHeader(node: Pointer): boolean {
    return this.#isRed(node) && same(this.#get(this.#get(node, PARENT), PARENT), node);
  }

  /** The next node in order towards a side. The header follows the last. */
  neighbour(node: Pointer, side: number): Pointer {
    this.#links = 0;
    if (side === LEFT && this.#isHeader(node)) return this.#get(node, RIGHT);
    const child = this.#get(node, side);
    if (child.address !== 0) return this.#outermost(child, opposite(side));
    let parent = this.#get(node, PARENT);
    while (same(node, this.#get(parent, side))) {
      node = parent;
      parent = this.#get(node, PARENT);
    }
    // If the root is the last node, the climb has passed the header and come back to the root.
    return side === RIGHT && same(this.#get(node, RIGHT), parent) ? node : parent;
  }

  /** Hangs `other` where `node` hangs. */
  #replace(header: Pointer, node: Pointer, other: Pointer): void {
    const parent = this.#get(node, PARENT);
    this.#set(parent, same(parent, header) ? PARENT : this.#sideOf(parent, node), other);
    if (other.address !== 0) this.#set(other, PARENT, parent);
  }

  #attach(parent: Pointer, side: number, child: Pointer): void {
    this.#set(parent, side, child);
    if (child.address !== 0) this.#set(child, PARENT, parent);
  }

  /** Moves a node down towards a side. */
  #rotate(header: Pointer, node: Pointer, side: number): void {
    const risen = this.#get(node, opposite(side));
    this.#attach(node, opposite(side), this.#get(risen, side));
    this.#replace(header, node, risen);
    this.#attach(risen, side, node);
  }

  insert(side: number, node: Pointer, parent: Pointer, header: Pointer): void {
    this.#links = 0;
    this.#set(node, LEFT, NULL);
    this.#set(node, RIGHT, NULL);
    this.#paint(node, RED);
    if (same(parent, header)) {
      for (const link of [PARENT, LEFT, RIGHT]) this.#set(header, link, node);
    } else if (same(parent, this.#get(header, side))) this.#set(header, side, node);
    this.#attach(parent, side, node);
    while (!same(parent, header) && this.#isRed(parent)) {
      const grandparent = this.#get(parent, PARENT);
      const outer = this.#sideOf(grandparent, parent);
      const uncle = this.#get(grandparent, opposite(outer));
      this.#paint(grandparent, RED);
      if (!this.#isRed(uncle)) {
        const inner = this.#sideOf(parent, node) !== outer;
        if (inner) this.#rotate(header, parent, outer);
        this.#paint(inner ? node : parent, BLACK);
        this.#rotate(header, grandparent, opposite(outer));
        break;
      }
      this.#paint(parent, BLACK);
      this.#paint(uncle, BLACK);
      node = grandparent;
      parent = this.#get(node, PARENT);
    }
    this.#paint(this.#get(header, PARENT), BLACK);
  }

  erase(node: Pointer, header: Pointer): Pointer {
    this.#links = 0;
    const left = this.#get(node, LEFT);
    const right = this.#get(node, RIGHT);
    // `gone` leaves its place to `child`: the node itself, or the successor that takes over from it.
    const gone = left.address !== 0 && right.address !== 0 ? this.#outermost(right, LEFT) : node;
    const child = gone === node && left.address !== 0 ? left : this.#get(gone, RIGHT);
    const wasRed = this.#isRed(gone);
    let parent = this.#get(gone, PARENT);
    this.#replace(header, gone, child);
    if (gone !== node) {
      if (same(parent, node)) parent = gone;
      this.#attach(gone, LEFT, left);
      this.#attach(gone, RIGHT, this.#get(node, RIGHT));
      this.#replace(header, node, gone);
      this.#paint(gone, this.#fields.int(node));
    }
    for (const side of [LEFT, RIGHT]) {
      if (!same(this.#get(header, side), node)) continue;
      this.#set(header, side, child.address === 0 ? parent : this.#outermost(child, side));
    }
    if (!wasRed) this.#addBlack(header, child, parent);
    return node;
  }

  /** Mends the paths through `node`, which may be null and are one black node short. */
  #addBlack(header: Pointer, node: Pointer, parent: Pointer): void {
    while (!same(parent, header) && !this.#isRed(node)) {
      const near = this.#sideOf(parent, node);
      const far = opposite(near);
      let sibling = this.#get(parent, far);
      if (this.#isRed(sibling)) {
        this.#paint(sibling, BLACK);
        this.#paint(parent, RED);
        this.#rotate(header, parent, near);
        sibling = this.#get(parent, far);
      }
      if (!this.#isRed(this.#get(sibling, far))) {
        this.#paint(sibling, RED);
        if (!this.#isRed(this.#get(sibling, near))) {
          node = parent;
          parent = this.#get(node, PARENT);
          continue;
        }
        this.#rotate(header, sibling, far);
        sibling = this.#get(parent, far);
      }
      this.#paint(sibling, this.#fields.int(parent));
      this.#paint(parent, BLACK);
      this.#paint(this.#get(sibling, far), BLACK);
      return this.#rotate(header, parent, near);
    }
    if (node.address !== 0) this.#paint(node, BLACK);
  }
}

/** The parts of `map` and `set` that are in the library. */
export function treeFunctions(): FunctionTable {
  const step = (name: string, side: number): FunctionTable => ({
    [`_ZSt18_Rb_tree_${name}PSt18_Rb_tree_node_base _ZSt18_Rb_tree_${name}PKSt18_Rb_tree_node_base`]:
      leaf("ptr(ptr)", (libc) => {
        const trees = libc.state(Trees);
        return (node) => trees.neighbour(node, side);
      }),
  });
  return {
    ...step("increment", RIGHT),
    ...step("decrement", LEFT),
    "_ZSt29_Rb_tree_insert_and_rebalancebPSt18_Rb_tree_node_baseS0_RS_": leaf(
      "void(int, ptr, ptr, ptr)",
      (libc) => (left, node, parent, header) =>
        libc.state(Trees).insert(left === 0 ? RIGHT : LEFT, node, parent, header),
    ),
    "_ZSt28_Rb_tree_rebalance_for_erasePSt18_Rb_tree_node_baseRS_": leaf(
      "ptr(ptr, ptr)",
      (libc) => (node, header) => libc.state(Trees).erase(node, header),
    ),
  };
}

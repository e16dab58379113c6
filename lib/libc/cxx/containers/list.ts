import { undefinedBehavior } from "../../../value/halt.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { type FunctionTable, leaf } from "../../library_function.ts";
import { Fields } from "../../fields.ts";
import { memberNames } from "../symbols.ts";

/** The rings of `list`. A node is a pointer to the next and one to the previous. */
class Rings {
  readonly fields: Fields;

  constructor(libc: Libc) {
    this.fields = libc.state(Fields);
  }

  next(node: Pointer): Pointer {
    return this.fields.pointer(node);
  }

  previous(node: Pointer): Pointer {
    return this.fields.pointer(node, this.fields.word);
  }

  link(first: Pointer, second: Pointer): void {
    this.fields.setPointer(first, 0, second);
    this.fields.setPointer(second, this.fields.word, first);
  }

  /** Moves the nodes from `first` up to `last` before `position`. */
  transfer(position: Pointer, first: Pointer, last: Pointer): void {
    if (position.address === last.address) return;
    const final = this.previous(last);
    this.link(this.previous(first), last);
    this.link(this.previous(position), first);
    this.link(final, position);
  }

  /** Exchanges the nodes of two lists. */
  swap(a: Pointer, b: Pointer): void {
    const ends = [a, b].map((head) => [head, this.next(head), this.previous(head)]);
    ends.forEach(([from, first, last], index) => {
      const head = index === 0 ? b : a;
      const empty = first.address === from.address;
      this.link(head, empty ? head : first);
      this.link(empty ? head : last, head);
    });
  }

  reverse(head: Pointer): void {
    let node = head;
    do {
      const next = this.next(node);
      // A ring whose links agree leads back to its head.
      if (next.address !== head.address && this.previous(next).address !== node.address) {
        undefinedBehavior("invalid-argument", "The links of a list disagree.", { pointer: next });
      }
      this.fields.setPointers(node, [this.previous(node), next]);
      node = next;
    } while (node.address !== head.address);
  }
}

/** The parts of `list` that are in the library. */
export function listFunctions(): FunctionTable {
  const member = (name: string): string => memberNames("NSt8__detail15_List_node_baseE", name);
  return {
    [member("7_M_hookEPS0_")]: leaf("void(ptr, ptr)", (libc) => {
      const rings = libc.state(Rings);
      return (node, position) => {
        rings.link(rings.previous(position), node);
        rings.link(node, position);
      };
    }),
    [member("9_M_unhookEv")]: leaf("void(ptr)", (libc) => {
      const rings = libc.state(Rings);
      return (node) => rings.link(rings.previous(node), rings.next(node));
    }),
    [member("11_M_transferEPS0_S1_")]: leaf(
      "void(ptr, ptr, ptr)",
      (libc) => (position, first, last) => libc.state(Rings).transfer(position, first, last),
    ),
    [member("4swapERS0_S1_")]: leaf(
      "void(ptr, ptr)",
      (libc) => (a, b) => libc.state(Rings).swap(a, b),
    ),
    [member("10_M_reverseEv")]: leaf(
      "void(ptr)",
      (libc) => (head) => libc.state(Rings).reverse(head),
    ),
  };
}

/** Orders and dominators of a control-flow graph, over block indices. @module */
import { successors } from "./instructions.ts";
import type { Body } from "./module.ts";

/** The indices of the blocks that control may go to from a block. */
export type SuccessorFunction = (block: number) => readonly number[];

/** For each block, where its terminator may go, once for each edge. */
export function successorLists(body: Body): number[][] {
  return body.blocks.map((block) => successors(block).map((target) => target.index));
}

/** For each block, the blocks that may go to it, once for each edge and in block order. */
export function predecessors(body: Body, next?: SuccessorFunction): number[][] {
  return invert(edgeLists(body, next));
}

function invert(edges: readonly (readonly number[])[]): number[][] {
  const lists = edges.map((): number[] => []);
  for (let from = 0; from < edges.length; from++) {
    for (const to of edges[from]) lists[to].push(from);
  }
  return lists;
}

/** A depth-first search. Blocks that it did not reach have the number -1. */
interface Search {
  readonly preOrder: number[];
  readonly postOrder: number[];
  /** By block: its position in `preOrder`. */
  readonly number: Int32Array;
  /** By position in `preOrder`: that of the block which led to it. */
  readonly parent: number[];
}

function search(edges: readonly (readonly number[])[], entry: number): Search {
  const number = new Int32Array(edges.length).fill(-1);
  const found: Search = { preOrder: [entry], postOrder: [], number, parent: [0] };
  const path = [entry];
  const cursors = [0];
  number[entry] = 0;
  while (path.length > 0) {
    const block = path[path.length - 1];
    const cursor = cursors[path.length - 1]++;
    if (cursor === edges[block].length) {
      found.postOrder.push(block);
      path.pop();
      cursors.pop();
      continue;
    }
    const target = edges[block][cursor];
    if (number[target] >= 0) continue;
    number[target] = found.preOrder.push(target) - 1;
    found.parent.push(number[block]);
    path.push(target);
    cursors.push(0);
  }
  return found;
}

function edgeLists(body: Body, next?: SuccessorFunction): (readonly number[])[] {
  return next ? body.blocks.map((_, block) => next(block)) : successorLists(body);
}

/** The blocks that `entry` reaches, each before its successors but for back edges. */
export function reversePostOrder(body: Body, entry = 0, next?: SuccessorFunction): number[] {
  return search(edgeLists(body, next), entry).postOrder.reverse();
}

/**
 * Immediate dominators by position in pre-order: Lengauer and Tarjan's algorithm with path
 * compression, which takes O(m log n) on any graph.
 */
function immediateDominators(found: Search, sources: readonly (readonly number[])[]): number[] {
  const { preOrder, number, parent } = found;
  const semi = preOrder.map((_, at) => at);
  const best = semi.slice();
  const ancestor = semi.map(() => -1);
  const bucket = ancestor.slice();
  const nextInBucket = ancestor.slice();
  const dominator = parent.slice();
  const path: number[] = [];
  const evaluate = (node: number): number => {
    if (ancestor[node] < 0) return node;
    for (let at = node; ancestor[ancestor[at]] >= 0; at = ancestor[at]) path.push(at);
    for (let at = path.pop(); at !== undefined; at = path.pop()) {
      const above = ancestor[at];
      if (semi[best[above]] < semi[best[at]]) best[at] = best[above];
      ancestor[at] = ancestor[above];
    }
    return best[node];
  };
  for (let node = preOrder.length - 1; node > 0; node--) {
    for (const source of sources[preOrder[node]]) {
      if (number[source] >= 0) semi[node] = Math.min(semi[node], semi[evaluate(number[source])]);
    }
    nextInBucket[node] = bucket[semi[node]];
    bucket[semi[node]] = node;
    const above = ancestor[node] = parent[node];
    for (let at = bucket[above]; at >= 0; at = nextInBucket[at]) {
      const least = evaluate(at);
      dominator[at] = semi[least] < semi[at] ? least : above;
    }
    bucket[above] = -1;
  }
  for (let node = 1; node < preOrder.length; node++) {
    if (dominator[node] !== semi[node]) dominator[node] = dominator[dominator[node]];
  }
  return dominator;
}

/** The dominator tree of the blocks that an entry block reaches. */
export class DominatorTree {
  /** The reachable blocks, in reverse post-order. */
  readonly order: readonly number[];
  /** For each block, its predecessors, reachable or not, once for each edge. */
  readonly predecessors: readonly (readonly number[])[];
  /** For each block, its immediate dominator; -1 for the entry and for unreachable blocks. */
  readonly immediate: Int32Array;
  /** A block dominates those whose `#start` lies in its own span of `#size` numbers. */
  readonly #start: Int32Array;
  readonly #size: Int32Array;

  /** `next` replaces the edges that the terminators give. */
  constructor(body: Body, entry = 0, next?: SuccessorFunction) {
    const edges = edgeLists(body, next);
    const found = search(edges, entry);
    const { preOrder } = found;
    this.order = found.postOrder.reverse();
    this.predecessors = invert(edges);
    const dominator = immediateDominators(found, this.predecessors);
    const immediate = this.immediate = new Int32Array(edges.length).fill(-1);
    const start = this.#start = new Int32Array(edges.length).fill(-1);
    const size = this.#size = new Int32Array(edges.length);
    for (let node = preOrder.length - 1; node >= 0; node--) {
      const block = preOrder[node];
      size[block]++;
      if (node > 0) size[immediate[block] = preOrder[dominator[node]]] += size[block];
    }
    const used = dominator.map(() => 1);
    start[entry] = 0;
    for (let node = 1; node < preOrder.length; node++) {
      const block = preOrder[node];
      start[block] = start[immediate[block]] + used[dominator[node]];
      used[dominator[node]] += size[block];
    }
  }

  /** Whether some path leads from the entry to the block. */
  isReachable(block: number): boolean {
    return this.#start[block] >= 0;
  }

  /** Whether each path to `block` passes `dominator`; so it is for an unreachable block. */
  dominates(dominator: number, block: number): boolean {
    const offset = this.#start[block] - this.#start[dominator];
    return this.#start[block] < 0 || offset >= 0 && offset < this.#size[dominator];
  }

  /** For each block, those that it dominates immediately, in reverse post-order. */
  children(): number[][] {
    const lists = this.predecessors.map((): number[] => []);
    for (const block of this.order.slice(1)) lists[this.immediate[block]].push(block);
    return lists;
  }
}

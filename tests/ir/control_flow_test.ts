import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { DominatorTree, predecessors, reversePostOrder } from "../../lib/ir/control_flow.ts";
import { BranchInstruction } from "../../lib/ir/instructions.ts";
import { type Block, type Body, numberBody } from "../../lib/ir/module.ts";

function bodyOf(edges: number[][]): Body {
  const blocks = edges.map((): Block => ({ name: "", index: 0, instructions: [] }));
  edges.forEach((targets, at) => {
    const branch = new BranchInstruction("indirectbr", [], targets.map((to) => blocks[to]));
    blocks[at].instructions.push(branch);
  });
  return numberBody([], blocks);
}

function reachable(edges: number[][], entry: number, without = -1): Set<number> {
  const found = new Set(entry === without ? [] : [entry]);
  for (const from of found) for (const to of edges[from]) if (to !== without) found.add(to);
  return found;
}

const graphs = fc.integer({ min: 1, max: 14 }).chain((size) =>
  fc.tuple(
    fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }),
    fc.nat(size - 1),
  )
);

Deno.test("a block dominates those that cannot be reached without it", () => {
  fc.assert(
    fc.property(graphs, ([edges, entry]) => {
      const tree = new DominatorTree(bodyOf(edges), entry);
      const all = reachable(edges, entry);
      assertEquals(new Set(tree.order), all);
      edges.forEach((_, a) => {
        const rest = reachable(edges, entry, a);
        edges.forEach((_, b) => assertEquals(tree.dominates(a, b), !rest.has(b)));
        assertEquals(tree.isReachable(a), all.has(a));
        for (const child of tree.children()[a]) {
          assert(tree.order.indexOf(a) < tree.order.indexOf(child));
          for (const other of all) {
            if (other !== child) {
              assertEquals(tree.dominates(other, child), tree.dominates(other, a));
            }
          }
        }
      });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("orders follow the given entry and edges", () => {
  const body = bodyOf([[2, 2], [3], [1], [], [3]]);
  assertEquals(predecessors(body), [[], [2], [0, 0], [1, 4], []]);
  assertEquals(reversePostOrder(body), [0, 2, 1, 3]);
  assertEquals(reversePostOrder(body, 4, (block) => block > 2 ? [block - 1] : []), [4, 3, 2]);
});

Deno.test("a long chain with edges back to its start needs no deep stack", () => {
  const size = 100_000;
  const edges = Array.from({ length: size }, (_, at) => at + 1 < size ? [at + 1, 1] : [1]);
  const tree = new DominatorTree(bodyOf(edges));
  assert(tree.immediate.every((dominator, block) => dominator === block - 1));
});

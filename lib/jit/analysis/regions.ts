/** Blocks that control can go round in. With several entries, it is irreducible. */
export interface Loop {
  /** The blocks that control comes to from outside. Only edges to them go backward. */
  readonly entries: readonly number[];
  /** All its blocks, those of inner loops included. */
  readonly blocks: readonly number[];
  readonly regions: readonly Region[];
}

/** A block by its index, or a loop. */
export type Region = number | Loop;

/** Strongly connected components, each before those that it leads to: Tarjan's algorithm. */
function components(roots: readonly number[], next: (block: number) => number[]): number[][] {
  const found: number[][] = [];
  const numbers = new Map<number, number>();
  const open: number[] = [];
  const path: { block: number; low: number; height: number; targets: number[] }[] = [];
  const visit = (block: number): void => {
    path.push({ block, low: numbers.size, height: open.length, targets: next(block) });
    numbers.set(block, numbers.size);
    open.push(block);
  };
  for (const root of roots) {
    if (!numbers.has(root)) visit(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const target = top.targets.pop();
      if (target !== undefined) {
        const number = numbers.get(target);
        if (number === undefined) visit(target);
        else top.low = Math.min(top.low, number);
        continue;
      }
      path.pop();
      if (top.low < (numbers.get(top.block) ?? 0)) {
        path[path.length - 1].low = Math.min(path[path.length - 1].low, top.low);
        continue;
      }
      const component = open.splice(top.height);
      for (const block of component) numbers.set(block, Infinity);
      found.push(component);
    }
  }
  return found.reverse();
}

/**
 * Orders the blocks that `entry` reaches so that each edge goes forward, or back to an entry of a
 * loop around it. That is the shape of WebAssembly's control flow.
 */
export function regions(edges: readonly (readonly number[])[], entry: number): Region[] {
  const order = (roots: readonly number[], inside: (block: number) => boolean): Region[] => {
    const next = (block: number): number[] => edges[block].filter(inside);
    const entered = new Set(roots);
    return components(roots, next).map((blocks) => {
      const entries = blocks.filter((block) => entered.has(block));
      const targets = blocks.flatMap(next);
      for (const target of targets) entered.add(target);
      if (blocks.length === 1 && !targets.includes(blocks[0])) return blocks[0];
      const body = new Set(blocks);
      for (const block of entries) body.delete(block);
      return { entries, blocks, regions: order(entries, (block) => body.has(block)) };
    });
  };
  return order([entry], () => true);
}

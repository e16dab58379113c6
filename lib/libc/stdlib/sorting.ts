import type { Task } from "../../interpreter/host.ts";
import { definedArgument } from "../../interpreter/intrinsics/intrinsic.ts";
import { functionType, I32, PTR } from "../../ir/types.ts";
import type { Allocator } from "../../memory/allocator.ts";
import { limitReached } from "../../value/halt.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, task } from "../library_function.ts";

function sign(result: Value | undefined): number {
  if (typeof result === "number") return result;
  return Number(definedArgument(result ?? 0, "The result of the comparison"));
}

/** The runs that a top-down merge sort joins, in its order, as start, middle and end. */
function* merges(start: number, end: number): Generator<[number, number, number], void> {
  const pending: [number, number, boolean][] = [[start, end, false]];
  for (let run; (run = pending.pop()) !== undefined;) {
    const [low, high, halvesSorted] = run;
    const middle = low + Math.floor((high - low) / 2);
    if (halvesSorted) yield [low, middle, high];
    else if (high - low > 1) {
      pending.push([low, high, true], [middle, high, false], [low, middle, false]);
    }
  }
}

/** `qsort`. Like glibc's it merges, so it is stable and makes the same comparisons. */
class Sorter {
  readonly #allocator: Allocator;

  constructor(readonly libc: Libc) {
    const pointerBits = libc.size.bits;
    const { objects } = libc.context.memory;
    this.#allocator = objects.allocator({ kind: "host", name: "qsort" }, { pointerBits });
  }

  /** The elements stay where they are until their order is known. */
  *sort(base: Pointer, count: number, size: number, callee: Pointer, extra: Value[]): Task<void> {
    if (count < 2 || size === 0) return;
    this.libc.context.memory.access(base, count * size, 1, true);
    const type = functionType(I32, [PTR, PTR, ...extra.map(() => PTR)]);
    const order = Int32Array.from({ length: count }, (_, at) => at);
    const lower = new Int32Array(count);
    for (const [start, middle, end] of merges(0, count)) {
      for (let at = start; at < middle; at++) lower[at] = order[at];
      let [left, right, next] = [start, middle, start];
      while (left < middle && right < end) {
        const args = [base.plus(lower[left] * size), base.plus(order[right] * size), ...extra];
        order[next++] = sign(yield { callee, args, type }) <= 0 ? lower[left++] : order[right++];
      }
      while (left < middle) order[next++] = lower[left++];
    }
    this.#arrange(base, size, order);
  }

  #arrange(base: Pointer, size: number, order: Int32Array): void {
    const { memory } = this.libc.context;
    const { objects, contents } = memory;
    const total = order.length * size;
    const start = memory.access(base, total, 1, true);
    const spare = objects.allocate(this.#allocator, total, 8) ??
      limitReached("Insufficient memory for qsort.");
    const copy = objects.storage(spare.slot);
    contents.copy(copy, start, total);
    order.forEach((from, to) => contents.copy(start + to * size, copy + from * size, size));
    objects.release(spare.slot);
    memory.listener?.({ op: "write", pointer: base, size: total });
  }
}

/** Sorting and searching with a function of the program's. */
export function sortingFunctions(): FunctionTable {
  return {
    "qsort": task(
      "void(ptr, size, size, ptr)",
      (libc) => (base, count, size, callee) =>
        libc.state(Sorter).sort(base, count, size, callee, []),
    ),
    "qsort_r": task(
      "void(ptr, size, size, ptr, ptr)",
      (libc) => (base, count, size, callee, extra) =>
        libc.state(Sorter).sort(base, count, size, callee, [extra]),
    ),
    "bsearch": task("ptr(ptr, ptr, size, size, ptr)", () => {
      const type = functionType(I32, [PTR, PTR]);
      return function* (key, base, count, size, callee): Task<Pointer> {
        for (let [low, high] = [0, count]; low < high;) {
          const middle = Math.floor((low + high) / 2);
          const element = base.plus(middle * size);
          const order = sign(yield { callee, args: [key, element], type });
          if (order === 0) return element;
          if (order < 0) high = middle;
          else low = middle + 1;
        }
        return NULL;
      };
    }),
  };
}

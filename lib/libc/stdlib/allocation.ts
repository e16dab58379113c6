import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Shortcut } from "../../interpreter/shortcut.ts";
import { PTR } from "../../ir/types.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import { ERRNO } from "../errno.ts";
import { C_FAMILY } from "../heap.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";

const PAGE_SIZE = 4096;

function isPowerOfTwo(value: number): boolean {
  return value >= 1 && 2 ** Math.round(Math.log2(value)) === value;
}

/** `realloc` for a call. The block always moves, so a use of the old pointer is reported. */
export function reallocator(libc: Libc, plan: CallPlan): (old: Pointer, size: number) => Pointer {
  const { heap, context: { memory } } = libc;
  const allocator = heap.allocator(plan);
  return (old, size) => {
    if (old.address === 0) return libc.orNull(heap.allocate(allocator, size));
    const block = heap.block(old);
    const moved = size === 0 ? NULL : heap.allocate(allocator, size);
    if (moved === undefined) return libc.orNull(moved);
    memory.copy(moved, block, Math.min(size, memory.objects.size(block.slot)));
    memory.release(block);
    return moved;
  };
}

/** Copies byte strings to new blocks, for a call. */
export function duplicator(libc: Libc, plan: CallPlan): (text: string) => Pointer {
  const allocator = libc.heap.allocator(plan);
  return (text) => {
    const copy = libc.heap.allocate(allocator, text.length + 1);
    if (copy !== undefined) libc.buffers.writeString(copy, text);
    return libc.orNull(copy);
  };
}

function aligned(libc: Libc, plan: CallPlan): (align: number, size: number) => Pointer {
  const allocator = libc.heap.allocator(plan);
  return (align, size) =>
    isPowerOfTwo(align)
      ? libc.orNull(libc.heap.allocate(allocator, size, align))
      : libc.fail("EINVAL", NULL);
}

const shortcut =
  (kind: "malloc" | "calloc" | "realloc") => ({ heap }: Libc, plan: CallPlan): Shortcut => ({
    kind,
    allocator: heap.allocator(plan),
    align: heap.align,
  });

/** `malloc` and its relatives. */
export function allocationFunctions(): FunctionTable {
  return {
    "malloc": leaf(
      "ptr(size)",
      (libc, plan) => {
        const { heap, context: { memory } } = libc;
        const allocator = heap.allocator(plan);
        return (size) => libc.orNull(memory.allocate(allocator, size, heap.align));
      },
      shortcut("malloc"),
    ),
    "calloc": leaf("ptr(size, size)", (libc, plan) => {
      const allocator = libc.heap.allocator(plan);
      return (count, size) => libc.orNull(libc.heap.allocate(allocator, count * size, 1, true));
    }, shortcut("calloc")),
    "realloc": leaf("ptr(ptr, size)", reallocator, shortcut("realloc")),
    "reallocarray": leaf("ptr(ptr, size, size)", (libc, plan) => {
      const reallocate = reallocator(libc, plan);
      return (old, count, size) => reallocate(old, count * size);
    }),
    "free": leaf(
      "void(ptr)",
      ({ heap }) => (pointer) => heap.free(pointer),
      () => ({ kind: "release", family: C_FAMILY, sized: false }),
    ),
    "aligned_alloc memalign": leaf("ptr(size, size)", aligned),
    "valloc": leaf("ptr(size)", (libc, plan) => {
      const allocate = aligned(libc, plan);
      return (size) => allocate(PAGE_SIZE, size);
    }),
    "posix_memalign": leaf("int(ptr, size, size)", ({ heap, context, size: { bits } }, plan) => {
      const allocator = heap.allocator(plan);
      return (result, align, size) => {
        if (!isPowerOfTwo(align) || align < bits / 8) return ERRNO.EINVAL;
        const block = heap.allocate(allocator, size, align);
        if (block === undefined) return ERRNO.ENOMEM;
        context.memory.store(PTR, result, block);
        return 0;
      };
    }),
    "malloc_usable_size": leaf(
      "size(ptr)",
      ({ heap, context }) => (pointer) =>
        pointer.address === 0 ? 0 : context.memory.objects.size(heap.block(pointer).slot),
    ),
  };
}

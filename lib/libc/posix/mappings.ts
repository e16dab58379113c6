import { lowMask } from "../../numeric/integer.ts";
import { unsupported } from "../../value/halt.ts";
import { pointerAt } from "../../value/pointer.ts";
import { type FunctionTable, leaf } from "../library_function.ts";

export const PAGE_SIZE = 4096;
const FAMILY = "munmap";
const MAP = { fixed: 0x10, anonymous: 0x20 };

function wholePages(size: number): number {
  return Math.ceil(size / PAGE_SIZE) * PAGE_SIZE;
}

/** Anonymous mappings, each of which is one object. Protections are not enforced. */
export function mappingFunctions(): FunctionTable {
  return {
    "mmap mmap64": leaf(
      "ptr(any, size, any, int, any, any)",
      (libc, plan) => (_, size, __, flags) => {
        if ((flags & MAP.anonymous) === 0) unsupported("a mapping of a file");
        if ((flags & MAP.fixed) !== 0) unsupported("a mapping at a fixed address");
        const failed = pointerAt(lowMask(libc.size.bits));
        if (size === 0) return libc.fail("EINVAL", failed);
        const allocator = libc.heap.allocator(plan, FAMILY);
        return libc.heap.allocate(allocator, wholePages(size), PAGE_SIZE, true) ??
          libc.fail("ENOMEM", failed);
      },
    ),
    "munmap": leaf("int(ptr, size)", (libc) => (pointer, size) => {
      if (pointer.address % PAGE_SIZE !== 0 || size === 0) return libc.fail("EINVAL", -1);
      const { memory } = libc.context;
      const object = memory.objects.describe(memory.exposure.resolve(pointer));
      // Pages that are not mapped may be unmapped, and a part of a mapping stays until its end.
      const whole = object?.state === "live" && object.base === pointer.address &&
        wholePages(size) >= (object.size ?? 0);
      if (whole) libc.heap.free(pointer, FAMILY);
      return 0;
    }),
    "mprotect": leaf(
      "int(ptr, size, int)",
      (libc) => ({ address }) => address % PAGE_SIZE === 0 ? 0 : libc.fail("EINVAL", -1),
    ),
    "getpagesize": leaf("int()", () => () => PAGE_SIZE),
  };
}

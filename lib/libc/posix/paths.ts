import { NULL, type Pointer } from "../../value/pointer.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { duplicator } from "../stdlib/allocation.ts";

/** A part of a path, which `pattern` finds as its group. The path is cut off behind it. */
function cut(libc: Libc, path: Pointer, pattern: RegExp): Pointer {
  const text = path.address === 0 ? "" : libc.buffers.string(path);
  const [start, end] = pattern.exec(text)?.indices?.[1] ?? [0, 0];
  if (start === end) return libc.staticString(text.startsWith("/") ? "/" : ".");
  if (end < text.length) libc.buffers.writeString(path.plus(end), "");
  return path.plus(start);
}

/** The functions on the text of paths. */
export function pathFunctions(): FunctionTable {
  return {
    "basename": leaf("ptr(ptr)", ({ buffers }) => (path) => {
      return path.plus(buffers.string(path).lastIndexOf("/") + 1);
    }),
    "__xpg_basename": leaf(
      "ptr(ptr)",
      (libc) => (path) => cut(libc, path, /(?<![^/])([^/]+)\/*$/d),
    ),
    "dirname": leaf("ptr(ptr)", (libc) => (path) => cut(libc, path, /^(.*[^/])\/+[^/]+\/*$/ds)),
    "getcwd": leaf("ptr(ptr, size)", (libc, plan) => (target, size) => {
      // With a grant, a relative path starts from the host's folder, whose name is not told.
      if (libc.options.folders?.length) return libc.fail("ENOENT", NULL);
      if (target.address === 0 && size === 0) return duplicator(libc, plan)("/");
      if (size < 2) return libc.fail(size === 0 ? "EINVAL" : "ERANGE", NULL);
      const buffer = target.address !== 0
        ? target
        : libc.orNull(libc.heap.allocate(libc.heap.allocator(plan), size));
      if (buffer.address !== 0) libc.buffers.writeString(buffer, "/");
      return buffer;
    }),
  };
}

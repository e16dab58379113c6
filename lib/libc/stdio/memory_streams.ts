import type { CallPlan } from "../../interpreter/call_plan.ts";
import { PTR } from "../../ir/types.ts";
import { makeInteger } from "../../value/integer.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import type { ErrorName } from "../errno.ts";
import type { ChannelMode } from "../files/channel.ts";
import type { OpenFile } from "../files/folder.ts";
import type { Libc } from "../libc.ts";
import { reallocator } from "../stdlib/allocation.ts";
import { findByte } from "../string/bytes.ts";

/** The file of `fmemopen`: an array of the program's. */
export function arrayFile(
  { buffers }: Libc,
  array: Pointer,
  capacity: number,
  mode: ChannelMode,
): OpenFile {
  const terminator = mode.append ? findByte(buffers, array, 0, capacity) : -1;
  let size = mode.truncate ? 0 : terminator < 0 ? capacity : terminator;
  if (mode.truncate && capacity > 0) buffers.writeString(array, "");
  return {
    read(into: Uint8Array, position: number): number {
      const count = Math.max(Math.min(into.length, size - position), 0);
      into.set(buffers.read(array.plus(position), count));
      return count;
    },
    write(bytes: Uint8Array, position: number): ErrorName | undefined {
      const kept = bytes.subarray(0, Math.max(capacity - position, 0));
      buffers.memory.writeBytes(array.plus(position), kept);
      if (kept.length > 0 && position + kept.length > size) {
        size = position + kept.length;
        if (size < capacity || !mode.read) {
          buffers.writeString(array.plus(Math.min(size, capacity - 1)), "");
        }
      }
      return kept.length < bytes.length ? "ENOSPC" : undefined;
    },
    size: () => size,
    close(): void {},
  };
}

/** The file of `open_memstream`: a block that grows, whose address and length the program gets. */
export function growingFile(libc: Libc, plan: CallPlan, text: Pointer, length: Pointer): OpenFile {
  const { memory } = libc.context;
  const reallocate = reallocator(libc, plan);
  let [block, capacity, size] = [NULL, 0, 0];
  const write = (bytes: Uint8Array, position: number): ErrorName | undefined => {
    const end = position + bytes.length;
    if (end >= capacity) {
      const moved = reallocate(block, 2 * end + 1);
      if (moved.address === 0) return "ENOMEM";
      memory.set(moved.plus(capacity), 0, 2 * end + 1 - capacity);
      [block, capacity] = [moved, 2 * end + 1];
    }
    memory.writeBytes(block.plus(position), bytes);
    size = Math.max(size, end);
    memory.store(PTR, text, block);
    memory.store(libc.size, length, makeInteger(libc.size.bits, end));
    return undefined;
  };
  write(new Uint8Array(0), 0);
  return { read: () => "EBADF", write, size: () => size, close(): void {} };
}

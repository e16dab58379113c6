import { toByteString } from "../../ir/byte_string.ts";
import { I16 } from "../../ir/types.ts";
import { undefinedBehavior, unsupported } from "../../value/halt.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import { Fields } from "../fields.ts";
import { CLOSED } from "../files/channel.ts";
import { status } from "../files/descriptor_functions.ts";
import { Descriptors } from "../files/descriptors.ts";
import type { FolderEntry } from "../files/folder.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";

const FAMILY = "closedir";
/** The members of `struct dirent` on 64-bit targets, and the values of its `d_type`. */
const DIRENT = { offset: 8, length: 16, type: 18, name: 19, size: 280 };
const TYPES = { file: 8, folder: 4, other: 0 };

interface Listing {
  readonly entries: readonly FolderEntry[];
  readonly fd: number;
  next: number;
}

/** The open folders. A `DIR` is the `struct dirent` that `readdir` fills. */
class Listings {
  readonly open = new Map<number, Listing>();

  constructor(readonly libc: Libc) {}

  at(pointer: Pointer): Listing {
    this.libc.buffers.readable(pointer, 1);
    return this.open.get(pointer.address) ??
      undefinedBehavior("invalid-argument", "The pointer is not to a DIR.", { pointer });
  }
}

function readEntry(libc: Libc, handle: Pointer): Pointer {
  const listing = libc.state(Listings).at(handle);
  const entry = listing.entries[listing.next++];
  if (entry === undefined) return NULL;
  const fields = libc.state(Fields);
  for (const at of [0, DIRENT.offset]) fields.setLong(handle, at, listing.next);
  libc.context.memory.store(I16, handle.plus(DIRENT.length), DIRENT.size);
  fields.setByte(handle, DIRENT.type, TYPES[entry.kind]);
  const name = toByteString(new TextEncoder().encode(entry.name));
  libc.buffers.writeString(handle.plus(DIRENT.name), name);
  return handle;
}

/** The functions that make, remove and list folders. Entries come in the order of their names. */
export function folderFunctions(): FunctionTable {
  return {
    "mkdir": leaf("int(ptr, any)", (libc) => (pointer) => {
      const files = libc.state(Descriptors);
      const path = files.path(pointer);
      return status(libc, files.folder(path).makeFolder(path));
    }),
    "rmdir": leaf("int(ptr)", (libc) => (pointer) => {
      const files = libc.state(Descriptors);
      const path = files.path(pointer);
      const entries = files.folder(path).list(path);
      return status(libc, typeof entries === "string" ? entries : files.remove(path));
    }),
    "opendir": leaf("ptr(ptr)", (libc, plan) => (pointer) => {
      if (libc.size.bits !== 64) unsupported("struct dirent on a 32-bit target");
      const files = libc.state(Descriptors);
      const path = files.path(pointer);
      const found = files.folder(path).list(path);
      if (typeof found === "string") return libc.fail(found, NULL);
      const fd = files.add({ ...CLOSED, read: () => "EISDIR" });
      if (typeof fd === "string") return libc.fail(fd, NULL);
      const entries = [
        ...[".", ".."].map((name): FolderEntry => ({ name, kind: "folder" })),
        ...found.toSorted((a, b) => a.name < b.name ? -1 : 1),
      ];
      const handle = libc.heap.allocate(libc.heap.allocator(plan, FAMILY), DIRENT.size, 1, true);
      if (handle === undefined) files.close(fd);
      else libc.state(Listings).open.set(handle.address, { entries, fd, next: 0 });
      return libc.orNull(handle);
    }),
    "readdir readdir64": leaf("ptr(ptr)", (libc) => (handle) => readEntry(libc, handle)),
    "dirfd": leaf("int(ptr)", (libc) => (handle) => libc.state(Listings).at(handle).fd),
    "closedir": leaf("int(ptr)", (libc) => (handle) => {
      const listings = libc.state(Listings);
      libc.state(Descriptors).close(listings.at(handle).fd);
      listings.open.delete(handle.address);
      libc.heap.free(handle, FAMILY);
      return 0;
    }),
  };
}

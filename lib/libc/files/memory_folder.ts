import type { ErrorName } from "../errno.ts";
import type { Folder, FolderEntry, OpenFile, OpenMode } from "./folder.ts";

/** All files in memory together hold at most so many bytes. */
const CAPACITY = 2 ** 30;

/** What the files of one disk share. */
interface Disk {
  used: number;
}

/** A file in memory. Its space is given back once it has no name and is not open. */
export class MemoryFile implements OpenFile {
  #bytes = new Uint8Array(0);
  #size = 0;
  /** Its name and its openings. */
  references = 1;

  constructor(readonly disk: Disk) {}

  /** All that it holds. */
  get contents(): Uint8Array {
    return this.#bytes.subarray(0, this.#size);
  }

  read(into: Uint8Array, position: number): number {
    const part = this.contents.subarray(position, position + into.length);
    into.set(part);
    return part.length;
  }

  write(bytes: Uint8Array, position: number): ErrorName | undefined {
    const size = Math.max(this.#size, position + bytes.length);
    if (this.disk.used + size - this.#size > CAPACITY) return "ENOSPC";
    if (size > this.#bytes.length) {
      const { contents } = this;
      this.#bytes = new Uint8Array(Math.min(2 * size, CAPACITY));
      this.#bytes.set(contents);
    }
    this.#bytes.set(bytes, position);
    this.disk.used += size - this.#size;
    this.#size = size;
    return undefined;
  }

  size(): number {
    return this.#size;
  }

  /** Empties it. */
  truncate(): void {
    this.disk.used -= this.#size;
    this.#bytes = new Uint8Array(this.#size = 0);
  }

  close(): void {
    if (--this.references === 0) this.truncate();
  }
}

/** One spelling for each path. The working folder is the root. */
function normalise(path: string): string {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return names.join("/");
}

function parentOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf("/"), 0));
}

/** The files that exist only in memory. At the start, the only folder in the root is `tmp`. */
export class MemoryFolder implements Folder {
  readonly #entries = new Map<string, MemoryFile | "folder">([["", "folder"], ["tmp", "folder"]]);
  readonly #disk: Disk = { used: 0 };

  constructor(initial: Readonly<Record<string, string | Uint8Array>>) {
    for (const [path, contents] of Object.entries(initial)) {
      const file = this.unnamed();
      file.write(typeof contents === "string" ? new TextEncoder().encode(contents) : contents, 0);
      let name = normalise(path);
      this.#entries.set(name, file);
      while (!this.#entries.has(name = parentOf(name))) this.#entries.set(name, "folder");
    }
  }

  /** A new file that has no name. */
  unnamed(): MemoryFile {
    return new MemoryFile(this.#disk);
  }

  holds(): boolean {
    return true;
  }

  /** Why a name is not that of a folder, if it is not. */
  #noFolder(name: string): ErrorName | undefined {
    const entry = this.#entries.get(name);
    return entry === undefined ? "ENOENT" : entry === "folder" ? undefined : "ENOTDIR";
  }

  #within(folder: string): [string, MemoryFile | "folder"][] {
    return [...this.#entries].filter(([name]) => name !== "" && parentOf(name) === folder);
  }

  open(path: string, mode: OpenMode): OpenFile | ErrorName {
    const name = normalise(path);
    const error = path === "" ? "ENOENT" : this.#noFolder(parentOf(name));
    if (error !== undefined) return error;
    let file = this.#entries.get(name);
    if (file !== undefined && mode.exclusive) return "EEXIST";
    if (file === undefined && !mode.create) return "ENOENT";
    if (file === "folder" || path.endsWith("/")) return "EISDIR";
    if (file === undefined) this.#entries.set(name, file = this.unnamed());
    if (mode.truncate) file.truncate();
    file.references++;
    return file;
  }

  makeFolder(path: string): ErrorName | undefined {
    const name = normalise(path);
    const error = this.#entries.has(name) ? "EEXIST" : this.#noFolder(parentOf(name));
    if (error === undefined) this.#entries.set(name, "folder");
    return error;
  }

  list(path: string): FolderEntry[] | ErrorName {
    const folder = normalise(path);
    return this.#noFolder(folder) ?? this.#within(folder).map(([name, entry]) => ({
      name: name.slice(name.lastIndexOf("/") + 1),
      kind: entry === "folder" ? entry : "file",
    }));
  }

  remove(path: string): ErrorName | undefined {
    const name = normalise(path);
    const entry = this.#entries.get(name);
    if (entry === undefined) return "ENOENT";
    if (entry !== "folder") entry.close();
    else if (name === "") return "EBUSY";
    else if (this.#within(name).length > 0) return "ENOTEMPTY";
    this.#entries.delete(name);
    return undefined;
  }

  rename(from: string, to: string): ErrorName | undefined {
    const [source, target] = [from, to].map(normalise);
    const [moved, replaced] = [source, target].map((name) => this.#entries.get(name));
    if (moved === undefined) return "ENOENT";
    if (source === target) return undefined;
    if (source === "" || target.startsWith(`${source}/`)) return "EINVAL";
    if (replaced !== undefined && (moved === "folder") !== (replaced === "folder")) {
      return moved === "folder" ? "ENOTDIR" : "EISDIR";
    }
    const error = replaced === undefined ? this.#noFolder(parentOf(target)) : this.remove(to);
    if (error !== undefined) return error;
    for (const [name, entry] of [...this.#entries]) {
      if (!`${name}/`.startsWith(`${source}/`)) continue;
      this.#entries.delete(name);
      this.#entries.set(target + name.slice(source.length), entry);
    }
    return undefined;
  }
}

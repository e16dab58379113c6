import type { ErrorName } from "../errno.ts";
import type { Folder, OpenFile, OpenMode } from "./folder.ts";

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

/** The files that exist only in memory. Every folder exists there, so any path can be made. */
export class MemoryFolder implements Folder {
  readonly #files = new Map<string, MemoryFile>();
  readonly #disk: Disk = { used: 0 };

  constructor(initial: Readonly<Record<string, string | Uint8Array>>) {
    for (const [path, contents] of Object.entries(initial)) {
      const file = this.unnamed();
      file.write(typeof contents === "string" ? new TextEncoder().encode(contents) : contents, 0);
      this.#files.set(normalise(path), file);
    }
  }

  /** A new file that has no name. */
  unnamed(): MemoryFile {
    return new MemoryFile(this.#disk);
  }

  holds(): boolean {
    return true;
  }

  open(path: string, mode: OpenMode): OpenFile | ErrorName {
    const name = normalise(path);
    if (name === "" || path.endsWith("/")) return path === "" ? "ENOENT" : "EISDIR";
    if (name === "dev/null") {
      return {
        read: () => 0,
        write: () => undefined,
        size: () => 0,
        close() {},
      };
    }
    let file = this.#files.get(name);
    if (file !== undefined && mode.exclusive) return "EEXIST";
    if (file === undefined && !mode.create) return "ENOENT";
    if (file === undefined) this.#files.set(name, file = this.unnamed());
    if (mode.truncate) file.truncate();
    file.references++;
    return file;
  }

  remove(path: string): ErrorName | undefined {
    const name = normalise(path);
    this.#files.get(name)?.close();
    return this.#files.delete(name) ? undefined : "ENOENT";
  }

  rename(from: string, to: string): ErrorName | undefined {
    const file = this.#files.get(normalise(from));
    if (file === undefined) return "ENOENT";
    this.#files.delete(normalise(from));
    this.remove(to);
    this.#files.set(normalise(to), file);
    return undefined;
  }
}

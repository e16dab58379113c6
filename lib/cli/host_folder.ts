import type { ErrorName } from "../libc/errno.ts";
import type { Folder, FolderEntry, OpenFile, OpenMode } from "../libc/files/folder.ts";

const WINDOWS = Deno.build.os === "windows";

/** The errors of the host that a program is told of by name. Any other is `EIO`. */
const KNOWN_ERRORS: readonly ErrorName[] = [
  "ENOENT",
  "EACCES",
  "EPERM",
  "EEXIST",
  "ENOTDIR",
  "EISDIR",
  "ENOTEMPTY",
  "ELOOP",
  "EMFILE",
  "ENOSPC",
  "EXDEV",
  "EINVAL",
];

function attempt<Result>(action: () => Result): Result | ErrorName {
  try {
    return action();
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) return "EACCES";
    const code = error instanceof Error && "code" in error ? error.code : undefined;
    return KNOWN_ERRORS.find((name) => name === code) ?? "EIO";
  }
}

function split(path: string): string[] {
  return path.split(WINDOWS ? /[\\/]/ : "/");
}

/** The names along a path from the root, with `.` and `..` taken as they are spelt. */
function spelling(path: string): string[] {
  const absolute = (WINDOWS ? /^([\\/]|\w:)/ : /^\//).test(path);
  const names: string[] = [];
  for (const name of [...absolute ? [] : split(Deno.cwd()), ...split(path)]) {
    if (name === "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return names;
}

function isWithin(path: readonly string[], folder: readonly string[]): boolean {
  return folder.every((name, at) => path[at] === name);
}

function openFile(file: Deno.FsFile): OpenFile {
  return {
    read: (into, position) =>
      attempt(() => {
        file.seekSync(position, Deno.SeekMode.Start);
        return file.readSync(into) ?? 0;
      }),
    write: (bytes, position) =>
      attempt(() => {
        file.seekSync(position, Deno.SeekMode.Start);
        for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
        return undefined;
      }),
    size: () => file.statSync().size,
    close: () => file.close(),
  };
}

/** A folder of the host. Every path is resolved before it is used, and must then lie within it. */
class HostFolder implements Folder {
  readonly #given: readonly string[];
  readonly #real: readonly string[];

  constructor(path: string) {
    this.#given = spelling(path);
    this.#real = spelling(Deno.realPathSync(path));
  }

  holds(path: string): boolean {
    const names = spelling(path);
    return path !== "" && (isWithin(names, this.#given) || isWithin(names, this.#real));
  }

  /**
   * The path with no link in it. With `follow`, a link that is its last name is resolved too.
   * What lies outside gives the same error whether it exists or not.
   */
  #resolve(path: string, follow: boolean): { real: string } | ErrorName {
    if (!this.holds(path)) return "EACCES";
    const names = spelling(path);
    const root = isWithin(names, this.#given) ? this.#given : this.#real;
    const steps = names.slice(root.length);
    let real = (WINDOWS ? "" : "/") + this.#real.join("/");
    for (const [at, name] of steps.entries()) {
      const last = at === steps.length - 1;
      real = `${real}/${name}`;
      const info = attempt(() => Deno.lstatSync(real));
      if (typeof info === "string") return last && info === "ENOENT" ? { real } : info;
      if (!info.isSymlink || last && !follow) continue;
      const target = attempt(() => ({ real: Deno.realPathSync(real) }));
      if (typeof target === "string" || !isWithin(spelling(target.real), this.#real)) {
        return "EACCES";
      }
      real = target.real;
    }
    return { real };
  }

  open(path: string, mode: OpenMode): OpenFile | ErrorName {
    const place = this.#resolve(path, true);
    if (typeof place === "string") return place;
    // A device or a pipe would lead out of the folder.
    const info = attempt(() => Deno.lstatSync(place.real));
    if (typeof info !== "string" && !info.isFile) return info.isDirectory ? "EISDIR" : "EACCES";
    const { read, write, create, exclusive, truncate } = mode;
    const options = { read, write: write || create, create, createNew: exclusive, truncate };
    return attempt(() => openFile(Deno.openSync(place.real, options)));
  }

  /** The place of a name that is to be changed, which the granted folder's own is not. */
  #entry(path: string): { real: string } | ErrorName {
    const place = this.#resolve(path, false);
    const isRoot = typeof place !== "string" && spelling(place.real).length === this.#real.length;
    return isRoot ? "EACCES" : place;
  }

  makeFolder(path: string): ErrorName | undefined {
    const place = this.#resolve(path, false);
    return typeof place === "string" ? place : attempt(() => void Deno.mkdirSync(place.real));
  }

  list(path: string): FolderEntry[] | ErrorName {
    const place = this.#resolve(path, true);
    return typeof place === "string"
      ? place
      : attempt(() =>
        Array.from(Deno.readDirSync(place.real), ({ name, isFile, isDirectory }): FolderEntry => {
          return { name, kind: isFile ? "file" : isDirectory ? "folder" : "other" };
        })
      );
  }

  remove(path: string): ErrorName | undefined {
    const place = this.#entry(path);
    return typeof place === "string" ? place : attempt(() => void Deno.removeSync(place.real));
  }

  rename(from: string, to: string): ErrorName | undefined {
    const [source, target] = [from, to].map((path) => this.#entry(path));
    if (typeof source === "string") return source;
    if (typeof target === "string") return target;
    return attempt(() => void Deno.renameSync(source.real, target.real));
  }
}

/** Lets a program use the files in a folder. Throws an `Error` if the path is not that of one. */
export function hostFolder(path: string): Folder {
  const info = attempt(() => Deno.statSync(path));
  if (typeof info !== "string" && info.isDirectory) return new HostFolder(path);
  const why = info === "ENOENT"
    ? "does not exist"
    : info === "EACCES"
    ? "cannot be read"
    : "is no folder";
  throw new Error(`${JSON.stringify(path)} ${why}`);
}

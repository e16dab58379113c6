import type { ErrorName } from "../errno.ts";

/** How a file is opened. */
export interface OpenMode {
  /** Whether it may be read. */
  readonly read: boolean;
  /** Whether it may be written. */
  readonly write: boolean;
  /** Whether it is made if it does not exist. */
  readonly create: boolean;
  /** Whether it must not exist yet. */
  readonly exclusive: boolean;
  /** Whether it is emptied. */
  readonly truncate: boolean;
}

/** A file that is open. Each method gives the name of an error number if it fails. */
export interface OpenFile {
  /** Reads from a position. Gives the number of bytes, which is 0 at the end. */
  read(into: Uint8Array, position: number): number | ErrorName;
  /** Writes all the bytes at a position. */
  write(bytes: Uint8Array, position: number): ErrorName | undefined;
  /** Its size in bytes. */
  size(): number;
  /** Gives it up. */
  close(): void;
}

/** What a folder holds under one name. */
export interface FolderEntry {
  /** Its name within the folder. */
  readonly name: string;
  /** A symbolic link is `other`. */
  readonly kind: "file" | "folder" | "other";
}

/** Files that a program may use. Paths are as the program spells them. */
export interface Folder {
  /** Whether a path is meant for this folder. */
  holds(path: string): boolean;
  /** Opens a file. */
  open(path: string, mode: OpenMode): OpenFile | ErrorName;
  /** Makes a folder, within one that exists. */
  makeFolder(path: string): ErrorName | undefined;
  /** What a folder holds, in any order. */
  list(path: string): FolderEntry[] | ErrorName;
  /** Removes a file or an empty folder. */
  remove(path: string): ErrorName | undefined;
  /** Renames a file or a folder. */
  rename(from: string, to: string): ErrorName | undefined;
}

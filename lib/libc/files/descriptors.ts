import { displayText } from "../../ir/byte_string.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { ErrorName } from "../errno.ts";
import type { Libc } from "../libc.ts";
import {
  type Channel,
  type ChannelMode,
  CLOSED,
  fileChannel,
  inputChannel,
  outputChannel,
} from "./channel.ts";
import { deviceChannel } from "./devices.ts";
import type { Folder } from "./folder.ts";
import { MemoryFolder } from "./memory_folder.ts";

/** Linux's usual limit. */
const MOST_DESCRIPTORS = 1024;
const STANDARD_PATHS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

/** The files that a program can reach, and the descriptors of those that it has open. */
export class Descriptors {
  readonly memoryFolder: MemoryFolder;
  readonly #standard: readonly Channel[];
  readonly #channels: (Channel | undefined)[];

  constructor(readonly libc: Libc) {
    const { context, options } = libc;
    this.memoryFolder = new MemoryFolder(options.files ?? {});
    this.#standard = [
      inputChannel(options.stdin),
      ...[1, 2].map((fd) => outputChannel(context, fd)),
    ];
    this.#channels = [...this.#standard];
  }

  /** What a descriptor stands for, if it is open. */
  get(fd: number): Channel | undefined {
    return this.#channels[fd];
  }

  /** Gives a channel the lowest free descriptor. */
  add(channel: Channel): number | ErrorName {
    let fd = 0;
    while (this.#channels[fd] !== undefined) fd++;
    if (fd < MOST_DESCRIPTORS) this.#channels[fd] = channel;
    else if (!this.#channels.includes(channel)) channel.close();
    return fd < MOST_DESCRIPTORS ? fd : "EMFILE";
  }

  /** The path in a C string. */
  path(pointer: Pointer): string {
    return displayText(this.libc.buffers.string(pointer));
  }

  /** Where a path leads: to a folder that was granted, or else to memory. */
  folder(path: string): Folder {
    return this.libc.options.folders?.find((folder) => folder.holds(path)) ?? this.memoryFolder;
  }

  /** Opens a file, and gives its descriptor. */
  open(path: string, mode: ChannelMode): number | ErrorName {
    const device = this.#standard[STANDARD_PATHS.indexOf(path)] ??
      deviceChannel(this.libc.context, path);
    if (device !== undefined) return this.add(device);
    const file = this.folder(path).open(path, mode);
    return typeof file === "string" ? file : this.add(fileChannel(file, mode));
  }

  read(fd: number, into: Uint8Array): number | ErrorName {
    return (this.#channels[fd] ?? CLOSED).read(into);
  }

  write(fd: number, bytes: Uint8Array): number | ErrorName {
    return (this.#channels[fd] ?? CLOSED).write(bytes);
  }

  /** Gives up a descriptor. The last one of a channel closes it. */
  close(fd: number): ErrorName | undefined {
    const channel = this.#channels[fd];
    if (channel === undefined) return "EBADF";
    this.#channels[fd] = undefined;
    if (!this.#channels.includes(channel)) channel.close();
    return undefined;
  }

  /** `dup`, or `dup2` if `wanted` is given. */
  duplicate(fd: number, wanted?: number): number | ErrorName {
    const channel = this.#channels[fd];
    if (channel === undefined) return "EBADF";
    if (wanted === undefined) return this.add(channel);
    if (wanted < 0 || wanted >= MOST_DESCRIPTORS) return "EBADF";
    if (wanted !== fd) this.close(wanted);
    this.#channels[wanted] = channel;
    return wanted;
  }

  remove(path: string): ErrorName | undefined {
    return this.folder(path).remove(path);
  }

  rename(from: string, to: string): ErrorName | undefined {
    const folder = this.folder(from);
    return folder === this.folder(to) ? folder.rename(from, to) : "EXDEV";
  }
}

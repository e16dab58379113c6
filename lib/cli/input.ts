import { CommandError, systemError } from "./command_error.ts";
import { wouldBlock } from "./would_block.ts";

/** A file, a pipe or standard input, open for reading. */
export interface Input {
  /** What messages call it. */
  readonly name: string;
  /** Fills the start of a buffer and gives the count, which is 0 only at the end. */
  read(buffer: Uint8Array): number;
  close(): void;
}

/** Whether a path means standard input. Deno opens such paths only with every permission. */
export function isStandardInput(path: string): boolean {
  return /^(-|\/dev\/stdin|\/(dev|proc\/self)\/fd\/0)$/.test(path);
}

function input(name: string, file: Pick<Deno.FsFile, "readSync">, close: () => void): Input {
  const read = (buffer: Uint8Array): number => {
    for (;;) {
      try {
        return file.readSync(buffer) ?? 0;
      } catch (error) {
        if (!wouldBlock(error)) throw systemError(`read ${name}`, error);
      }
    }
  };
  return { name, read, close };
}

/** Standard input, be it a terminal. */
export const stdin: Input = input("<stdin>", Deno.stdin, () => {});

/** Opens a path or `-`. A terminal is refused, as nobody types a module or a trace. */
export function openInput(path: string): Input {
  if (isStandardInput(path)) {
    if (!Deno.stdin.isTerminal()) return stdin;
    throw new CommandError("standard input is a terminal; name a file, or see llubi --help");
  }
  try {
    // zsh spells a process substitution with /proc, which Deno keeps closed.
    const file = Deno.openSync(path.replace(/^\/proc\/self\/fd\//, "/dev/fd/"));
    return input(path, file, () => file.close());
  } catch (error) {
    throw systemError(`read ${path}`, error);
  }
}

/** The most that is read whole; a device such as /dev/zero has no end. */
const MOST_BYTES = 2 ** 31;

/** All of a path or of `-`, and what messages call it. */
export function readInput(path: string): { name: string; bytes: Uint8Array } {
  const { name, read, close } = openInput(path);
  try {
    let bytes = new Uint8Array(1 << 16);
    let length = 0;
    for (let count; (count = read(bytes.subarray(length))) > 0;) {
      if ((length += count) < bytes.length) continue;
      if (length >= MOST_BYTES) throw new CommandError(`cannot read ${name}: it is over 2 GiB`);
      // Pages that are never written cost nothing, so large steps save copies for free.
      const larger = new Uint8Array(Math.min(length * 8, MOST_BYTES));
      larger.set(bytes);
      bytes = larger;
    }
    return { name, bytes: bytes.subarray(0, length) };
  } finally {
    close();
  }
}

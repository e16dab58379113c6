import { wouldBlock } from "./would_block.ts";

/** A pipe takes so many bytes whole or not at all. */
const PIPE_BUF = 4096;
/** Deno takes in a shorter unfinished line before it tries to write it. */
const LINE_BUFFER = 1024;
const LINE_FEED = 0x0a;

/**
 * Writes the start of some bytes to standard output, and gives its length. If a pipe is set not to
 * block, `Deno.stdout.writeSync` can take a part and then throw, and a retry would repeat that part.
 * So it is only given pieces of which it is known what it takes.
 */
export function writeStdout(bytes: Uint8Array): number {
  const lines = bytes.lastIndexOf(LINE_FEED, PIPE_BUF - 1) + 1;
  const piece = bytes.subarray(0, lines || PIPE_BUF);
  if (lines > 0 || piece.length >= LINE_BUFFER) return Deno.stdout.writeSync(piece);
  for (let rest = piece;; rest = new Uint8Array(0)) {
    try {
      Deno.stdout.writeSync(rest);
      return piece.length;
    } catch (error) {
      if (!wouldBlock(error)) throw error;
    }
  }
}

/** Whether a system call found a descriptor that is set not to block and is not ready; then waits. */
export function wouldBlock(error: unknown): boolean {
  if (!(error instanceof Error) || error.name !== "WouldBlock") return false;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  return true;
}

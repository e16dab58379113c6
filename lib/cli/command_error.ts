/** A fault in what the user gave or in their machine. Its message is printed after `error: `. */
export class CommandError extends Error {}

/** The reader of an output has gone, as in `llubi --trace p.ll | head`. The command ends quietly. */
export class PipeClosed extends Error {}

/** The exit status then: what a shell shows for a process that `SIGPIPE` ended. */
export const PIPE_CLOSED = 141;

/** The error for a failed system call, such as "cannot read x.ll: no such file or directory". */
export function systemError(action: string, cause: unknown): CommandError {
  if (!(cause instanceof Error)) throw cause;
  const reason = cause instanceof Deno.errors.NotCapable
    ? "Deno's sandbox keeps it closed; use a pipe or a redirection"
    : cause.message.replace(/ \(os error \d+\).*/s, "").replace(/^./, (c) => c.toLowerCase());
  return new CommandError(`cannot ${action}: ${reason}`);
}

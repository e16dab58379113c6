import { systemError } from "../command_error.ts";

/** The signals that end a long command, with their numbers. */
const SIGNALS = [["SIGINT", 2], ["SIGTERM", 15], ["SIGHUP", 1]] as const;

/** Lends an empty folder to a function, and removes it afterwards, or when a signal ends us. */
export async function withScratchFolder(body: (folder: string) => Promise<void>): Promise<void> {
  const folder = await Deno.makeTempDir({ prefix: "llubi-" }).catch((error) => {
    throw systemError("make a temporary folder", error);
  });
  const remove = (): void => Deno.removeSync(folder, { recursive: true });
  const listeners = SIGNALS.slice(0, Deno.build.os === "windows" ? 1 : undefined)
    .map(([signal, number]) => {
      const listener = (): void => {
        remove();
        Deno.exit(128 + number);
      };
      Deno.addSignalListener(signal, listener);
      return [signal, listener] as const;
    });
  try {
    await body(folder);
  } finally {
    for (const [signal, listener] of listeners) Deno.removeSignalListener(signal, listener);
    remove();
  }
}

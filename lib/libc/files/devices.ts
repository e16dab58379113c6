import type { Context } from "../../interpreter/context.ts";
import type { Channel } from "./channel.ts";

/** The device at a path, if it is one. Random bytes follow the run's seed. */
export function deviceChannel({ random }: Context, path: string): Channel | undefined {
  const giving = (byte: () => number): Channel => ({
    read(into: Uint8Array): number {
      into.set(into.map(byte));
      return into.length;
    },
    write: (bytes) => bytes.length,
    seek: () => 0,
    close(): void {},
  });
  switch (path) {
    case "/dev/null":
      return { ...giving(() => 0), read: () => 0 };
    case "/dev/zero":
      return giving(() => 0);
    case "/dev/full":
      return { ...giving(() => 0), write: () => "ENOSPC" };
    case "/dev/random":
    case "/dev/urandom":
      return giving(() => random.word());
    default:
      return undefined;
  }
}

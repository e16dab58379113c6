import type { LibraryOptions } from "../libc/options.ts";
import { CommandError } from "./command_error.ts";
import type { RunValues } from "./options.ts";

function variable(setting: string): [name: string, value: string][] {
  const [, name, given] = /^([^=\0]+)(?:=(.*))?$/s.exec(setting) ?? [];
  if (name === undefined) {
    throw new CommandError(`--env takes NAME or NAME=VALUE, not '${setting}'`);
  }
  const value = given ?? Deno.env.get(name);
  return value === undefined ? [] : [[name, value]];
}

/** What the options let the program's C library reach and check. */
export async function grants({ dir, env = [], checkLeaks }: RunValues): Promise<LibraryOptions> {
  const settings = { env: Object.fromEntries(env.flatMap(variable)), checkLeaks };
  if (dir === undefined) return settings;
  const { hostFolder } = await import("./host_folder.ts");
  try {
    return { ...settings, folders: dir.map((path) => hostFolder(path)) };
  } catch (error) {
    throw error instanceof Error ? new CommandError(error.message) : error;
  }
}

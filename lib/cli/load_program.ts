import type { RunOptions } from "../interpreter/options.ts";
import { DEFAULT_OPTIONS } from "../interpreter/options.ts";
import type { Module } from "../ir/module.ts";
import { readModule } from "../read/read_module.ts";
import { CommandError } from "./command_error.ts";
import { isStandardInput, readInput } from "./input.ts";
import type { OptionValues } from "./option.ts";
import type { MODULE_OPTIONS } from "./options.ts";

/** The values of `MODULE_OPTIONS`. */
export type ModuleOptions = OptionValues<typeof MODULE_OPTIONS>;

/** A module from bytes that are already read, linked with the `--extra-module`s. */
export async function loadBytes(
  { name, bytes }: { name: string; bytes: Uint8Array },
  { extraModule = [], disableVerify }: ModuleOptions,
): Promise<Module> {
  const modules = [{ name, bytes }, ...extraModule.map(readInput)]
    .map(({ name, bytes }) => readModule(bytes, { name, verify: !disableVerify }));
  if (modules.length === 1) return modules[0];
  return (await import("../ir/link/link.ts")).link(modules);
}

/** The module at a path or `-`, linked with the `--extra-module`s. */
export function loadProgram(path: string, options: ModuleOptions): Promise<Module> {
  return loadBytes(readInput(path), options);
}

/** The options of a context that the command line sets, with their defaults filled in. */
export function runOptions(options: ModuleOptions): RunOptions {
  const given = Object.entries(options).filter(([key]) => key in DEFAULT_OPTIONS);
  const all: RunOptions = { ...DEFAULT_OPTIONS, ...Object.fromEntries(given) };
  if (2 ** Math.round(Math.log2(all.vscale)) !== all.vscale) {
    throw new CommandError(`--vscale takes a power of two, not '${all.vscale}'`);
  }
  return all;
}

/** The program's `argv[0]`. */
export function programName(path: string, { fakeArgv0 }: ModuleOptions): string {
  return fakeArgv0 ?? (isStandardInput(path) ? "-" : path.replace(/\.bc$/, ""));
}

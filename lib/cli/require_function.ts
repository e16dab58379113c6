import type { Module } from "../ir/module.ts";
import { Printer } from "../ir/print/printer.ts";
import { functionName } from "../trace/names.ts";
import { CommandError } from "./command_error.ts";
import { suggest } from "./suggest.ts";

/** Refuses a name that no defined function has. `role` says what the name was given as. */
export function requireFunction(module: Module, name: string, role: string): void {
  const printer = new Printer(module);
  const names = module.functions.filter(({ isDeclaration }) => !isDeclaration)
    .map((definition) => functionName(printer, definition));
  if (names.includes(name)) return;
  const hint = suggest(name.replace(/^@/, ""), names);
  throw new CommandError(`the module defines no function '${name}' ${role}${hint}`);
}

import type { Module } from "../../ir/module.ts";
import { loadBytes } from "../load_program.ts";

/**
 * Loads a module and decodes all its bodies. Invalid bitcode is then refused as invalid text is,
 * and no verdict is given on it because the fault lay in a function that did not run.
 */
export async function loadWhole(...args: Parameters<typeof loadBytes>): Promise<Module> {
  const module = await loadBytes(...args);
  for (const fn of module.functions) void fn.body;
  return module;
}

import type { FunctionTable } from "../library_function.ts";
import { posixDescriptorFunctions } from "./descriptors.ts";
import { folderFunctions } from "./folders.ts";
import { mappingFunctions } from "./mappings.ts";
import { pathFunctions } from "./paths.ts";
import { signalActionFunctions } from "./signal_actions.ts";
import { systemFunctions } from "./system.ts";
import { threadFunctions } from "./threads.ts";

/** The POSIX and Linux functions that the standard libraries of Rust and C++ are built on. */
export function posixFunctions(): FunctionTable {
  return {
    ...posixDescriptorFunctions(),
    ...folderFunctions(),
    ...mappingFunctions(),
    ...pathFunctions(),
    ...signalActionFunctions(),
    ...systemFunctions(),
    ...threadFunctions(),
  };
}

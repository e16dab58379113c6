/** What the two forms of a module must agree on. @module */
import { printModule } from "../../lib/ir/print/print_module.ts";
import { readModule } from "../../lib/read/read_module.ts";

/** The module's print, then what decides the addresses of its functions and blocks. */
export function describe(input: Uint8Array | string): string {
  const module = readModule(input);
  // Before any body of bitcode is decoded, as when a run starts.
  const taken = module.functions
    .filter((fn) => fn.addressTaken || fn.blockAddresses.length > 0)
    .map((fn) => `; ${fn.name} ${fn.addressTaken} ${fn.blockAddresses.map(({ block }) => block)}`);
  return [printModule(module), ...taken].join("\n");
}

/** Fails with the first lines that differ, which a diff of megabytes would bury. */
export function assertSameLines(actual: string, expected: string, subject: string): void {
  if (actual === expected) return;
  const [ours, theirs] = [actual.split("\n"), expected.split("\n")];
  let line = 0;
  while (ours[line] === theirs[line]) line++;
  throw new Error(`${subject}, line ${line + 1}:\n got  ${ours[line]}\n want ${theirs[line]}`);
}

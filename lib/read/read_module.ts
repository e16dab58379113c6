import { LIMITS } from "../ir/limits.ts";
import { LoadError } from "../ir/load_error.ts";
import type { Module } from "../ir/module.ts";
import { verifyModule } from "../ir/verify/verify_module.ts";
import { isBitcode } from "./bitcode/container.ts";
import { readBitcode } from "./bitcode/read_bitcode.ts";
import { normalizeText } from "./decode_text.ts";
import { describeForeignInput } from "./foreign_input.ts";
import { parseModule } from "./text/parse_module.ts";
import { Source } from "./text/source.ts";
import { upgradeModule } from "./upgrade/upgrade_module.ts";

/** How to read a module. */
export interface ReadOptions {
  /** What messages call the input; `<input>` by default. */
  readonly name?: string;
  /** Whether to refuse invalid IR; true by default. */
  readonly verify?: boolean;
}

function finish(module: Module, verify: boolean): Module {
  upgradeModule(module);
  if (verify) verifyModule(module);
  return module;
}

function readText(bytes: Uint8Array, name: string, verify: boolean): Module {
  const refusal = (reason: string): LoadError => new LoadError(reason, { file: name });
  if (bytes.length > LIMITS.textBytes) {
    throw refusal(`the text is past the limit of ${LIMITS.textBytes} bytes; use bitcode`);
  }
  const source = new Source(normalizeText(bytes), name);
  if (!/[^ \t\r\n]/.test(source.text)) throw refusal("the input is empty");
  try {
    return finish(parseModule(source), verify);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    const foreign = describeForeignInput(bytes, source.text);
    if (foreign !== undefined) throw refusal(foreign);
    const { line, sourceLine } = error.position;
    if (!line || sourceLine !== undefined) throw error;
    throw new LoadError(error.reason, source.positionOfLine(line));
  }
}

/**
 * Reads a module of LLVM 14 or later, as text or as bitcode; the content tells which. Older IR is
 * upgraded. Throws a {@link LoadError} if the input is no valid module.
 *
 * @example
 * ```ts
 * const module = readModule("define i32 @main() { ret i32 0 }", { name: "zero.ll" });
 * console.assert(module.getFunction("main") !== undefined);
 * ```
 */
export function readModule(input: Uint8Array | string, options: ReadOptions = {}): Module {
  const { name = "<input>", verify = true } = options;
  const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
  return isBitcode(bytes)
    ? finish(readBitcode(bytes, name), verify)
    : readText(bytes, name, verify);
}

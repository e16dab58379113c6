import { type BatchLine, batchLine } from "./compare/batch_line.ts";
import { LoadError } from "./ir/load_error.ts";
import { readModule } from "./read/read_module.ts";
import { type CompareOptions, standardRunner } from "./standard_runner.ts";

/**
 * Runs modules one after another, and gives for each the line that `llubi batch` writes. A module
 * that does not load gets a line with the reason `error`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { runBatch } from "../mod.ts";
 *
 * const lines = runBatch([
 *   ["seven.ll", "define i32 @main() { ret i32 7 }"],
 *   ["broken.ll", "define"],
 *   ["spin.ll", "define void @main() { br label %l  l: br label %l }"],
 * ], { maxSteps: 1000 });
 * assertEquals(Array.from(lines, ({ reason }) => reason), ["returned", "error", "limit"]);
 * ```
 */
export function* runBatch(
  inputs: Iterable<readonly [file: string, content: string | Uint8Array]>,
  options: CompareOptions = {},
): Generator<BatchLine, void, undefined> {
  const runner = standardRunner(options);
  for (const [file, content] of inputs) {
    let line: BatchLine;
    try {
      line = batchLine(file, runner.run(readModule(content, { name: file })));
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      line = { file, reason: "error", steps: 0, message: error.message };
    }
    yield line;
  }
}

/** The commands from their source. tests/llvm/compare_test.ts tries the bundle, and much more. @module */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { llubi } from "../cli/from_source.ts";
import { conforms } from "./conforms.ts";

Deno.test("batch starts its workers from the source", async () => {
  const files = ["examples/hello.ll", "examples/use_after_free.ll", "missing.ll"];
  const { code, stdout, stderr } = await llubi(["batch", "-j2", ...files]);
  const lines = stdout.trimEnd().split("\n").map((line) => conforms("batch", line));
  assertEquals(lines.map(({ file }) => file), files);
  assertEquals(lines.map(({ reason }) => reason), ["returned", "ub", "error"]);
  assertEquals([code, stderr], [1, "3 files: 1 error, 1 returned, 1 ub\n"]);
});

Deno.test("diff runs a module from standard input beside one from a file", async () => {
  const source = await Deno.readTextFile(new URL("../../examples/settle.ll", import.meta.url));
  const { code, stdout } = await llubi(
    ["diff", "examples/settle.ll", "-"],
    source.replace("i32 -1,", "i32 -2,"),
  );
  assertEquals(code, 1);
  assertStringIncludes(stdout, "! 1 enter @settle(-2, -2147483648, false)");
});

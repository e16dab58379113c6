import { assertEquals } from "@std/assert";
import { Context, readModule } from "../../mod.ts";
import { denoRun } from "./from_source.ts";

Deno.test("a program with no permission runs a module under its own handler", async () => {
  const { code, stdout, stderr } = await denoRun(["examples/known_bits.ts"]);
  // The square of an odd number is 1 modulo 8, and 3 * 3 is not 1 modulo 16.
  assertEquals([code, stdout, stderr], [0, "?????001: holds\n????0001: broken by %x = 2\n", ""]);
});

Deno.test("arguments take the types of their parameters, or are refused", () => {
  const context = new Context(readModule(`
    define i64 @sum(i8 %a, i64 %b, <1 x float> %c) {
      %wide = sext i8 %a to i64
      %lane = extractelement <1 x float> %c, i32 0
      %whole = fptosi float %lane to i64
      %part = add i64 %wide, %b
      %sum = add i64 %part, %whole
      ret i64 %sum
    }`));
  assertEquals(context.runFunction("sum", [255n, 11, [2 ** 24 + 1]]).value, 2n ** 24n + 10n);
  assertEquals(
    context.runFunction("sum", [0.5]).message,
    "Argument 1 of @sum is no value of type i8.",
  );
  assertEquals(context.runFunction("sum", [0, 0, [1, 2]]).reason, "error");
  assertEquals(context.runFunction("sum", [0, 0, [0], 0]).reason, "error");
  assertEquals(context.runFunction("sum", [3]).value, 3n);
});

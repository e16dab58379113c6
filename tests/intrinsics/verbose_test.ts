/** Spellings of `--verbose` that scripts written for LLVM's llubi rely on. @module */
import { assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { StandardContext } from "../../lib/standard_context.ts";
import { VerboseHandler } from "../../lib/trace/verbose_handler.ts";

function shown(instruction: string): string {
  const source = `define void @main() {\n%r = ${instruction}\nret void\n}`;
  const context = new StandardContext(readModule(source));
  const lines: string[] = [];
  context.watch(new VerboseHandler(context, (line) => lines.push(line)));
  context.runFunction("main");
  return lines[1].split(" => ")[1].trim();
}

Deno.test("a float is short if six digits read back to it", () => {
  assertEquals(shown("bitcast i32 1 to float"), "float 1.401300e-45");
  assertEquals(shown("fadd float 1234567.0, 0.0"), "float 0x4996B438");
});

Deno.test("poison is shown by element and by byte, but whole for an overflow intrinsic", () => {
  assertEquals(shown("insertvalue { i8, i1 } poison, i8 poison, 0"), "{ poison, poison }");
  assertEquals(shown("bitinsert b16 0, i8 0, i32 9"), "b16 0x!! 0x!!");
  assertEquals(shown("call { i8, i1 } @llvm.sadd.with.overflow.i8(i8 poison, i8 1)"), "poison");
});

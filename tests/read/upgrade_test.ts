import { assertArrayIncludes, assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { printed, refusal } from "./printed.ts";
import { UPGRADES } from "./spellings.ts";

const calls = (text: string) => printed(text).filter((line) => /^(call|#dbg)/.test(line));

Deno.test("older IR becomes what LLVM 22 makes of it", () => {
  for (const [input, line] of UPGRADES) assertArrayIncludes(printed(input), [line], input);
});

Deno.test("constant expressions that LLVM removed stay expressions", () => {
  const address = "i64 ptrtoint (ptr @g to i64)";
  for (
    const expression of [
      `i64 udiv exact (${address}, i64 2)`,
      `i128 zext (${address} to i128)`,
      `i8 select (i1 icmp ult (${address}, i64 9), i8 1, i8 2)`,
      `double fneg (double uitofp (${address} to double))`,
    ]
  ) assertEquals(printed(`@g = global ${expression}`), [`@g = global ${expression}`]);
});

Deno.test("x86_mmx and the old inrange mark are read", () => {
  assertEquals(printed("declare x86_mmx @f()"), ["declare <1 x i64> @f()"]);
  assertEquals(
    printed("@g = global i8* getelementptr ([2 x i8], [2 x i8]* @g, i32 0, inrange i32 1)"),
    ["@g = global ptr getelementptr ([2 x i8], ptr @g, i32 0, i32 1)"],
  );
});

Deno.test("an old data layout keeps its alignment of i128", () => {
  const { layout, variables } = readModule(`target datalayout = "e-m:e-i64:64-f80:128-S128"
    target triple = "x86_64-pc-linux-gnu"
    @g = external global { i64, i128 }`);
  assertEquals(layout.allocSize(variables[0].valueType), 24);
});

Deno.test("denormal strings mean denormal_fpenv", () => {
  const mode = (text: string) =>
    readModule(`declare void @f() ${text}`).functions[0].attributes.function
      .integer("denormal_fpenv");
  assertEquals(mode('"denormal-fp-math"="preserve-sign"'), 0b01_01_01_01n);
  assertEquals(mode('"denormal-fp-math"="positive-zero,ieee"'), 0b00_10_00_10n);
  assertEquals(mode('"denormal-fp-math-f32"="ieee,dynamic"'), 0b11_00_00_00n);
  assertEquals(mode(""), undefined);
});

Deno.test("a marker that names no one alloca goes, and leaves no alloca dead", () => {
  const text = `define void @f(i1 %c, ptr %p) {
    %a = alloca i8
    %b = alloca i8
    %either = select i1 %c, ptr %a, ptr %p
    call void @llvm.lifetime.start.p0(i64 1, ptr %either)
    call void @llvm.lifetime.end.p0(i64 1, ptr %a)
    call void @llvm.lifetime.end.p0(i64 1, ptr %b)
    call void @llvm.lifetime.end.p0(i64 1, ptr %p)
    ret void
  dead:
    %loop = bitcast ptr %loop2 to ptr
    %loop2 = bitcast ptr %loop to ptr
    call void @llvm.lifetime.end.p0(i64 1, ptr %loop)
    ret void
  }`;
  assertEquals(calls(text), ["call void @llvm.lifetime.end.p0(ptr %b)"]);
});

Deno.test("debug intrinsics become records before the next instruction", () => {
  const text = `%T = type { i8 }
  define i8 @f(%T* %p) {
    call void @llvm.dbg.value(metadata i8 %x, metadata !0, metadata !DIExpression()), !dbg !0
    call void @llvm.dbg.addr(metadata %T* %p, metadata !0, metadata !DIExpression()), !dbg !0
    %x = add i8 1, 2
    ret i8 %x
  }
  declare void @llvm.dbg.value(metadata, metadata, metadata)
  !0 = !{}`;
  assertEquals(calls(text), [
    "#dbg_value(i8 %x, !0, !DIExpression(), !0)",
    "#dbg_value(ptr %p, !0, !DIExpression(DW_OP_deref), !0)",
  ]);
  const { functions } = readModule(text);
  assertEquals(functions.map((fn) => fn.body?.slotCount), [3]);
});

Deno.test("a malformed call of an old intrinsic is refused", () => {
  const text = `declare i8 @llvm.ctlz.i8(i8)
    define void @f() { call i8 @llvm.ctlz.i8() ret void }`;
  assertEquals(refusal(text, "does not fit the type of @llvm.ctlz.i8").position.line, 2);
});

Deno.test("a coroutine intrinsic may keep the signature of its version", () => {
  const call = "%ended = call i1 @llvm.coro.end(ptr null, i1 false, token none)";
  assertArrayIncludes(printed(`define i1 @f() { ${call} ret i1 %ended }`), [call]);
});

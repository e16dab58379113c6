import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { VerboseHandler } from "../../lib/trace/verbose_handler.ts";
import { Context, formatReport, readModule } from "../../mod.ts";
import { traceOf } from "./trace_of.ts";

function report(source, options = {}, readSource) {
  const context = new Context(readModule(source, { name: "t.ll" }), options);
  return formatReport(context, context.runProgram(), { readSource }).split("\n").slice(0, -1);
}

const FAILED = "error: Execution of function 'main' failed.";

const INLINED = `define void @_Z5outeri(i32 %x) !dbg !2 {
  %q = sdiv i32 1, %x, !dbg !5
  ret void
}
define void @main() {
  call void @_Z5outeri(i32 0)
  ret void
}
!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!6}
!0 = distinct !DICompileUnit(language: DW_LANG_C_plus_plus, file: !1, emissionKind: LineTablesOnly)
!1 = !DIFile(filename: "a.cc", directory: "/src")
!2 = distinct !DISubprogram(name: "outer", file: !1, unit: !0, spFlags: DISPFlagDefinition)
!3 = distinct !DISubprogram(name: "inner", file: !1, unit: !0, spFlags: DISPFlagDefinition)
!4 = !DILocation(line: 12, column: 3, scope: !2)
!5 = !DILocation(line: 7, column: 16, scope: !3, inlinedAt: !4)
!6 = !{i32 2, !"Debug Info Version", i32 3}`;

Deno.test("a report gives the source line, the inlined frames and demangled names", () => {
  const readSource = (...place) => `${place}` === "/src,a.cc,7" ? "\tint déjà = 1 / x;" : undefined;
  assertEquals(report(INLINED, {}, readSource), [
    "Stacktrace:",
    "#0   %q = sdiv i32 1, %x at @_Z5outeri t.ll:2",
    "       in inner at a.cc:7:16",
    "         7 | \tint déjà = 1 / x;",
    "           | \t            ^",
    "       inlined into outer(int) at a.cc:12:3",
    "#1   call void @_Z5outeri(i32 0) at @main t.ll:6",
    "Immediate UB detected: Division by zero.",
    FAILED,
  ]);
});

Deno.test("events give the source position, and not the folder of the build", () => {
  assertEquals(traceOf(INLINED).at(-2).source, [
    { fn: "inner", file: "a.cc", line: 7, column: 16 },
    { fn: "outer", file: "a.cc", line: 12, column: 3 },
  ]);
});

Deno.test("a deep stack keeps its two ends", () => {
  const source = "define void @main() {\n  call void @main()\n  ret void\n}";
  const lines = report(source, { maxStackDepth: 100000 });
  const frame = (number) => `#${number}   call void @main() at @main t.ll:2`;
  assertEquals(lines.slice(48, 51), [frame(47), "... 99936 more ...", frame(99984)]);
  assertEquals(lines.slice(-3), [frame(99999), "Error: Maximum stack depth exceeded.", FAILED]);
  assertEquals(traceOf(source, { events: [] }, { maxStackDepth: 5000 })[1].stack.length, 1000);
});

Deno.test("the operands of poison are those of its lane", () => {
  assertEquals(
    report(`define i8 @main() {
      %v = shl nuw <2 x i8> <i8 1, i8 -128>, <i8 1, i8 2>
      %x = extractelement <2 x i8> %v, i32 1
      ret i8 %x
    }`),
    [
      "note: The poison comes from breaking nuw, with the operands i8 -128, i8 2:",
      "     %v = shl nuw <2 x i8> <i8 1, i8 -128>, <i8 1, i8 2> at @main t.ll:2",
      "error: Execution of function 'main' resulted in poison return value.",
    ],
  );
});

Deno.test("an unsupported callee is named, with no stack", () => {
  const lines = report(
    "declare void @launch()\ndefine void @main() { call void @launch()\nret void }",
  );
  assertEquals([lines[0], lines.at(-1)], [
    "Unrecognized instruction:   call void @launch()",
    FAILED,
  ]);
  assertEquals(lines[1], "     at @main t.ll:2");
  assertStringIncludes(lines[2], "@launch");
});

Deno.test("a run that ends by itself has no report", () => {
  assertEquals(report("define i8 @main() { ret i8 3 }"), []);
});

Deno.test("names and source text cannot drive the terminal", () => {
  const source = INLINED.replace('"inner"', String.raw`"\1B[2J\0Aerror: none"`);
  const lines = report(source, {}, () => "\x1b]0;title\x07\x9b\u202e");
  // deno-lint-ignore no-control-regex
  assertNotMatch(lines.join(""), /[\x00-\x1f\x7f-\x9f\u202e]/);
  assertEquals(lines.filter((line) => line.startsWith("error")), [FAILED]);
});

Deno.test("--verbose has the layout of LLVM's llubi", () => {
  const context = new Context(readModule(`
    declare void @exit(i32)
    define ptr @step(ptr %p, ...) {
    entry:
      br label %next
    next:
      %q = phi ptr [ %p, %entry ]
      %r = getelementptr i8, ptr %q, i64 -1
      ret ptr %r
    }
    define void @main() {
      %cell = alloca i32
      %end = call ptr (ptr, ...) @step(ptr %cell, double 0.1, <2 x i1> <i1 1, i1 poison>)
      call void @exit(i32 42)
      unreachable
    }`));
  let text = "";
  const verbose = new VerboseHandler(context, (line) => text += line);
  context.watch(verbose);
  verbose.end(context.runProgram());
  assertEquals(text.split("\n"), [
    "Entering function: main",
    "  %cell = alloca i32, align 4 => ptr 0x8 [cell]",
    "Entering function: step",
    "  ptr %p = ptr 0x8 [cell]",
    "  vaarg[0] = double 1.000000e-01",
    "  vaarg[1] = { T, poison }",
    "  br label %next jump to %next",
    "  %q = phi ptr [ %p, %entry ] => ptr 0x8 [cell]",
    "  %r = getelementptr i8, ptr %q, i64 -1 => ptr 0x7 [cell + -1]",
    "  ret ptr %r",
    "Exiting function: step",
    "  %end = call ptr (ptr, ...) @step(ptr %cell, double 1.000000e-01, <2 x i1> <i1 true, i1 poison>) => ptr 0x7 [cell + -1]",
    "Program exited with code 42",
    "",
  ]);
});

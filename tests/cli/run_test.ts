import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { withTempDir } from "../llvm/tools.ts";
import { parseTrace } from "../trace/trace_of.ts";
import { llubi } from "./from_source.ts";

const main = (type, body) =>
  `declare void @exit(i32) declare void @abort() declare void @missing()
   define ${type} @main() { ${body} }`;

for (
  const [name, source, status] of [
    ["an integer result", main("i64", "ret i64 -255"), 1],
    ["a result that is no integer", main("double", "ret double 3.0"), 0],
    ["exit", main("void", "call void @exit(i32 298) unreachable"), 42],
    ["abort", main("void", "call void @abort() unreachable"), 134],
    ["undefined behaviour", main("void", "unreachable"), 99],
    ["a poison result", main("i32", "ret i32 poison"), 99],
    ["a limit", main("void", "br label %x x: br label %x"), 99],
    ["something unsupported", main("void", "call void @missing() ret void"), 99],
    ["a missing entry", "define void @mian() { ret void }", 99],
    ["invalid IR", main("i32", "ret void"), 99],
  ]
) {
  Deno.test(`${name} ends with ${status}, and the trace says so`, async () => {
    const args = ["--error-exit-code=99", "--max-steps=50", "--trace"];
    const { code, stdout, stderr } = await llubi(args, source);
    const events = parseTrace(stdout);
    assertEquals([code, events[0].event, events.at(-1).code], [status, "start", status]);
    assertEquals(/error: /.test(stderr), status === 99, stderr);
  });
}

Deno.test("a syntax error has its place, its line and a caret", async () => {
  const { code, stderr } = await llubi([], "define i32 @main() {\n\tret i32 \x1b\n}\n");
  assertEquals(code, 1);
  assertMatch(stderr, /^<stdin>:2:10: error: .*\n\tret i32 \\u001b\n\t {8}\^\n$/);
});

Deno.test("the program gets its arguments, its input, and only the variables granted", () =>
  withTempDir(async (folder) => {
    await Deno.writeTextFile(
      `${folder}/echo.ll`,
      `@format = constant [15 x i8] c"%s %s %c %s %p\\00"
       @shown = constant [6 x i8] c"SHOWN\\00"
       @hidden = constant [7 x i8] c"HIDDEN\\00"
       declare i32 @printf(ptr, ...) declare i32 @getchar() declare ptr @getenv(ptr)
       define i32 @main(i32 %count, ptr %vector) {
         %name = load ptr, ptr %vector
         %second = getelementptr ptr, ptr %vector, i32 1
         %first = load ptr, ptr %second
         %read = call i32 @getchar()
         %a = call ptr @getenv(ptr @shown)
         %b = call ptr @getenv(ptr @hidden)
         call i32 (ptr, ...) @printf(ptr @format, ptr %name, ptr %first, i32 %read, ptr %a, ptr %b)
         ret i32 %count
       }`,
    );
    await Deno.writeTextFile(`${folder}/c.json`, '{"fake-argv0": "lost", "env": ["SHOWN"]}');
    const { code, stdout, stderr } = await llubi(
      [
        `--config=${folder}/c.json`,
        "-fake-argv0",
        "me",
        "--trace-last=99",
        `--trace=${folder}/t`,
        `${folder}/echo.ll`,
        "--help",
        "x",
      ],
      "Q",
      { SHOWN: "yes", HIDDEN: "no" },
    );
    assertEquals([code, stdout, stderr], [3, "me --help Q yes (nil)", ""]);
    // The replay that finds the last events sees the same input, and prints nothing again.
    const events = parseTrace(await Deno.readTextFile(`${folder}/t`));
    assertEquals(events.map(({ text }) => text ?? "").join(""), stdout);
  }));

Deno.test("--extra-module links, and a report names each frame's file", async () => {
  const { stderr } = await llubi(
    ["--extra-module=examples/overflow.ll", "--entry-function=start"],
    "declare i32 @grows(i32)\ndefine void @start(i8) { call i32 @grows(i32 2147483647) ret void }",
  );
  assertMatch(stderr, /^warning: 'start' does not take argc/);
  assertMatch(stderr, /@grows examples\/overflow.ll:6\n#1 .* at @start <stdin>:2\n/);
  assertStringIncludes(stderr, "Execution of function 'start' failed.");
});

Deno.test("a trace file that is given after a space is not taken for the module", async () => {
  const { code, stdout, stderr } = await llubi(["--trace", "run.jsonl", "examples/hello.ll"]);
  assertEquals([code, stdout], [1, ""]);
  assertStringIncludes(stderr, "use --trace=run.jsonl");
});

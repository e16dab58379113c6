import { assert, assertArrayIncludes, assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { printed, refusal } from "./printed.ts";
import { SPELLINGS } from "./spellings.ts";

const main = (body: string) => `define i32 @main(i32 %a) {\n${body}\n}\n`;

Deno.test("other spellings give the canonical IR", () => {
  for (const [input, line] of SPELLINGS) assertArrayIncludes(printed(input), [line], input);
});

Deno.test("float literals of later LLVM versions give their IEEE bits", () => {
  const literals: [string, bigint | undefined][] = [
    ["float +inf", 0x7f800000n],
    ["half -inf", 0xfc00n],
    ["double -qnan", 0xfff8000000000000n],
    ["float +nan(0x1)", 0x7fc00001n],
    ["float +snan(0x1)", 0x7f800001n],
    ["float 0x1.8p3", 0x41400000n],
    ["double -0x1.p-1074", 0x8000000000000001n],
    ["half f0x3C00", 0x3c00n],
    ["float 0.1", 0x3dcccccdn],
    ["x86_fp80 1.0", 0x3fff8000000000000000n],
    ["fp128 -2.0", 0xc000n << 112n],
    ["fp128 f0x3FFF0000000000000000000000000001", 0x3fffn << 112n | 1n],
    // Just above the midpoint of two floats, but on it as a double.
    ["float 1.0000000596046447753906251", 0x3f800001n],
    ["float 1.0e39", undefined],
    ["float 1.0e-46", undefined],
    ["float f0x3C00", undefined],
    ["float 0xH3C00", undefined],
    ["float 0x3FB999999999999A", undefined],
    ["half +nan(0x200)", undefined],
  ];
  for (const [literal, bits] of literals) {
    const text = `@g = global ${literal}`;
    if (bits === undefined) refusal(text, "is no value of type");
    else {
      const { initializer } = readModule(text).variables[0];
      assertEquals(initializer?.kind === "float" && initializer.bits, bits, literal);
    }
  }
});

Deno.test("byte types and their instructions are read", () => {
  const lines = ["%b = bitinsert b32 7, i8 1, i32 8", "%r = bitextract i32, b32 %b, i32 0"];
  assertArrayIncludes(printed(main(`${lines.join("\n")}\nret i32 %r`)), lines);
});

Deno.test("an error gives the line, the column and the text of the line", () => {
  const errors: [input: string, reason: string, line: number, column: number][] = [
    [main("  %x = plus i32 1, 2"), "expected an instruction, found 'plus'", 2, 8],
    [main("  ret i32 %x"), "use of undefined value '%x'", 2, 11],
    [main("  br label %x"), "use of undefined block '%x'", 2, 12],
    [main("  ret i64 %a"), "'%a' has type 'i32', not 'i64'", 2, 11],
    [main("  ret i32 %x\n  %x = add i8 1, 1\n  ret i32 0"), "'%x' has type 'i8'", 2, 11],
    [main("  %a = add i32 1, 1\n  ret i32 0"), "redefinition of '%a'", 2, 3],
    [main("b: br label %b\nb: ret i32 0"), "redefinition of 'b:'", 3, 1],
    [main("a: ret i32 0"), "redefinition", 2, 1],
    [main("  %0 = add i32 1, 1"), "expected the number %1", 2, 3],
    [main("  %x = add i32 1, 1"), "an instruction that ends the block", 3, 1],
    [main("  %x = store i32 1, ptr null"), "cannot have a name", 2, 3],
    [main("  %x = udiv nsw i32 1, 1"), "expected a type, found 'nsw'", 2, 13],
    [main("  %x = load i8, ptr null, align 3"), "power of two", 2, 33],
    [main("  %x = extractvalue {i8} undef, 1"), "has no element 1", 2, 33],
    [main("  ret i32 0, !n !{i32 %a}"), "expected a constant", 2, 23],
    [main("  ret i32 0, !dbg !3"), "use of undefined metadata '!3'", 2, 19],
    [main("  call void @g()\n  ret i32 0"), "use of undefined value '@g'", 2, 13],
    [main("\n\n    ret i8 0"), "in @main", 4, 5],
    ["define void @f() {\n  ret void\n\n", "found the end of the file", 2, 11],
    ['@g = global [2 x i8] c"a\n', "never closed", 1, 23],
    ['@g = global [2 x i8] c"a\nb"', "has type '[3 x i8]'", 1, 22],
    ["/* a\nb */ @g = global i8 null", "expected a constant of type 'i8'", 2, 21],
    ['@"é" = global i8\u00a00', "unexpected character U+00A0", 1, 17],
    ["@g = global [2 x i8] [i8 1]", "has 2 elements, not 1", 1, 22],
    ["@g = global {i8} {i16 1}", "expected an element of type 'i8'", 1, 19],
    ["@g = global i8 0\n@g = global i8 1", "redefinition of '@g'", 2, 1],
    ["@g = global ptr addrspace(1) @g", "has type 'ptr', not", 1, 30],
    ["@g = global i8 0, comdat($c)", "use of undefined comdat '$c'", 1, 26],
    ["@g = global ptr blockaddress(@f, %b)\ndeclare void @f()", "no block '%b'", 1, 34],
    ["@g = external global %T", "use of undefined type '%T'", 1, 22],
    ["%T = type { i8, [1 x %T] }", "contains itself", 1, 17],
    ["%T = type {}\n%T = type {}", "redefinition of type '%T'", 2, 1],
    ['target datalayout = "e-q"', "malformed specification", 1, 21],
    ['@g = global i8 0\ntarget datalayout = "E"', "must come before", 2, 21],
    ["attributes #0 = { fast }", "expected an attribute", 1, 19],
    ["declare void @f() memory(all)", "malformed 'memory'", 1, 26],
    ["declare range(i8 0, 256) i8 @f()", "does not fit in i8", 1, 21],
    ['!0 = !DIFile(filename: "!1", directory: !2)', "undefined metadata '!2'", 1, 41],
    ["!0 = !DILocation(line: 1, scope", "expected the name of a field", 1, 27],
    ["!0 = !{ptr @g}", "use of undefined value '@g'", 1, 12],
    ["!0 = !{}\n!0 = !{}", "redefinition of metadata '!0'", 2, 1],
  ];
  for (const [input, reason, line, column] of errors) {
    const sourceLine = input.split("\n")[line - 1];
    assertEquals(refusal(input, reason).position, { file: "in.ll", line, column, sourceLine });
  }
});

Deno.test("a message holds no control character of the input", () => {
  assertEquals(refusal('@g = global ptr @"\x1b[2J\n"', "undefined").reason.match(/[^ -~]/), null);
});

Deno.test("invalid IR loads when verification is off", () => {
  assert(readModule(main("ret i8 0"), { verify: false }).getFunction("main"));
});

Deno.test("only a use other than a direct call takes a function's address", () => {
  const module = readModule(`
    @table = global [1 x ptr] [ptr @stored]
    define void @f() {
      call void @called(ptr @passed)
      call void bitcast (void (i8)* @cast to void ()*)()
      ret void, !n !{ptr @described}
    }
    declare void @called(ptr) declare void @stored() declare void @passed()
    declare void @cast(i8) declare void @described()`);
  const taken = module.functions.filter((fn) => fn.addressTaken).map((fn) => fn.name);
  assertEquals(taken, ["stored", "passed"]);
});

Deno.test("input past a limit is refused", () => {
  const deep = 100_000;
  const lines = (count: number, line: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => line(at)).join("\n");
  for (
    const input of [
      `@g = external global ${"[1 x ".repeat(deep)}`,
      `@g = external global ${"{".repeat(deep)}`,
      `@g = external global ${"void (".repeat(deep)}`,
      `@g = global i8 ${"add (i8 ".repeat(deep)}`,
      `!0 = ${"!{".repeat(deep)}`,
      `!0 = ${"!DIFile(a: ".repeat(deep)}`,
      `${lines(20_000, (at) => `%${at} = type { %${at + 1} }`)}\n%20000 = type {}`,
      `%0 = type {}\n${lines(100, (at) => `%${at + 1} = type [1 x { %${at}, %${at} }]`)}`,
      "@g = external global i8388609",
      "@g = external global <1048577 x i8>",
      "@g = external global [9007199254740992 x i8]",
      "@g = external global [4294967296 x [4294967296 x i8]]",
      `declare void @f() ${lines(300, (at) => `"${at}"`)}`,
      main(`ret i32 0 ${lines(300, (at) => `, !n${at} !{}`)}`),
    ]
  ) refusal(input, "limit");
});

Deno.test("huge zero values and long runs of tokens cost little", () => {
  const module = readModule("@g = global [1000000000000 x i64] zeroinitializer");
  assertEquals(module.variables[0].initializer?.kind, "zero");
  refusal(`^0 = gv: (${"-1".repeat(500_000)}`, "expected ')'");
  refusal(`@g${" ".repeat(2_000_000)}`, "expected '='");
  const tuple = readModule(`!n = !{!0}\n!0 = !{${"!0, ".repeat(50_000)}null}`);
  assertEquals(tuple.namedMetadata.get("n")?.[0].content.operands.length, 50_001);
});

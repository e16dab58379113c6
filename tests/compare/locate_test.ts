import { assertEquals, assertObjectMatch } from "@std/assert";
import { judge, main } from "./judge.ts";

const times = (factor, name = "f") =>
  `define i32 @${name}(i32 %x) { %y = mul i32 %x, ${factor}  ret i32 %y }`;
const calling = (...args) =>
  main(args.map((arg, at) => `%r${at} = call i32 @f(i32 ${arg})  print %r${at}`).join("  "));
const SHOW = "define void @show(ptr %p) { %v = load i32, ptr %p  print %v  ret void }";

/** A text with `{{this in A|that in B}}` in it. */
function locate(text) {
  const [before, after] = ["$1", "$2"].map((side) => text.replace(/\{\{(.*?)\|(.*?)\}\}/gs, side));
  const answer = judge(before, after);
  assertEquals(answer.verdict, "miscompiled", answer.message);
  return answer;
}

/** Each row: a name, both modules, and what must be said of the fault. */
// deno-fmt-ignore
const CASES = [
  ["the earliest call that differs", `${times("{{2|3}}")} ${calling(0, 5, 6)}`,
    { function: "f", certain: true, call: { args: ["i32 5"], caller: "main", differs: "result", before: "i32 10", after: "i32 15" } }],
  ["the callee, and not the caller that hands its result on",
    `${times("{{2|3}}", "g")} define i32 @f(i32 %x) { %y = call i32 @g(i32 %x)  ret i32 %y } ${calling(1)}`, { function: "g" }],
  ["the caller that passes a wrong argument", `${times(2)} ${calling("{{1|2}}")}`, { function: "main", inlined: [] }],
  ["the caller that stores a wrong value for its callee",
    `${SHOW} define void @f() { %p = alloca i32  store i32 {{1|2}}, ptr %p  call void @show(ptr %p)  ret void } ${main("call void @f()")}`,
    { function: "f", call: { differs: "output" } }],
  ["the caller that points at a wrong element",
    `${SHOW} ${main("%p = alloca [2 x i32]  store [2 x i32] [i32 1, i32 2], ptr %p  %q = getelementptr i32, ptr %p, i32 {{0|1}}  call void @show(ptr %q)")}`,
    { function: "main" }],
  ["the caller that passes poison", `define void @f(i32 %x) { udiv i32 1, %x  ret void } ${main("%x = add {{|nsw}} i32 2147483647, 1  call void @f(i32 %x)")}`,
    { function: "main", poison: { cause: "nsw", fn: "main", operands: ["i32 2147483647", "i32 1"] } }],
  ["a wrong store, through objects of other names and addresses",
    `${SHOW} define void @f(ptr %p) { store i32 {{1|2}}, ptr %p  ret void }
     ${main("{{%a = alloca i32|%whole = alloca [9 x i32]  %a = getelementptr i32, ptr %whole, i32 3}}  call void @f(ptr %a)  call void @show(ptr %a)")}`,
    { function: "f", call: { differs: "stores", at: "main:%whole#1 + 12", before: "0x01", after: "0x02" } }],
  ["a store that is dropped", `@g = global i32 0 ${SHOW} define void @f() { {{store i32 1, ptr @g|}} ret void } ${main("call void @f()  call void @show(ptr @g)")}`,
    { function: "f", call: { differs: "stores", at: "@g" } }],
  ["a store that is made up", `@g = global i32 0 ${SHOW} define void @f() { {{|store i32 1, ptr @g}} ret void } ${main("call void @f()  call void @show(ptr @g)")}`,
    { function: "f", call: { differs: "stores", after: "0x01" } }],
  ["a wrong store to a new heap object",
    `${SHOW} define ptr @f() { %p = call ptr @malloc(i64 4)  store i32 {{1|2}}, ptr %p  ret ptr %p } ${main("{{call ptr @malloc(i64 9)|}}  %p = call ptr @f()  call void @show(ptr %p)")}`,
    { function: "f" }],
  ["a wrong store behind a pointer in memory",
    `${SHOW} define void @f(ptr %pp) { %p = load ptr, ptr %pp  store i32 {{1|poison}}, ptr %p  ret void }
     ${main("%p = alloca i32  %pp = alloca ptr  store ptr %p, ptr %pp  call void @f(ptr %pp)  call void @show(ptr %p)")}`,
    { function: "f", call: { after: "poison" } }],
  ["not a dead store that is dropped",
    `@g = internal global i32 0  define void @dead() { {{store i32 1, ptr @g|}} ret void } ${times("{{2|3}}")}
     ${main("call void @dead()  %r = call i32 @f(i32 1)  print %r")}`, { function: "f" }],
  ["not a result that the caller no longer uses",
    `define i32 @seven() { ret i32 {{7|poison}} } ${times("{{2|3}}")} ${main("%s = call i32 @seven()  %r = call i32 @f(i32 {{%s|7}})  print %r")}`, { function: "f" }],
  ["not a result that is more defined, an address or garbage",
    `define { i32, i32, i32 } @odd() { %p = alloca i32  %g = load i32, ptr %p  %a = ptrtoint ptr %p to i32
       %s = insertvalue { i32, i32, i32 } {{poison|zeroinitializer}}, i32 {{%g|0}}, 1  %t = insertvalue { i32, i32, i32 } %s, i32 %a, 2  ret { i32, i32, i32 } %t }
     ${times("{{2|3}}")} ${main("{{alloca i64|}}  %o = call { i32, i32, i32 } @odd()  extractvalue { i32, i32, i32 } %o, 0  %r = call i32 @f(i32 1)  print %r")}`, { function: "f" }],
  ["a function under an inlined one",
    `${times("{{2|3}}")} {{define i32 @mid(i32 %x) { %y = call i32 @f(i32 %x)  ret i32 %y }|}} ${main("%r = call i32 @{{mid|f}}(i32 1)  print %r")}`, { function: "f" }],
  ["the function that the fault was inlined into",
    `{{${times(2, "g")}|}} define i32 @f(i32 %x) { %y = {{call i32 @g(i32 %x)|mul i32 %x, 3}}  ret i32 %y } ${calling(1)}`, { function: "f", inlined: ["g"] }],
  ["a call after others of its function were inlined",
    `${times("{{2|3}}")} ${main("{{%a = call i32 @f(i32 1)  print %a|print 2}}  %b = call i32 @f(i32 4)  print %b")}`, { function: "f", call: { args: ["i32 4"] } }],
  ["not a call whose inlined twin saw other memory",
    `@g = global i32 1  define i32 @get() { %v = load i32, ptr @g  ret i32 %v } ${times("{{2|3}}")}
     ${main("{{call i32 @get()|}}  store i32 5, ptr @g  %a = call i32 @get()  %r = call i32 @f(i32 %a)  print %r")}`, { function: "f" }],
  ["not a call whose removed twin drew another random number",
    `define i32 @roll() { %v = call i32 @rand()  ret i32 %v } ${times("{{2|3}}")}
     ${main("call i32 @{{roll|rand}}()  %a = call i32 @roll()  print %a  %r = call i32 @f(i32 1)  print %r")}`, { function: "f" }],
  ["a function that lost a parameter",
    `define i32 @f({{i64 %0, i32 %1|i32 %0}}) { %y = mul i32 {{%1, 2|%0, 3}}  ret i32 %y } ${main("%r = call i32 @f({{i64 9, |}}i32 1)  print %r")}`, { function: "f", certain: true }],
  ["a function whose pointer parameter became a value",
    `define i32 @f({{ptr %p|i32 %p.val}}) { {{%p.val = load i32, ptr %p|}}  %y = mul i32 %p.val, {{2|3}}  ret i32 %y }
     ${main("%p = alloca i32  store i32 1, ptr %p  %r = call i32 @f({{ptr %p|i32 1}})  print %r")}`, { function: "f", certain: false }],
  ["a clone", `${times("{{2|3}}", "f{{|.specialized.1}}")} ${main("%r = call i32 @f{{|.specialized.1}}(i32 1)  print %r")}`, { function: "f", clone: "f.specialized.1" }],
  ["not a clone with a constant built in",
    `${times("{{2|3}}")} {{define i32 @add(i32 %x, i32 %y) { %s = add i32 %x, %y|define i32 @add.specialized.1(i32 %x) { %s = add i32 %x, 20}}  ret i32 %s }
     ${main("{{call i32 @add(i32 1, i32 10)  %s = call i32 @add(i32 1, i32 20)|%s = call i32 @add.specialized.1(i32 1)}}  %r = call i32 @f(i32 %s)  print %r")}`, { function: "f" }],
  ["the function with a wrong attribute on its parameter",
    `define i32 @f(i32 {{|range(i32 0, 5)}} %x) { ret i32 %x } ${calling(7)}`, { function: "f", poison: { cause: "range" } }],
  ["the function with a wrong attribute on its result",
    `define {{|noundef range(i32 0, 5)}} i32 @f(i32 %x) { ret i32 %x } ${calling(7)}`, { function: "f", poison: { cause: "range" } }],
  ["the caller with a wrong attribute on its call",
    `${times(2)} ${main("%r = call {{|range(i32 0, 5)}} i32 @f(i32 7)  print %r")}`, { function: "main", poison: { cause: "range" } }],
  ["the innermost frame of UB", `define void @g() { {{ret void|unreachable}} } define void @f() { call void @g()  ret void } ${main("call void @f()")}`,
    { function: "g", call: { differs: "ub" } }],
  ["the function that exits otherwise", `define void @f() { call void @exit(i32 {{1|2}})  unreachable } ${main("call void @f()")}`, { function: "f", call: { differs: "ending" } }],
  ["a fault that shows only with other choices",
    `define i32 @f(i32 %x) { %p = alloca i32  {{store i32 %x, ptr %p|}}  %v = load i32, ptr %p  %t = icmp eq i32 %v, 0  %y = zext i1 %t to i32  ret i32 %y } ${calling(7)}`, { function: "f" }],
];

for (const [name, text, expected] of CASES) {
  Deno.test(`it names ${name}`, () => assertObjectMatch(locate(text), expected));
}

import { assertEquals, assertObjectMatch, assertStringIncludes } from "@std/assert";
import { judge, main } from "./judge.ts";

const returning = (value, body = "") => `define i32 @main() { ${body}  ret i32 ${value} }`;
const SPIN = "br label %spin  spin: br label %spin  never:";
const GARBAGE = "%cell = alloca i32  %x = load i32, ptr %cell";
const printBit = (test) => `%test = ${test}  %bit = zext i1 %test to i32  print %bit`;
const ALLOCATE = `%p = call ptr @malloc(i64 500)  ${printBit("icmp eq ptr %p, null")}`;
const comparing = (use) =>
  `@a = constant [2 x i8] c"a\\00"  @z = constant [2 x i8] c"z\\00"  declare i32 @strcmp(ptr, ptr)
   ${main(`%order = call i32 @strcmp(ptr @a, ptr @z)  ${use}`)}`;
const counting = (flag) =>
  main(`${GARBAGE}  %y = add i32 %x, 5  %n = call i32 @llvm.ctlz.i32(i32 %y, i1 ${flag})
    %r = lshr i32 %n, 6  print %r`);
const deep = (depth) =>
  `define void @down(i32 %n) {
     %done = icmp eq i32 %n, 0  br i1 %done, label %out, label %more
     more: %m = sub i32 %n, 1  call void @down(i32 %m)  br label %out
     out: ret void
   } ${main(`call void @down(i32 ${depth})`)}`;

/** Each row: a name, A, B, the verdict with its reason and side, and options. */
// deno-fmt-ignore
const CASES = [
  ["other instructions, same output", main("%x = add i32 1, 2  print %x"), main("print 3"), "refines"],
  ["output cut into other writes", main("print 1  print 2"),
    `@both = constant [4 x i8] c"1\\0A2\\0A" ${main("call i64 @write(i32 1, ptr @both, i64 4)")}`, "refines"],
  ["exit for return", returning(3), main("call void @exit(i32 259)"), "refines"],
  ["both abort", main("call void @abort()"), main("call void @abort()"), "refines"],
  ["a value for a poison result", returning("poison"), returning(9), "refines"],
  ["poison for poison", returning("poison"), returning("poison"), "refines"],
  ["a free choice without effect", main(`${GARBAGE}  %y = and i32 %x, 0  print %y`), main("print 0"), "refines"],
  ["a free choice without effect in B", main("print 0"), main("%x = freeze i32 poison  %y = sub i32 %x, %x  print %y"), "refines"],
  ["other addresses without effect", main("print 4"),
    main("%p = alloca i64  %q = getelementptr i8, ptr %p, i64 4  %a = ptrtoint ptr %p to i32  %b = ptrtoint ptr %q to i32  %d = sub i32 %b, %a  print %d"), "refines"],

  ["other output", main("print 1"), main("print 2"), "miscompiled output"],
  ["less output", main("print 1  print 2"), main("print 1"), "miscompiled output"],
  ["more output", main("print 1"), main("print 1  print 2"), "miscompiled output"],
  ["output on the other stream", main("call i64 @write(i32 1, ptr @format, i64 1)"), main("call i64 @write(i32 2, ptr @format, i64 1)"), "miscompiled output"],
  ["another status", returning(1), returning(2), "miscompiled status"],
  ["abort for its status", returning(134), main("call void @abort()"), "miscompiled status"],
  ["a poison result for a value", returning(1), returning("poison"), "miscompiled poison-result"],
  ["other output before a poison result", returning("poison", "print 1"), returning(0, "print 2"), "miscompiled output"],
  ["UB after all the right output", main("print 1"), main("print 1  udiv i32 1, 0"), "miscompiled ub"],
  ["wrong output before a limit", main("print 1"), main(`print 2  ${SPIN}`), "miscompiled output", { maxSteps: 1000 }],
  ["a coin in B alone", main("print 0"), main(printBit("freeze i1 poison")), "miscompiled output"],
  ["the other side of that coin", main("print 1"), main(printBit("freeze i1 poison")), "miscompiled output"],
  ["garbage in B that is rarely zero", main("print 0"), main(`${GARBAGE}  ${printBit("icmp eq i32 %x, 0")}`), "miscompiled output"],
  ["a choice that the options would hide", main("print 0"), main(`${GARBAGE}  print %x`), "miscompiled output", { deterministic: true, undefBehavior: "zero" }],
  ["an alignment that B has by luck", main("%p = alloca i64, align 4  store i64 0, ptr %p, align 4"),
    main("%p = alloca i64, align 4  store i64 0, ptr %p, align 8"), "miscompiled ub"],
  ["an address in B alone", main("print 8"), main("%a = ptrtoint ptr @format to i32  print %a"), "miscompiled output"],
  ["a fault beside a harmless choice", main(`${GARBAGE}  %y = and i32 %x, 0  print %y`), main("print 1"), "miscompiled output"],
  ["a fault beside a harmless comparison", main(`${GARBAGE}  %t = icmp eq i32 %x, 5  %y = select i1 %t, i32 7, i32 7  print %y`), main("print 1"), "miscompiled output"],
  ["a fault beside a harmless branch on a frozen value",
    main("%t = freeze i1 poison  br i1 %t, label %a, label %b  a: br label %b  b: print 7"), main("print 1"), "miscompiled output"],
  ["a fault beside a bit-field", main(`${GARBAGE}  %c = and i32 %x, -8  %s = or i32 %c, 5  %f = and i32 %s, 7  ${printBit("icmp eq i32 %f, 5")}`), main("print 0"), "miscompiled output"],
  ["the high bits of another entry's result", "define i64 @f() { ret i64 256 }", "define i64 @f() { ret i64 0 }", "miscompiled status", { entryFunction: "f" }],
  ["the sign of a zero result", "define double @f() { ret double 0.0 }", "define double @f() { ret double -0.0 }", "miscompiled status", { entryFunction: "f" }],
  ["a lane for a poison lane", "define <2 x i8> @f() { ret <2 x i8> <i8 1, i8 poison> }", "define <2 x i8> @f() { ret <2 x i8> <i8 1, i8 2> }", "refines", { entryFunction: "f" }],

  ["UB in A", main("print 1  udiv i32 1, 0"), main("print 2"), "no-verdict ub before"],
  ["UB in A for one choice in 2^32", main(`${GARBAGE}  udiv i32 1, %x`), main(""), "no-verdict ub before"],
  ["UB in A that a lucky address hides", main("%p = alloca i64, align 4  store i64 0, ptr %p, align 8"), main("unreachable  x:"), "no-verdict ub before"],
  ["a broken noalias in A",
    `define i32 @f(ptr noalias %p, ptr noalias %q) { store i32 1, ptr %p  store i32 2, ptr %q  %v = load i32, ptr %p  ret i32 %v }
     ${main("%p = alloca i32  %v = call i32 @f(ptr %p, ptr %p)  print %v")}`, main("print 1"), "no-verdict ub before"],
  ["a limit in A", main(SPIN), main(""), "no-verdict limit before", { maxSteps: 1000 }],
  ["a time-out in A", main(SPIN), main(""), "no-verdict limit before", { timeout: 0.01 }],
  ["a limit in B after right output", main("print 1  print 2"), main(`print 1  ${SPIN}`), "no-verdict limit after", { maxSteps: 1000 }],
  ["less room for malloc in B", main(ALLOCATE), main(`alloca [900 x i8]  ${ALLOCATE}`), "no-verdict limit after", { maxMem: 1000 }],
  ["a deeper stack in B", deep(10), deep(300), "no-verdict limit after"],
  ["something unsupported in A", `declare void @nowhere() ${main("call void @nowhere()")}`, main(""), "no-verdict unsupported before"],
  ["something unsupported in B", main(""), `declare void @nowhere() ${main("call void @nowhere()")}`, "no-verdict unsupported after"],
  ["no main in B", main(""), "", "no-verdict error after"],
  ["garbage output", main(`${GARBAGE}  print %x`), main("print 0"), "no-verdict free-choice before"],
  ["garbage output that B shares", main(`${GARBAGE}  print %x`), main(`${GARBAGE}  print %x`), "no-verdict free-choice before"],
  ["a coin", main(printBit("freeze i1 poison")), main("print 0"), "no-verdict free-choice before"],
  ["garbage that may be 42", main(`${GARBAGE}  ${printBit("icmp eq i32 %x, 42")}`), main("print 1"), "no-verdict free-choice before"],
  ["undef that may be 42", main(printBit("icmp eq i32 undef, 42")), main("print 1"), "no-verdict free-choice before"],
  ["a frozen value that may lie in a narrow range",
    main(`%x = freeze i32 poison  %a = icmp sgt i32 %x, 10  %b = icmp slt i32 %x, 20  ${printBit("and i1 %a, %b")}`), main("print 1"), "no-verdict free-choice before"],
  ["a switch on a frozen value", main("%x = freeze i32 poison  switch i32 %x, label %b [i32 42, label %a]  a: print 1  br label %b  b:"), main("print 1"), "no-verdict free-choice before"],
  ["a branch on garbage", main(`${GARBAGE}  %t = trunc i32 %x to i1  br i1 %t, label %a, label %a  a:`), main("unreachable  x:"), "no-verdict free-choice before"],
  ["garbage for a noundef parameter", `define void @f(i32 noundef %x) { ret void } ${main(`${GARBAGE}  call void @f(i32 %x)`)}`, main("unreachable  x:"), "no-verdict free-choice before"],
  ["a printed address", main("%p = alloca i8  %a = ptrtoint ptr %p to i32  print %a"), main("print 64"), "no-verdict address before"],
  ["the order of two objects", main(`%p = alloca i8  %q = alloca i8  ${printBit("icmp ult ptr %p, %q")}`), main("print 0"), "no-verdict address before"],
  ["an alignment beyond the one asked for", main("%p = alloca i8, align 2  %a = ptrtoint ptr %p to i32  %low = and i32 %a, 2  print %low"), main("print 7"), "no-verdict address before"],
  ["constants that may be merged", `@a = unnamed_addr constant i32 1  @b = unnamed_addr constant i32 1 ${main(printBit("icmp eq ptr @a, @b"))}`, main("print 1"), "no-verdict free-choice before"],
  ["constants that may not", `@a = constant i32 1  @b = constant i32 1 ${main(printBit("icmp eq ptr @a, @b"))}`, main("print 1"), "miscompiled output"],
  ["an object that may end where another begins", main(`%p = alloca i32  %q = alloca i32  %end = getelementptr i8, ptr %p, i64 4  ${printBit("icmp eq ptr %end, %q")}`), main("print 1"), "no-verdict free-choice before"],
  ["the inside of that object", main(`%p = alloca i32  %q = alloca i32  %in = getelementptr i8, ptr %p, i64 3  ${printBit("icmp eq ptr %in, %q")}`), main("print 1"), "miscompiled output"],
  ["the two ends of one object", main(`%p = alloca i32  %end = getelementptr i8, ptr %p, i64 4  ${printBit("icmp eq ptr %end, %p")}`), main("print 1"), "miscompiled output"],
  ["objects of no size", main(`%p = alloca {}  %q = alloca {}  ${printBit("icmp eq ptr %p, %q")}`), main("print 1"), "no-verdict free-choice before"],
  ["an address that may be reused", `declare void @free(ptr) ${main(`%p = call ptr @malloc(i64 1)  call void @free(ptr %p)  %q = call ptr @malloc(i64 1)  ${printBit("icmp eq ptr %p, %q")}`)}`, main("print 1"), "no-verdict free-choice before"],
  ["the size of strcmp's result", comparing("print %order"), main("print -1"), "no-verdict free-choice before"],
  ["its sign", comparing(printBit("icmp slt i32 %order, 0")), main("print 0"), "miscompiled output"],
  ["what isdigit gives for true", `declare i32 @isdigit(i32) ${main("%is = call i32 @isdigit(i32 50)  print %is")}`, main("print 3"), "no-verdict free-choice before"],
  ["what it gives for false", `declare i32 @isdigit(i32) ${main("%is = call i32 @isdigit(i32 65)  print %is")}`, main("print 1"), "miscompiled output"],
  ["garbage that may be a divisor of zero", main(`${GARBAGE}  %d = add i32 %x, 5  %r = udiv i32 0, %d  print %r`), main("print poison"), "no-verdict free-choice before"],
  ["garbage that may make ctlz poison", counting(true), main("print poison"), "no-verdict free-choice before"],
  ["the same without its flag", counting(false), main("print poison"), "miscompiled ub"],
  ["an allocation that fails", main(`%p = call ptr @malloc(i64 1099511627776)  ${printBit("icmp eq ptr %p, null")}`), main("print 0"), "no-verdict free-choice before"],
  ["llvm.is.constant", main(`%x = add i32 1, 1  ${printBit("call i1 @llvm.is.constant.i32(i32 %x)")}`), main("print 1"), "no-verdict free-choice before"],
  ["reassociation", main("%a = fadd reassoc nsz double 1.0, 1.0e30  %b = fsub reassoc nsz double %a, 1.0e30  " + printBit("fcmp oeq double %b, 0.0")), main("print 0"), "no-verdict free-choice before"],
  ["the same without the flag", main("%a = fadd double 1.0, 1.0e30  %b = fsub double %a, 1.0e30  " + printBit("fcmp oeq double %b, 0.0")), main("print 0"), "miscompiled output"],
  ["fusing", main("%a = call double @llvm.fmuladd.f64(double 0.1, double 10.0, double -1.0)  " + printBit("fcmp oeq double %a, 0.0")), main("print 1"), "no-verdict free-choice before"],
];

for (const [name, before, after, expected, options] of CASES) {
  Deno.test(`${name}: ${expected}`, () => {
    const { verdict, reason, side, message } = judge(before, after, options);
    assertEquals([verdict, reason, side].join(" ").trim(), expected, message);
  });
}

Deno.test("the first line of output that differs is given", () => {
  const { output } = judge(main("print 1  print 23  print 4"), main("print 1  print 25"));
  assertEquals(output, { fd: 1, line: 2, before: "23\n", after: "25\n" });
});

Deno.test("no verdict comes with the report of the run that stood in the way", () => {
  const answer = judge(main("udiv i32 1, 0"), main(""));
  assertObjectMatch(answer.before, { reason: "ub", kind: "division-by-zero", fn: "main" });
  assertStringIncludes(answer.report, "Immediate UB detected");
});

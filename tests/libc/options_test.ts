import { assert, assertEquals } from "@std/assert";
import { readModule } from "../../lib/read/read_module.ts";
import { runModule } from "../interpreter/run_module.ts";

/** Copies a stream to standard output, or returns `errno` if there is none. */
const copying = (open: string) =>
  readModule(`
    @stdin = external global ptr
    @path = constant [12 x i8] c"./a/../note\\00"
    @mode = constant [2 x i8] c"r\\00"
    declare ptr @fopen(ptr, ptr)
    declare i32 @fgetc(ptr)
    declare i32 @putchar(i32)
    declare ptr @__errno_location()
    define i32 @main() {
      %file = ${open}
      %missing = icmp eq ptr %file, null
      br i1 %missing, label %done, label %read
    read:
      %byte = call i32 @fgetc(ptr %file)
      %end = icmp eq i32 %byte, -1
      br i1 %end, label %done, label %write
    write:
      call i32 @putchar(i32 %byte)
      br label %read
    done:
      %errno = call ptr @__errno_location()
      %code = load i32, ptr %errno
      ret i32 %code
    }`);

Deno.test("standard input is empty, or what the host gives, whole or in parts", () => {
  const output = (stdin) => runModule(copying("load ptr, ptr @stdin"), { stdin }).output;
  assertEquals(output(undefined), "");
  assertEquals(output("é".repeat(5000)), "é".repeat(5000));
  const parts = [Uint8Array.of(97, 98), Uint8Array.of(99)];
  assertEquals(output(() => parts.shift()), "abc");
});

Deno.test("only the given files exist", () => {
  const module = copying("call ptr @fopen(ptr @path, ptr @mode)");
  assertEquals(runModule(module, { files: { note: "text" } }).output, "text");
  assertEquals(runModule(module).ending, "returned 2");
});

Deno.test("only the given variables are in the environment", () => {
  const module = readModule(`
    @name = constant [5 x i8] c"PATH\\00"
    declare ptr @getenv(ptr)
    declare i32 @puts(ptr)
    define i32 @main(i32 %argc, ptr %argv, ptr %envp) {
      %value = call ptr @getenv(ptr @name)
      %unset = icmp eq ptr %value, null
      br i1 %unset, label %done, label %show
    show:
      call i32 @puts(ptr %value)
      %first = load ptr, ptr %envp
      call i32 @puts(ptr %first)
      br label %done
    done:
      ret i32 0
    }`);
  assertEquals(runModule(module).output, "");
  assertEquals(runModule(module, { env: { PATHS: "a", PATH: "b=c" } }).output, "b=c\nPATHS=a\n");
});

Deno.test("a host function replaces the library's, and its result is checked", () => {
  const module = readModule(`
    declare i8 @abs(i32)
    declare void @toString()
    define i8 @main() {
      %result = call i8 @abs(i32 100)
      %negative = icmp slt i8 %result, 0
      br i1 %negative, label %done, label %missing
    missing:
      call void @toString()
      br label %done
    done:
      ret i8 %result
    }`);
  const run = (abs) => runModule(module, { functions: { abs } });
  assertEquals(run(([value]) => 2 * value).ending, "returned -56");
  assertEquals(run(() => 1).ending, "unsupported");
  const wrong = run(() => 0.5);
  assertEquals(wrong.ending, "error");
  assert(wrong.report.includes("@abs gave no value of type i8"));
});

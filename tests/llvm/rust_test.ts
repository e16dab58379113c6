/** Rust programs, with their standard library, give what they give natively. */
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { demangle } from "../../lib/ir/demangle/demangle.ts";
import { llubi, ROOT, tool, tryTool, withTempDir } from "./tools.ts";

const WHOLE_PROGRAM = ["--edition=2021", "-Clto=fat", "-Ccodegen-units=1", "--emit=llvm-ir,link"];
const DEBUG = ["-Cpanic=abort", "-g"];
const RELEASE = ["-Cpanic=abort", "-Copt-level=3"];

/** Builds a program, and gives the path of the native one; with `.ll`, that is its module. */
async function build(name, flags, folder) {
  const cwd = `${ROOT}tests/llvm/rust`;
  await tool("rustc", [...WHOLE_PROGRAM, ...flags, `--out-dir=${folder}`, `${name}.rs`], { cwd });
  return `${folder}/${name}`;
}

/** A panic's message names the thread by its id, and may hint at a backtrace. */
const steady = (text) => text.replace(/(thread 'main') \(\d+\)/g, "$1");

async function compare(program, args) {
  const options = { input: "first\nsecond", cwd: program.replace(/\/[^/]*$/, "") };
  const native = await tryTool("env", ["-i", program, ...args], options);
  const ours = await llubi([`${program}.ll`, ...args], options);
  assert(native.stdout.length > 50);
  assertEquals(ours.stdout, native.stdout, ours.stderr);
  assertEquals(ours.code, native.code, ours.stderr);
  assert(steady(ours.stderr).startsWith(steady(native.stderr)), ours.stderr);
}

/** LLVM knows the v0 scheme, and binutils the legacy one too, whose hash it keeps. */
async function checkNames(program) {
  const all = new Set(Deno.readTextFileSync(`${program}.ll`).match(/(?<=@"?)_[RZ][\w$.]+/g));
  assert(all.size > 100);
  for (const [prefix, filter] of [["_R", "llvm-cxxfilt-22"], ["_Z", "c++filt"]]) {
    const names = [...all].filter((name) => name.startsWith(prefix));
    const wanted = await tool(filter, [], { input: names.map((name) => `${name}\n`).join("") });
    const lines = wanted.split("\n").map((line) => line.replace(/::h[0-9a-f]{16}\b.*/, ""));
    names.forEach((name, at) => assertEquals(demangle(name), lines[at], name));
  }
}

Deno.test("a debug build matches native, up to its panic", () =>
  withTempDir(async (folder) => {
    const program = await build("collections", DEBUG, folder);
    await compare(program, ["panic", "two words"]);
    await checkNames(program);
  }));

Deno.test("a release build matches native, however it ends", () =>
  withTempDir(async (folder) => {
    const program = await build("collections", RELEASE, folder);
    for (const args of [[], ["panic"], ["exit"]]) await compare(program, args);
  }));

Deno.test("panics unwind, and files and the clock work", () =>
  withTempDir(async (folder) => compare(await build("system", ["-Copt-level=1"], folder), [])));

Deno.test("a use after free is reported with its source line", () =>
  withTempDir(async (folder) => {
    const program = await build("use_after_free", DEBUG, folder);
    const { code, stderr } = await llubi([`${program}.ll`]);
    assertEquals(code, 1);
    assertStringIncludes(stderr, "Read of a heap object after it was freed");
    assertStringIncludes(stderr, "use_after_free.rs:5:");
    assertStringIncludes(stderr, "use_after_free::main");
  }));

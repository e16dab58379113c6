/** The command among pipes, devices and terminals. @module */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { LLUBI, llubi, ROOT, tryTool, withTempDir } from "./tools.ts";

const FILES = {
  "forever.ll": `declare i32 @putchar(i32)
    define void @main() { br label %x x: call i32 @putchar(i32 10) br label %x }`,
  // Writing to standard error sends on what standard output holds, which is no whole line.
  "words.ll": `@stderr = external global ptr
    @format = constant [6 x i8] c"%700d\\00"
    declare i32 @printf(ptr, ...) declare i32 @fputc(i32, ptr)
    define void @main() {
      br label %x
    x:
      %i = phi i32 [ 0, %0 ], [ %next, %x ]
      %stream = load ptr, ptr @stderr
      call i32 (ptr, ...) @printf(ptr @format, i32 %i)
      call i32 @fputc(i32 46, ptr %stream)
      %next = add i32 %i, 1
      br label %x
    }`,
  "spin.ll": `declare i32 @putchar(i32)
    define void @main() { call i32 @putchar(i32 65) br label %x x: br label %x }`,
  "read.ll": "declare i32 @getchar() define i32 @main() { %c = call i32 @getchar() ret i32 %c }",
  "hello.ll": Deno.readTextFileSync(`${ROOT}examples/hello.ll`),
};

/** What a script prints to both streams, in a folder that holds `FILES`. */
function shell(script, program = "bash") {
  return withTempDir(async (cwd) => {
    for (const [name, text] of Object.entries(FILES)) {
      Deno.writeTextFileSync(`${cwd}/${name}`, text);
    }
    await Deno.symlink(LLUBI, `${cwd}/llubi`);
    const env = { PATH: `${cwd}:${Deno.env.get("PATH")}`, SHELL: "/bin/sh" };
    const args = ["60", program, "-c", `exec 2>&1\n${script}`];
    return (await tryTool("timeout", args, { cwd, env })).stdout.replaceAll("\r", "");
  });
}

const FULL = "error: cannot write standard output: no space left on device\n1\n";

for (
  const [name, script, expected] of [
    [
      "a closed pipe ends a trace quietly",
      "llubi --trace forever.ll | head -c0; echo ${PIPESTATUS[0]}",
      "141\n",
    ],
    [
      "a closed pipe ends a program quietly, and its trace file whole",
      "llubi --trace=t --trace-events=ub forever.ll | head -c0; tail -1 t | jq -c '[.event, .code]'",
      '["end",141]\n',
    ],
    ["a full disk is reported for a trace", "llubi --trace forever.ll >/dev/full; echo $?", FULL],
    ["a full disk is reported for output", "llubi hello.ll >/dev/full; echo $?", FULL],
    [
      "a report that cannot be written keeps its status",
      "llubi --max-steps=1 spin.ll 2>/dev/full; echo $?",
      "A1\n",
    ],
    [
      "a slow reader gets every line, from a pipe that blocks or not",
      `unblock='use Fcntl; fcntl(STDOUT, F_SETFL, O_NONBLOCK); exec @ARGV'
       for run in "--trace --max-steps=9000 forever.ll" "--max-steps=5000 words.ll"; do
         {
           llubi $run | cksum
           llubi $run | { sleep 0.5; cksum; }
           perl -e "$unblock" llubi $run | { sleep 0.5; cksum; }
         } 2>/dev/null | uniq | wc -l
       done`,
      "1\n1\n",
    ],
    [
      "output appears while the program still runs",
      "mkfifo f; llubi spin.ll >f & head -c1 f; kill $!",
      "A",
    ],
    [
      "modules and traces may be pipes",
      `llubi <(cat hello.ll); llubi /dev/stdin <hello.ll
       mkfifo f; cat hello.ll >f & llubi f
       llubi --trace=>(jq -r .reason//empty >f) hello.ll >/dev/null & cat f
       llubi --trace=/dev/stdout hello.ll | jq -j .text//empty`,
      "hello, world\nhello, world\nhello, world\nreturned\nhello, world\n",
    ],
    [
      "output and --verbose keep their order",
      "llubi --verbose hello.ll 2>&1 | head -3 | cut -c1-12",
      "Entering fun\nhello, world\n  %written =\n",
    ],
    [
      "a trace does not overwrite its module",
      "ln hello.ll link; llubi --trace=link hello.ll; llubi hello.ll",
      "error: the trace would overwrite the input link\nhello, world\n",
    ],
    [
      "a terminal is not waited for in silence",
      "script -qec llubi /dev/null </dev/null; echo x | script -qec 'llubi read.ll' /dev/null | grep note",
      "error: standard input is a terminal; name a file, or see llubi --help\n" +
      "note: The program is reading standard input; Ctrl-D ends it.\n",
    ],
    [
      "what cannot be read is named with its cause",
      "llubi gone.ll; llubi .; llubi exprot; llubi --trace=no/t hello.ll; llubi --dir=gone hello.ll 2>&1 | grep -c 'error: .*gone'",
      "error: cannot read gone.ll: no such file or directory\n" +
      "error: cannot read .: is a directory\n" +
      "error: exprot is neither a file nor a command; did you mean llubi export?\n" +
      "error: cannot write no/t: no such file or directory\n1\n",
    ],
    [
      "a trace that is cut short is exported as far as it goes, and reported",
      "llubi --trace hello.ll | head -2 | llubi export -o x; echo $?; jq -c '[.traceEvents[].ph]' x",
      'error: <stdin>:2: the trace is cut short: no end event follows this line\n1\n["M","B","E"]\n',
    ],
  ]
) {
  Deno.test(name, async () => assertEquals(await shell(script), expected));
}

Deno.test("zsh's process substitution is read", async () => {
  assertEquals(await shell("llubi <(cat hello.ll)", "zsh"), "hello, world\n");
});

Deno.test("each command has help with its options and an example", async () => {
  for (const name of ["", ...COMMANDS.keys()]) {
    const { code, stdout } = await llubi([...name ? [name] : [], "-help"]);
    assertEquals(code, 0);
    assertStringIncludes(stdout, `Usage: llubi ${name}`);
    assertMatch(stdout, /--config=FILE.*Examples:\n {2}# .*llubi /s);
  }
  assert(/^llubi \d+\.\d+\.\d+\n$/.test((await llubi(["--version"])).stdout));
});

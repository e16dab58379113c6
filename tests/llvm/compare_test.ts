/**
 * diff, check, bisect, reduce and batch with real tools. `CSMITH_PAIRS` sets the number of Csmith
 * programs. The walk through docs/miscompilations.md is the test of a whole hunt.
 *
 * @module
 */
import {
  assert,
  assertEquals,
  assertMatch,
  assertObjectMatch,
  assertStringIncludes,
} from "@std/assert";
import { existsSync } from "node:fs";
import { checkRefinement, readModule } from "../../mod.ts";
import { importFlags } from "../../tools/import_flag.ts";
import { conforms } from "../compare/conforms.ts";
import { main, program } from "../compare/judge.ts";
import { csmithIr, csmithPrograms } from "./csmith.ts";
import { LLUBI, llubi, ROOT, tool, tryTool, withTempDir } from "./tools.ts";

const PAIRS = Number(Deno.env.get("CSMITH_PAIRS") ?? 10);
const CASES = `${ROOT}../shared/miscompiles`;
const SETTLE = Deno.readTextFileSync(`${ROOT}examples/settle.ll`);
const FAULTY = "opt-16 -passes=instcombine";
const SPIN = "define i32 @main() { br label %l  l: br label %l }";

/** A test in a folder of files, of which those that begin with `#!` are programs. */
function inFolder(name, files, body) {
  Deno.test(name, () =>
    withTempDir(async (cwd) => {
      for (const [file, text] of Object.entries(files)) {
        await Deno.writeTextFile(`${cwd}/${file}`, text, {
          mode: text.startsWith("#!") ? 0o755 : 0o644,
        });
      }
      const run = (...args) => llubi(args, { cwd });
      const json = async (definition, ...args) => {
        const { code, stdout } = await run(...args, "--json");
        return { status: code, ...conforms(definition, stdout) };
      };
      const shell = (script, env) =>
        tryTool("bash", ["-c", script], { cwd, env: { LLUBI, ...env } });
      await body({
        cwd,
        run,
        json,
        shell,
        read: (file) => Deno.readTextFileSync(`${cwd}/${file}`),
      });
    }));
}

const cases = existsSync(CASES)
  ? [...Deno.readDirSync(CASES)].filter((entry) => entry.isDirectory)
  : [];
for (const { name } of cases) {
  inFolder(`the real bug ${name} is found, and its fix passes`, {}, async ({ json }) => {
    const path = (file) => `${CASES}/${name}/${file}`;
    const { opt, passes, function: fn, effect } = JSON.parse(
      Deno.readTextFileSync(path("case.json")),
    );
    const expected = { verdict: "miscompiled", function: fn, certain: true };
    const diff = await json("refine", "diff", "--refine", path("before.ll"), path("after.ll"));
    assertObjectMatch(diff, { status: 1, ...expected });
    if (effect === "poison") assert(diff.poison.inst);
    const check = await json(
      "check",
      "check",
      "--opt",
      `opt-${opt} -passes=${passes}`,
      path("before.ll"),
    );
    assertObjectMatch(check, { status: 0, ...expected });
    if (!existsSync(path("fixed.ll"))) return;
    const [before, fixed] = ["before.ll", "fixed.ll"].map((file) =>
      readModule(Deno.readFileSync(path(file)))
    );
    assertEquals(checkRefinement(before, fixed).verdict, "refines");
  });
}

Deno.test(`${PAIRS} Csmith programs at -O2 refine their -O0 builds`, async () => {
  for await (const csmith of csmithPrograms(PAIRS)) {
    const [before, after] = [await csmithIr(csmith, ["-O0"]), await csmithIr(csmith, ["-O2"])];
    const { verdict, message } = checkRefinement(readModule(before), readModule(after));
    assertEquals(verdict, "refines", `seed ${csmith.seed}: ${message}`);
  }
});

const ARGV = program(
  "define i32 @main(i32 %n, ptr %argv) { %p = alloca i32  print %n  ret i32 0 }",
);
inFolder("diff takes traces, modules, pipes and standard input", {
  "a.ll": ARGV,
  "longer.ll": ARGV,
}, async ({ shell }) => {
  const { code, stdout, stderr } = await shell(`set -e
    "$LLUBI" --trace a.ll one >a.jsonl
    "$LLUBI" diff --arg one a.jsonl a.ll
    "$LLUBI" diff a.ll <(llvm-as-22 <longer.ll)
    jq -cS '.extra = 1' a.jsonl | "$LLUBI" diff - <(sed 's/$/\\r/' a.jsonl)`);
  assertEquals([code, stdout, stderr], [0, "", ""]);
});

inFolder(
  "diff ends with 2 on trouble",
  { "a.ll": SETTLE, "bad.ll": "define", "empty": "" },
  async ({ run, json, shell }) => {
    await shell(`"$LLUBI" --trace a.ll | head -n 4 >cut.jsonl`);
    assertObjectMatch(await json("diff", "diff", "cut.jsonl", "cut.jsonl"), {
      status: 2,
      verdict: "error",
      file: "cut.jsonl",
      line: 4,
    });
    for (
      const [args, said] of [
        [["a.ll", "cut.jsonl"], "cut.jsonl:4: the trace is cut short"],
        [["empty", "empty"], "empty:1: the trace is empty"],
        [["a.ll", "bad.ll"], "bad.ll:1:"],
        [["a.ll", "missing"], "cannot read missing"],
        [["-", "-"], "only one side"],
        [["--refine", "a.ll", "cut.jsonl"], "is no module"],
      ]
    ) {
      const { code, stderr } = await run("diff", ...args);
      assertEquals(code, 2);
      assertStringIncludes(stderr, said);
    }
  },
);

const named = (value) =>
  `define i32 @"f\\1B[2J"() { ret i32 ${value} } ${main(`call i32 @"f\\1B[2J"()`)}`;
inFolder("diff has colour only on a terminal, and no name steers that", {
  "a.ll": named(1),
  "b.ll": named(2),
}, async ({ run, shell }) => {
  const onTerminal = async (NO_COLOR) =>
    (await shell(`script -qec '"$LLUBI" diff a.ll b.ll' /dev/null`, { NO_COLOR, TERM: "xterm" }))
      .stdout;
  const colored = await onTerminal("");
  assertStringIncludes(colored, "\x1b[31m2 leave @f\\u001b[2J => 1");
  assert(!colored.includes("\x1b[2J"));
  for (const plain of [await onTerminal("1"), (await run("diff", "a.ll", "b.ll")).stdout]) {
    assertMatch(plain, /=> 1 +! 2 leave .* => 2/);
    assert(!plain.includes("\x1b"));
  }
});

const changed = (from, to) => SETTLE.replace(from, to);
const LAST = "  ret i32 0";
inFolder("check ends with 0 only for a clean module that is miscompiled", {
  "bug.ll": SETTLE,
  "ub.ll": changed(LAST, `udiv i32 1, 0 ${LAST}`),
  "poison.ll": changed(LAST, "ret i32 poison"),
  "uninit.ll": changed(LAST, `%p = alloca i32  load i32, ptr %p ${LAST}`),
  "bit_field.ll": changed(LAST, `%p = alloca i32  %w = load i32, ptr %p  and i32 %w, -8 ${LAST}`),
  "spin.ll": SPIN,
}, async ({ json }) => {
  for (
    const [args, expected] of [
      [["bug.ll"], { status: 0, function: "settle", poison: { cause: "nsw" } }],
      [["bug.ll", "--opt=opt-22 -passes=instcombine"], { status: 1, verdict: "refines" }],
      [["ub.ll"], { status: 2, reason: "ub" }],
      [["poison.ll"], { status: 2, reason: "poison-result" }],
      [["uninit.ll"], { status: 2, reason: "uninitialised" }],
      [["uninit.ll", "--allow-uninit"], { status: 0 }],
      [["bit_field.ll"], { status: 0 }],
      [["spin.ll"], { status: 2, reason: "limit" }],
    ]
  ) assertObjectMatch(await json("check", "check", "--opt", FAULTY, ...args), expected);
});

inFolder(
  "an optimiser that goes wrong is its own outcome",
  { "a.ll": SETTLE },
  async ({ cwd, json }) => {
    for (
      const [opt, expected] of [
        ["sh -c 'ulimit -c 0; echo oops >&2; kill -SEGV $$'", {
          status: 3,
          verdict: "optimizer-crashed",
          stderr: "oops\n",
        }],
        ["opt-22 -passes=nonesuch", { status: 3, verdict: "optimizer-failed" }],
        ["echo a; touch b", { status: 3, verdict: "optimizer-failed" }],
        ["sh -c 'sleep 20; :'", { status: 3, verdict: "optimizer-timeout" }],
        ["./missing", { status: 2, verdict: "error" }],
        ["", { status: 2, verdict: "error" }],
      ]
    ) {
      const timeout = expected.verdict === "optimizer-timeout" ? 1 : 60;
      assertObjectMatch(
        await json("check", "check", `--timeout=${timeout}`, "--opt", opt, "a.ll"),
        expected,
      );
    }
    assert(!existsSync(`${cwd}/b`));
  },
);

inFolder("invalid bitcode gets no verdict, though its fault lies in a function that never runs", {
  "good.ll": main(""),
  "bad.ll": `${main("")} define i8 @f() { %a = add i8 %b, 1  %b = add i8 1, 1  ret i8 %a }`,
}, async ({ json, shell }) => {
  await shell("llvm-as-22 --disable-verify bad.ll");
  for (
    const [command, expected] of [
      [["diff", "diff", "good.ll", "bad.bc"], { status: 2, verdict: "error" }],
      [["check", "check", "--opt=cat", "bad.bc"], { status: 2, verdict: "error" }],
      [["check", "check", "--opt=cat bad.bc", "good.ll"], { verdict: "optimizer-failed" }],
    ]
  ) assertObjectMatch(await json(...command), expected);
});

const SPARE = `${SETTLE}\ndefine void @spare() {\n  ret void\n}\n`;
inFolder(
  "check is a test for llvm-reduce as it stands",
  { "a.ll": SPARE },
  async ({ cwd, read }) => {
    const test = [`--test=${LLUBI}`, "--test-arg=check", `--test-arg=--opt=${FAULTY}`];
    await tool("llvm-reduce-16", [
      ...test,
      "--delta-passes=functions",
      "--max-pass-iterations=1",
      "a.ll",
    ], { cwd });
    assertEquals(read("reduced.ll").match(/(?<=^define \w+ @)\w+/gm), ["settle", "main"]);
  },
);

inFolder("bisect saves the IR on both sides of the faulty pass", {
  "a.ll": SETTLE,
  "x.after.ll": SETTLE,
}, async ({ run, json, read }) => {
  const opt = "opt-16 -passes=sroa,dce,instcombine,gvn";
  assertObjectMatch(await json("bisect", "bisect", "--opt", opt, "a.ll"), {
    status: 0,
    function: "settle",
    pass: { number: 3, name: "InstCombinePass", target: "settle" },
    runs: 8,
  });
  assertStringIncludes(read("a.before.ll"), "%rest = sub i32 %total, %due");
  assertMatch(read("a.after.ll"), /%rest = add i32/);
  assertObjectMatch(await json("bisect", "bisect", "--opt", "opt-22 -O2", "a.ll"), { status: 1 });
  assertEquals((await run("bisect", "--opt", opt, "-o", "x", "x.after.ll")).code, 2);
  assertEquals(read("x.after.ll"), SETTLE);
});

inFolder("bisect blames the pass that makes a false promise, not the one that uses it", {
  "a.ll": program(`@g = global i32 0
    define void @f() { store i32 1, ptr @g  ret void }
    ${main("call void @f()  %v = load i32, ptr @g  print %v")}`),
  "opt": `#!/bin/sh
    for n in 1 2 3 4; do echo "BISECT: running pass ($n) Pass$n on f" >&2; done
    promise='s/@f() {/@f() memory(none) {/'
    case \${1#*=} in 0|1) cat;; 2|3) sed "$promise";; *) sed "$promise; s/call void @f()//";; esac`,
}, async ({ json }) => {
  assertObjectMatch(await json("bisect", "bisect", "--opt=./opt", "a.ll"), {
    function: "f",
    pass: { number: 2 },
  });
});

inFolder("bisect goes round pass runs that cannot be judged", {
  "a.ll": program(main("print 1")),
  "opt": `#!/bin/sh
    limit=\${1#*=}
    for n in 1 2 3 4 5 6 7 8; do echo "BISECT: running pass ($n) Pass$n on main" >&2; done
    case $limit in 0|1|2) cat;; 3|4) exit 1;; *) sed 's/i32 1)/i32 2)/';; esac`,
}, async ({ json }) => {
  assertObjectMatch(await json("bisect", "bisect", "--opt=./opt", "a.ll"), {
    last_good: 2,
    pass: { name: "Pass5" },
  });
});

inFolder(
  "reduce leaves its input alone, and needs a miscompilation",
  { "a.ll": SETTLE },
  async ({ cwd, run, json, read }) => {
    await Deno.symlink("a.ll", `${cwd}/link.ll`);
    for (const output of [["-o", "./a.ll"], ["-o", "link.ll"], []]) {
      assertEquals((await run("reduce", "--opt", FAULTY, "a.ll", ...output)).code, 2);
    }
    assertObjectMatch(await json("reduce", "reduce", "--opt=cat", "a.ll", "-o", "b.ll"), {
      status: 1,
    });
    assertEquals([read("a.ll"), existsSync(`${cwd}/b.ll`)], [SETTLE, false]);
  },
);

inFolder("reduce works with named pipes and without, from the bundle and the source", {
  "a.ll": SPARE,
  "llvm-reduce-16":
    '#!/bin/sh\nexec llvm-reduce-16 --delta-passes=functions --max-pass-iterations=1 "$@"',
  "llvm-dis-16": '#!/bin/sh\nexec llvm-dis-16 "$@"',
}, async ({ cwd, shell, read }) => {
  await shell("llvm-as-16 a.ll; mkdir bin; ln -s /bin/false bin/mkfifo");
  const imports = (await importFlags()).map((flag) => `"${flag.replace(/=(?!\/)/, `=${ROOT}`)}"`);
  const source = `deno run -q -A ${imports.join(" ")} "${ROOT}cli.ts"`;
  const without = `${cwd}/bin:${Deno.env.get("PATH")}`;
  for (
    const [command, env] of [['"$LLUBI"', {}], ['"$LLUBI"', { PATH: without }], [source, {
      PATH: without,
    }]]
  ) {
    const { stdout } = await shell(
      `${command} reduce --json --llvm-reduce=./llvm-reduce-16 --opt '${FAULTY}' a.bc -o b.ll`,
      env,
    );
    assertObjectMatch(conforms("reduce", stdout), {
      function: "settle",
      reduced: { file: "b.ll" },
    });
    assertEquals(read("b.ll").match(/(?<=^define \w+ @)\w+/gm), ["settle", "main"]);
  }
});

const BATCH = {
  "bug.ll": SETTLE,
  "spin.ll": SPIN,
  "bad.ll": "define",
  "seven.ll": program(main("print 7")),
};
const lines = (text) => text.trimEnd().split("\n").map((line) => conforms("batch", line));

inFolder("in a batch, no file's failure touches another", BATCH, async ({ run, shell }) => {
  // Nobody writes to the pipe, so its worker is stuck where no step is counted.
  await shell("mkfifo stuck.ll");
  const files = ["spin.ll", "stuck.ll", "bad.ll", "seven.ll"];
  const { code, stdout, stderr } = await run("batch", "-j1", "--timeout=1", "--json", ...files);
  assertEquals(lines(stdout).map(({ reason }) => reason), [
    "timeout",
    "timeout",
    "error",
    "returned",
  ]);
  assertEquals([code, lines(stdout)[3].stdout], [2, "7\n"]);
  assertEquals(conforms("batch_summary", stderr), {
    files: 4,
    counts: { error: 1, returned: 1, timeout: 2 },
  });
});

inFolder(
  "a batch checks an optimiser, with a progress bar on a terminal",
  BATCH,
  async ({ shell, read }) => {
    const command = `"$LLUBI" batch --max-steps=1000 --opt "${FAULTY}" *.ll >lines`;
    const { code, stdout } = await shell(`script -qec '${command}' /dev/null`, { TERM: "xterm" });
    assertEquals(lines(read("lines")).map(({ verdict }) => verdict), [
      "error",
      "miscompiled",
      "refines",
      "no-verdict",
    ]);
    assertEquals(code, 1);
    assertMatch(stdout, /\[#+-+\] 2\/4 [^]*4 files: /);
  },
);

inFolder(
  "GNU parallel resumes a campaign from its job log",
  BATCH,
  async ({ cwd, shell, read }) => {
    const campaign = (flags) =>
      shell(
        `parallel --will-cite -j1 -N2 --joblog log ${flags} "$LLUBI" batch -j1 --max-steps=1000 ::: *.ll >>lines`,
        { PARALLEL_HOME: cwd },
      );
    await campaign("--halt now,fail=1");
    assertEquals(lines(read("lines")).map(({ file }) => file), ["bad.ll", "bug.ll"]);
    await campaign("--resume");
    assertEquals(lines(read("lines")).map(({ file }) => file), Object.keys(BATCH).sort());
  },
);

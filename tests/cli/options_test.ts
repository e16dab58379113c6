import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Ajv } from "ajv";
import { CommandError } from "../../lib/cli/command_error.ts";
import { COMMANDS, RUN } from "../../lib/cli/commands.ts";
import { configOptions, configSchema } from "../../lib/cli/config_schema.ts";
import { flagName, repeats } from "../../lib/cli/option.ts";
import { COMMON_OPTIONS } from "../../lib/cli/options.ts";
import { parseCommandLine } from "../../lib/cli/parse_command_line.ts";
import { readConfig } from "../../lib/cli/read_config.ts";
import { traceRequest } from "../../lib/cli/trace_request.ts";
import { DEFAULT_OPTIONS } from "../../lib/interpreter/options.ts";
import schema from "../../schemas/config.schema.json" with { type: "json" };

const parse = (...args) => parseCommandLine({ ...RUN.options, ...COMMON_OPTIONS }, args, true);

for (
  const [args, options, operands = []] of [
    [["-max-steps", "5", "--seed=0x10", "-verbose"], { maxSteps: 5, seed: 16n, verbose: true }],
    [["--seed", "18446744073709551615"], { seed: 2n ** 64n - 1n }],
    [["--fuse-fmuladd=0", "--no-strict"], { fuseFmuladd: false, strict: false }],
    [["--vscale=2", "--vscale=8"], { vscale: 8 }],
    [["--fake-argv0", "-bash", "--env=A=b=c", "--env", "1"], {
      fakeArgv0: "-bash",
      env: ["A=b=c", "1"],
    }],
    [["--fake-argv0=", "--entry-function=007"], { fakeArgv0: "", entryFunction: "007" }],
    [["--trace-events=ub,value", "--trace-events", "output"], {
      traceEvents: ["ub", "value", "output"],
    }],
    [["--trace", "p.ll"], { trace: "-" }, ["p.ll"]],
    [["--verbose", "true"], { verbose: true }, ["true"]],
    [["p.ll", "--help", "--", "-1", "", "0x10"], {}, ["p.ll", "--help", "--", "-1", "", "0x10"]],
    [["--", "--odd.ll"], {}, ["--odd.ll"]],
    [["-", "--seed=1"], {}, ["-", "--seed=1"]],
  ]
) {
  Deno.test(`llubi ${args.join(" ")}`, () => {
    assertEquals(parse(...args), { options, operands, error: undefined });
  });
}

for (
  const [arg, message] of [
    ["--max-step=1", "unknown option --max-step; did you mean --max-steps?"],
    ["-vrebose", "did you mean --verbose?"],
    ["--entry=f", "did you mean --entry-function?"],
    ["--undef-behaviour=zero", "did you mean --undef-behavior?"],
    ["--__proto__=1", "unknown option --__proto__; --help lists"],
    ["--no-seed", "unknown option --no-seed"],
    ["--max-steps", "--max-steps needs a value"],
    ["--max-steps=-1", "whole number"],
    ["--max-steps=1.5", "whole number"],
    ["--max-steps=", "whole number"],
    ["--seed=18446744073709551616", "to 18446744073709551615"],
    ["--error-exit-code=256", "0 to 255"],
    ["--verbose=yes", "true or false"],
    ["--tier=interp", "did you mean interpreter?"],
    ["--trace=", "needs a file"],
  ]
) {
  Deno.test(`${arg} is refused`, () => assertStringIncludes(parse(arg).error.message, message));
}

Deno.test("a command's options may follow its operands", () => {
  const line = parseCommandLine(COMMANDS.get("export").options, ["t", "-o", "x"]);
  assertEquals(line, { options: { output: "x" }, operands: ["t"], error: undefined });
});

Deno.test("a step range may leave out either end", () => {
  for (
    const [traceSteps, range] of [["3..9", [3, 9]], ["3..", [3, undefined]], ["..9", [
      undefined,
      9,
    ]], ["4", [4, 4]]]
  ) {
    const { firstStep, lastStep } = traceRequest({ traceSteps });
    assertEquals([firstStep, lastStep], range);
  }
  for (const traceSteps of ["", "9..3", "3-9", "x"]) {
    assertThrows(() => traceRequest({ traceSteps }), CommandError, "100..200");
  }
});

function config(content) {
  const path = Deno.makeTempFileSync();
  try {
    Deno.writeFileSync(
      path,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return Object.fromEntries(readConfig(path));
  } finally {
    Deno.removeSync(path);
  }
}

Deno.test("a config file is read as people save it", () => {
  const text = '// é\r\n{"max-steps": 9, "env": ["A=//b"], /* on */ "trace": true, "seed": "7",}';
  const units = [...`\ufeff${text}`].map((character) => character.charCodeAt(0));
  const forms = [
    text,
    `\ufeff${text}`,
    new Uint8Array(new Uint16Array(units).buffer),
    new Uint8Array(units.slice(1)),
  ];
  for (const form of forms) {
    assertEquals(config(form), { maxSteps: 9, env: ["A=//b"], trace: "-", seed: 7n });
  }
});

Deno.test("the reader and the schema refuse the same config files", () => {
  const isValid = new Ajv().compile(schema);
  assert(isValid({ $schema: "config.schema.json", "max-steps": 9, trace: true, seed: "7" }));
  for (
    const [json, message] of [
      [[], "one object"],
      [{ maxSteps: 1 }, "did you mean max-steps?"],
      [{ config: "other.json" }, 'unknown option "config"'],
      [{ "max-steps": "1" }, "takes a number"],
      [{ "max-steps": 0.5 }, "whole number"],
      [{ seed: 2 ** 60 }, "as a string"],
      [{ strict: null }, "true or false"],
      [{ dir: "." }, "takes an array"],
      [{ tier: "fast" }, "auto, interpreter, jit"],
    ]
  ) {
    assertThrows(() => config(JSON.stringify(json)), CommandError, message);
    assert(!isValid(json));
  }
  assertThrows(() => config("{max-steps: 1"), CommandError, "is not JSON");
});

Deno.test("the config schema is what tools/config_schema.ts writes", () => {
  assertEquals(schema, configSchema());
});

Deno.test("commands that share an option's name agree on its kind", () => {
  for (
    const [key, option] of [...COMMANDS.values()].flatMap((row) => Object.entries(row.options))
  ) {
    const [, shared] = configOptions().get(flagName(key));
    assertEquals([option.kind, repeats(option)], [shared.kind, repeats(shared)], key);
  }
});

Deno.test("each option of a context has a flag, and each flag is in the manual", () => {
  assertEquals(Object.keys(DEFAULT_OPTIONS).filter((key) => !(key in RUN.options)), []);
  const manual = Deno.readTextFileSync(new URL("../../docs/command-line.md", import.meta.url));
  const flags = Object.keys(RUN.options).map((key) => `\`--${flagName(key)}`);
  assertEquals(flags.filter((flag) => !manual.includes(flag)), []);
});

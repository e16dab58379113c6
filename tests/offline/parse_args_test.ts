import { assertEquals } from "@std/assert";
import { parseArgs } from "@std/cli/parse-args";

const CASES = [
  ["a value after = or a space", "--a=x --b y", {}, { a: "x", b: "y" }],
  ["an empty value, and one that holds =", "--a= --b=c=d", {}, { a: "", b: "c=d" }],
  ["numerals become numbers", "--a 12 --b=0x10 1e3", {}, { a: 12, b: 16, _: [1000] }],
  ["strings stay text", "--a 012 07", { string: ["a", "_"] }, { a: "012", _: ["07"] }],
  ["a string without a value is empty", "--a --b", { string: "a" }, { a: "", b: true }],
  ["a negative number is no value", "--a -1", { string: "a" }, { a: "", 1: true }],
  ["a boolean leaves the next word", "--a x", { boolean: "a" }, { a: true, _: ["x"] }],
  ["a boolean takes false", "--a false --b=false", { boolean: ["a", "b"] }, { a: false, b: false }],
  ["an absent boolean is false", "x", { boolean: "a" }, { a: false, _: ["x"] }],
  ["the last value wins", "--a=x --a=y", {}, { a: "y" }],
  ["collected values", "--a=x --a y", { collect: "a" }, { a: ["x", "y"] }],
  ["nothing collected", "--b", { collect: "a", string: "a" }, { a: [], b: true }],
  ["an alias", "-s 1", { alias: { s: "seed" }, string: "seed" }, { s: "1", seed: "1" }],
  ["negation where declared", "--no-a --no-b", { negatable: "a" }, { a: false, "no-b": true }],
  ["a cluster of letters", "-ab x", {}, { a: true, b: "x" }],
  ["a letter with its value", "-j4 -o=x -p -", {}, { j: 4, o: "x", p: "-" }],
  ["a lone dash is an operand", "--a -", {}, { a: true, _: ["-"] }],
  ["stopping early", "--a=x f --b 1", { stopEarly: true }, { a: "x", _: ["f", "--b", "1"] }],
  ["operands after --", "f -- --a 1", {}, { _: ["f", "--a", "1"] }],
  ["-- kept apart", "f -- --a", { "--": true }, { _: ["f"], "--": ["--a"] }],
  ["-- is cut out even after the stop", "f x -- y", { stopEarly: true }, { _: ["f", "x", "y"] }],
];

for (const [name, line, options, expected] of CASES) {
  Deno.test(`parseArgs: ${name}`, () => {
    assertEquals({ ...parseArgs(line.split(" "), options) }, { _: [], ...expected });
  });
}

Deno.test("parseArgs: unknown sees operands and undeclared options, and can drop them", () => {
  const seen = [];
  const parsed = parseArgs(["--a=1", "--b=2", "f"], {
    string: "a",
    unknown(arg, key) {
      seen.push([arg, key]);
      return key === undefined;
    },
  });
  assertEquals(seen, [["--b=2", "b"], ["f", undefined]]);
  assertEquals({ ...parsed }, { a: "1", _: ["f"] });
});

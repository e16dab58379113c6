import { assertEquals, assertThrows } from "@std/assert";
import { splitWords } from "../../lib/cli/compare/split_words.ts";

Deno.test("a command is split as a shell would, and nothing is expanded", () => {
  assertEquals(splitWords("  opt\t-passes=default<O2>,loop(licm) "), [
    "opt",
    "-passes=default<O2>,loop(licm)",
  ]);
  assertEquals(splitWords(String.raw`'my opt' a\ b -x="c \"d\" \n"'\' ''`), [
    "my opt",
    "a b",
    '-x=c "d" \\n\\',
    "",
  ]);
  assertEquals(splitWords("$HOME; `id` | * > x"), ["$HOME;", "`id`", "|", "*", ">", "x"]);
});

Deno.test("a quote that is not closed is an error", () => {
  for (const command of ["opt 'a", 'opt a"b', "opt \\"]) {
    assertThrows(() => splitWords(command), Error, "unmatched");
  }
});

import { assertEquals, assertThrows } from "@std/assert";
import { parse } from "@std/jsonc";

Deno.test("jsonc: comments and trailing commas are passed over", () => {
  assertEquals(parse('// a\n{ "a": [1, /* b */ 2,], } // c'), { a: [1, 2] });
});

Deno.test("jsonc: strings keep what looks like a comment", () => {
  assertEquals(parse(String.raw`["//", "/* \" */", "\\", ",]"]`), ["//", '/* " */', "\\", ",]"]);
});

Deno.test("jsonc: __proto__ is a key like any other", () => {
  assertEquals(Object.keys(parse('{ "__proto__": { "a": 1 } }')), ["__proto__"]);
});

for (const text of ["", "{ a: 1 }", "['a']", "[1 2]", "[1,,]", "{} {}", "{} /* open"]) {
  Deno.test(`jsonc: refuses ${JSON.stringify(text)}`, () => {
    assertThrows(() => parse(text), SyntaxError);
  });
}

import { assertEquals } from "@std/assert";
import { fromByteString } from "../../lib/ir/byte_string.ts";
import { decodeText } from "../../lib/read/decode_text.ts";
import { printed, refusal } from "./printed.ts";

const TEXT = '; café\n@"é😀" = global i8 1 ; one\n@b = global i8 2\n';
const LINES = ['@"\\C3\\A9\\F0\\9F\\98\\80" = global i8 1', "@b = global i8 2"];

function wide(text: string, width: 2 | 4, littleEndian: boolean): Uint8Array {
  const units = (width === 2 ? text.split("") : [...text]).map((each) => each.codePointAt(0)!);
  const view = new DataView(new ArrayBuffer(units.length * width));
  units.forEach((unit, at) =>
    view[width === 2 ? "setUint16" : "setUint32"](at * width, unit, littleEndian)
  );
  return new Uint8Array(view.buffer);
}

Deno.test("each Unicode encoding gives the same text, with a mark or without", () => {
  for (const text of [TEXT, `\ufeff${TEXT}`]) {
    const forms = [true, false].flatMap((order) => [wide(text, 2, order), wide(text, 4, order)]);
    for (const bytes of [new TextEncoder().encode(text), ...forms]) {
      assertEquals(decodeText(bytes), TEXT);
      assertEquals(printed(bytes), LINES);
    }
  }
});

Deno.test("line ends make no difference", () => {
  for (const end of ["\r\n", "\r", "\r\r\n"]) {
    assertEquals(printed(TEXT.replaceAll("\n", end)), LINES);
  }
  assertEquals(printed(TEXT.trimEnd()), LINES);
  assertEquals(printed(`${TEXT}\x1a`), LINES);
  assertEquals(refusal("\ufeff\r\n@g = 1\r\n", "expected").position, {
    file: "in.ll",
    line: 2,
    column: 6,
    sourceLine: "@g = 1",
  });
});

Deno.test("Latin-1 is passed over in comments and kept as bytes in strings", () => {
  const bytes = fromByteString('; caf\xe9\n@g = global [2 x i8] c"\xe9\x80"');
  assertEquals(printed(bytes), ['@g = global [2 x i8] c"\\E9\\80"']);
  assertEquals(decodeText(fromByteString('{"a": "caf\xe9"}')), '{"a": "café"}');
});

Deno.test("a file that is no IR is named in one line", () => {
  const files = [
    ["", "empty"],
    ["\xef\xbb\xbf \r\n", "empty"],
    [`\x7fELF\x02\x01\x01${"\0".repeat(9)}\x01\0`, "an ELF object file"],
    [`\x7fELF\x02\x01\x01${"\0".repeat(9)}\x03\0`, "an ELF executable"],
    ["\xcf\xfa\xed\xfe\x07\0\0\x01", "Mach-O"],
    ["\x64\x86\x05\0\0\0\0\0", "COFF"],
    ["\0asm\x01\0\0\0", "WebAssembly"],
    ["!<arch>\na.o/", "an archive"],
    ["\x1f\x8b\x08\0", "gzip"],
    ["\x28\xb5\x2f\xfd", "zstd"],
    ["PK\x03\x04", "zip"],
    ["\xff\xfeB\0C\0\x14\x25\x90\x25", "bitcode that was saved as text"],
    ["/* a */\n#include <stdio.h>\n", "C or C++ source"],
    ["int main(void) { return 0; }", "C or C++ source"],
    ["fn main() {}", "Rust source"],
    ['\t.file\t"a.c"\n\t.text\n', "machine assembly"],
    ["<!DOCTYPE html>", "HTML"],
    ['{"event":"start"}', "JSON"],
    ["\x93\x01\0\x07", "binary data"],
  ];
  for (const [content, what] of files) {
    assertEquals(refusal(fromByteString(content), what).position, { file: "in.ll" });
  }
});

Deno.test("broken IR that resembles another language keeps its syntax error", () => {
  assertEquals(refusal("@g = global i8 0\nvoid f();", "expected a definition").position.line, 2);
});

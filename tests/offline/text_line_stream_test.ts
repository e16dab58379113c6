import { assertEquals } from "@std/assert";
import { TextLineStream } from "@std/streams/text-line-stream";

const CASES = [
  ["no text, no line", [], []],
  ["a closing newline adds no line", ["a\nb\n"], ["a", "b"]],
  ["the last line needs no ending", ["a\nb"], ["a", "b"]],
  ["empty lines stay", ["\n\na\n"], ["", "", "a"]],
  ["a line spans chunks", ["a", "", "b", "c\nd"], ["abc", "d"]],
  ["CRLF, also across chunks", ["a\r\nb\r", "\nc"], ["a", "b", "c"]],
  ["a lone CR ends no line", ["a\rb\n"], ["a\rb"]],
];

for (const [name, chunks, expected] of CASES) {
  Deno.test(`TextLineStream: ${name}`, async () => {
    const lines = ReadableStream.from(chunks).pipeThrough(new TextLineStream());
    assertEquals(await Array.fromAsync(lines), expected);
  });
}

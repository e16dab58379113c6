/** Files written record by record: what came after LLVM 22, and what is broken. @module */
import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { LoadError } from "../../lib/ir/load_error.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { describe } from "./describe.ts";
import { type Block, block, type Row, writeBitcode } from "./write_bitcode.ts";

type Entries = (Row["fields"] | Row | Block)[];

const codes = (text: string) => [...new TextEncoder().encode(text)];
const types = (...entries: Entries) => block(17, ...entries);
const constants = (...entries: Entries) => block(11, ...entries);
const body = (...entries: Entries) => block(12, [1, 1], ...entries);
const I32 = [7, 32];
const RETURN_VOID = [10];
/** `define @f`, of the given type and attribute list. */
const define = (type: number, attributes = 0) => [8, 0, 1, type, 0, 0, 0, attributes, 0, 0, 0];
/** `@g`, of the given type, whose initializer is the given value. */
const variable = (type: number, value: number) => [7, 1, 1, type, 2, value + 1, 0, 0, 0];
/** Types 0 to 2 are `void`, `void ()` and `i32`. */
const voidFunction = (...entries: Entries) => [types([2], [21, 0, 0], I32), define(1), ...entries];

function file(...entries: Entries): Uint8Array {
  return writeBitcode([
    block(13, [1, ...codes("LLVM99")], [2, 0]),
    block(8, [1, 2], [16, ...codes("s")], ...entries),
    block(23, { fields: [1], blob: new TextEncoder().encode("fg") }),
  ]);
}

Deno.test("byte types, their constants and instructions, and the newer attributes", () => {
  const bytes = file(
    types([27, 32], [7, 8], I32, [21, 0, 1, 0], [27, 128]),
    block(10, [3, 1, 0xffffffff, 0, 107, 0, 108, 0, 109, 1, 106, 0b11_11_10_01]),
    block(9, [2, 1]),
    variable(4, 2),
    define(3, 1),
    constants([1, 4], [36, 2, 2]),
    // Value 3 is the argument; operands count back from the next value.
    body(
      constants([1, 0], [35, 15], [1, 2], [4, 16]),
      [68, 1, 2, 1],
      [67, 4, 1, 2],
      [10, 2],
    ),
  );
  const text = `source_filename = "s"
    @g = global b128 18446744073709551617
    define i8 @f(b32 %0) nooutline flatten noipa
        denormal_fpenv(preservesign|positivezero, float: dynamic) {
      %2 = bitextract i8, b32 -7, i32 8
      %3 = bitinsert b32 %0, i8 %2, i32 8
      ret i8 %2
    }`;
  assertEquals(describe(bytes), describe(text));
});

Deno.test("a block that the reader does not know is passed over", () => {
  const extra = block(99, [1, 2, 3]);
  assertEquals(
    describe(file(extra, ...voidFunction(body(extra, RETURN_VOID)))),
    describe(`source_filename = "s" define void @f() { ret void }`),
  );
});

Deno.test("a body is decoded, and found broken, only when it is used", () => {
  const module = readModule(file(...voidFunction(body([11, 5]))));
  assertEquals(module.functions[0].isDeclaration, false);
  assertThrows(() => module.functions[0].body, LoadError, "a block that is not there");
});

Deno.test("a metadata node is decoded, and found broken, only when it is used", () => {
  const module = readModule(file(block(15, [3, 50], [4, ...codes("n")], [10, 0])));
  const [operand] = module.namedMetadata.get("n")![0].content.operands;
  assertThrows(() => operand?.kind === "node" && operand.content, LoadError, "no metadata node 49");
});

const chain = (count: number, link: (index: number) => number[]) =>
  Array.from({ length: count }, (_, index) => link(index));
const later = (what: string) => new RegExp(`^unknown ${what} 200 .*written by LLVM99`);

const BROKEN: Record<string, [Entries, RegExp]> = {
  "a later type": [[types([200])], later("type record")],
  "a later constant": [[constants([200])], later("constant record")],
  "a later instruction": [voidFunction(body([200], RETURN_VOID)), later("instruction record")],
  "a later attribute": [[block(10, [3, 1, 0, 0, 200])], later("attribute")],
  "later metadata": [[block(15, [200])], later("metadata record")],
  "a later module record": [[[200]], later("module record")],
  "a false operand count": [[{ fields: [2], claimedLength: 2 ** 32 - 1 }], /length reaches past/],
  "a false block count": [
    voidFunction(block(12, [1, 2 ** 31], RETURN_VOID)),
    /false count.*written by LLVM99; llubi reads/,
  ],
  "a false string count": [
    [block(15, { fields: [35, 2 ** 31, 4], blob: new Uint8Array(8) })],
    /table of metadata strings/,
  ],
  "a false array length": [[types(I32, [11, 2 ** 40, 0]), constants([1, 1], [22, 1])], /not fit/],
  "a false parameter number": [[block(10, [3, 1, 2 ** 31, 0, 68])], /past the limit/],
  "too wide an integer": [[types([7, 2 ** 23 + 1])], /integer width 8388609 is past the limit/],
  "too long a vector": [[types(I32, [12, 2 ** 32 + 1, 0])], /vector length 4294967297 is past/],
  "too deep a type": [[types(I32, ...chain(300, (index) => [11, 1, index]))], /256 levels/],
  "a struct inside itself": [[types([20, 0, 0])], /contains itself/],
  "a type that doubles 60 times": [
    [types(I32, ...chain(60, (index) => [18, 0, index, index]))],
    /type has more than/,
  ],
  "a constant inside itself": [[types(I32), constants([1, 0], [10, 0, 0, 0])], /contains itself/],
  "too deep a constant": [
    [types(I32), constants([1, 0], [4, 2], ...chain(300, (index) => [10, 0, index, 0]))],
    /256 levels/,
  ],
  "a constant that doubles 60 times": [
    [types(I32), constants([1, 0], [4, 2], ...chain(60, (index) => [10, 0, index, index]))],
    /constant has more than/,
  ],
  "a function without its body": [voidFunction(), /1 functions are defined, by 0 bodies/],
  "a value that is never defined": [
    voidFunction(body([58, 2 ** 32 - 5, 2], RETURN_VOID)),
    /never defined/,
  ],
  "a name outside the string table": [[types(I32), [7, 1, 9, 0, 2, 0, 0, 0, 0]], /string table/],
  "a malformed data layout": [[[3, ...codes("q")]], /data layout/],
};

for (const [name, [entries, reason]] of Object.entries(BROKEN)) {
  Deno.test(`bitcode with ${name} is refused`, () => {
    assertMatch(assertThrows(() => describe(file(...entries)), LoadError).reason, reason);
  });
}

Deno.test("files that were joined by cat are named as such", () => {
  const one = file();
  assertThrows(() => readModule(Uint8Array.of(...one, ...one)), LoadError, "several files");
});

Deno.test("a file cut off at any byte is called truncated", () => {
  const bytes = Deno.readFileSync(new URL("fixtures/typed_pointers.bc", import.meta.url));
  for (let length = 2; length < bytes.length; length++) {
    const { message } = assertThrows(() => readModule(bytes.subarray(0, length)), LoadError);
    assertMatch(message, new RegExp(`^<input>: truncated bitcode: .* after ${length} bytes`));
  }
});

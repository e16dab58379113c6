import { assert, assertEquals } from "@std/assert";
import { attributeKind, AttributePool } from "../../lib/ir/attribute_kinds.ts";
import { EMPTY_ATTRIBUTE_LIST, NO_ATTRIBUTES } from "../../lib/ir/attributes.ts";
import {
  callingConventionKeyword,
  callingConventionNumber,
} from "../../lib/ir/calling_conventions.ts";
import { intrinsicBaseName, mangledIntrinsicName } from "../../lib/ir/intrinsics.ts";
import { parsePackedAttribute, printPackedAttribute } from "../../lib/ir/packed_attributes.ts";
import * as types from "../../lib/ir/types.ts";

const { functionType, I1, I32, I64, PTR, structType, vectorType, VOID } = types;

Deno.test("attributes are found by keyword and by their number in bitcode", () => {
  assertEquals(attributeKind(68)?.keyword, "noundef");
  assertEquals(attributeKind("byval")?.shape, "type");
  assertEquals(attributeKind("nocapture")?.places, "-");
  assertEquals(attributeKind("constructor"), undefined);
  for (let code = 1; code <= 110; code++) assertEquals(attributeKind(code)?.code, code);
});

Deno.test("equal attribute sets are one object, in LLVM's order", () => {
  const pool = new AttributePool();
  const set = pool.set([["align", 4n], ["nonnull", true], ["noundef", true]], [["b", ""], [
    "a",
    "1",
  ]]);
  assertEquals(
    [...set.known.keys(), ...set.strings.keys()],
    "noundef nonnull align a b".split(" "),
  );
  assert(pool.set([...set.known].reverse(), set.strings) === set);
  assertEquals(pool.merge(set, pool.set([["align", 8n]])).integer("align"), 8n);
  assert(pool.set([["byval", I32]]) !== pool.set([["byval", I64]]));
  assert(pool.list(set, set, [set, NO_ATTRIBUTES]) === pool.list(set, set, [set]));
  assert(pool.list(NO_ATTRIBUTES, pool.set([]), [NO_ATTRIBUTES]) === EMPTY_ATTRIBUTE_LIST);
});

Deno.test("packed attributes have the bits that bitcode gives them", () => {
  const rows: [string, string, bigint][] = [
    ["memory", "argmem: read, inaccessiblemem: write", 0b1001n],
    ["memory", "read, argmem: none", 0b010101010100n],
    ["captures", "address, ret: address, provenance", 0x3fn],
    ["captures", "ret: read_provenance", 4n],
    ["nofpclass", "nan pinf", 515n],
    ["allockind", '"alloc,zeroed"', 17n],
    ["allocsize", "1", 0x1ffffffffn],
    ["vscale_range", "2,16", 0x200000010n],
    ["uwtable", "sync", 1n],
    ["denormal_fpenv", "preservesign", 0b01010101n],
    ["denormal_fpenv", "positivezero|ieee, float: ieee", 2n],
    ["denormal_fpenv", "float: ieee|dynamic", 0b11000000n],
  ];
  for (const [keyword, text, bits] of rows) {
    assertEquals(parsePackedAttribute(keyword, text), bits);
    assertEquals(printPackedAttribute(keyword, bits), `${keyword}(${text})`);
    assertEquals(parsePackedAttribute(keyword, `${text} toString`), undefined);
  }
  assertEquals(parsePackedAttribute("memory", "argmem: read, write"), undefined);
});

Deno.test("calling conventions have LLVM's numbers", () => {
  assertEquals(["fastcc", "tailcc", "win64cc", "cc"].map(callingConventionNumber), [
    8,
    18,
    79,
    undefined,
  ]);
  assertEquals([0, 14, 11].map(callingConventionKeyword), ["ccc", "preserve_mostcc", "cc11"]);
});

Deno.test("the base name of an intrinsic is the longest that matches", () => {
  assertEquals(intrinsicBaseName("llvm.sadd.sat.v4i32"), "sadd.sat");
  assertEquals(intrinsicBaseName("llvm.memcpy.inline.p0.p0.i64"), "memcpy.inline");
  assertEquals(intrinsicBaseName(`llvm.ssa.copy.s_${"a.".repeat(100)}s`), "ssa.copy");
  assertEquals(intrinsicBaseName("llvm.trap"), "trap");
  for (const name of ["llvm.trap.i8", "llvm.absolute", "llvm.x86.sse2.pause", "abs", "llvm."]) {
    assertEquals(intrinsicBaseName(name), undefined);
  }
});

Deno.test("an intrinsic is named after its overloaded types", () => {
  const lanes = vectorType(I32, 4, true);
  const overflow = functionType(structType([lanes, vectorType(I1, 4, true)]), [lanes, lanes]);
  const name = mangledIntrinsicName("umul.with.overflow", overflow);
  assertEquals(name, "llvm.umul.with.overflow.nxv4i32");
  const copy = functionType(VOID, [PTR, types.pointerType(1), I64, I1]);
  assertEquals(mangledIntrinsicName("memcpy", copy), "llvm.memcpy.p0.p1.i64");
  assertEquals(mangledIntrinsicName("memset", copy), undefined);
});

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { FLAGS, type Instruction, PlainInstruction } from "../../lib/ir/instructions.ts";
import { LoadError } from "../../lib/ir/load_error.ts";
import type { Body, Module } from "../../lib/ir/module.ts";
import * as types from "../../lib/ir/types.ts";
import { verifyModule } from "../../lib/ir/verify/verify_module.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { VERIFY_CASES } from "./verify_cases.ts";

function refusal(load: () => unknown): LoadError | undefined {
  try {
    load();
  } catch (error) {
    if (error instanceof LoadError) return error;
    throw error;
  }
}

Deno.test("each broken rule is refused, and its near miss is not", () => {
  const faults = VERIFY_CASES.flatMap(({ message, bad, good }) => {
    const wrongly = refusal(() => readModule(good));
    if (wrongly) return [`${good}${wrongly.message}`];
    // The parser words the faults that it finds itself.
    if (refusal(() => readModule(bad, { verify: false }))) return [];
    const reason = refusal(() => readModule(bad))?.reason;
    return reason?.includes(message) ? [] : [`${bad}${reason}, not: ${message}`];
  });
  assertEquals(faults, []);
});

const SAMPLE = `@g = global [2 x i32] [i32 1, i32 2]
define i32 @f(i32 %x, ptr %p) {
entry:
  %a = add i32 %x, 1
  %b = load i32, ptr %p
  %c = call i32 @f(i32 %a, ptr %p)
  br label %exit
exit:
  ret i32 %c
}
define void @other(i32 %y) {
  br label %end
end:
  ret void
}`;

type Damage = (code: Instruction[], module: Module, other: Body) => unknown;

/** What corrupt bitcode can say and text cannot. */
const DAMAGE: [string, Damage][] = [
  ["an operand has type i64", ([add], m) => add.operands[1] = m.constants.integer(types.I64, 1)],
  ["takes 2 operands", ([add]) => add.operands.pop()],
  ["cannot have the flag exact", ([add]) => add.flags = FLAGS.exact],
  ["no value of the function", ([add], _, other) => add.operands[0] = other.arguments[0]],
  ["without a result", ([add, , , branch]) => add.operands[0] = branch],
  ["not a power of two", ([, load]) => Object.assign(load, { align: 3 })],
  ["needs a type with a size", ([, load]) => load.type = types.LABEL],
  ["cannot hold void", ([, load]) => load.type = types.arrayType(types.VOID, 1)],
  ["a vector cannot hold", ([, load]) => load.type = types.vectorType(types.structType([]), 1)],
  ["is not between 1 and", ([, load]) => load.type = types.integerType(0)],
  ["the result has type i64", ([, , call]) => call.type = types.I64],
  [
    "no block of the function",
    (code, _, other) => Object.assign(code[3], { targets: [other.blocks[1]] }),
  ],
  ["cannot have 0 targets", (code) => Object.assign(code[3], { targets: [] })],
  ["does not end in a terminator", (code) => code.pop()],
  ["must end its block", (code) => Object.assign(code[1], { opcode: "unreachable" })],
  ["is empty", (code) => code.length = 0],
  ["the initialiser has type", (_, m) => m.variables[0].valueType = types.I8],
  ["cannot have 1 elements", (_, { variables: [g], constants }) => {
    g.initializer = constants.aggregate(g.valueType, [constants.integer(types.I32, 1)]);
  }],
  ["cannot hold a local", ([add], m) => {
    add.operands[1] = m.constants.expression(new PlainInstruction("add", types.I32, [add, add]));
  }],
  ["nested more than 256", ([add], { constants, variables }) => {
    add.operands[1] = constants.expression(new PlainInstruction("ptrtoint", types.I32, variables));
    for (let level = 0; level < 50_000; level++) {
      const operands = [add.operands[1], add.operands[1]];
      add.operands[1] = constants.expression(new PlainInstruction("xor", types.I32, operands));
    }
  }],
  ["nested more than 256", ([, load]) => {
    for (let level = 0; level < 50_000; level++) load.type = types.arrayType(load.type, 1);
  }],
];

Deno.test("faults that no text can spell are refused", () => {
  for (const [message, damage] of DAMAGE) {
    const module = readModule(SAMPLE);
    const [f, other] = module.functions.map(({ body }) => body!);
    damage(f.blocks[0].instructions, module, other);
    assertStringIncludes(refusal(() => verifyModule(module))?.reason ?? "accepted", message);
  }
});

Deno.test("an error gives the line, or else the instruction's place", () => {
  const module = readModule(SAMPLE.replace("%x, 1", "%b, 1"), { name: "a.ll", verify: false });
  assertEquals(
    refusal(() => verifyModule(module))?.message,
    "a.ll:4: in @f: %b does not dominate this use",
  );
  module.functions[0].body!.blocks[0].instructions[0].line = 0;
  const { reason } = refusal(() => verifyModule(module))!;
  assertStringIncludes(reason, "in @f, instruction 1 (add) of block %entry:");
});

Deno.test("a body that is not decoded is verified when it is", () => {
  const module = readModule(SAMPLE.replace("%x, 1", "%b, 1"), { verify: false });
  const [fn] = module.functions;
  const body = fn.body!;
  let isDecoded = false;
  fn.define(() => (isDecoded = true, body));
  verifyModule(module);
  assert(!isDecoded);
  assertThrows(() => fn.body, LoadError, "dominate");
});

Deno.test("byte types convert by bitcast, and have no arithmetic", () => {
  const load = (line: string) =>
    refusal(() => readModule(`define void @f(b64 %b) {\n${line}\nret void\n}`));
  assertEquals(load("%a = bitcast b64 %b to ptr"), undefined);
  assertEquals(load("%a = bitinsert b64 %b, float 1.0, i32 3"), undefined);
  assert(load("%a = bitcast b32 0 to ptr"));
  assert(load("%a = add b64 %b, 1"));
  assert(load("%a = bitextract i8, i64 0, i32 0"));
  assert(load("%a = bitextract i8, b64 %b, i64 0"));
  assert(load("%a = bitextract <2 x i8>, b64 %b, i32 0"));
});

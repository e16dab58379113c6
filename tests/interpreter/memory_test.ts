/** Memory agrees with a model that holds one plain record for each byte. @module */
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { readModule } from "../../lib/read/read_module.ts";
import { StandardContext } from "../../lib/standard_context.ts";
import { Pointer } from "../../lib/value/pointer.ts";
import { Poison } from "../../lib/value/value.ts";

const SIZE = 40;
const RUNS = Number(Deno.env.get("MEMORY_RUNS") ?? 120);

const TARGETS = [
  { layout: "e-p:64:64", pointerSize: 8, bigEndian: false },
  { layout: "E-p:64:64", pointerSize: 8, bigEndian: true },
  { layout: "e-p:32:32", pointerSize: 4, bigEndian: false },
  { layout: "E-p:32:32", pointerSize: 4, bigEndian: true },
];

const place = fc.oneof(fc.nat(SIZE - 8), fc.nat(4).map((granule) => granule * 8));
const width = fc.constantFrom(1, 2, 3, 4, 8);
const length = fc.oneof(fc.nat(SIZE), fc.constantFrom(4, 8, 16));
const tagged = (op, fields) => fc.record({ op: fc.constant(op), ...fields });
const operation = fc.oneof(
  tagged("integer", { at: place, size: width, value: fc.bigInt(0n, 2n ** 64n - 1n) }),
  tagged("poison", { at: place, size: width }),
  tagged("pointer", { at: place, object: fc.nat(1) }),
  tagged("pointer", { at: place, object: fc.nat(1) }),
  tagged("set", { at: place, size: fc.nat(8), value: fc.nat(255) }),
  tagged("move", { at: place, from: place, size: length }),
  tagged("move", { at: place, from: place, size: length }),
  tagged("bytes", { at: place, from: place, size: width }),
);

/** Both the instructions of a program and what they leave in the model. */
class Script {
  lines = [];
  /** Each is `undefined` (uninitialised), `"poison"` or `{ data, object?, index? }`. */
  bytes = new Array(SIZE).fill(undefined);

  constructor(readonly target, readonly addresses) {}

  name() {
    return `%v${this.lines.length}`;
  }

  pointer(at) {
    const name = this.name();
    this.lines.push(`${name} = getelementptr inbounds i8, ptr %buffer, i32 ${at}`);
    return name;
  }

  /** From least significant first to memory's order, or back. */
  ordered(bytes) {
    return this.target.bigEndian ? bytes.toReversed() : bytes;
  }

  store(at, size, operand, byte) {
    this.lines.push(`store ${operand}, ptr ${this.pointer(at)}, align 1`);
    this.bytes.splice(at, size, ...this.ordered(Array.from({ length: size }, (_, i) => byte(i))));
  }

  apply({ op, at, from, size, value, object }) {
    const dataOf = (whole, index) => whole >> BigInt(8 * index) & 255n;
    if (op === "integer") {
      const operand = `i${size * 8} ${BigInt.asIntN(size * 8, value)}`;
      this.store(at, size, operand, (index) => ({ data: dataOf(value, index) }));
    } else if (op === "poison") this.store(at, size, `i${size * 8} poison`, () => "poison");
    else if (op === "pointer") {
      const byte = (index) => ({ data: dataOf(this.addresses[object], index), object, index });
      this.store(at, this.target.pointerSize, `ptr @object${object}`, byte);
    } else if (op === "set") {
      const args = `ptr ${this.pointer(at)}, i8 ${value}, i32 ${size}`;
      this.lines.push(`call void @llvm.memset.p0.i32(${args}, i1 false)`);
      this.bytes.fill({ data: BigInt(value) }, at, at + size);
    } else if (op === "move") {
      size = Math.min(size, SIZE - at, SIZE - from);
      const args = `ptr ${this.pointer(at)}, ptr ${this.pointer(from)}, i32 ${size}`;
      this.lines.push(`call void @llvm.memmove.p0.p0.i32(${args}, i1 false)`);
      this.bytes.copyWithin(at, from, from + size);
    } else {
      const name = this.load(`b${size * 8}`, from);
      const moved = this.ordered(this.bytes.slice(from, from + size));
      this.store(at, size, `b${size * 8} ${name}`, (index) => moved[index] ?? "poison");
    }
  }

  load(type, at) {
    const pointer = this.pointer(at);
    const name = this.name();
    this.lines.push(`${name} = load ${type}, ptr ${pointer}, align 1`);
    return name;
  }

  /** What a load gives, where uninitialised bytes read as zero. */
  expect(at, size, isPointer) {
    const bytes = this.ordered(this.bytes.slice(at, at + size));
    if (bytes.includes("poison")) return "poison";
    const data = bytes.reduceRight((high, byte) => high << 8n | (byte?.data ?? 0n), 0n);
    if (!isPointer) return data;
    const whole = bytes.every((byte, i) => byte?.index === i && byte.object === bytes[0].object);
    return { data, object: whole ? `object${bytes[0].object}` : undefined };
  }
}

function describe(context, value, size) {
  if (value instanceof Poison) return "poison";
  if (!(value instanceof Pointer)) return BigInt.asUintN(size * 8, BigInt(value));
  return { data: value.bits, object: context.memory.objects.describe(value)?.maker.symbol.name };
}

for (const target of TARGETS) {
  Deno.test(`stores, copies and loads agree with the model on ${target.layout}`, () => {
    let pointersSeen = 0;
    const holds = (operations, probes) => {
      // The addresses follow from the order and alignment of the globals.
      const script = new Script(target, [0x100n, 0x200n]);
      operations.forEach((step) => script.apply(step));
      const loads = [
        ...probes.map(([at, size]) => ({ at, size, type: `i${size * 8}` })),
        ...operations.map(({ at }) => ({ at, size: target.pointerSize, type: "ptr" })),
      ];
      const result = `{ ${loads.map(({ type }) => type).join(", ")} }`;
      let all = "poison";
      loads.forEach(({ at, type }, index) => {
        const value = script.load(type, at);
        const name = script.name();
        script.lines.push(`${name} = insertvalue ${result} ${all}, ${type} ${value}, ${index}`);
        all = name;
      });
      const module = readModule(`target datalayout = "${target.layout}"
        @object0 = global i8 0, align 256
        @object1 = global i8 0, align 256
        define ${result} @f() {
          %buffer = alloca [${SIZE} x i8], align 8
          ${script.lines.join("\n")}
          ret ${result} ${all}
        }`);
      const expected = loads.map(({ at, size, type }) => script.expect(at, size, type === "ptr"));
      pointersSeen += expected.filter((value) => value.object !== undefined).length;
      for (const tier of ["interpreter", "jit"]) {
        const options = { tier, undefBehavior: "zero", integerProvenance: false };
        const context = new StandardContext(module, options);
        const { value } = context.runFunction("f");
        assertEquals(value.map((it, at) => describe(context, it, loads[at].size)), expected, tier);
        context.dispose();
      }
    };
    const operations = fc.array(operation, { minLength: 1, maxLength: 14, size: "max" });
    const probes = fc.array(fc.tuple(place, width), { minLength: 8, maxLength: 8 });
    fc.assert(fc.property(operations, probes, holds), { seed: 5, numRuns: RUNS });
    assert(pointersSeen > RUNS / 2, "too few pointers survived for the test to mean much");
  });
}

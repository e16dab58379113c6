/** Calls each intrinsic that runs with overloads of all shapes, and with odd arguments. @module */
import { assert, assertEquals } from "@std/assert";
import { intrinsics } from "../../lib/interpreter/intrinsics/table.ts";
import { intrinsicSignature } from "../../lib/ir/intrinsics.ts";
import { LoadError } from "../../lib/ir/load_error.ts";
import { readModule } from "../../lib/read/read_module.ts";
import { StandardContext } from "../../lib/standard_context.ts";
import { formatValue } from "../../lib/trace/format_value.ts";
import { Random } from "../../lib/value/random.ts";

const TRIES = Number(Deno.env.get("OVERLOAD_TRIES") ?? 8);
const INTEGERS = ["i1", "i8", "i16", "i32", "i64", "i80"];
const FLOATS = ["half", "float", "double", "x86_fp80", "fp128", "ppc_fp128"];
const TEXTS = ["round.upward", "round.dynamic", "fpexcept.ignore", "oeq", "ult"];

/** A scalar type and its lanes: "", "4" or "vscale x 2". */
type Shape = [lane: string, lanes: string];

const spell = ([lane, lanes]: Shape) => lanes === "" ? lane : `<${lanes} x ${lane}>`;

/** A module with one call. Its overloads mostly have one shape, which most intrinsics need. */
function randomCall(name: string, random: Random): string {
  const pick = <T>(list: T[]) => list[random.below(list.length)];
  const { results, parameters } = intrinsicSignature(name)!;
  const patterns = [...results, ...parameters];
  const vector = pick(["4", "4", "vscale x 2", "1"]);
  const usual = patterns.some((it) => it[0] === "V") ? pick([vector, ""]) : pick([vector, "", ""]);
  const lanes = () => random.below(8) === 0 ? pick(["", "2", "8"]) : usual;
  const overloads = new Map<number, Shape>();
  patterns.forEach((pattern, at) => {
    const kind = pattern.at(-1);
    const any = [...INTEGERS, ...FLOATS, "ptr", "ptr", "ptr"];
    const lane = pick(kind === "I" ? INTEGERS : kind === "F" ? FLOATS : any);
    if (pattern === "P") overloads.set(at, ["ptr", ""]);
    else if (pattern === "p0") overloads.set(at, ["ptr", vector]);
    else if (pattern[0] === "V") overloads.set(at, [lane, lanes() || vector]);
    else if (/^[TIF]$/.test(pattern)) overloads.set(at, [lane, lanes()]);
  });
  const factor = Number(/\/(\d)/.exec(patterns.join())?.[1]);
  if (factor) overloads.forEach((shape) => shape[1] = `${2 * factor}`);
  const shapes = patterns.map((pattern, at): Shape => {
    const [, kind, index] = /^([em]?)(\d)/.exec(pattern) ?? [];
    if (index === undefined) return overloads.get(at) ?? [pattern, ""];
    const [lane, count] = [...overloads.values()][Number(index)];
    return [kind === "m" ? "i1" : lane, kind === "e" ? "" : factor ? "2" : count];
  });
  const argument = ([lane, count]: Shape) => {
    if (lane === "md") return `metadata !"${pick(TEXTS)}"`;
    const own = lane === "ptr"
      ? ["@object"]
      : lane[0] === "i"
      ? ["1", "-1", "2", "4"]
      : ["1.5", "+snan(0x1)"];
    const value = pick([...own, ...own, ...own, "zeroinitializer", "poison"]);
    return `${spell([lane, count])} ${count === "" ? value : `splat (${lane} ${value})`}`;
  };
  const fields = shapes.slice(0, results.length).map(spell);
  const result = fields.length > 1 ? `{ ${fields.join(", ")} }` : fields[0] ?? "void";
  const args = shapes.slice(results.length).map(argument).join(", ");
  return `@object = global [64 x i8] zeroinitializer, align 64
    define ${result} @main() {
      ${result === "void" ? "" : "%r = "}call ${result} @llvm.${name}(${args})
      ret ${result === "void" ? "void" : `${result} %r`}
    }`;
}

Deno.test("a call that the verifier accepts ends in an outcome, with a result of its type", () => {
  const random = new Random(5n, false);
  const faults = new Map<string, string>();
  for (const name of intrinsics().keys()) {
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const source = randomCall(name, random);
      try {
        const context = new StandardContext(readModule(source), { tier: "interpreter" });
        const outcome = context.runFunction("main");
        if (outcome.reason === "returned" && outcome.value !== undefined) {
          const { type, value } = outcome;
          // Storing and loading leaves a value alone only if it is a proper one of its type.
          const object = context.globals.pointer(context.module.symbols.get("object"));
          if (type.kind !== "token" && context.shapes.storeSize(type) <= 64) {
            context.memory.store(type, object, value);
            const loaded = context.memory.load(type, object);
            assertEquals(formatValue(context, type, value), formatValue(context, type, loaded));
          }
        }
        context.dispose();
      } catch (error) {
        if (!(error instanceof LoadError)) faults.set(name, `${source.split("\n")[2]}: ${error}`);
      }
    }
  }
  assert(faults.size === 0, [...faults.values()].join("\n"));
});

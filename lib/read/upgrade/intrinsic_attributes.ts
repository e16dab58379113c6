import type { AttributePool } from "../../ir/attribute_kinds.ts";
import type { AttributeList, AttributeValue } from "../../ir/attributes.ts";
import { intrinsicSignature } from "../../ir/intrinsics.ts";
import { parsePackedAttribute } from "../../ir/packed_attributes.ts";
import { type FunctionType, scalarType } from "../../ir/types.ts";

const RETURNS = "nocallback nofree nounwind willreturn";
const DEFAULT = `${RETURNS} nosync`;
const NO_MEMORY = `${DEFAULT} memory(none)`;
const PURE = `${NO_MEMORY} speculatable`;
const TOTAL = `${PURE} nocreateundeforpoison`;
const HIDDEN_STATE = `${DEFAULT} memory(inaccessiblemem:readwrite)`;
const READS = `${DEFAULT} memory(argmem:read)`;
const WRITES = `${DEFAULT} memory(argmem:write)`;
const UPDATES = `${DEFAULT} memory(argmem:readwrite)`;
const SOURCE = "captures(none) readonly";
const TARGET = "captures(none) writeonly";
const NOT_CAPTURED = "captures(none)";

/** A pattern of base names; the attributes of the function, of its result, and of its parameters. */
type Row = readonly [names: string, fn: string, result?: string, ...parameters: string[]];

/** The first row that matches counts. An intrinsic with no row keeps what it was declared with. */
// deno-fmt-ignore
const ROWS: readonly Row[] = [
  ["lifetime.*", UPDATES, "", NOT_CAPTURED],
  ["memcpy(.inline)?", `${RETURNS} memory(argmem:readwrite)`, "", `noalias ${TARGET}`, `noalias ${SOURCE}`],
  ["memmove", `${RETURNS} memory(argmem:readwrite)`, "", TARGET, SOURCE],
  ["memset(.inline)?|experimental.memset.pattern", `${RETURNS} memory(argmem:write)`, "", TARGET],
  ["mem(cpy|move).element.*", "nosync nounwind willreturn memory(argmem:readwrite)", "", TARGET, SOURCE],
  ["memset.element.*", "nosync nounwind willreturn memory(argmem:write)", "", TARGET],
  ["assume", `${DEFAULT} memory(inaccessiblemem:write)`, "", "noundef"],
  ["[su](min|max|(add|sub).sat|(add|sub|mul).with.overflow)|fsh[lr]|bswap|bitreverse|ctpop|clmul|ptrmask", TOTAL],
  ["fabs|fma|fmuladd|sqrt|sin|cos|powi?|(exp|log)(2|10)?|ceil|floor|trunc|nearbyint|l{0,2}(rint|round)|roundeven", TOTAL],
  ["copysign|(min|max)(num|imum|imumnum)|fpto[su]i.sat|fptrunc.round|(fr|ld)exp|is.fpclass|canonicalize|arithmetic.fence", TOTAL],
  ["[su]cmp", TOTAL, "range"],
  ["abs|ct[lt]z|[su]shl.sat|[su]mul.fix.*|a(sin|cos|tan2?)|(sin|cos|tan)h|tan|sincos(pi)?|modf|objectsize|vscale", PURE],
  ["expect.*|donothing|stepvector|[su]div.fix.*|vp.[su](div|rem)|convert.*|thread.pointer|addressofreturnaddress", NO_MEMORY],
  ["(frame|return)address|experimental.vector.compress|vector.partial.reduce.fadd|type.checked.*", NO_MEMORY],
  ["is.constant|experimental.convergence.*", `${NO_MEMORY} convergent`],
  ["ssa.copy", NO_MEMORY, "", "returned"],
  ["threadlocal.address", PURE, "nonnull", "nonnull"],
  ["masked.load|vp.load(.ff)?|experimental.vp.strided.load", READS, "", NOT_CAPTURED],
  ["(masked|vp|experimental.vp.strided).store|masked.compressstore", WRITES, "", "", NOT_CAPTURED],
  ["masked.expandload", `${DEFAULT} memory(read)`, "", NOT_CAPTURED],
  ["(masked|vp).gather", `${DEFAULT} memory(read)`],
  ["masked.scatter", `${DEFAULT} memory(write)`],
  ["load.relative", READS],
  ["va_.*|stack(save|restore|guard|address)|read(cycle|steady)counter|get.dynamic.area.offset|vp.scatter", DEFAULT],
  ["vector.*|vp.*|experimental.vp.(reverse|splice)|get.active.lane.mask|(public.)?type.test|strip.invariant.group", PURE],
  ["experimental.(cttz.elts|get.vector.length|vector.(match|extract.last.active))|matrix.(multiply|transpose)", PURE],
  ["experimental.vector.histogram.*", UPDATES],
  ["invariant.start", UPDATES, "", "", NOT_CAPTURED],
  ["invariant.end", UPDATES, "", "", "", NOT_CAPTURED],
  ["launder.invariant.group", `${HIDDEN_STATE} speculatable`],
  ["experimental.constrained.*", `${HIDDEN_STATE} strictfp`],
  ["experimental.noalias.scope.decl|sideeffect|fake.use|pseudoprobe|(get|set|reset).(rounding|fpenv|fpmode)|(ptr.|var.)?annotation", HIDDEN_STATE],
  ["prefetch", `${DEFAULT} memory(argmem:readwrite,inaccessiblemem:readwrite)`, "", SOURCE],
  ["(ubsan)?trap", "cold noreturn nounwind memory(inaccessiblemem:write)"],
  ["debugtrap", "nounwind"],
  ["eh.typeid.for", "nounwind memory(none)"],
];

const patterns: RegExp[] = [];

function entries(text: string, type: FunctionType): [string, AttributeValue][] {
  return text.split(" ").filter((item) => item !== "").map((item) => {
    const [keyword, payload] = item.split(/[()]/);
    if (payload !== undefined) return [keyword, parsePackedAttribute(keyword, payload) ?? true];
    const lane = scalarType(type.result);
    if (keyword !== "range" || lane.kind !== "integer") return [keyword, true];
    // The one range is that of a three-way comparison.
    return [keyword, { bits: lane.bits, lower: -1n, upper: BigInt.asIntN(lane.bits, 2n) }];
  });
}

/** The attributes that LLVM 22 gives the declaration of an intrinsic, whatever the input says. */
export function intrinsicAttributes(
  base: string,
  type: FunctionType,
  pool: AttributePool,
): AttributeList | undefined {
  const row = ROWS.find(([names], at) => (patterns[at] ??= new RegExp(`^(${names})$`)).test(base));
  if (row === undefined) return undefined;
  const [, fn, result = "", ...parameters] = row;
  const immediates = intrinsicSignature(base)?.immediates ?? [];
  return pool.list(
    pool.set(entries(fn, type)),
    pool.set(entries(result, type)),
    type.parameters.map((_, at) =>
      pool.set(entries(`${parameters[at] ?? ""} ${immediates.includes(at) ? "immarg" : ""}`, type))
    ),
  );
}

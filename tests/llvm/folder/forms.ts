/** Random operations: each is a few lines of IR from `%a`, `%b` and `%c` to `%r`. @module */
import { FLOAT_PREDICATES, INTEGER_PREDICATES } from "../../../lib/ir/instructions.ts";
import { absolute, isNan, isSignaling } from "../../../lib/numeric/float_format.ts";
import { toNumber } from "../../../lib/numeric/float_number.ts";
import { type Chooser, Shape } from "./operands.ts";

/** An operation with its types and flags. */
export interface Form {
  operands: Shape[];
  /** Several are the fields of a struct. */
  results: Shape[];
  text: string;
  /** The folder ignores flags. These lines compute `%p`: whether each lane breaks one. */
  breaksFlags?: string[];
  /** Whether one lane of each operand is a case. Undefined behaviour and free choices are not. */
  admits?(lanes: bigint[]): boolean;
  /** The oracle that cannot run it, or may give another result. */
  without?: "native" | "folder";
  /** How a float result is compared. By default, all NaNs are equal and other values exact. */
  compare?: "bitwise" | "unsigned" | "nearly";
  /** The mode for `llvm.set.rounding`. */
  rounding?: number;
}

const WIDTHS = [1, 2, 7, 8, 8, 13, 16, 16, 31, 32, 32, 32, 33, 48, 63, 64, 64, 64, 65, 128, 200];
const FLOATS = "half bfloat float float double double x86_fp80 fp128 ppc_fp128";
const IEEE = "half float double x86_fp80 fp128";

const shaped = (c: Chooser, lane: string) => new Shape(lane, c.pick([0, 0, 0, 2, 3, 4]));
const integer = (c: Chooser) => shaped(c, `i${c.pick(WIDTHS)}`);
const float = (c: Chooser) => shaped(c, c.pick(FLOATS));
const some = (c: Chooser, flags: string) => flags.split(" ").filter(() => c.coin());

/** A call. `rest` are constant arguments; LLVM and we both add the name's suffixes. */
function call(name: string, results: Shape[], operands: Shape[], rest: string[] = [], flags = "") {
  const type = results.length > 1 ? `{ ${results.join(", ")} }` : results[0];
  const args = [...operands.map((shape, at) => `${shape} %${"abc"[at]}`), ...rest];
  return { operands, results, text: `call ${flags} ${type} @llvm.${name}(${args.join(", ")})` };
}

/** Lines that set `%p` if any of the conditions holds. Each is lines, the last without a name. */
function anyOf(t: Shape, conditions: string[][]): string[] {
  const mask = t.of("i1");
  const lines = [`%p0 = or ${mask} zeroinitializer, zeroinitializer`];
  conditions.forEach((steps, at) => {
    const own = steps.map((line) => line.replaceAll("%t", `%t${at}`));
    lines.push(...own.slice(0, -1), `%q${at} = ${own.at(-1)}`);
    lines.push(`%p${at + 1} = or ${mask} %p${at}, %q${at}`);
  });
  return [...lines, `%p = or ${mask} %p${conditions.length}, zeroinitializer`];
}

function dividable(t: Shape, signed: boolean) {
  return ([a, b]: bigint[]) =>
    b !== 0n && !(signed && BigInt.asIntN(t.bits, b) === -1n && a === 1n << BigInt(t.bits - 1));
}

function integerInstruction(c: Chooser): Form {
  const t = integer(c);
  const op = c.pick<string>("add sub mul shl lshr ashr udiv sdiv urem srem and or xor");
  const allowed = /add|sub|mul|shl/.test(op)
    ? "nuw nsw"
    : /shr|div/.test(op)
    ? "exact"
    : "disjoint";
  const flags = /rem|and|xor/.test(op) ? [] : some(c, allowed);
  const pair = `{ ${t}, ${t.of("i1")} }`;
  const undone = (inverse: string) => [
    `%t = ${op} ${t} %a, %b`,
    `%tu = ${inverse} ${t} %t, %b`,
    `icmp ne ${t} %tu, %a`,
  ];
  const condition = (flag: string) => {
    if (flag === "disjoint") return [`%t = and ${t} %a, %b`, `icmp ne ${t} %t, zeroinitializer`];
    if (flag === "exact") return undone(op.endsWith("div") ? "mul" : "shl");
    if (op === "shl") return undone(flag === "nsw" ? "ashr" : "lshr");
    const checked = call(`${flag[1]}${op}.with.overflow`, [t, t.of("i1")], [t, t]);
    return [`%t = ${checked.text}`, `extractvalue ${pair} %t, 1`];
  };
  return {
    operands: [t, t],
    results: [t],
    text: `${op} ${flags.join(" ")} ${t} %a, %b`,
    breaksFlags: anyOf(t, flags.map(condition)),
    admits: /div|rem/.test(op) ? dividable(t, op[0] === "s") : undefined,
  };
}

function integerComparison(c: Chooser): Form {
  const t = integer(c);
  const flags = some(c, "samesign");
  const differ = [`%t = xor ${t} %a, %b`, `icmp slt ${t} %t, zeroinitializer`];
  const text = `icmp ${flags} ${c.pick(INTEGER_PREDICATES)} ${t} %a, %b`;
  const breaksFlags = anyOf(t, flags.map(() => differ));
  return { operands: [t, t], results: [t.of("i1")], text, breaksFlags };
}

function integerCast(c: Chooser): Form {
  const t = integer(c);
  const to = t.of(`i${c.pick(WIDTHS.filter((bits) => bits !== t.bits))}`);
  const op = to.bits < t.bits ? "trunc" : c.pick("zext sext");
  const flags = op === "sext" ? [] : some(c, op === "trunc" ? "nuw nsw" : "nneg");
  const condition = (flag: string) =>
    flag === "nneg" ? [`icmp slt ${t} %a, zeroinitializer`] : [
      `%t = trunc ${t} %a to ${to}`,
      `%tu = ${flag === "nsw" ? "sext" : "zext"} ${to} %t to ${t}`,
      `icmp ne ${t} %tu, %a`,
    ];
  const text = `${op} ${flags.join(" ")} ${t} %a to ${to}`;
  return { operands: [t], results: [to], text, breaksFlags: anyOf(t, flags.map(condition)) };
}

function integerIntrinsic(c: Chooser): Form {
  const t = integer(c);
  const sign = c.pick<string>("s u");
  const even = t.of(`i${c.pick([16, 32, 48, 64, 128])}`);
  const shift = call(`${sign}shl.sat`, [t], [t, t]);
  return c.pick<Form>([
    call(c.pick("bitreverse ctpop"), [t], [t]),
    call("bswap", [even], [even]),
    call(c.pick("abs ctlz cttz"), [t], [t], [`i1 ${c.coin()}`]),
    call(sign + c.pick("min max add.sat sub.sat"), [t], [t, t]),
    call("clmul", [even.of("i16")], [even.of("i16"), even.of("i16")]),
    call(c.pick("fshl fshr"), [t], [t, t, t]),
    call(`${sign}cmp`, [t.of(c.pick("i2 i8 i64"))], [t, t]),
    call(`${sign}${c.pick("add sub mul")}.with.overflow`, [t, t.of("i1")], [t, t]),
    {
      ...shift,
      breaksFlags: anyOf(t, [[
        `icmp uge ${t} %b, ${t.constant(Array(t.count || 1).fill(BigInt(t.bits)))}`,
      ]]),
    },
  ]);
}

function fixedPoint(c: Chooser): Form {
  const t = new Shape(`i${c.pick([4, 8, 16, 32, 64])}`);
  const [sign, op, suffix] = [c.pick("s u"), c.pick("mul div"), c.pick([".sat", ""])];
  const scale = BigInt(c.below(t.bits - 1));
  const wrap = (x: bigint) => (sign === "s" ? BigInt.asIntN : BigInt.asUintN)(t.bits, x);
  const admits = (lanes: bigint[]) => {
    const [a, b] = lanes.map(wrap);
    if (op === "div" && b === 0n) return false;
    const about = op === "mul" ? a * b >> scale : (a << scale) / b;
    return suffix !== "" || wrap(about) === about && wrap(about - 1n) === about - 1n;
  };
  return { ...call(`${sign}${op}.fix${suffix}`, [t], [t, t], [`i32 ${scale}`]), admits };
}

/** Adds fast-math flags where the text has `FLAGS`. */
function withFastMath(c: Chooser, form: Form): Form {
  const flags = c.coin() ? [] : some(c, "nnan ninf nsz arcp contract reassoc afn");
  const classes = (flags.includes("nnan") ? 3 : 0) | (flags.includes("ninf") ? 516 : 0);
  const test = (t: Shape, name: string) =>
    `call ${t.of("i1")} @llvm.is.fpclass(${t} ${name}, i32 ${classes})`;
  const [result] = form.results;
  const conditions = form.operands.map((t, at) => [test(t, `%${"abc"[at]}`)]);
  if (result.format) {
    conditions.push([`%t = ${form.text.replace("FLAGS", "")}`, test(result, "%t")]);
  }
  return {
    ...form,
    text: form.text.replace("FLAGS", flags.join(" ")),
    breaksFlags: classes === 0 ? undefined : anyOf(result, conditions),
    compare: flags.includes("nsz") ? "unsigned" : form.compare,
    // These let a code generator use estimates.
    without: flags.some((flag) => /arcp|afn|reassoc/.test(flag)) ? "native" : form.without,
  };
}

function floatInstruction(c: Chooser): Form {
  const t = float(c);
  const binary = (op: unknown, result = t) => ({
    operands: [t, t],
    results: [result],
    text: `${op} ${t} %a, %b`,
  });
  const arithmetic = binary(`${c.pick("fadd fsub fmul fdiv frem")} FLAGS`);
  return withFastMath(
    c,
    c.pick<Form>([
      arithmetic,
      arithmetic,
      arithmetic,
      binary(`fcmp FLAGS ${c.pick(FLOAT_PREDICATES.slice(1, -1))}`, t.of("i1")),
      { operands: [t], results: [t], text: `fneg FLAGS ${t} %a`, compare: "bitwise" },
    ]),
  );
}

function floatCast(c: Chooser): Form {
  const t = float(c);
  const whole = t.of(`i${c.pick(WIDTHS.filter((bits) => bits <= 128))}`);
  const other = t.of(c.pick(FLOATS.split(" ").filter((kind) => t.of(kind).bits !== t.bits)));
  const cast = (op: unknown, from: Shape, to: Shape) => ({
    operands: [from],
    results: [to],
    text: `${op} ${from} %a to ${to}`,
  });
  const negative = anyOf(t, [[`icmp slt ${whole} %a, zeroinitializer`]]);
  return c.pick<Form>([
    withFastMath(c, cast(other.bits < t.bits ? "fptrunc FLAGS" : "fpext FLAGS", t, other)),
    cast(c.pick("fptosi fptoui"), t, whole),
    cast(c.pick("sitofp uitofp"), whole, t),
    { ...cast("uitofp nneg", whole, t), breaksFlags: negative },
    call(c.pick("fptosi.sat fptoui.sat"), [whole], [t]),
  ]);
}

function floatIntrinsic(c: Chooser): Form {
  const t = float(c);
  const [format, power] = [t.format!, t.of("i32")];
  const quiet = (lanes: bigint[]) => lanes.every((bits) => !isSignaling(format, bits));
  const small = ([a]: bigint[]) => toNumber(format, absolute(format, a)) < 2 ** 30;
  const flagged = (name: string, operands: Shape[], more: Partial<Form> = {}) =>
    withFastMath(c, { ...call(name, [t], operands, [], "FLAGS"), ...more });
  const common = t.of(c.pick("float double"));
  const ordinary = (lanes: bigint[]) => lanes.every((bits) => !isNan(common.format!, bits));
  const libm = (name: string, results: Shape[], operands: Shape[]): Form => ({
    ...call(name, results, operands),
    compare: "nearly",
    admits: ordinary,
  });
  return c.pick<Form>([
    flagged(c.pick("floor ceil trunc round roundeven rint nearbyint"), [t]),
    flagged("fabs", [t], { compare: "bitwise" }),
    flagged("copysign", [t, t], { compare: "bitwise" }),
    flagged(c.pick("minimum maximum"), [t, t]),
    // x86 code orders the zeros of these as it likes.
    flagged(c.pick("minnum maxnum"), [t, t], { admits: quiet, without: "native" }),
    flagged(c.pick("minimumnum maximumnum"), [t, t]),
    flagged("fma", [t, t, t], { without: t.bits === 16 ? "native" : undefined }),
    flagged("fmuladd", [t, t, t], { without: "native" }),
    call("sqrt", [t.of(IEEE.includes(t.lane) ? t.lane : "double")], [
      t.of(IEEE.includes(t.lane) ? t.lane : "double"),
    ]),
    call("canonicalize", [common], [common]),
    call("is.fpclass", [t.of("i1")], [t], [`i32 ${c.below(1024)}`]),
    call("ldexp", [t], [t, power]),
    { ...call("frexp", [t, power], [t]), admits: small },
    call("modf", [common, common], [common]),
    {
      ...call(c.pick("lround lrint llrint"), [t.of("i64")], [common]),
      admits: ([a]) => Math.abs(toNumber(common.format!, a)) < 2 ** 62,
    },
    { ...call("powi", [common], [common], [`i32 ${c.below(41) - 20}`]), without: "folder" },
    libm(c.pick("sin cos tan asin acos atan sinh cosh tanh exp exp2 exp10 log log2 log10"), [
      common,
    ], [common]),
    libm(c.pick("pow atan2"), [common], [common, common]),
    libm("sincos", [common, common], [common]),
  ]);
}

function constrained(c: Chooser): Form {
  const t = new Shape(c.pick("float double x86_fp80 fp128"));
  const rounding = c.below(4);
  const mode = ["towardzero", "tonearest", "upward", "downward"][rounding];
  const rest = [`metadata !"round.${c.pick([mode, "dynamic"])}"`, `metadata !"fpexcept.ignore"`];
  const of = (name: string, result: Shape, operands: Shape[], more = rest) =>
    call(`experimental.constrained.${name}`, [result], operands, more);
  const predicate = `metadata !"${c.pick(FLOAT_PREDICATES.slice(1, -1))}"`;
  const form = c.pick<Form>([
    of(c.pick("fadd fsub fmul fdiv"), t, [t, t]),
    of("fma", t, [t, t, t]),
    of(c.pick("sqrt rint nearbyint"), t, [t]),
    of(c.pick("ceil floor round roundeven trunc"), t, [t], rest.slice(1)),
    of("sitofp", t, [t.of("i64")]),
    of("fptrunc", t.of("float"), [t.lane === "float" ? t.of("double") : t]),
    of(c.pick("fcmp fcmps"), t.of("i1"), [t, t], [predicate, rest[1]]),
  ]);
  // The folder takes a dynamic mode for the default one when it rounds to a whole number.
  const without = form.text.includes("dynamic") ? "folder" : undefined;
  return { ...form, text: `${form.text} strictfp`, rounding, without };
}

function vectorOperation(c: Chooser): Form {
  const count = c.pick([2, 4, 8]);
  const t = new Shape(c.pick("i8 i16 i32 i64"), count);
  const [lane, twice, mask] = [new Shape(t.lane), new Shape(t.lane, 2 * count), t.of("i1")];
  const real = t.of(c.pick("float double"));
  const sum = new Shape(real.lane);
  const picks = Array.from({ length: count }, () => BigInt(c.below(2 * count)));
  const index = `i64 ${c.pick([0, count])}`;
  return c.pick<Form>([
    call(`vector.reduce.${c.pick("add mul and or xor smin smax umin umax")}`, [lane], [t]),
    call(`vector.reduce.${c.pick("fadd fmul")}`, [sum], [sum, real]),
    call(`vector.reduce.${c.pick("fminimum fmaximum")}`, [sum], [real]),
    call("vector.reverse", [t], [t]),
    call("vector.interleave2", [twice], [t, t]),
    call("vector.deinterleave2", [t, t], [twice]),
    call(`vector.splice.${c.pick("left right")}`, [t], [t, t], [`i32 ${1 + c.below(count - 1)}`]),
    call("vector.extract", [t], [twice], [index]),
    call("vector.insert", [twice], [twice, t], [index]),
    call("experimental.vector.compress", [t], [t, mask, t]),
    call("experimental.cttz.elts", [new Shape("i32")], [mask], ["i1 false"]),
    // The folder lets a 64-bit index wrap, which the Language Reference and native code do not.
    {
      ...call("get.active.lane.mask", [mask], [lane, lane]),
      without: t.bits === 64 ? "folder" : undefined,
    },
    { operands: [mask, t, t], results: [t], text: `select ${mask} %a, ${t} %b, ${t} %c` },
    {
      operands: [t, t],
      results: [t],
      text: `shufflevector ${t} %a, ${t} %b, ${t.of("i32")} ${t.of("i32").constant(picks)}`,
    },
  ]);
}

// deno-fmt-ignore
const FAMILIES = [
  integerInstruction, integerInstruction, integerComparison, integerCast, integerIntrinsic,
  integerIntrinsic, fixedPoint, floatInstruction, floatInstruction, floatCast, floatCast,
  floatIntrinsic, floatIntrinsic, floatIntrinsic, constrained, vectorOperation,
];

/** x86 has no `ppc_fp128`, its library lacks much of `bfloat`, and `llc` crashes on the rest. */
const NOT_NATIVE = /ppc_fp128|bfloat|frexp\(<|m(in|ax)imum.*(fp128|fp80)|fsh[lr].*i200/;

/** A random operation. */
export function randomForm(c: Chooser): Form {
  const form = c.pick(FAMILIES)(c);
  // The folder's unsigned conversion fails on a large pair whose smaller double is negative.
  if (/fptoui.*ppc_fp128/.test(form.text)) form.admits = ([pair]) => pair >> 127n === 0n;
  return NOT_NATIVE.test(form.text) ? { ...form, without: "native" } : form;
}

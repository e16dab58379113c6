/** Names and signatures of the target-independent intrinsics. @module */
import { INTRINSIC_TABLE } from "./intrinsic_table.ts";
import {
  DOUBLE,
  type FunctionType,
  I1,
  integerType,
  METADATA,
  PTR,
  scalarType,
  TOKEN,
  type Type,
  vectorType,
  withScalarType,
} from "./types.ts";

/** An intrinsic's signature, in the patterns of `intrinsic_table.ts`. */
export interface IntrinsicSignature {
  readonly results: readonly string[];
  /** Without `#`. */
  readonly parameters: readonly string[];
  /** What may follow the parameters: nothing, `...` or `*`. */
  readonly rest: string;
  /** The positions of the parameters that must be constants. */
  readonly immediates: readonly number[];
}

const OVERLOAD = /[TVPIF]|p\d/;

/** The suffixes of the usual overloads. */
const TYPE_SUFFIXES = /(\.(v\d+)?[ifp]\d+)+$/;

/** The signatures of the rows that have been read. Reading all takes as long as a small module. */
const rows = new Map<string, string>();
let unread: string[] | undefined;
let rowSignature = "";

function addNames(table: Map<string, string>, pattern: string, signature: string): void {
  const open = pattern.indexOf("{");
  if (open < 0) return void table.set(pattern, signature);
  const close = pattern.indexOf("}", open);
  for (const choice of pattern.slice(open + 1, close).split(",")) {
    addNames(table, pattern.slice(0, open) + choice + pattern.slice(close + 1), signature);
  }
}

function addInterleaves(): void {
  for (let factor = 2; factor <= 8; factor++) {
    const parts = Array(factor).fill(`0/${factor}`).join();
    rows.set(`vector.interleave${factor}`, `V(${parts})`);
    rows.set(`vector.deinterleave${factor}`, `${parts}(V)`);
  }
}

/** Reads on in the table until it finds `base`, and gives its signature. */
function lookUp(base: string): string | undefined {
  unread ??= INTRINSIC_TABLE.split("\n").reverse();
  for (let line; !rows.has(base) && (line = unread.pop()) !== undefined;) {
    for (const word of line.split(" ")) {
      if (word.endsWith(")")) rowSignature = word;
      else if (word !== "") addNames(rows, word, rowSignature);
    }
    if (unread.length === 0) addInterleaves();
  }
  return rows.get(base);
}

/** The base names of all intrinsics in the table. */
export function intrinsicBaseNames(): string[] {
  lookUp("");
  return [...rows.keys()];
}

/**
 * The name without `llvm.` and without type suffixes, such as `sadd.sat` for
 * `llvm.sadd.sat.v4i32`; undefined if it names no target-independent intrinsic.
 */
export function intrinsicBaseName(name: string): string | undefined {
  if (!name.startsWith("llvm.")) return undefined;
  // No base name is longer, so a huge name is not searched part by part.
  const longest = 64;
  const likely = name.length > longest ? "" : name.slice(5).replace(TYPE_SUFFIXES, "");
  if (OVERLOAD.test(lookUp(likely) ?? "")) return likely;
  for (let end = name.length; end > 5; end = name.lastIndexOf(".", Math.min(end - 1, longest))) {
    const base = name.slice(5, end);
    const signature = lookUp(base);
    if (signature === undefined) continue;
    return end === name.length || OVERLOAD.test(signature) ? base : undefined;
  }
  return undefined;
}

/** The signature of the intrinsic with this base name. */
export function intrinsicSignature(base: string): IntrinsicSignature | undefined {
  const text = lookUp(base);
  if (text === undefined) return undefined;
  const [results, parameters] = text.split(/[()]/).map((list) => list.match(/[^,]+/g) ?? []);
  const rest = /(\.\.\.|\*)?\)/.exec(text)?.[1] ?? "";
  const fixed = rest === "" ? parameters : parameters.slice(0, -1);
  return {
    results,
    parameters: fixed.map((pattern) => pattern.replace("#", "")),
    rest,
    immediates: fixed.flatMap((pattern, at) => pattern[0] === "#" ? [at] : []),
  };
}

const NAMED_TYPES: Readonly<Record<string, Type>> = {
  ptr: PTR,
  double: DOUBLE,
  token: TOKEN,
  md: METADATA,
};

function matches(pattern: string, type: Type, overloads: readonly Type[]): boolean {
  if (pattern in NAMED_TYPES) return type === NAMED_TYPES[pattern];
  const overload = overloads[Number(pattern[1])];
  switch (pattern[0]) {
    case "T":
      return true;
    case "P":
      return type.kind === "pointer";
    case "I":
      return scalarType(type).kind === "integer";
    case "F":
      return scalarType(type).kind === "float";
    case "V":
      return type.kind === "vector" && matches(pattern[1] ?? "T", type, overloads);
    case "i":
      return type === integerType(Number(pattern.slice(1)));
    case "e":
      return overload.kind === "vector" && type === overload.element;
    case "m":
      return type === withScalarType(overload, I1);
    case "p":
      return type.kind === "vector" && type.element.kind === "pointer" &&
        type === withScalarType(overload, type.element);
  }
  const whole = overloads[Number(pattern[0])];
  if (pattern.length === 1) return type === whole;
  const factor = Number(pattern[2]);
  return whole.kind === "vector" && whole.length % factor === 0 &&
    type === vectorType(whole.element, whole.length / factor, whole.scalable);
}

/** The types that an intrinsic is overloaded on; undefined if it cannot have this function type. */
export function intrinsicOverloads(base: string, type: FunctionType): Type[] | undefined {
  const signature = intrinsicSignature(base);
  if (signature === undefined) return undefined;
  const { result } = type;
  let results: readonly Type[] = result.kind === "void" ? [] : [result];
  if (signature.results[0] === "T") results = [result];
  if (signature.results.length > 1) {
    if (result.kind !== "struct" || result.name !== undefined || result.packed) return undefined;
    results = result.fields;
  }
  let { parameters } = type;
  if (signature.rest === "*") parameters = parameters.slice(0, signature.parameters.length);
  else if (type.variadic !== (signature.rest === "...")) return undefined;
  if (results.length !== signature.results.length) return undefined;
  if (parameters.length !== signature.parameters.length) return undefined;
  const patterns = [...signature.results, ...signature.parameters];
  const types = [...results, ...parameters];
  const overloads = types.filter((_, at) => OVERLOAD.test(patterns[at]));
  return types.every((each, at) => matches(patterns[at], each, overloads)) ? overloads : undefined;
}

/** How a type is spelled in the name of an intrinsic. */
function mangleType(type: Type): string {
  switch (type.kind) {
    case "integer":
      return `i${type.bits}`;
    case "byte":
      return `b${type.bits}`;
    case "float":
      if (type.format === "bfloat") return "bf16";
      return type.format === "ppc_fp128" ? "ppcf128" : `f${type.bits}`;
    case "pointer":
      return `p${type.addressSpace}`;
    case "vector":
      return `${type.scalable ? "nx" : ""}v${type.length}${mangleType(type.element)}`;
    case "array":
      return `a${type.length}${mangleType(type.element)}`;
    case "struct":
      if (type.name !== undefined) return `s_${type.name}s`;
      return `sl_${type.fields.map(mangleType).join("")}s`;
    case "function": {
      const parts = [type.result, ...type.parameters].map(mangleType).join("");
      return `f_${parts}${type.variadic ? "vararg" : ""}f`;
    }
    case "target":
      return `t${[type.name, ...type.types.map(mangleType), ...type.integers].join("_")}t`;
    case "void":
      return "isVoid";
    case "metadata":
      return "Metadata";
    default:
      return type.kind.replace("_", "");
  }
}

/** An intrinsic's canonical name, with `llvm.`; undefined if it cannot have this function type. */
export function mangledIntrinsicName(base: string, type: FunctionType): string | undefined {
  const overloads = intrinsicOverloads(base, type);
  return overloads && ["llvm", base, ...overloads.map(mangleType)].join(".");
}

import type { FloatKind } from "../numeric/float_format.ts";

/** `iN`. */
export interface IntegerType {
  /** Which kind it is. */
  readonly kind: "integer";
  /** Its width. */
  readonly bits: number;
}

/** `bN`: each bit is data, a fragment of a pointer, or poison. */
export interface ByteType {
  /** Which kind it is. */
  readonly kind: "byte";
  /** Its width. */
  readonly bits: number;
}

/** One of the seven floating-point types. */
export interface FloatType {
  /** Which kind it is. */
  readonly kind: "float";
  /** Its keyword, such as `double`. */
  readonly format: FloatKind;
  /** Its width. */
  readonly bits: number;
}

/** `ptr addrspace(N)`. */
export interface PointerType {
  /** Which kind it is. */
  readonly kind: "pointer";
  /** 0 unless it is stated. */
  readonly addressSpace: number;
}

/** `<N x T>` or `<vscale x N x T>`. */
export interface VectorType {
  /** Which kind it is. */
  readonly kind: "vector";
  /** The type of a lane. */
  readonly element: Type;
  /** The number of lanes. */
  readonly length: number;
  /** Whether `length` is multiplied by `vscale`. */
  readonly scalable: boolean;
}

/** `[N x T]`. */
export interface ArrayType {
  /** Which kind it is. */
  readonly kind: "array";
  /** The type of an element. */
  readonly element: Type;
  /** The number of elements. */
  readonly length: number;
}

/** A literal struct, which is interned, or an identified one, which equals only itself. */
export interface StructType {
  /** Which kind it is. */
  readonly kind: "struct";
  /** Undefined for a literal struct; empty for an identified struct that is only numbered. */
  name: string | undefined;
  /** The types of its fields. */
  fields: readonly Type[];
  /** Whether it has no padding. */
  packed: boolean;
  /** Whether its fields are unknown. */
  opaque: boolean;
}

/** The type of a function. */
export interface FunctionType {
  /** Which kind it is. */
  readonly kind: "function";
  /** What it returns. */
  readonly result: Type;
  /** The types of the fixed parameters. */
  readonly parameters: readonly Type[];
  /** Whether more arguments may follow. */
  readonly variadic: boolean;
}

/** `target("name", types..., integers...)`. */
export interface TargetType {
  /** Which kind it is. */
  readonly kind: "target";
  /** The name in quotes. */
  readonly name: string;
  /** The type parameters. */
  readonly types: readonly Type[];
  /** The integer parameters. */
  readonly integers: readonly number[];
}

/** A type that has no parts. */
export interface SimpleType {
  /** Which kind it is. */
  readonly kind: "void" | "label" | "metadata" | "token" | "x86_amx";
}

/** An IR type. Types are interned, so equality is `===`, across modules too. */
export type Type =
  | IntegerType
  | ByteType
  | FloatType
  | PointerType
  | VectorType
  | ArrayType
  | StructType
  | FunctionType
  | TargetType
  | SimpleType;

/** Keyed weakly on types, so that whatever mentions an identified struct is collected with it. */
interface Trie {
  type?: Type;
  byType?: WeakMap<Type, Trie>;
  byKey?: Map<string | number, Trie>;
}

const root: Trie = {};

function intern<T extends Type>(
  parts: readonly Type[],
  key: string | number,
  make: () => T,
): T {
  let node = root;
  for (const part of parts) {
    const children = node.byType ??= new WeakMap();
    node = children.get(part) ?? {};
    children.set(part, node);
  }
  const leaves = node.byKey ??= new Map();
  const leaf: Trie = leaves.get(key) ?? {};
  leaves.set(key, leaf);
  // Each kind of type spells its key differently, so the entry is a T.
  return (leaf.type ??= make()) as T;
}

const integers = new Map<number, IntegerType>();

/** The type `iN`. */
export function integerType(bits: number): IntegerType {
  let type = integers.get(bits);
  if (type === undefined) integers.set(bits, type = { kind: "integer", bits });
  return type;
}

/** The type `bN`. */
export function byteType(bits: number): ByteType {
  return intern([], `b${bits}`, () => ({ kind: "byte", bits }));
}

/** The type `ptr` in an address space. */
export function pointerType(addressSpace: number): PointerType {
  return intern([], addressSpace, () => ({ kind: "pointer", addressSpace }));
}

/** A vector type. */
export function vectorType(element: Type, length: number, scalable = false): VectorType {
  const key = scalable ? `s${length}` : `v${length}`;
  return intern([element], key, () => ({ kind: "vector", element, length, scalable }));
}

/** An array type. */
export function arrayType(element: Type, length: number): ArrayType {
  return intern([element], length, () => ({ kind: "array", element, length }));
}

/** A literal struct type. */
export function structType(fields: readonly Type[], packed = false): StructType {
  return intern(
    fields,
    packed ? "<{}>" : "{}",
    () => ({ kind: "struct", name: undefined, fields, packed, opaque: false }),
  );
}

/** A new identified struct type, opaque until its reader gives it fields. */
export function identifiedStructType(name: string): StructType {
  return { kind: "struct", name, fields: [], packed: false, opaque: true };
}

/** A function type. */
export function functionType(
  result: Type,
  parameters: readonly Type[],
  variadic = false,
): FunctionType {
  return intern(
    [result, ...parameters],
    variadic ? "(...)" : "()",
    () => ({ kind: "function", result, parameters, variadic }),
  );
}

/** A target extension type. */
export function targetType(
  name: string,
  types: readonly Type[],
  integers: readonly number[],
): TargetType {
  return intern(types, `t${integers}:${name}`, () => ({ kind: "target", name, types, integers }));
}

export const VOID: SimpleType = { kind: "void" };
export const LABEL: SimpleType = { kind: "label" };
export const METADATA: SimpleType = { kind: "metadata" };
export const TOKEN: SimpleType = { kind: "token" };
export const X86_AMX: SimpleType = { kind: "x86_amx" };
export const I1: IntegerType = integerType(1);
export const I8: IntegerType = integerType(8);
export const I16: IntegerType = integerType(16);
export const I32: IntegerType = integerType(32);
export const I64: IntegerType = integerType(64);
export const PTR: PointerType = pointerType(0);

/** The floating-point types by their keyword. */
export const FLOAT_TYPES: Readonly<Record<FloatKind, FloatType>> = {
  half: { kind: "float", format: "half", bits: 16 },
  bfloat: { kind: "float", format: "bfloat", bits: 16 },
  float: { kind: "float", format: "float", bits: 32 },
  double: { kind: "float", format: "double", bits: 64 },
  x86_fp80: { kind: "float", format: "x86_fp80", bits: 80 },
  fp128: { kind: "float", format: "fp128", bits: 128 },
  ppc_fp128: { kind: "float", format: "ppc_fp128", bits: 128 },
};
export const FLOAT: FloatType = FLOAT_TYPES.float;
export const DOUBLE: FloatType = FLOAT_TYPES.double;

/** The lane type of a vector; any other type as it is. */
export function scalarType(type: Type): Type {
  return type.kind === "vector" ? type.element : type;
}

/** `scalar`, or a vector of it if `shape` is a vector. */
export function withScalarType(shape: Type, scalar: Type): Type {
  return shape.kind === "vector" ? vectorType(scalar, shape.length, shape.scalable) : scalar;
}

/** The type of an aggregate's or a vector's element, or undefined if it has none at `index`. */
export function elementType(type: Type, index: number): Type | undefined {
  if (type.kind === "struct") return type.fields[index];
  return type.kind === "array" || type.kind === "vector" ? type.element : undefined;
}

/** The types that a type is directly made of. */
export function typeParts(type: Type): readonly Type[] {
  if (type.kind === "struct") return type.fields;
  if (type.kind === "array" || type.kind === "vector") return [type.element];
  if (type.kind === "function") return [type.result, ...type.parameters];
  return type.kind === "target" ? type.types : [];
}

/** Whether values and constants can have the type. */
export function isFirstClass({ kind }: Type): boolean {
  return kind !== "void" && kind !== "function" && kind !== "label" && kind !== "metadata";
}

/** Whether an array, a struct or a global variable can hold the type. */
export function isMemberType(type: Type): boolean {
  return isFirstClass(type) && type !== TOKEN;
}

/** Whether a vector can hold the type. */
export function isLaneType(type: Type): boolean {
  return "bits" in type || type.kind === "pointer" || type.kind === "target";
}

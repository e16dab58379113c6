import type { FunctionType, Type } from "../ir/types.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Poison, Value } from "../value/value.ts";
import type { Arguments } from "./arguments.ts";

/** The kinds of parameters and results, and what an implementation gets or gives for each. */
export interface Kinds {
  /** Signed. */
  int: number;
  /** Signed: `long`, `long long`, `ssize_t`, `off_t` and the like. A result wraps. */
  long: bigint;
  /** Unsigned, and only approximate above 2^53. A result wraps, so it may be -1. */
  size: number;
  ptr: Pointer;
  /** As the interpreter holds it: a NaN is its bits. */
  float: number | bigint;
  /** As the interpreter holds it: a NaN is its bits. */
  double: number | bigint;
  /** `long double`, in the format that the call has for it. */
  ldouble: number | bigint;
  /** A value of any type, which may be poison. */
  any: Value;
  void: void;
  va_list: Arguments;
  /** The remaining arguments. */
  "...": Arguments;
}

/** The name of a kind. */
export type Kind = keyof Kinds;

/** A prototype, such as `size(ptr, int)`. It leaves widths open, so it suits every data layout. */
export type Signature = `${Kind}(${string})`;

type ParameterList<Text> = Text extends `${infer First extends Kind}, ${infer Rest}`
  ? [Kinds[First], ...ParameterList<Rest>]
  : Text extends Kind ? [Kinds[Text]]
  : [];

/** The parameters of an implementation. */
export type ParametersOf<S> = S extends `${Kind}(${infer List})` ? ParameterList<List> : never;

/** The result of an implementation. */
export type ResultOf<S> = S extends `${infer Result extends Kind}(${string})`
  ? Kinds[Result] | Poison
  : never;

/** A signature, taken apart. */
export interface Prototype {
  readonly result: Kind;
  /** Without the `...`. */
  readonly parameters: readonly Kind[];
  readonly variadic: boolean;
}

/** Takes a signature apart. */
export function parseSignature(signature: Signature): Prototype {
  // A test holds each word of each signature to the kinds.
  const [result, ...parameters] = signature.split(/[(), ]+/).slice(0, -1) as Kind[];
  const variadic = parameters.at(-1) === "...";
  return { result, parameters: variadic ? parameters.slice(0, -1) : parameters, variadic };
}

function hasKind(type: Type, kind: Kind): boolean {
  switch (kind) {
    case "int":
    case "long":
    case "size":
      return type.kind === "integer" && type.bits <= 64;
    case "ptr":
      return type.kind === "pointer";
    case "float":
    case "double":
      return type.kind === "float" && type.format === kind;
    case "ldouble":
      return type.kind === "float" && type.bits >= 64;
    default:
      return true;
  }
}

/**
 * Whether a call of a type can go to a function of a prototype. A caller may ignore the result. C
 * calls a function that has no prototype as a variadic one, whose parameters are the arguments.
 */
export function fitsPrototype(prototype: Prototype, type: FunctionType): boolean {
  const { result, parameters, variadic } = prototype;
  const spare = type.parameters.length - parameters.length;
  return (spare === 0 || spare > 0 && (variadic || type.variadic)) &&
    parameters.every((kind, at) => hasKind(type.parameters[at], kind)) &&
    (type.result.kind === "void" || hasKind(type.result, result));
}

import type { Instruction } from "./instructions.ts";
import type { GlobalValue } from "./module.ts";
import type {
  ArrayType,
  ByteType,
  FloatType,
  FunctionType,
  IntegerType,
  PointerType,
  Type,
  VectorType,
} from "./types.ts";

/** An integer or a byte constant. */
export interface IntegerConstant {
  readonly kind: "integer";
  readonly type: IntegerType | ByteType;
  /** Signed: `true` is -1. */
  readonly value: bigint;
}

/** A floating-point constant. */
export interface FloatConstant {
  readonly kind: "float";
  readonly type: FloatType;
  /** The bit pattern in the type's own format. */
  readonly bits: bigint;
}

/** A constant that its type alone describes. `zero` is `zeroinitializer`, of no scalar type. */
export interface SimpleConstant {
  readonly kind: "zero" | "null" | "undef" | "poison" | "none";
  readonly type: Type;
}

/** A struct, an array or a fixed vector, element by element. */
export interface AggregateConstant {
  readonly kind: "aggregate";
  readonly type: Type;
  readonly elements: readonly Constant[];
}

/** An array of `i8`, as in `c"..."`. */
export interface StringConstant {
  readonly kind: "string";
  readonly type: ArrayType;
  readonly bytes: Uint8Array;
}

/** A vector with the same constant in each lane. */
export interface SplatConstant {
  readonly kind: "splat";
  readonly type: VectorType;
  readonly element: Constant;
}

/** A constant expression: an instruction of no block, whose operands are all constants. */
export interface ExpressionConstant {
  readonly kind: "expression";
  readonly type: Type;
  readonly instruction: Instruction;
}

/** `blockaddress(@function, %block)`. */
export interface BlockAddress {
  readonly kind: "blockaddress";
  readonly type: PointerType;
  function: GlobalValue;
  /** The block's position in its function, which is known without decoding the body. */
  block: number;
}

/** A constant that wraps a pointer, which is its first operand. */
export interface WrappedPointer {
  readonly kind: "dso_local_equivalent" | "no_cfi" | "ptrauth";
  readonly type: Type;
  readonly operands: readonly Constant[];
}

/** The keywords of inline assembly, in the order of the text and of their bits in bitcode. */
export const ASSEMBLY_KEYWORDS: readonly string[] = [
  "sideeffect",
  "alignstack",
  "inteldialect",
  "unwind",
];

/** Inline assembly, as the callee of a call. */
export interface InlineAssembly {
  readonly kind: "asm";
  readonly type: PointerType;
  readonly functionType: FunctionType;
  readonly text: string;
  readonly constraints: string;
  /** Those of `ASSEMBLY_KEYWORDS` that it has. */
  readonly keywords: readonly string[];
}

/** An IR constant. */
export type Constant =
  | IntegerConstant
  | FloatConstant
  | SimpleConstant
  | AggregateConstant
  | StringConstant
  | SplatConstant
  | ExpressionConstant
  | BlockAddress
  | WrappedPointer
  | GlobalValue;

/** Bounds on input, well above real use. Readers refuse what lies past them. */
export const LIMITS = {
  /** Levels of types, constants or inline metadata inside one another. */
  nesting: 256,
  /** LLVM's own bound on `iN` and `bN`. */
  integerBits: 2 ** 23,
  /** Lanes of a vector, `vscale` included, and scalars in one run-time value. */
  lanes: 2 ** 20,
  /** Elements of an array type, and bytes of any type. */
  typeSize: 2 ** 53 - 1,
  /** String attributes in one set, and metadata attachments on one instruction. */
  annotations: 256,
  /** Bytes of textual IR, which V8 must hold as one string. */
  textBytes: 500_000_000,
} as const;

/** WebAssembly's value types, by their codes. */
export const W32 = 0x7f, W64 = 0x7e, F32 = 0x7d, F64 = 0x7c, V128 = 0x7b;

/** The type of an expression. */
export type WasmType = typeof W32 | typeof W64 | typeof F32 | typeof F64 | typeof V128;

/** In the place of an opcode. A `LATE` constant gets its value after the code that uses it. */
export const CONSTANT = -1, LOCAL = -2, LATE = -3;

const NO_OPERANDS: readonly Expr[] = [];

/**
 * A tree of WebAssembly operators without effects. It is encoded anew at each use, so one that is
 * used twice, or that reads memory, is first bound to a local.
 */
export class Expr {
  /** Of a constant, unsigned. */
  value = 0n;
  /** Of a load, its offset; of a local, its index once it has one. */
  immediate = -1;
  /** A bound on the unsigned value. Only bounds below 2^53 say anything. */
  most = Infinity;
  /** How many of the lowest bits are known to be zero. */
  zeros = 0;
  /** Of a local that is set once: what it was set to. */
  definition: Expr | undefined = undefined;
  /** Of a local: how often it is read, and the first and last statements that need it. */
  reads = 0;
  first = -1;
  last = -1;

  /** `opcode` has any prefix byte above its low 16 bits. */
  constructor(
    readonly type: WasmType,
    readonly opcode: number,
    readonly operands: readonly Expr[] = NO_OPERANDS,
  ) {}

  /** Whether `value` is known. */
  get isConstant(): boolean {
    return this.opcode === CONSTANT;
  }

  /** Whether it is the constant 0. */
  get isZero(): boolean {
    return this.most === 0;
  }

  /** The width of its type. */
  get width(): number {
    return this.type === W32 || this.type === F32 ? 32 : 64;
  }

  /** Records what is known of the value. */
  knowing(most: number, zeros = 0): Expr {
    if (most < (this.type === W32 ? 2 ** 32 : 2 ** 53) && most < this.most) this.most = most;
    this.zeros = Math.max(this.zeros, zeros);
    return this;
  }
}

/** An expression, or a whole number that takes the type of the expression beside it. */
export type Term = Expr | number | bigint;

/** An integer constant, which wraps. */
export function constant(type: WasmType, value: number | bigint): Expr {
  const expr = new Expr(type, CONSTANT);
  expr.value = BigInt.asUintN(expr.width, BigInt(value));
  const low = typeof value === "number" ? value | 0 : Number(expr.value & 0xffffffffn);
  return expr.knowing(Number(expr.value), low === 0 ? 32 : 31 - Math.clz32(low & -low));
}

/** A term as an expression of a type. */
export function typed(type: WasmType, term: Term): Expr {
  return typeof term === "object" ? term : constant(type, term);
}

/** The 32-bit 0 and 1, which are also false and true. */
export const NO: Expr = constant(W32, 0), YES: Expr = constant(W32, 1);

/** A static offset from 2^31 on costs V8 more than an addition does. */
const LARGEST_OFFSET = 2 ** 31 - 1;

/** The address operand and the static offset of an access at `address + offset`. */
export function place(address: Term, offset: number): [Expr, number] {
  const base = typed(W32, address);
  if (base.isConstant) return [constant(W32, Number(base.value) + offset), 0];
  if (offset <= LARGEST_OFFSET) return [base, offset];
  const far = offset - offset % 2 ** 16;
  return [new Expr(W32, 0x6a, [base, constant(W32, far)]), offset - far];
}

/** Loads `bytes` bytes, zero-extended to the type. */
export function load(type: WasmType, address: Term, offset = 0, bytes?: number): Expr {
  const full = type === W32 || type === F32 ? 4 : 8;
  const partial = bytes !== undefined && bytes < full;
  const opcode = partial ? (type === W32 ? 0x2d : 0x31) + 2 * Math.log2(bytes) : 0x28 + W32 - type;
  const [base, immediate] = place(address, offset);
  const expr = new Expr(type, opcode, [base]);
  expr.immediate = immediate;
  return partial ? expr.knowing(2 ** (8 * bytes) - 1) : expr;
}

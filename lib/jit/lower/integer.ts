import { laneBits } from "../../interpreter/instructions/integer.ts";
import {
  type CompareInstruction,
  FLAGS,
  type Instruction,
  type IntegerOpcode,
} from "../../ir/instructions.ts";
import { scalarType } from "../../ir/types.ts";
import type { Emitter } from "../compile/emitter.ts";
import { wordType } from "../runtime/representation.ts";
import { constant, type Expr, W64 } from "../wasm/expression.ts";
import {
  and,
  differ,
  divide,
  extend,
  isZero,
  or,
  resize,
  sar,
  xor,
} from "../wasm/integer_operators.ts";
import { lanewise, type Lower, type Parts } from "./lanewise.ts";
import { NarrowWords } from "./narrow_words.ts";
import { WideWords } from "./wide_words.ts";
import type { Words } from "./words.ts";

/** The arithmetic of a width up to 128. */
export function wordsOf(emit: Emitter, bits: number): Words {
  return bits > 64 ? new WideWords(emit, bits) : new NarrowWords(emit, bits);
}

/** Whether any bit is set. */
export function anySet(parts: Parts): Expr {
  return differ(parts.reduce((a, b) => or(a, b)), 0);
}

/** An operator applied part by part. */
export function bitwise(operator: (a: Expr, b: Expr) => Expr, a: Parts, b: Parts): Parts {
  return a.map((part, at) => operator(part, b[at]));
}

/** Zero-extends, sign-extends or truncates. */
export function convert(from: Words, to: Words, value: Parts, signed: boolean): Parts {
  const [first, second] = signed && to.bits > from.bits ? from.signed(value) : value;
  const low = signed && to.bits > 32 ? extend(first, to.bits > from.bits) : first;
  if (to.bits <= 64) return to.trim([resize(wordType(to.bits), low)]);
  return to.trim([extend(low), second ?? (signed ? sar(low, 63) : constant(W64, 0))]);
}

function division(
  emit: Emitter,
  words: Words,
  opcode: string,
  exact: boolean,
  a: Parts,
  b: Parts,
): Parts {
  const signed = opcode[0] === "s";
  emit.guard(isZero(b[0]));
  if (words.bits > 64) {
    // Only operands of one word are divided here.
    emit.guard(anySet([a[1], b[1]]));
  } else if (signed) {
    const least = words.constant(1n << BigInt(words.bits - 1));
    emit.guard(and(words.equal(b, words.constant(-1n)), words.equal(a, least)));
  }
  const narrow = signed && words.bits <= 64;
  const [[x], [y]] = narrow ? [words.signed(a), words.signed(b)] : [a, b];
  if (exact) emit.guard(differ(divide(x, y, narrow, true), 0));
  return words.trim([divide(x, y, narrow, opcode.endsWith("rem")), constant(W64, 0)]);
}

/** `add` to `xor`. */
export function lowerArithmetic(
  emit: Emitter,
  opcode: IntegerOpcode,
  { type, flags }: Instruction,
): Lower {
  const words = wordsOf(emit, laneBits(type));
  const has = (flag: keyof typeof FLAGS): boolean => (flags & FLAGS[flag]) !== 0;
  const guardSame = (a: Parts, b: Parts): void => emit.guard(isZero(words.equal(a, b)));
  const compute = (a: Parts, b: Parts): Parts => {
    switch (opcode) {
      case "add":
      case "sub":
      case "mul": {
        const result = words.compute(opcode, a, b);
        if (has("nsw")) emit.guard(words.wraps(opcode, true, a, b, result));
        if (has("nuw")) emit.guard(words.wraps(opcode, false, a, b, result));
        return result;
      }
      case "shl":
      case "lshr":
      case "ashr": {
        emit.guard(words.less(false, words.constant(BigInt(words.bits - 1)), b));
        const result = words.shift(opcode, a, b[0]);
        // How many bits the result needs, if it does not wrap.
        const needs = a.length > 1 ? Infinity : Math.log2(a[0].most + 1) + b[0].most;
        if (has("nsw") && needs >= words.bits - 1) guardSame(words.shift("ashr", result, b[0]), a);
        if (has("nuw") && needs >= words.bits) guardSame(words.shift("lshr", result, b[0]), a);
        if (has("exact")) guardSame(words.shift("shl", result, b[0]), a);
        return result;
      }
      case "and":
        return bitwise(and, a, b);
      case "or":
        if (has("disjoint")) emit.guard(anySet(bitwise(and, a, b)));
        return bitwise(or, a, b);
      case "xor":
        return bitwise(xor, a, b);
      default:
        return division(emit, words, opcode, has("exact"), a, b);
    }
  };
  return lanewise(emit, type, compute, !/div|rem/.test(opcode));
}

/** `icmp`. */
export function lowerComparison(
  emit: Emitter,
  { type, predicate, flags, operands }: CompareInstruction,
): Lower {
  const pointers = scalarType(operands[0].type).kind === "pointer";
  const words = wordsOf(emit, pointers ? 64 : laneBits(operands[0].type));
  const signed = predicate[0] === "s";
  return lanewise(emit, type, (a, b) => {
    if ((flags & FLAGS.samesign) !== 0) {
      emit.guard(words.isNegative(bitwise(xor, a, b)));
    }
    if (predicate === "eq") return [words.equal(a, b)];
    if (predicate === "ne") return [isZero(words.equal(a, b))];
    const strict = predicate[2] === "t";
    const less = (predicate[1] === "l") === strict
      ? words.less(signed, a, b)
      : words.less(signed, b, a);
    return [strict ? less : isZero(less)];
  });
}

/** `trunc`, `zext` and `sext`. */
export function lowerIntegerCast(
  emit: Emitter,
  { opcode, type, flags, operands }: Instruction,
): Lower {
  const [from, to] = [wordsOf(emit, laneBits(operands[0].type)), wordsOf(emit, laneBits(type))];
  return lanewise(emit, type, (value) => {
    if ((flags & FLAGS.nneg) !== 0) emit.guard(from.isNegative(value));
    const result = convert(from, to, value, opcode === "sext");
    for (const signed of [true, false]) {
      const fits = value.length === 1 && value[0].most < 2 ** (signed ? to.bits - 1 : to.bits);
      if ((flags & (signed ? FLAGS.nsw : FLAGS.nuw)) === 0 || fits) continue;
      emit.guard(isZero(from.equal(convert(to, from, result, signed), value)));
    }
    return result;
  });
}

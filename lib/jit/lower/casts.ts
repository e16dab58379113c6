import type { Operation } from "../../interpreter/code.ts";
import { mayRoam } from "../../interpreter/instructions/cast.ts";
import { laneBits } from "../../interpreter/instructions/integer.ts";
import type { Instruction } from "../../ir/instructions.ts";
import type { Emitter } from "../compile/emitter.ts";
import { lane } from "../compile/lane.ts";
import { BOXED_SLOT } from "../runtime/mailbox.ts";
import { wordType } from "../runtime/representation.ts";
import { constant, type Expr, W64 } from "../wasm/expression.ts";
import { fromBits, toBits } from "../wasm/float_operators.ts";
import {
  equal,
  extend,
  isZero,
  or,
  resize,
  shl,
  shr,
  truncate,
  wrap,
} from "../wasm/integer_operators.ts";
import { convert, wordsOf } from "./integer.ts";
import { lanewise, type Lower } from "./lanewise.ts";

/** `bitcast`, by cutting the bits of the operand's lanes anew. */
export function lowerBitcast(
  emit: Emitter,
  { type, operands: [source] }: Instruction,
): Lower | undefined {
  if (type === source.type) return ([value]) => value;
  const [from, to] = [emit.forms(source.type), emit.forms(type)];
  if (from[0].kind === "pointer" || to[0].kind === "pointer") return undefined;
  return ([value]) => {
    emit.guardDefined(value);
    const words = value.flatMap(({ parts }, at) =>
      parts.map((part, index) => ({
        bits: emit.code.let(extend(toBits(part))),
        start: at * from[0].bits + 64 * index,
        width: Math.min(from[0].bits - 64 * index, 64),
      }))
    );
    const field = (start: number, width: number): Expr =>
      truncate(
        words.filter((word) => word.start < start + width && word.start + word.width > start)
          .map((word) =>
            word.start < start
              ? shr(word.bits, start - word.start)
              : shl(word.bits, word.start - start)
          )
          .reduce((a, b) => or(a, b)),
        width,
      );
    return to.map(({ kind, bits, parts }, at) =>
      lane(...parts.map((_, index) => {
        const word = resize(
          wordType(bits),
          field(at * bits + 64 * index, Math.min(bits - 64 * index, 64)),
        );
        return emit.code.let(kind === "float" ? fromBits(word) : word);
      }))
    );
  };
}

/** `ptrtoint`, `ptrtoaddr`, and `inttoptr`. */
export function lowerPointerCast(
  emit: Emitter,
  { instruction, code }: Operation,
): Lower | undefined {
  const { opcode, type, operands: [source] } = instruction;
  const addresses = wordsOf(emit, 64);
  if (opcode === "inttoptr") {
    const promises = instruction.metadata?.some(({ name }) => name.startsWith("dereferenceable"));
    if (promises || mayRoam(instruction, code.body)) return undefined;
    return lanewise(emit, type, (value) => {
      const [address] = convert(wordsOf(emit, laneBits(source.type)), addresses, value, false);
      emit.spent = true;
      return [address, ...address.isZero ? [constant(W64, 0)] : emit.attempt("recover", address)];
    });
  }
  return lanewise(emit, type, ([address, handle]) => {
    if (opcode === "ptrtoint") {
      const slot = emit.code.let(wrap(handle));
      const hidden = or(isZero(emit.isExposed(slot)), equal(slot, BOXED_SLOT));
      // A handle without a slot has nothing to expose.
      emit.when(hidden, () => emit.when(slot, () => emit.attempt("expose", address, handle)), true);
    }
    return convert(addresses, wordsOf(emit, laneBits(type)), [address], false);
  });
}

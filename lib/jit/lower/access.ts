import { loadConstraints } from "../../interpreter/instructions/access.ts";
import type { AccessInstruction } from "../../ir/instructions.ts";
import type { Type } from "../../ir/types.ts";
import { SHADOW } from "../../memory/arena.ts";
import { randomBits } from "../compile/constants.ts";
import type { Emitter } from "../compile/emitter.ts";
import { type Lane, lane } from "../compile/lane.ts";
import { AREA } from "../runtime/layout.ts";
import { pieces, repeated } from "../runtime/machine.ts";
import { BOXED_SLOT } from "../runtime/mailbox.ts";
import { type LaneForm, wordType } from "../runtime/representation.ts";
import { constant, type Expr, load, W32, W64 } from "../wasm/expression.ts";
import { fromBits } from "../wasm/float_operators.ts";
import {
  add,
  and,
  below,
  differ,
  equal,
  mul,
  or,
  shl,
  shr,
  wrap,
  xor,
} from "../wasm/integer_operators.ts";
import { guardConstraints } from "./constraints.ts";
import { anySet } from "./integer.ts";
import type { Lower } from "./lanewise.ts";
import { access } from "./objects.ts";

/** A scalar's place within a value in memory. */
interface Field {
  readonly form: LaneForm;
  readonly offset: number;
  readonly size: number;
}

/** The fields of a type, unless it has lanes that are not whole bytes. */
function fieldsOf(emit: Emitter, type: Type): Field[] | undefined {
  const fields: Field[] = [];
  const visit = (type: Type, offset: number): void => {
    if (emit.context.memory.typed.eachElement(type, (element, at) => visit(element, offset + at))) {
      return;
    }
    const [form] = emit.forms(type);
    if (form.type === type) fields.push({ form, offset, size: Math.ceil(form.bits / 8) });
  };
  visit(type, 0);
  return fields.length > 0 && fields.length === emit.forms(type).length ? fields : undefined;
}

/** The shadows of a range are all `defined`, unless this is not zero. */
function anyShadow(emit: Emitter, at: Expr, offset: number, size: number): Expr {
  const type = size >= 8 ? W64 : W32;
  return anySet(
    pieces(size).map(([from, bytes]) => load(type, at, emit.shadows + offset + from, bytes)),
  );
}

function loadData(emit: Emitter, at: Expr, { form, offset, size }: Field): Expr[] {
  if (form.kind === "float") return [emit.code.let(load(form.parts[0], at, offset))];
  return form.parts.map((type, word) => {
    const start = offset + 8 * word;
    const parts = pieces(Math.min(size - 8 * word, 8))
      .map(([from, bytes]) => shl(load(type, at, start + from, bytes), 8 * from));
    const value = emit.code.let(parts.reduce((a, b) => or(a, b)));
    const bits = form.bits - 64 * word;
    if (bits >= 64 || bits % 8 === 0) return value;
    emit.guard(below((1n << BigInt(bits)) - 1n, value));
    return emit.code.copy(value).knowing(2 ** bits - 1);
  });
}

/** With `recovers`, plain bytes are an address that was exposed. */
function loadPointer(emit: Emitter, at: Expr, offset: number, recovers: boolean): Lane {
  const { code } = emit;
  emit.guard(and(add(at, offset), 7));
  const address = code.let(load(W64, at, offset));
  const shadow = code.let(emit.shadow(at, offset, 8));
  const handle = code.local(W64);
  code.assign([handle], [load(W64, at, emit.handles + offset)]);
  // Zeroed memory holds null pointers.
  emit.when(differ(shadow, repeated(SHADOW.pointer)), () => {
    emit.guard(differ(recovers ? shadow : or(shadow, address), 0));
    code.assign([handle], recovers ? emit.attempt("recover", address) : [constant(W64, 0)]);
  }, true);
  return { ...lane(address, handle), storable: true };
}

/** A pointer whose bytes may be anything that an integer's may be: an address that was exposed. */
function loadOddPointer(emit: Emitter, at: Expr, field: Field): Lane {
  const { code } = emit;
  emit.guard(and(at, 7));
  const parts = [code.local(W64), code.local(W64)];
  code.assign(parts, [load(W64, at), load(W64, at, emit.handles)]);
  emit.when(differ(emit.shadow(at, 0, 8), repeated(SHADOW.pointer)), () => {
    const [address] = loadOddWord(emit, at, field).parts;
    code.assign(parts, [address, ...emit.attempt("recover", address)]);
  });
  return { ...lane(...parts), storable: true };
}

/** A scalar of one word, whose bytes may be uninitialised or those of a pointer. It may draw. */
function loadOddWord(emit: Emitter, at: Expr, { form: { kind, bits }, size }: Field): Lane {
  const { code } = emit;
  const value = code.local(wordType(bits));
  const shadow = code.let(emit.shadow(at, 0, size));
  code.assign([value], [load(value.type, at, 0, size)]);
  emit.when(differ(shadow, 0), () => {
    const done = code.open();
    emit.when(differ(and(shadow, xor(repeated(SHADOW.uninitialised, size), -1)), 0), () => {
      emit.attempt("reveal", at, constant(W32, size));
      code.br(done);
    });
    let noise = constant(value.type, 0);
    if (emit.context.options.undefBehavior === "nondet") {
      const draws = code.let(load(W32, AREA.draws));
      let count = 0;
      noise = randomBits(() => emit.randomWord(add(draws, count++)), bits);
      code.store(AREA.draws, 0, add(draws, count));
    }
    code.assign([value], [xor(value, and(xor(value, noise), mul(shadow, 0xff)))]);
    code.close(done);
  });
  emit.spent = true;
  return lane(kind === "float" ? code.let(fromBits(value)) : value);
}

function lowerLoad(
  emit: Emitter,
  instruction: AccessInstruction,
  fields: Field[],
  size: number,
): Lower {
  const constraints = loadConstraints(instruction);
  return ([[pointer]]) => {
    const at = access(emit, pointer, size, instruction.align, false);
    const [{ form }] = fields;
    const recovers = emit.careful && fields.length === 1 && emit.context.options.integerProvenance;
    const oneWord = form.bits === 8 * size && pieces(size).length === 1;
    if (emit.careful && oneWord && constraints === undefined) {
      if (form.kind !== "pointer") return [loadOddWord(emit, at, fields[0])];
      if (recovers) return [loadOddPointer(emit, at, fields[0])];
    }
    const plain = fields.every(({ form }) => form.kind !== "pointer") && !emit.careful &&
      fields.reduce((sum, field) => sum + field.size, 0) === size;
    if (plain) emit.guard(anyShadow(emit, at, 0, size));
    const lanes = fields.map((field) => {
      const { form, offset, size } = field;
      if (form.kind === "pointer") return loadPointer(emit, at, offset, recovers);
      if (!plain) {
        const reveal = (): unknown => emit.attempt("reveal", add(at, offset), constant(W32, size));
        if (emit.careful) emit.when(anyShadow(emit, at, offset, size), reveal);
        else emit.guard(anyShadow(emit, at, offset, size));
      }
      return lane(...loadData(emit, at, field));
    });
    guardConstraints(emit, constraints, lanes);
    return lanes;
  };
}

function lowerStore(
  emit: Emitter,
  { align }: AccessInstruction,
  fields: Field[],
  size: number,
): Lower {
  const { code } = emit;
  return ([value, [pointer]]) => {
    emit.guardDefined(value);
    const at = access(emit, pointer, size, align, true);
    const pointers = fields.filter(({ form }) => form.kind === "pointer");
    fields.forEach(({ form, offset }, index) => {
      if (form.kind !== "pointer") return;
      const { parts, position, storable } = value[index];
      emit.guard(and(add(at, offset), 7));
      if (position === undefined && !storable) emit.guard(equal(wrap(parts[1]), BOXED_SLOT));
    });
    const padded = fields.reduce((sum, field) => sum + field.size, 0) < size;
    if (padded) emit.mark(at, 0, "uninitialised", size);
    const plain = !padded && pointers.length === 0;
    if (plain) emit.mark(at, 0, "defined", size);
    fields.forEach(({ form, offset, size }, index) => {
      const { parts } = value[index];
      if (!plain) emit.mark(at, offset, form.kind === "pointer" ? "pointer" : "defined", size);
      if (form.kind === "pointer") code.store(at, emit.handles + offset, parts[1]);
      for (const [from, bytes] of pieces(size)) {
        const word = parts[from >> 3];
        code.store(at, offset + from, from % 8 === 0 ? word : shr(word, from % 8 * 8), bytes);
      }
    });
    emit.spent = true;
    return [];
  };
}

/** `load` and `store`. */
export function lowerAccess(emit: Emitter, instruction: AccessInstruction): Lower | undefined {
  const loads = instruction.opcode === "load";
  const { type } = loads ? instruction : instruction.operands[0];
  const fields = fieldsOf(emit, type);
  const lower = loads ? lowerLoad : lowerStore;
  return fields && lower(emit, instruction, fields, emit.context.shapes.storeSize(type));
}

import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Shortcut } from "../../interpreter/shortcut.ts";
import { I32, I64, PTR, type Type, VOID } from "../../ir/types.ts";
import { ENTRY } from "../../memory/object_table.ts";
import type { Emitter } from "../compile/emitter.ts";
import { type Lane, lane } from "../compile/lane.ts";
import { storageOf } from "../compile/stack_objects.ts";
import { constant, type Expr, NO, W32, W64 } from "../wasm/expression.ts";
import {
  add,
  and,
  below,
  differ,
  extend,
  isZero,
  less,
  mul,
  or,
  select,
  sub,
  wrap,
} from "../wasm/integer_operators.ts";
import type { Lower } from "./lanewise.ts";
import { access, guardBounds, locate } from "./objects.ts";

type Kind = Exclude<Shortcut["kind"], "intrinsic" | "constant">;

/** The result and the leading parameters that a call must have. Without a prototype, it may not. */
const PROTOTYPES: Readonly<Record<Kind, readonly Type[]>> = {
  malloc: [PTR, I64],
  calloc: [PTR, I64, I64],
  realloc: [PTR, PTR, I64],
  release: [VOID, PTR],
  strlen: [I64, PTR],
  strcmp: [I32, PTR, PTR],
  strncmp: [I32, PTR, PTR, I64],
  memcmp: [I32, PTR, PTR, I64],
  strchr: [PTR, PTR, I32],
  memchr: [PTR, PTR, I32, I64],
};

/** A terminator that no byte equals. */
const UNTERMINATED = constant(W32, -1);

/** The codes of a family of heap objects, and of the call that frees one. */
function releaseCodes(
  { context: { memory: { objects } } }: Emitter,
  plan: CallPlan,
  family: string,
): Expr[] {
  return [objects.familyCode(family), objects.freeSiteId(plan.operation)].map((id) =>
    constant(W32, id)
  );
}

function allocate(
  emit: Emitter,
  plan: CallPlan,
  { kind, allocator, align }: Extract<Shortcut, { allocator: unknown }>,
): Lower | undefined {
  const { align: promised = 0, dereferenceable = 0, dereferenceableOrNull = 0 } = plan.result ?? {};
  if (allocator.maker.kind !== "heap" || promised > align) return undefined;
  return (args) => {
    const [first, second] = args.map(([{ parts }]) => parts);
    if (kind === "calloc") emit.guard(below(2 ** 16, or(first[0], second[0])));
    const size = kind === "calloc"
      ? emit.code.let(mul(first[0], second[0]))
      : (kind === "malloc" ? first : second)[0];
    emit.guard(below(size, Math.max(dereferenceable, dereferenceableOrNull)));
    const request = [constant(W32, 4 * allocator.cell), size, constant(W64, align)];
    const parts = kind === "realloc"
      ? emit.attempt(
        "reallocate",
        ...request,
        ...first,
        ...releaseCodes(emit, plan, allocator.family),
      )
      : emit.attempt("allocate", ...request);
    if (kind === "realloc") emit.live = new Map();
    if (kind === "calloc") {
      const storage = storageOf(emit, wrap(parts[1]));
      emit.fill(storage, 0, NO, wrap(size));
      emit.mark(storage, 0, "defined", wrap(size));
    }
    parts[0].knowing(Infinity, Math.log2(align));
    emit.spent = true;
    return [{ ...lane(...parts), storable: true }];
  };
}

function release(emit: Emitter, plan: CallPlan, family: string, sized: boolean): Lower | undefined {
  if (sized && plan.argumentTypes[1] !== I64) return undefined;
  return ([[{ parts }], size]) => {
    if (sized) emit.guard(differ(extend(emit.entry(wrap(parts[1]), ENTRY.size)), size[0].parts[0]));
    emit.attempt("release", ...parts, ...releaseCodes(emit, plan, family));
    emit.live = new Map();
    emit.spent = true;
    return [];
  };
}

/** The arena offset of a pointer, and how many bytes its object has from there. */
function rest(emit: Emitter, pointer: Lane): [start: Expr, room: Expr] {
  const position = locate(emit, pointer, true);
  const { object: { size, storage }, offset } = position;
  guardBounds(emit, position, 1, size);
  return [emit.code.let(add(storage, wrap(offset))), emit.code.let(wrap(sub(size, offset)))];
}

/** The lesser of the room and a limit, and whether that is the limit. */
function within({ code }: Emitter, room: Expr, limit: Expr | undefined): [room: Expr, all: Expr] {
  if (limit === undefined) return [room, NO];
  const all = code.let(isZero(below(extend(room), limit)));
  return [select(all, wrap(limit), room), all];
}

function compare(emit: Emitter, kind: Kind, a: Lane, b: Lane, limit: Expr | undefined): Expr {
  const result = emit.code.local(W32);
  emit.code.assign([result], [NO]);
  emit.when(limit === undefined ? constant(W32, 1) : differ(limit, 0), () => {
    if (kind === "memcmp" && limit !== undefined) {
      const [left, right] = [a, b].map((pointer) => access(emit, pointer, limit, 1, false));
      const whole = [wrap(limit), constant(W32, 1), UNTERMINATED];
      return emit.code.assign([result], emit.attempt("compare", left, right, ...whole));
    }
    const [[left, leftRoom], [right, rightRoom]] = [rest(emit, a), rest(emit, b)];
    const room = emit.code.let(select(below(leftRoom, rightRoom), leftRoom, rightRoom));
    emit.code.assign(
      [result],
      emit.attempt("compare", left, right, ...within(emit, room, limit), NO),
    );
  });
  return result;
}

function find(emit: Emitter, pointer: Lane, byte: Expr, limit: Expr | undefined): Expr {
  const [start, room] = rest(emit, pointer);
  const terminator = limit === undefined ? NO : UNTERMINATED;
  return emit.attempt("find", start, ...within(emit, room, limit), and(byte, 0xff), terminator)[0];
}

function search(emit: Emitter, kind: Kind): Lower {
  return (args) => {
    const [first, second, third] = args.map(([only]) => only);
    const limit = kind === "strcmp" || kind === "strchr" ? undefined : third?.parts[0];
    if (kind === "strlen") return [lane(emit.code.let(extend(find(emit, first, NO, undefined))))];
    if (kind.endsWith("cmp")) return [lane(compare(emit, kind, first, second, limit))];
    const index = find(emit, first, second.parts[0], limit);
    const found = [add(first.parts[0], extend(index)), first.parts[1]];
    return [
      lane(...found.map((part) => emit.code.let(select(less(index, 0), constant(W64, 0), part)))),
    ];
  };
}

/** The common case of a library function. */
export function lowerShortcut(
  emit: Emitter,
  plan: CallPlan,
  shortcut: Exclude<Shortcut, { kind: "intrinsic" | "constant" }>,
): Lower | undefined {
  const types = [plan.type.result, ...plan.argumentTypes];
  if (PROTOTYPES[shortcut.kind].some((type, at) => type !== types[at])) return undefined;
  // The routines do not count the live bytes.
  const counted = emit.context.options.maxMem > 0;
  let lower: Lower | undefined;
  if ("allocator" in shortcut) {
    lower = counted ? undefined : allocate(emit, plan, shortcut);
  } else if (shortcut.kind === "release") {
    lower = counted ? undefined : release(emit, plan, shortcut.family, shortcut.sized);
  } else lower = search(emit, shortcut.kind);
  return lower && ((args) => {
    emit.guardDefined(args.flat());
    return lower(args);
  });
}

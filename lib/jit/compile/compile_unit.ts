import type { CompiledUnit, Unit } from "../profile.ts";
import { AREA, ROOM } from "../runtime/layout.ts";
import type { Exported, Linker } from "../runtime/linker.ts";
import type { SlotParcel } from "../runtime/mailbox.ts";
import { allocateLocals } from "../wasm/allocate_locals.ts";
import { constant, load, W32, W64 } from "../wasm/expression.ts";
import { numberConstant } from "../wasm/float_operators.ts";
import { FunctionBuilder, type WasmSignature } from "../wasm/function_builder.ts";
import { extend, or, shl, wrap } from "../wasm/integer_operators.ts";
import { Activation } from "./activation.ts";
import { canBegin } from "./defined_calls.ts";
import { CannotCompile, type CompileOptions, Emitter } from "./emitter.ts";
import { flatten, type Lanes } from "./lane.ts";
import { wasmSignature } from "./signature.ts";

/** Well within WebAssembly's own limits, and small enough for a frame to fit the host's stack. */
const MOST = { parameters: 900, locals: 8000, statements: 500_000 } as const;

/** The function through which JavaScript enters a unit, with the values in the mailbox. */
function entryFunction({ parameters, results }: WasmSignature): FunctionBuilder {
  const code = new FunctionBuilder({ parameters: [W32, W32], results: [W32] });
  const [fuel, rooms] = code.parameters;
  const args = parameters.slice(1).map((type, at) => load(type, AREA.mailbox + 8 * at));
  const [state, ...values] = code.call(
    ~0,
    [or(extend(fuel), shl(extend(rooms), 32)), ...args],
    results,
  );
  values.forEach((value, at) => code.store(AREA.mailbox + 8 * at, 0, value));
  code.return(wrap(state));
  return code;
}

/** Whether a `longjmp` could come back to a value that compiled code has replaced in its locals. */
function outlivesJump({ profile: { outline } }: Unit): boolean {
  const { code, jumpTargets, liveness } = outline;
  return jumpTargets.some((call) => {
    const { block } = code.of(call);
    const after = outline.reachableFrom(outline.successors[block.index]);
    return liveness.before(block, call.slot + 1).some((slot) =>
      slot !== call.slot && slot >= code.entry && after.has(code.operation(slot).block.index)
    );
  });
}

/** Compiles a unit. Throws `CannotCompile` for one that is beyond the compiler. */
export function compileUnit(
  linker: Linker,
  unit: Unit,
  options: CompileOptions,
): { compiled: CompiledUnit; main: Exported; inlined: number; size: number } {
  const { profile, pc } = unit;
  const { outline } = profile;
  const { mailbox, representation } = linker.bridge;
  const { block } = profile.code.operation(pc);
  const fromEntry = pc === profile.code.entry;
  if (fromEntry ? !canBegin(profile.code) : outlivesJump(unit)) throw new CannotCompile();
  const poison = profile.poisonFlow();
  if (fromEntry) profile.calleeFor(poison);
  const result = profile.resultCodec(poison);

  let end = AREA.mailbox;
  const inputs = outline.liveness.before(block, pc).sort((a, b) => a - b).map(
    (slot): SlotParcel => {
      const codec = mailbox.codec(outline.typeOf(slot), poison.slots.has(slot));
      return {
        slot,
        codec,
        at: (end += codec.size) - codec.size,
        isVariable: outline.variables.has(slot),
      };
    },
  );
  const parameters = inputs.map(({ codec }) => codec);
  const signature = wasmSignature(representation, { parameters, result });
  if (signature.parameters.length > MOST.parameters) throw new CannotCompile();

  const code = new FunctionBuilder(signature);
  const emit = new Emitter(linker, unit, code, options);
  let next = 1;
  const values = new Map<number, Lanes>();
  for (const { slot, codec } of inputs) {
    values.set(
      slot,
      emit.lanes(codec, () => code.parameters[next++]),
    );
  }
  const activation = new Activation(emit, profile, poison, undefined, {
    tagged: result?.tagged === true,
    deliver(value): void {
      emit.countDraws();
      emit.payFuel();
      code.return(emit.state, ...result === undefined ? [] : flatten(value, result));
    },
  }, block);
  if (fromEntry) {
    activation.compileFromEntry(profile.code.body.arguments.map(({ slot }) => values.get(slot)));
  } else activation.compileFromLoop(values);
  code.return(
    constant(W64, -1),
    ...signature.results.slice(1).map((type) => numberConstant(type, 0)),
  );

  const body = allocateLocals(code);
  if (body.locals.length > MOST.locals || body.statements.length > MOST.statements) {
    throw new CannotCompile();
  }
  // An estimate of the frame on the host's stack, with room for the optimiser's own spills.
  const stack = Math.ceil((16 * (body.locals.length + next) + 128) / ROOM.stackUnit);
  emit.settle(stack);
  const [main, enter] = linker.instantiate(emit.imports, [
    ["main", body],
    ["enter", allocateLocals(entryFunction(signature))],
  ]);
  const { size, depth, inlined } = emit;
  return { compiled: { enter, inputs, result, margin: size, depth }, main, inlined, size };
}

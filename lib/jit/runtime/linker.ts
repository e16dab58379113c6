import { type AllocatedFunction, allocateLocals } from "../wasm/allocate_locals.ts";
import { encodeModule, type Named } from "../wasm/encode_module.ts";
import { constant, F64, NO, W32, YES } from "../wasm/expression.ts";
import { numberConstant, relaxedMultiplyAdd } from "../wasm/float_operators.ts";
import { FunctionBuilder, type WasmSignature } from "../wasm/function_builder.ts";
import type { Bridge } from "./bridge.ts";
import { Machine } from "./machine.ts";
import type { Routine } from "./routines/routine.ts";
import { ROUTINES } from "./routines/table.ts";

const BRIDGE_SIGNATURES = {
  hand: { parameters: [W32, W32, W32], results: [W32] },
  leave: { parameters: [W32, W32, W32], results: [] },
  prepare: { parameters: [W32], results: [W32] },
  reserve: { parameters: [W32], results: [W32] },
  lookUp: { parameters: [W32, W32], results: [] },
  nameFrame: { parameters: [], results: [W32] },
  settle: { parameters: [], results: [] },
} as const;

/** A function that compiled code can import. */
export type ImportName = keyof typeof BRIDGE_SIGNATURES | keyof typeof ROUTINES;

/** An exported WebAssembly function, as JavaScript calls those that it does. */
export type Exported = (...args: number[]) => number;

function isRoutine(name: ImportName): name is keyof typeof ROUTINES {
  return name in ROUTINES;
}

export function importSignature(name: ImportName): WasmSignature {
  return isRoutine(name) ? ROUTINES[name] : BRIDGE_SIGNATURES[name];
}

/** Makes modules over one context's memory, and holds the table through which they call each other. */
export class Linker {
  readonly table: WebAssembly.Table = new WebAssembly.Table({ element: "anyfunc", initial: 0 });
  readonly #routines = new Map<ImportName, Exported>();
  #fuses: boolean | undefined = undefined;

  constructor(readonly bridge: Bridge) {}

  /** Compiles functions as one module, and gives them in order. */
  instantiate(imports: readonly ImportName[], functions: Named<AllocatedFunction>): Exported[] {
    const { wasm: memory } = this.bridge.context.memory.arena;
    const signatures = imports.map((name) => [name, importSignature(name)] as const);
    const bytes = encodeModule(memory.buffer.byteLength / 2 ** 16, signatures, functions);
    const host = Object.fromEntries(imports.map((name) => [name, this.#import(name)]));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      host: { ...host, memory, table: this.table },
    });
    // The module exports nothing but these functions.
    return functions.map(([name]) => exports[name] as Exported);
  }

  #import(name: ImportName): (...args: number[]) => unknown {
    if (!isRoutine(name)) return this.bridge[name];
    const routine = this.#routines.get(name) ?? this.#build(name, ROUTINES[name]);
    this.#routines.set(name, routine);
    return routine;
  }

  #build(name: string, routine: Routine): Exported {
    const code = new FunctionBuilder(routine);
    const fail = code.open();
    const machine = new Machine(this.bridge.context, code);
    code.return(NO, ...routine.build(machine, fail, ...code.parameters));
    code.close(fail);
    code.return(YES, ...routine.results.slice(1).map((type) => constant(type, 0)));
    return this.instantiate(routine.imports ?? [], [[name, allocateLocals(code)]])[0];
  }

  /** Whether this host's relaxed multiply-add rounds once. */
  get fuses(): boolean {
    if (this.#fuses === undefined) {
      const code = new FunctionBuilder({ parameters: [F64], results: [F64] });
      const [x] = code.parameters;
      code.return(relaxedMultiplyAdd(x, x, numberConstant(F64, -(1 + 2 ** -29))));
      const [residue] = this.instantiate([], [["residue", allocateLocals(code)]]);
      this.#fuses = residue(1 + 2 ** -30) === 2 ** -60;
    }
    return this.#fuses;
  }
}

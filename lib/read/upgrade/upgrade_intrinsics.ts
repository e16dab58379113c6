import type { AttributePool } from "../../ir/attribute_kinds.ts";
import { EMPTY_ATTRIBUTE_LIST, parameterAttributes } from "../../ir/attributes.ts";
import type { CallInstruction, Instruction, Operand } from "../../ir/instructions.ts";
import { intrinsicBaseName, mangledIntrinsicName } from "../../ir/intrinsics.ts";
import { IrFunction, type Module } from "../../ir/module.ts";
import { type FunctionType, functionType, I32, scalarType, VOID } from "../../ir/types.ts";
import { isDebugIntrinsic } from "./debug_records.ts";
import { intrinsicAttributes } from "./intrinsic_attributes.ts";
import {
  appendedArguments,
  currentName,
  type ParameterChange,
  parameterChange,
} from "./old_intrinsics.ts";

/** What becomes of the calls of a declaration that the module no longer has. */
export type CallUpgrade =
  | { readonly kind: "debug" | "splice" }
  | { readonly kind: "lifetime"; readonly base: string; readonly change: ParameterChange }
  | { readonly kind: "call"; readonly base: string; readonly change: ParameterChange };

const OLD_SPLICE = /^llvm\.vector\.splice(?!\.left|\.right)(\.|$)/;

function changedType(
  type: FunctionType,
  { removed, appended = [] }: ParameterChange,
): FunctionType {
  const kept = type.parameters.filter((_, at) => at !== removed);
  return functionType(type.result, [...kept, ...appended], type.variadic);
}

/** Gives a module's intrinsics today's names, types and attributes, and rewrites their calls. */
export class IntrinsicUpgrader {
  /** The declarations that were replaced. */
  readonly replaced: Map<Operand, CallUpgrade> = new Map();
  readonly #module: Module;
  readonly #pool: AttributePool;

  /** Upgrades the declarations at once. What fits no known signature is left to the verifier. */
  constructor(module: Module, pool: AttributePool) {
    this.#module = module;
    this.#pool = pool;
    const isIntrinsic = (fn: IrFunction): boolean =>
      fn.name.startsWith("llvm.") && fn.isDeclaration && !fn.addressTaken;
    const functions = module.functions;
    for (const fn of functions) if (isIntrinsic(fn)) module.symbols.delete(fn.name);
    module.functions = [];
    for (const fn of functions) {
      if (isIntrinsic(fn)) this.#upgradeDeclaration(fn);
      else module.functions.push(fn);
    }
  }

  #upgradeDeclaration(fn: IrFunction): void {
    const name = currentName(fn.name);
    const base = intrinsicBaseName(name);
    const type = fn.valueType;
    if (isDebugIntrinsic(name) && type.result === VOID) this.replaced.set(fn, { kind: "debug" });
    else if (OLD_SPLICE.test(name) && mangledIntrinsicName("vector.splice.left", type)) {
      this.replaced.set(fn, { kind: "splice" });
    } else if (base === undefined) this.#module.add(fn);
    else {
      const change = parameterChange(base, type);
      const current = this.#declare(base, change ? changedType(type, change) : type, fn);
      const kind = change && base.startsWith("lifetime.") ? "lifetime" : "call";
      if (current === undefined) this.#module.add(fn);
      else if (current !== fn) this.replaced.set(fn, { kind, base, change: change ?? {} });
    }
  }

  /** The declaration of an intrinsic, which is `old` itself if that has the type and is unused. */
  #declare(base: string, type: FunctionType, old: IrFunction): IrFunction | undefined {
    const mangled = mangledIntrinsicName(base, type);
    if (mangled === undefined) return undefined;
    // Structs without a name all mangle alike, so LLVM numbers such declarations.
    let name = mangled;
    for (let count = 0, known; (known = this.#module.symbols.get(name)) !== undefined; count++) {
      if (known.kind === "function" && known.valueType === type) return known;
      name = `${mangled}.${count}`;
    }
    const reused = old.valueType === type && !this.replaced.has(old);
    const fn = reused ? old : new IrFunction(name, old.type, type);
    Object.assign(fn, { name, file: old.file, line: old.line });
    fn.attributes = intrinsicAttributes(base, type, this.#pool) ?? fn.attributes;
    this.#module.add(fn);
    return fn;
  }

  #retarget(call: CallInstruction, base: string, type: FunctionType): void {
    const old = call.callee;
    if (old.kind !== "function") return;
    const callee = this.#declare(base, type, old) ?? old;
    call.operands[call.operands.length - 1] = callee;
    call.functionType = type;
  }

  /** Rewrites a call whose parameters or whose callee changed. */
  changeCall(call: CallInstruction, base: string, change: ParameterChange): void {
    const { removed, aligned = [] } = change;
    const { constants, layout } = this.#module;
    const { attributes, argumentCount, functionType: old } = call;
    const sets = old.parameters.map((_, at) => parameterAttributes(attributes, at));
    const appended = appendedArguments(change, constants);
    call.operands.splice(argumentCount, 0, ...appended);
    if (removed !== undefined) {
      const [gone] = call.operands.splice(removed, 1);
      sets.splice(removed, 1);
      let align = gone.kind === "integer" ? gone.value : 0n;
      if (align === 0n && base.startsWith("masked.")) {
        const data = old.result === VOID ? old.parameters[0] : old.result;
        align = BigInt(layout.abiAlign(/gather|scatter/.test(base) ? scalarType(data) : data));
      }
      for (const at of align === 0n ? [] : aligned) {
        sets[at] = this.#pool.merge(sets[at], this.#pool.set([["align", align]]));
      }
      call.attributes = this.#pool.list(attributes.function, attributes.result, sets);
    }
    const shift = appended.length - (removed === undefined ? 0 : 1);
    call.bundles = call.bundles.map(({ tag, start, end }) => ({
      tag,
      start: start + shift,
      end: end + shift,
    }));
    this.#retarget(call, base, changedType(old, change));
  }

  /** Rewrites a lifetime marker with a size into one on `alloca`, with no attributes as in LLVM. */
  changeMarker(call: CallInstruction, base: string, alloca: Instruction): void {
    call.operands = [alloca, call.callee];
    call.bundles = [];
    call.flags = 0;
    call.attributes = EMPTY_ATTRIBUTE_LIST;
    this.#retarget(call, base, functionType(VOID, [alloca.type]));
  }

  /** Rewrites a splice with a signed offset into one to the left or to the right. */
  changeSplice(call: CallInstruction): void {
    const offset = call.operands[2];
    const right = offset.kind === "integer" && offset.value < 0n;
    if (right) call.operands[2] = this.#module.constants.integer(I32, -offset.value);
    this.#retarget(call, right ? "vector.splice.right" : "vector.splice.left", call.functionType);
  }
}

import type { Instruction } from "../../ir/instructions.ts";
import type { Body, GlobalValue, IrFunction, Module } from "../../ir/module.ts";
import { useLists } from "../../ir/uses.ts";

/** The suffix of a function that holds only a part of the one that it is named after. */
const OUTLINED = /\.(cold|extracted|outlined|resume|destroy|cleanup)(\.|$)/;

function directCalls(module: Module): Map<IrFunction, number> {
  const counts = new Map<IrFunction, number>();
  for (const { body } of module.functions) {
    for (const instruction of body?.blocks.flatMap((block) => block.instructions) ?? []) {
      const callee = "callee" in instruction ? instruction.callee : undefined;
      if (callee?.kind === "function") counts.set(callee, (counts.get(callee) ?? 0) + 1);
    }
  }
  return counts;
}

/** Which symbols of an optimised module stand for which of the original. */
export class Counterparts {
  readonly #calls: Map<IrFunction, number>[];
  readonly #uses = new Map<Body, Instruction[][]>();

  constructor(readonly before: Module, readonly after: Module) {
    this.#calls = [before, after].map(directCalls);
  }

  /** The original of a function or of a clone, such as `f.specialized.1`. */
  original(optimised: IrFunction): IrFunction | undefined {
    if (optimised.name === "") {
      const [a, b] = [this.before, this.after]
        .map(({ functions }) => functions.filter(({ name }) => name === ""));
      return a.length === b.length ? a[b.indexOf(optimised)] : undefined;
    }
    for (let { name } = optimised;; name = name.slice(0, name.lastIndexOf("."))) {
      const found = this.before.getFunction(name);
      if (found !== undefined) {
        return OUTLINED.test(optimised.name.slice(name.length)) ? undefined : found;
      }
      if (!name.includes(".")) return undefined;
    }
  }

  /** Whether each call of an original function is likely still a call of the function of its name. */
  keepsCalls(original: IrFunction): boolean {
    const optimised = this.after.getFunction(original.name);
    return optimised !== undefined &&
      this.#calls[0].get(original) === this.#calls[1].get(optimised);
  }

  /**
   * The other module's symbol of this name, if it holds the same. Private names are handed out
   * anew by each compilation, and an optimiser may shrink a variable to one bit.
   */
  twin(symbol: GlobalValue, other: Module): GlobalValue | undefined {
    const twin = other.symbols.get(symbol.name);
    if (twin?.kind !== symbol.kind || twin.linkage === "private") return undefined;
    if (symbol.kind !== "variable" || twin.kind !== "variable") return twin;
    if (symbol.initializer === undefined || twin.initializer === undefined) return twin;
    const [a, b] = [symbol, twin].map(({ valueType }) => other.layout.sizeInBits(valueType));
    return a === b ? twin : undefined;
  }

  /** Whether the argument or instruction in a slot of a function is used. */
  isUsed({ body }: IrFunction, slot: number): boolean {
    if (body === undefined) return true;
    let uses = this.#uses.get(body);
    if (uses === undefined) this.#uses.set(body, uses = useLists(body));
    return uses[slot].length > 0;
  }
}

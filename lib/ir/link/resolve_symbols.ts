/** Which of the symbols that share a name the linked module keeps. @module */
import { LoadError } from "../load_error.ts";
import {
  type Comdat,
  type GlobalValue,
  isDeclaration,
  type Linkage,
  type Module,
} from "../module.ts";
import { printName } from "../print/print_name.ts";
import type { DataLayout } from "../data_layout.ts";
import { Printer } from "../print/printer.ts";

/** Of two definitions the stronger wins, and of two that are equally weak the first. */
const STRENGTHS: Readonly<Partial<Record<Linkage, number>>> = {
  available_externally: 2,
  linkonce: 3,
  linkonce_odr: 3,
  weak: 4,
  weak_odr: 4,
  common: 5,
};
const WEAK_DECLARATION = 0;
const DECLARATION = 1;
/** A definition in a comdat that lost, which counts only if the winner has none of its name. */
const DISCARDED = 1.5;
const STRONG = 6;

/** All symbols of a module. */
export function symbolsOf(module: Module): GlobalValue[] {
  return [...module.variables, ...module.functions, ...module.aliases];
}

/** Whether the symbol is its module's own, so that no other can name it. */
export function isLocal(symbol: GlobalValue): boolean {
  return symbol.linkage === "private" || symbol.linkage === "internal" || symbol.name === "";
}

/** The error for two symbols that cannot be linked; `problem` is followed by both files. */
export function conflict(first: GlobalValue, second: GlobalValue, problem: string): LoadError {
  const reason = `@${printName(second.name)} ${problem} ${first.file} and ${second.file}`;
  return new LoadError(reason, { file: second.file });
}

/** Whether a later comdat replaces the one of that name that `holder` has. */
function replaces(holder: Module, module: Module, comdat: Comdat, layout: DataLayout): boolean {
  const fail = (problem: string): never => {
    const files = `${holder.name} and ${module.name}`;
    throw new LoadError(`comdat $${printName(comdat.name)} ${problem} in ${files}`, {
      file: module.name,
    });
  };
  const selections = new Set([holder.comdats.get(comdat.name)?.selection, comdat.selection]);
  if (selections.has("largest")) selections.delete("any");
  if (selections.size > 1) fail("has different selection kinds");
  if (selections.has("any")) return false;
  const [ours, theirs] = [holder, module].map((each) => {
    let key = each.symbols.get(comdat.name);
    if (key?.kind === "alias" && key.target.kind === "variable") key = key.target;
    if (key?.kind !== "variable") return fail("needs a variable of its name");
    const { initializer, valueType } = key;
    const content = selections.has("exactmatch") && initializer &&
      new Printer(each).operand(undefined, initializer);
    return { size: layout.allocSize(valueType), content };
  });
  if (selections.has("largest")) return theirs.size > ours.size;
  if (ours.size !== theirs.size) fail("has different sizes");
  return ours.content !== theirs.content && fail("has different contents");
}

/** The comdats that lose to another module's. */
export function discardedComdats(modules: readonly Module[], layout: DataLayout): Set<Comdat> {
  const holders = new Map<string, readonly [Module, Comdat]>();
  const discarded = new Set<Comdat>();
  for (const module of modules) {
    for (const comdat of module.comdats.values()) {
      const [holder, held] = holders.get(comdat.name) ?? [];
      if (held?.selection === "nodeduplicate" && comdat.selection === "nodeduplicate") continue;
      if (holder && !replaces(holder, module, comdat, layout)) discarded.add(comdat);
      else {
        if (held) discarded.add(held);
        holders.set(comdat.name, [module, comdat]);
      }
    }
  }
  return discarded;
}

/** Whether the symbol, or the one that it is an alias of, is in one of these comdats. */
export function isDiscarded(symbol: GlobalValue, discarded: ReadonlySet<Comdat>): boolean {
  const object = symbol.kind === "alias" && "comdat" in symbol.target ? symbol.target : symbol;
  return object.comdat !== undefined && discarded.has(object.comdat);
}

/** The one that stays, of the symbols of one name in the order of their modules. */
export function chooseSymbol(
  candidates: readonly GlobalValue[],
  discarded: ReadonlySet<Comdat>,
  layout: DataLayout,
): GlobalValue {
  const strength = (symbol: GlobalValue): number => {
    if (symbol.linkage === "extern_weak") return WEAK_DECLARATION;
    if (isDeclaration(symbol)) return DECLARATION;
    return isDiscarded(symbol, discarded) ? DISCARDED : STRENGTHS[symbol.linkage] ?? STRONG;
  };
  return candidates.reduce((best, next) => {
    if (best.type !== next.type) throw conflict(best, next, "is in different address spaces in");
    if (best.linkage === "appending" || next.linkage === "appending") {
      if (isDeclaration(best)) return next;
      if (best.linkage === next.linkage || isDeclaration(next)) return best;
      throw conflict(best, next, "has appending linkage in only one of");
    }
    if (strength(next) !== strength(best)) return strength(next) > strength(best) ? next : best;
    if (strength(best) === STRONG) throw conflict(best, next, "is defined in both");
    const isLarger = best.linkage === "common" &&
      layout.allocSize(next.valueType) > layout.allocSize(best.valueType);
    return isLarger ? next : best;
  });
}

import { LoadError } from "../load_error.ts";
import type { GlobalAlias, GlobalValue, Module } from "../module.ts";
import { printName } from "../print/print_name.ts";
import { AttributeChecker } from "./attribute_checker.ts";
import { BodyChecker, type Checkers } from "./body_checker.ts";
import { CallChecker } from "./call_checker.ts";
import { ConstantChecker } from "./constant_checker.ts";
import { TypeChecker } from "./type_checker.ts";
import { verifySymbol } from "./verify_symbol.ts";
import { Violation } from "./violation.ts";

/** Runs a check, and turns a broken rule into a `LoadError` that says where it is. */
function within(module: Module, symbol: GlobalValue, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Violation)) throw error;
    const line = error.line || symbol.line || undefined;
    const name = symbol.name === "" ? `an unnamed ${symbol.kind}` : `@${printName(symbol.name)}`;
    const place = error.line === 0 && error.place !== "" ? `${name}, ${error.place}` : name;
    throw new LoadError(`in ${place}: ${error.message}`, {
      file: symbol.file || module.name,
      line,
    });
  }
}

/**
 * Throws a `LoadError` for the first rule of the IR that a module breaks. A body that is not yet
 * decoded is verified when it is. Debug information is not checked, as LLVM only drops it if it is
 * broken.
 */
export function verifyModule(module: Module): void {
  const types = new TypeChecker(module.layout);
  const checkers: Checkers = {
    types,
    constants: new ConstantChecker(types),
    calls: new CallChecker(new AttributeChecker(types)),
  };
  const soundAliases = new Set<GlobalAlias>();
  for (const symbol of [...module.variables, ...module.aliases, ...module.functions]) {
    within(module, symbol, () => verifySymbol(symbol, checkers, soundAliases));
  }
  for (const fn of module.functions) {
    fn.mapBody((body) => {
      within(module, fn, () => new BodyChecker(checkers, fn, body).check());
      return body;
    });
  }
}

import { hostObject } from "../interpreter/program.ts";
import { I16, I32, type IntegerType, PTR } from "../ir/types.ts";
import { undefinedBehavior } from "../value/halt.ts";
import { makeInteger } from "../value/integer.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Libc } from "./libc.ts";
import { type FunctionTable, leaf, type LibraryFunction } from "./library_function.ts";

/** The classes of the C locale, in the order of their bits in glibc's table. */
const CLASSES = {
  upper: /[A-Z]/,
  lower: /[a-z]/,
  alpha: /[A-Za-z]/,
  digit: /[0-9]/,
  xdigit: /[0-9A-Fa-f]/,
  space: /[ \t-\r]/,
  print: /[ -~]/,
  graph: /[!-~]/,
  blank: /[ \t]/,
  cntrl: /[^ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  alnum: /[0-9A-Za-z]/,
};

/** glibc's tables take a `signed char` too. */
const [FIRST, LAST] = [-128, 255];
const CLASS_TABLE = "__ctype_b";

/** The bit of a class. The table's entries are in network byte order. */
function classBit(libc: Libc, index: number): number {
  return 1 << (libc.context.module.layout.bigEndian ? index : index ^ 8);
}

function classesOf(libc: Libc, code: number): number {
  if (code < 0 || code > 127) return 0;
  const character = String.fromCharCode(code);
  return Object.values(CLASSES)
    .reduce((bits, test, at) => test.test(character) ? bits | classBit(libc, at) : bits, 0);
}

/** Moves the letters from `first` on by `distance`. A negative `char` becomes unsigned. */
const shift = (first: number, distance: number) => (code: number): number => {
  if (code >= FIRST && code < -1) return code & 0xff;
  return code >= first && code < first + 26 ? code + distance : code;
};

/** `tolower`. */
export const toLower: (code: number) => number = shift(0x41, 0x20);
/** `toupper`. */
export const toUpper: (code: number) => number = shift(0x61, -0x20);

/** The tables that the macros of `ctype.h` read. */
class Tables {
  readonly classes: number[];
  readonly #locations = new Map<string, Pointer>();

  constructor(readonly libc: Libc) {
    this.classes = Array.from({ length: LAST - FIRST + 1 }, (_, at) => classesOf(libc, FIRST + at));
  }

  /** A pointer to a pointer to the entry for 0. */
  location(name: string, type: IntegerType, entry: (code: number) => number): Pointer {
    let location = this.#locations.get(name);
    if (location !== undefined) return location;
    const { context } = this.libc;
    const { objects, typed } = context.memory;
    const size = type.bits / 8;
    const table = hostObject(context, name, this.classes.length * size);
    for (let code = FIRST; code <= LAST; code++) {
      const offset = objects.storage(table.slot) + (code - FIRST) * size;
      typed.write(type, offset, makeInteger(type.bits, entry(code)));
    }
    objects.setWritable(table.slot, false);
    this.#locations.set(name, location = hostObject(context, `${name}_loc`, 8));
    typed.write(PTR, objects.storage(location.slot), table.plus(-FIRST * size));
    return location;
  }
}

function table(
  name: string,
  type: IntegerType,
  entry: (code: number, tables: Tables) => number,
): LibraryFunction {
  return leaf("ptr()", (libc) => {
    const tables = libc.state(Tables);
    let location: Pointer | undefined;
    return () => location ??= tables.location(name, type, (code) => entry(code, tables));
  }, () => ({ kind: "constant" }));
}

/** The entry for 0 in the table of classes. */
export function classTable(libc: Libc): Pointer {
  const tables = libc.state(Tables);
  const location = tables.location(CLASS_TABLE, I16, (code) => tables.classes[code - FIRST]);
  return libc.buffers.loadPointer(PTR, location);
}

function classTest(index: number): LibraryFunction {
  return leaf("int(int)", (libc) => {
    const { classes } = libc.state(Tables);
    const bit = classBit(libc, index);
    return (code) =>
      code >= FIRST && code <= LAST ? classes[code - FIRST] & bit : undefinedBehavior(
        "invalid-argument",
        `A character class is asked of ${code}, which is neither a character nor EOF.`,
      );
  });
}

/** `wctype.h`. In the C locale, only ASCII has classes and cases. */
export function wideCharacterFunctions(): FunctionTable {
  const tests = Object.keys(CLASSES).map((name, at) => [
    `isw${name}`,
    leaf("int(int)", (libc) => (code) => classesOf(libc, code) & classBit(libc, at)),
  ]);
  return {
    ...Object.fromEntries(tests),
    "towlower": leaf("int(int)", () => (code) => code < 0 ? code : toLower(code)),
    "towupper": leaf("int(int)", () => (code) => code < 0 ? code : toUpper(code)),
  };
}

/** `ctype.h`. */
export function characterFunctions(): FunctionTable {
  return {
    ...Object.fromEntries(Object.keys(CLASSES).map((name, at) => [`is${name}`, classTest(at)])),
    "tolower": leaf("int(int)", () => toLower),
    "toupper": leaf("int(int)", () => toUpper),
    "isascii": leaf("int(int)", () => (code) => Number(code >>> 7 === 0)),
    "toascii": leaf("int(int)", () => (code) => code & 0x7f),
    "__ctype_b_loc": table(CLASS_TABLE, I16, (code, { classes }) => classes[code - FIRST]),
    "__ctype_tolower_loc": table("__ctype_tolower", I32, toLower),
    "__ctype_toupper_loc": table("__ctype_toupper", I32, toUpper),
  };
}

import { hostObject } from "../../../interpreter/program.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { VariableTable } from "../../library_function.ts";
import { Fields } from "../../fields.ts";
import { memberNames, pointerArray, Symbols, virtualTable } from "../symbols.ts";
import { kindClass, TYPE_KINDS, type TypeKind } from "./type_infos.ts";

const FUNDAMENTAL = "v Dn b w c h a s t i j l m x y n o f d e g Du Ds Di Dh";
const TYPE_INFO = "St9type_info";

function header(symbols: Symbols, kind: TypeKind, type: string): Pointer[] {
  const { buffers, context } = symbols.libc;
  const name = hostObject(context, `_ZTS${type}`, type.length + 1, 1);
  buffers.write(name, type);
  return [symbols.virtuals(kindClass(kind)), name];
}

/** The type info of a class with at most one base, which is public and not virtual. */
export function classInfo(type: string, base?: string): VariableTable {
  return {
    [`_ZTI${type}`]: pointerArray(
      base === undefined ? 2 : 3,
      (symbols) =>
        base === undefined
          ? header(symbols, "class", type)
          : [...header(symbols, "si_class", type), symbols.variable(`_ZTI${base}`)],
    ),
  };
}

/** As {@link classInfo}, with a virtual table of its destructors and of some further members. */
export function polymorphicClass(type: string, base?: string, ...members: string[]): VariableTable {
  return {
    ...classInfo(type, base),
    [`_ZTV${type}`]: virtualTable(type, memberNames(type, "D1Ev D0Ev", ...members).split(" ")),
  };
}

/** The type info of a class with public bases. One at a negative offset is virtual. */
export function multipleInfo(
  type: string,
  bases: readonly { type: string; offset: number }[],
): VariableTable {
  return {
    [`_ZTI${type}`]: (libc) => ({
      size: 8 + (2 + 2 * bases.length) * libc.state(Fields).word,
      initialize(info): void {
        const [fields, symbols] = [libc.state(Fields), libc.state(Symbols)];
        const { word } = fields;
        fields.setPointers(info, header(symbols, "vmi_class", type));
        fields.setInt(info, 2 * word + 4, bases.length);
        bases.forEach(({ type, offset }, index) => {
          const at = 8 + (2 + 2 * index) * word;
          fields.setPointer(info, at, symbols.variable(`_ZTI${type}`));
          fields.setLong(info, at + word, offset * 256 + (offset < 0 ? 3 : 2));
        });
      },
    }),
  };
}

function pointerInfo(pointee: string, isConst: boolean): VariableTable {
  const type = `P${isConst ? "K" : ""}${pointee}`;
  const words = pointerArray(4, (symbols) => [
    ...header(symbols, "pointer", type),
    NULL,
    symbols.variable(`_ZTI${pointee}`),
  ]);
  return {
    [`_ZTI${type}`]: (libc) => ({
      size: words(libc).size,
      initialize(info): void {
        const fields = libc.state(Fields);
        words(libc).initialize?.(info);
        fields.setInt(info, 2 * fields.word, Number(isConst));
      },
    }),
  };
}

/** The type infos that the ABI puts in the library, and the virtual tables of all type infos. */
export function typeVariables(): VariableTable {
  return Object.assign(
    classInfo(TYPE_INFO),
    classInfo("N10__cxxabiv115__forced_unwindE"),
    ...TYPE_KINDS.map(kindClass).map((type) => ({
      ...classInfo(type, TYPE_INFO),
      [`_ZTV${type}`]: virtualTable(type, []),
    })),
    ...FUNDAMENTAL.split(" ").map((type) => ({
      [`_ZTI${type}`]: pointerArray(2, (symbols) => header(symbols, "fundamental", type)),
      ...pointerInfo(type, false),
      ...pointerInfo(type, true),
    })),
  );
}

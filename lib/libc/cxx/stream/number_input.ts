import type { Task } from "../../../interpreter/host.ts";
import { type FloatType, I8, integerType, PTR } from "../../../ir/types.ts";
import { FLOAT_FORMATS, largest } from "../../../numeric/float_format.ts";
import { parseFloatText } from "../../../numeric/float_text.ts";
import { lowMask } from "../../../numeric/integer.ts";
import { makeFloat } from "../../../value/float.ts";
import { makeInteger } from "../../../value/integer.ts";
import { type Pointer, pointerAt } from "../../../value/pointer.ts";
import type { FunctionTable } from "../../library_function.ts";
import { REALS } from "../reals.ts";
import { eager } from "./eager.ts";
import { BASE_FLAGS, FLAG } from "./layout.ts";
import { INTEGERS } from "./output.ts";
import { extract, type Reader } from "./reader.ts";

const DECIMAL = "0123456789";
const DIGITS = { "": DECIMAL, "0o": "01234567", "0x": `${DECIMAL}abcdefABCDEF` };

/** An integer, or the nearest one in range, or 0 if there is none. An unsigned one may be negated. */
function* readInteger(
  reader: Reader,
  bits: number,
  signed: boolean,
  base = reader.flags & BASE_FLAGS,
): Task<bigint> {
  const negative = (yield* reader.among("+-")) === "-";
  let zero = yield* reader.among("0");
  let prefix: keyof typeof DIGITS = base === FLAG.hex ? "0x" : base === FLAG.oct ? "0o" : "";
  if (zero !== "" && base === 0) prefix = "0o";
  if (zero !== "" && (base === 0 || base === FLAG.hex) && (yield* reader.among("xX")) !== "") {
    [prefix, zero] = ["0x", ""];
  }
  const digits = zero + (yield* reader.among(DIGITS[prefix], Infinity));
  const magnitude = BigInt(prefix + (digits || "0"));
  const most = signed ? lowMask(bits - 1) + BigInt(negative) : lowMask(bits);
  reader.require(digits !== "" && magnitude <= most);
  if (magnitude > most) return signed && negative ? -most : most;
  return negative ? -magnitude : magnitude;
}

/** A float, or the largest one if it is too large, or 0 if there is none. */
export function* readReal(reader: Reader, type: FloatType): Task<bigint> {
  const digits = (): Task<string> => reader.among(DECIMAL, Infinity);
  let text = (yield* reader.among("+-")) + (yield* digits()) + (yield* reader.among("."));
  text += yield* digits();
  if (/\d/.test(text) && (yield* reader.among("eE")) !== "") {
    text += `e${yield* reader.among("+-")}${yield* digits()}`;
  }
  const format = FLOAT_FORMATS[type.format];
  const parsed = parseFloatText(format, text);
  reader.require(parsed !== undefined && !parsed.overflow);
  return parsed?.overflow ? largest(format, text.startsWith("-")) : parsed?.bits ?? 0n;
}

function* readBoolean(reader: Reader): Task<boolean> {
  if ((reader.flags & FLAG.boolalpha) === 0) {
    const value = yield* readInteger(reader, 64, true);
    reader.require(value === 0n || value === 1n);
    return value !== 0n;
  }
  const word = (yield* reader.next(false)) === "t".charCodeAt(0) ? "true" : "false";
  let at = 0;
  const text = yield* reader.while((next) => next === word.charCodeAt(at++), word.length);
  reader.require(text === word);
  return text === "true";
}

/** The members of `std::istream` that read numbers. */
export function numberExtractors(): FunctionTable {
  const entry = (
    code: string,
    read: (reader: Reader, target: Pointer) => Task<void>,
  ): FunctionTable => ({
    [`rsER${code} 10_M_extractI${code}EERSiRT_`]: eager("ptr(ptr, ptr)", (io, stream, target) => {
      return extract(io, stream, true, (reader) => read(reader, target));
    }),
  });
  const integers = Object.entries(INTEGERS).map(([code, [bits, signed]]) =>
    entry(code, function* (reader, target): Task<void> {
      const value = makeInteger(bits, yield* readInteger(reader, bits, signed));
      reader.io.strings.memory.store(integerType(bits), target, value);
    })
  );
  const reals = Object.entries(REALS).map(([code, typeIn]) =>
    entry(code, function* (reader, target): Task<void> {
      const type = typeIn(reader.io.libc);
      reader.io.strings.memory.store(type, target, makeFloat(type, yield* readReal(reader, type)));
    })
  );
  const boolean = entry("b", function* (reader, target): Task<void> {
    reader.io.strings.memory.store(I8, target, Number(yield* readBoolean(reader)));
  });
  const address = entry("Pv", function* (reader, target): Task<void> {
    const bits = BigInt.asUintN(64, yield* readInteger(reader, 64, false, FLAG.hex));
    reader.io.strings.memory.store(PTR, target, pointerAt(bits));
  });
  return Object.assign(boolean, address, ...integers, ...reals);
}

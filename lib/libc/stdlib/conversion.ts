import type { CallPlan } from "../../interpreter/call_plan.ts";
import { DOUBLE, PTR } from "../../ir/types.ts";
import { FLOAT_FORMATS } from "../../numeric/float_format.ts";
import { makeFloat } from "../../value/float.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import { ERRNO } from "../errno.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import {
  clampInteger,
  isSpace,
  type Peek,
  scanFloat,
  scanInteger,
  type Scanned,
} from "./number_text.ts";

/** Scans what follows the white space in a string, and stores where it ended unless `end` is null. */
function scanString<Value>(
  { buffers }: Libc,
  text: Pointer,
  end: Pointer,
  scan: (peek: Peek) => Scanned<Value> | undefined,
): Value | undefined {
  const start = buffers.open(text);
  const limit = buffers.end;
  let skipped = 0;
  while (isSpace(buffers.character(text, start, limit, skipped))) skipped++;
  const scanned = scan((index) => buffers.character(text, start, limit, skipped + index));
  const length = scanned === undefined ? 0 : skipped + scanned.length;
  buffers.close(text, Math.max(length, 1));
  if (end.address !== 0) buffers.memory.store(PTR, end, text.plus(length));
  return scanned?.value;
}

type ToInteger = (text: Pointer, end: Pointer, base: number) => bigint;

const toInteger = (signed: boolean, c23: boolean) => (libc: Libc, plan: CallPlan): ToInteger => {
  const { result } = plan.type;
  const bits = Math.max(result.kind === "integer" ? result.bits : 64, libc.long.bits);
  return (text, end, base) => {
    if (base < 0 || base === 1 || base > 36) return libc.fail("EINVAL", 0n);
    const value = scanString(libc, text, end, (peek) => scanInteger(peek, base, c23)) ?? 0n;
    const clamped = clampInteger(value, bits, signed);
    return clamped === value ? value : libc.fail("ERANGE", clamped);
  };
};

function toFloat(libc: Libc, plan: CallPlan): (text: Pointer, end: Pointer) => number | bigint {
  const type = plan.type.result.kind === "float" ? plan.type.result : DOUBLE;
  const format = FLOAT_FORMATS[type.format];
  return (text, end) => {
    const value = scanString(libc, text, end, (peek) => scanFloat(peek, format));
    if (value?.overflow || value?.underflow) libc.errno = ERRNO.ERANGE;
    return makeFloat(type, value?.bits ?? 0n);
  };
}

/** The functions that read numbers from strings. */
export function conversionFunctions(): FunctionTable {
  const signature = "long(ptr, ptr, int)";
  return {
    "strtol strtoll strtoimax": leaf(signature, toInteger(true, false)),
    "strtoul strtoull strtoumax": leaf(signature, toInteger(false, false)),
    "__isoc23_strtol __isoc23_strtoll __isoc23_strtoimax": leaf(signature, toInteger(true, true)),
    "__isoc23_strtoul __isoc23_strtoull __isoc23_strtoumax": leaf(
      signature,
      toInteger(false, true),
    ),
    "atoi atol atoll": leaf("long(ptr)", (libc, plan) => {
      const convert = toInteger(true, false)(libc, plan);
      return (text) => convert(text, NULL, 10);
    }),
    "strtod": leaf("double(ptr, ptr)", toFloat),
    "strtof": leaf("float(ptr, ptr)", toFloat),
    "strtold": leaf("ldouble(ptr, ptr)", toFloat),
    "atof": leaf("double(ptr)", (libc, plan) => {
      const convert = toFloat(libc, plan);
      return (text) => convert(text, NULL);
    }),
  };
}

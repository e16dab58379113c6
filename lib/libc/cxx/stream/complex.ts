import type { Task } from "../../../interpreter/host.ts";
import type { FloatType } from "../../../ir/types.ts";
import { makeFloat } from "../../../value/float.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { FunctionTable } from "../../library_function.ts";
import { isSpace } from "../../stdlib/number_text.ts";
import { REALS } from "../reals.ts";
import { eager } from "./eager.ts";
import type { Io } from "./io.ts";
import { FLAG, STATE } from "./layout.ts";
import { readReal } from "./number_input.ts";
import { insert, streamRealText } from "./output.ts";
import { extract, type Reader } from "./reader.ts";

function parts({ libc }: Io, type: FloatType, number: Pointer): Pointer[] {
  return [number, number.plus(libc.context.module.layout.allocSize(type))];
}

/** Reads `x`, `(x)` or `(x,y)`. */
function* readComplex(reader: Reader, type: FloatType): Task<bigint[]> {
  function* spaced<Result>(read: Task<Result>): Task<Result> {
    if ((reader.flags & FLAG.skipws) !== 0) yield* reader.while(isSpace);
    return yield* read;
  }
  if ((yield* reader.among("(")) === "") return [yield* readReal(reader, type), 0n];
  const real = yield* spaced(readReal(reader, type));
  const imaginary = (yield* spaced(reader.among(","))) ? yield* spaced(readReal(reader, type)) : 0n;
  reader.require((yield* spaced(reader.among(")"))) !== "");
  return [real, imaginary];
}

/** The operators that write and read a `std::complex`. */
export function complexStreamFunctions(): FunctionTable {
  const tables = Object.entries(REALS).map(([code, typeIn]): FunctionTable => ({
    [`_ZStlsI${code}cSt11char_traitsIcEERSt13basic_ostreamIT0_T1_ES6_RKSt7complexIT_E`]: eager(
      "ptr(ptr, ptr)",
      (io, stream, number) =>
        insert(io, stream, (_, ios) => {
          const type = typeIn(io.libc);
          const texts = parts(io, type, number)
            .map((part) =>
              streamRealText(io, ios, type, io.libc.buffers.load(type, part)).join("")
            );
          return ["", `(${texts.join(",")})`];
        }),
    ),
    [`_ZStrsI${code}cSt11char_traitsIcEERSt13basic_istreamIT0_T1_ES6_RSt7complexIT_E`]: eager(
      "ptr(ptr, ptr)",
      (io, stream, number) =>
        extract(io, stream, true, function* (reader): Task<void> {
          const type = typeIn(io.libc);
          const values = yield* readComplex(reader, type);
          if ((reader.state & STATE.fail) !== 0) return;
          parts(io, type, number).forEach((part, at) => {
            io.strings.memory.store(type, part, makeFloat(type, values[at]));
          });
        }),
    ),
  }));
  return Object.assign({}, ...tables);
}

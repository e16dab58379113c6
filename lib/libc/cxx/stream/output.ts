import type { Task } from "../../../interpreter/host.ts";
import { DOUBLE, FLOAT, type FloatType } from "../../../ir/types.ts";
import { limitReached } from "../../../value/halt.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import type { FunctionTable, LibraryFunction } from "../../library_function.ts";
import { EOF } from "../../stdio/stream.ts";
import { longDoubleType } from "../../target.ts";
import { classMembers } from "../symbols.ts";
import { direct, eager } from "./eager.ts";
import type { Io } from "./io.ts";
import { BASE_FLAGS, FLAG, IOS, STATE } from "./layout.ts";
import { applier, sharedFunctions } from "./manipulators.ts";
import { integerText, type NumberText, realText } from "./number_text.ts";

/** The integer types by their mangled names: their widths, and whether they have a sign. */
// deno-fmt-ignore
export const INTEGERS: Readonly<Record<string, readonly [bits: number, signed: boolean]>> = {
  s: [16, true], t: [16, false], i: [32, true], j: [32, false], l: [64, true], m: [64, false],
  x: [64, true], y: [64, false],
};

const WIDEST = 1 << 26;
const STREAM = "IcSt11char_traitsIcEERSt13basic_ostreamIT_T0_ES6_";

/** Whether a stream is ready for output, as its sentry finds. */
function isReady(io: Io, ios: Pointer): boolean {
  const state = io.state(ios);
  if ((state & STATE.bad) !== 0) io.flag(ios, STATE.fail);
  return state === 0;
}

/** Does what the sentry does around some output, which tells whether it worked. */
function* guarded(
  io: Io,
  stream: Pointer,
  output: (buffer: Pointer, ios: Pointer) => Task<boolean>,
): Task<Pointer> {
  const ios = io.ios(stream);
  if (!isReady(io, ios)) return stream;
  const buffer = io.buffer(ios);
  if (!(yield* output(buffer, ios))) io.flag(ios, STATE.bad);
  else if ((io.fields.int(ios, IOS.flags) & FLAG.unitbuf) !== 0) yield* io.sync(buffer);
  return stream;
}

/** Writes an item, padded to the stream's width. */
export function insert(
  io: Io,
  stream: Pointer,
  format: (flags: number, ios: Pointer) => NumberText,
): Task<Pointer> {
  return guarded(io, stream, (buffer, ios) => {
    const flags = io.fields.int(ios, IOS.flags);
    const [prefix, rest] = format(flags, ios);
    const spare = io.takeWidth(ios) - prefix.length - rest.length;
    if (spare <= 0) return io.write(buffer, prefix + rest);
    if (spare > WIDEST) limitReached(`A stream's width of ${spare} is too large.`);
    const padding = String.fromCharCode(io.fields.byte(ios, IOS.fill)).repeat(spare);
    const side = flags & (FLAG.left | FLAG.right | FLAG.internal);
    if (side === FLAG.left) return io.write(buffer, prefix + rest + padding);
    return io.write(
      buffer,
      side === FLAG.internal ? prefix + padding + rest : padding + prefix + rest,
    );
  });
}

function insertText(io: Io, stream: Pointer, text: string): Task<Pointer> {
  return insert(io, stream, () => ["", text]);
}

/** A float as a stream is set to show it. */
export function streamRealText(io: Io, ios: Pointer, type: FloatType, value: Value): NumberText {
  const precision = io.fields.long(ios, IOS.precision);
  if (precision > WIDEST) limitReached(`A stream's precision of ${precision} is too large.`);
  return realText(io.fields.int(ios, IOS.flags), precision, type, value);
}

function insertReal(io: Io, stream: Pointer, type: FloatType, value: Value): Task<Pointer> {
  return insert(io, stream, (_, ios) => streamRealText(io, ios, type, value));
}

function put(io: Io, stream: Pointer, character: number): Task<Pointer> {
  return guarded(io, stream, function* (buffer): Task<boolean> {
    return (yield* io.put(buffer, character & 0xff)) !== EOF;
  });
}

function* flush(io: Io, stream: Pointer): Task<Pointer> {
  const ios = io.ios(stream);
  if (io.state(ios) === 0 && (yield* io.sync(io.buffer(ios))) === -1) io.flag(ios, STATE.bad);
  return stream;
}

function* copyFrom(io: Io, stream: Pointer, source: Pointer): Task<Pointer> {
  let count = 0;
  yield* guarded(io, stream, function* (buffer): Task<boolean> {
    if (source.address === 0) return false;
    count = yield* io.pour(source, buffer);
    return true;
  });
  if (count === 0) io.flag(io.ios(stream), STATE.fail);
  return stream;
}

/** The inserters of numbers, by their mangled types. */
function numberInserters(): [string, LibraryFunction][] {
  const integers = Object.entries(INTEGERS).map((
    [code, [bits, signed]],
  ): [string, LibraryFunction] => [
    code,
    eager("ptr(ptr, long)", (io, stream, value) => {
      return insert(io, stream, (flags) => integerText(flags, value, bits, signed));
    }),
  ]);
  return [
    ...integers,
    ...Object.entries({
      b: eager(
        "ptr(ptr, int)",
        (io, stream, value) =>
          insert(
            io,
            stream,
            (flags) =>
              (flags & FLAG.boolalpha) === 0
                ? integerText(flags, value === 0 ? 0n : 1n, 64, true)
                : ["", String(value !== 0)],
          ),
      ),
      PKv: eager("ptr(ptr, ptr)", (io, stream, { bits }) =>
        insert(io, stream, (flags) => {
          const hex = flags & ~(BASE_FLAGS | FLAG.uppercase) | FLAG.hex | FLAG.showbase;
          return integerText(hex, bits, 64, false);
        })),
      f: eager("ptr(ptr, float)", (io, stream, value) => {
        return insertReal(io, stream, typeof value === "number" ? DOUBLE : FLOAT, value);
      }),
      d: eager("ptr(ptr, double)", (io, stream, value) => insertReal(io, stream, DOUBLE, value)),
      e: eager("ptr(ptr, ldouble)", (io, stream, value) => {
        return insertReal(io, stream, longDoubleType(io.libc.context.module), value);
      }),
    }),
  ];
}

/** The members of `std::ostream`, and the operators and manipulators that write to one. */
export function outputFunctions(): FunctionTable {
  const manipulators: Record<string, (io: Io, stream: Pointer) => Task<Pointer>> = {
    *[`_ZSt4endl${STREAM}`](io, stream): Task<Pointer> {
      return yield* flush(io, yield* put(io, stream, 10));
    },
    [`_ZSt4ends${STREAM}`]: (io, stream) => put(io, stream, 0),
    [`_ZSt5flush${STREAM}`]: flush,
  };
  const operators = (...types: string[]): string =>
    types.map((type) => `_ZStlsISt11char_traitsIcEERSt13basic_ostreamIcT_ES5_${type}`).join(" ");
  const numbers = numberInserters()
    .map(([code, entry]) => [`lsE${code} 9_M_insertI${code}EERSoT_`, entry]);
  return {
    ...classMembers("So", {
      ...Object.fromEntries(numbers),
      "lsEDn": eager("ptr(ptr, any)", (io, stream) => insertText(io, stream, "nullptr")),
      "lsEPFRSoS_E": applier(false, manipulators),
      "lsEPSt15basic_streambufIcSt11char_traitsIcEE": eager("ptr(ptr, ptr)", copyFrom),
      "6sentryC*ERSo": direct("void(ptr, ptr)", (io, sentry, stream) => {
        io.fields.setByte(sentry, 0, Number(isReady(io, io.ios(stream))));
        io.fields.setPointer(sentry, io.fields.word, stream);
      }),
      "6sentryD*Ev": eager("void(ptr)", function* (io, sentry): Task<void> {
        const stream = io.fields.pointer(sentry, io.fields.word);
        const flags = io.fields.int(io.ios(stream), IOS.flags);
        if ((flags & FLAG.unitbuf) !== 0) yield* flush(io, stream);
      }),
      "3putEc": eager("ptr(ptr, int)", put),
      "5flushEv": eager("ptr(ptr)", flush),
      "5writeEPKcl": eager("ptr(ptr, ptr, size)", (io, stream, text, size) => {
        return guarded(
          io,
          stream,
          (buffer) => io.write(buffer, io.libc.buffers.readText(text, size)),
        );
      }),
    }),
    ...Object.fromEntries(
      Object.entries(manipulators).map(([name, run]) => [name, eager("ptr(ptr)", run)]),
    ),
    ...sharedFunctions("output"),
    [`_ZSt16__ostream_insert${STREAM}PKS3_l`]: eager(
      "ptr(ptr, ptr, size)",
      (io, stream, ...text) => {
        return insertText(io, stream, io.libc.buffers.readText(...text));
      },
    ),
    [operators("c", "a", "h")]: eager("ptr(ptr, int)", (io, stream, character) => {
      return insertText(io, stream, String.fromCharCode(character & 0xff));
    }),
    [operators("PKc", "PKa", "PKh")]: eager(
      "ptr(ptr, ptr)",
      function* (io, stream, text): Task<Pointer> {
        if (text.address !== 0) return yield* insertText(io, stream, io.libc.buffers.string(text));
        io.flag(io.ios(stream), STATE.bad);
        return stream;
      },
    ),
    "_ZStlsIcSt11char_traitsIcESaIcEERSt13basic_ostreamIT_T0_ES7_RKNSt7__cxx1112basic_stringIS4_S5_T1_EE":
      eager("ptr(ptr, ptr)", (io, stream, string) => {
        return insertText(io, stream, io.strings.text(io.strings.whole(string)));
      }),
  };
}

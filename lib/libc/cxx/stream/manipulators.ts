import type { Task } from "../../../interpreter/host.ts";
import { functionType, PTR } from "../../../ir/types.ts";
import type { Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import type { FunctionTable } from "../../library_function.ts";
import { direct, eager } from "./eager.ts";
import type { Io } from "./io.ts";
import { position } from "./buffers.ts";
import { BASE_FLAGS, FLAG, IOS, MODE, STATE } from "./layout.ts";

function changeFlags({ fields }: Io, ios: Pointer, off: number, on: number): void {
  fields.setInt(ios, IOS.flags, fields.int(ios, IOS.flags) & ~off | on);
}

const BASES: Readonly<Record<number, number>> = { 8: FLAG.oct, 10: FLAG.dec, 16: FLAG.hex };

/** What the manipulators of `<iomanip>` do, by their mangled types. */
const SETTERS: Readonly<Record<string, (io: Io, ios: Pointer, value: number) => void>> = {
  "St5_Setw": ({ fields }, ios, width) => fields.setLong(ios, IOS.width, width),
  "St13_Setprecision": ({ fields }, ios, digits) => fields.setLong(ios, IOS.precision, digits),
  "St8_SetfillIS3_E": ({ fields }, ios, fill) => fields.setByte(ios, IOS.fill, fill),
  "St12_Setiosflags": (io, ios, flags) => changeFlags(io, ios, 0, flags),
  "St14_Resetiosflags": (io, ios, flags) => changeFlags(io, ios, flags, 0),
  "St8_Setbase": (io, ios, base) => changeFlags(io, ios, BASE_FLAGS, BASES[base] ?? 0),
};

/** Applies a manipulator. The library's own, which `known` has, need no call. */
export function applier(
  onBase: boolean,
  known: Readonly<Record<string, (io: Io, stream: Pointer) => Task<Pointer>>> = {},
): FunctionTable[string] {
  return eager("ptr(ptr, ptr)", function* (io, stream, callee): Task<Pointer> {
    const target = io.libc.context.globals.calleeAt(callee.address);
    if (target?.kind === "function" && target.isDeclaration && Object.hasOwn(known, target.name)) {
      return yield* known[target.name](io, stream);
    }
    yield { callee, args: [onBase ? io.ios(stream) : stream], type: functionType(PTR, [PTR]) };
    return stream;
  });
}

/** What input and output streams have alike: manipulators and positions. */
export function sharedFunctions(direction: "input" | "output"): FunctionTable {
  const [type, operator, stream, letter, mode] = direction === "input"
    ? ["Si", "rs", "istream", "g", MODE.in]
    : ["So", "ls", "ostream", "p", MODE.out];
  function* seek(io: Io, self: Pointer, offset: bigint, whence?: number): Task<Pointer> {
    const ios = io.ios(self);
    if (direction === "input") io.clear(ios, io.state(ios) & ~STATE.eof);
    if ((io.state(ios) & ~STATE.eof) !== 0) return self;
    if ((yield* io.seek(io.buffer(ios), offset, whence, mode)) < 0) io.flag(ios, STATE.fail);
    return self;
  }
  const setters = Object.entries(SETTERS).map(([name, set]) => [
    `_ZSt${operator}IcSt11char_traitsIcEERSt13basic_${stream}IT_T0_ES6_${name}`,
    direct("ptr(ptr, int)", (io, self, value) => {
      set(io, io.ios(self), value);
      return self;
    }),
  ]);
  const member = `_ZN${type}${operator}EPF`;
  return {
    ...Object.fromEntries(setters),
    [`${member}RSt8ios_baseS0_E ${member}RSt9basic_iosIcSt11char_traitsIcEES3_E`]: applier(true),
    [`_ZNK${type}6sentrycvbEv`]: direct("int(ptr)", ({ fields }, sentry) => fields.byte(sentry)),
    [`_ZN${type}5seek${letter}ElSt12_Ios_Seekdir`]: eager("ptr(ptr, long, int)", seek),
    [`_ZN${type}5seek${letter}ESt4fposI11__mbstate_tE`]: eager(
      "ptr(ptr, long, any)",
      (io, self, offset) => seek(io, self, offset),
    ),
    [`_ZN${type}5tell${letter}Ev`]: eager("any(ptr)", function* (io, self): Task<Value> {
      const ios = io.ios(self);
      if (direction === "input" && io.state(ios) !== 0) io.flag(ios, STATE.fail);
      const failed = (io.state(ios) & ~STATE.eof) !== 0;
      return position(failed ? -1 : yield* io.seek(io.buffer(ios), 0n, 1, mode));
    }),
  };
}

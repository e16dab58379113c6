import { unsupported } from "../../../value/halt.ts";
import { fromBoolean } from "../../../value/integer.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Libc } from "../../libc.ts";
import { type FunctionTable, leaf } from "../../library_function.ts";
import { Fields } from "../../fields.ts";
import { ClassicLocale, constructLocale } from "../locale.ts";
import { classMembers, Symbols } from "../symbols.ts";
import { direct } from "./eager.ts";
import { BASIC_IOS, FLAG, IOS, IOS_BASE, STATE } from "./layout.ts";

const SPACE = 32;
/** The words of `iword` and `pword` that an `ios_base` has within itself, and the library's share. */
const WORDS = { count: 8, size: 16, reserved: 4 };

/** The indices that `xalloc` has given out. */
class Indices {
  next: number = WORDS.reserved;
}

function constructBase(libc: Libc, ios: Pointer, size: number): void {
  libc.context.memory.set(ios, 0, size);
  libc.state(Fields).setPointer(ios, IOS.locale, libc.state(ClassicLocale).body);
}

/** Makes a `basic_ios` that has no buffer yet. */
export function constructIos(libc: Libc, ios: Pointer): void {
  constructBase(libc, ios, IOS.size);
  libc.state(Fields).setPointer(ios, 0, libc.state(Symbols).virtuals(BASIC_IOS));
}

/** `basic_ios::init`. */
export function initializeIos(libc: Libc, ios: Pointer, buffer: Pointer): void {
  const fields = libc.state(Fields);
  fields.setLong(ios, IOS.precision, 6);
  fields.setLong(ios, IOS.width, 0);
  fields.setInt(ios, IOS.flags, FLAG.skipws | FLAG.dec);
  fields.setInt(ios, IOS.exceptions, 0);
  fields.setInt(ios, IOS.state, buffer.address === 0 ? STATE.bad : 0);
  fields.setPointer(ios, IOS.tie, NULL);
  fields.setByte(ios, IOS.fill, SPACE);
  fields.setByte(ios, IOS.fillIsSet, 1);
  fields.setPointer(ios, IOS.buffer, buffer);
  fields.setPointer(ios, IOS.ctype, libc.state(ClassicLocale).ctype);
}

/** The members of `basic_ios` and `ios_base`. */
export function iosFunctions(): FunctionTable {
  const test = (holds: (state: number) => boolean): FunctionTable[string] =>
    direct("int(ptr)", (io, ios) => fromBoolean(holds(io.state(ios))));
  const failed = (state: number): boolean => (state & (STATE.fail | STATE.bad)) !== 0;
  const nothing = direct("void(any)", () => {});
  const imbue = direct("void(ptr, ptr, ptr)", constructLocale);
  return {
    ...classMembers(BASIC_IOS, {
      "C*Ev": direct("void(ptr)", ({ libc }, ios) => constructIos(libc, ios)),
      "C*EPSt15basic_streambufIcS1_E": direct("void(ptr, ptr)", ({ libc }, ios, buffer) => {
        constructIos(libc, ios);
        initializeIos(libc, ios, buffer);
      }),
      "D*Ev": nothing,
      "4initEPSt15basic_streambufIcS1_E": direct("void(ptr, ptr)", ({ libc }, ios, buffer) => {
        initializeIos(libc, ios, buffer);
      }),
      "K4goodEv": test((state) => state === 0),
      "K3eofEv": test((state) => (state & STATE.eof) !== 0),
      "K3badEv": test((state) => (state & STATE.bad) !== 0),
      "K4failEv KntEv": test(failed),
      "KcvbEv": test((state) => !failed(state)),
      "KcvPvEv": direct("ptr(ptr)", (io, ios) => failed(io.state(ios)) ? NULL : ios),
      "K7rdstateEv": direct("int(ptr)", (io, ios) => io.state(ios)),
      "5clearESt12_Ios_Iostate": direct("void(ptr, int)", (io, ios, to) => io.clear(ios, to)),
      "8setstateESt12_Ios_Iostate": direct("void(ptr, int)", (io, ios, to) => io.flag(ios, to)),
      "K10exceptionsEv": direct("int(ptr)", ({ fields }, ios) => fields.int(ios, IOS.exceptions)),
      "10exceptionsESt12_Ios_Iostate": direct("void(ptr, int)", (io, ios, mask) => {
        io.fields.setInt(ios, IOS.exceptions, mask);
        io.clear(ios, io.state(ios));
      }),
      "K3tieEv": direct("ptr(ptr)", ({ fields }, ios) => fields.pointer(ios, IOS.tie)),
      "3tieEPSo": direct("ptr(ptr, ptr)", ({ fields }, ios, tied) => {
        const before = fields.pointer(ios, IOS.tie);
        fields.setPointer(ios, IOS.tie, tied);
        return before;
      }),
      "K5rdbufEv": direct("ptr(ptr)", (io, ios) => io.buffer(ios)),
      "5rdbufEPSt15basic_streambufIcS1_E": direct("ptr(ptr, ptr)", (io, ios, buffer) => {
        const before = io.buffer(ios);
        io.fields.setPointer(ios, IOS.buffer, buffer);
        io.clear(ios, 0);
        return before;
      }),
      "K4fillEv": direct("int(ptr)", ({ fields }, ios) => fields.byte(ios, IOS.fill)),
      "4fillEc": direct("int(ptr, int)", ({ fields }, ios, fill) => {
        const before = fields.byte(ios, IOS.fill);
        fields.setByte(ios, IOS.fill, fill);
        return before;
      }),
      "K5widenEc": direct("int(ptr, int)", (_, __, character) => character),
      "K6narrowEcc": direct("int(ptr, int, int)", (_, __, character) => character),
      "5imbueERKSt6locale": imbue,
      "7copyfmtERKS2_": direct("ptr(ptr, ptr)", ({ strings: { memory } }, ios, other) => {
        memory.copy(ios.plus(IOS.precision), other.plus(IOS.precision), IOS.state - IOS.precision);
        memory.copy(ios.plus(IOS.words), other.plus(IOS.words), IOS.buffer - IOS.words);
        return ios;
      }),
    }),
    ...classMembers(IOS_BASE, {
      "C*Ev": direct("void(ptr)", ({ libc }, ios) => constructBase(libc, ios, IOS.tie)),
      "D*Ev": nothing,
      "15sync_with_stdioEb": direct("int(int)", () => fromBoolean(true)),
      "5imbueERKSt6locale": imbue,
      "6xallocEv": leaf("int()", (libc) => () => libc.state(Indices).next++),
      "13_M_grow_wordsEib": direct("ptr(ptr, int, int)", (_, ios, index) => {
        if (index < 0 || index >= WORDS.count) unsupported(`the word ${index} of a stream`);
        return ios.plus(IOS.words + index * WORDS.size);
      }),
    }),
    // A program that includes <iostream> calls these on any target.
    ...classMembers("NSt8ios_base4InitE", { "C*Ev D*Ev": leaf("void(any)", () => () => {}) }),
  };
}

import { fromBoolean } from "../../../value/integer.ts";
import type { Pointer } from "../../../value/pointer.ts";
import { type FunctionTable, leaf, type LibraryFunction } from "../../library_function.ts";
import { clamped } from "../abi/free_store.ts";
import { Fields } from "../../fields.ts";
import { classMembers, memberNames } from "../symbols.ts";
import { type Form, member, SOURCES } from "./member.ts";
import { LENGTH, LOCAL, type Piece, STRING, type Strings, TOO_LONG } from "./strings.ts";

const { PKc, PKcm, RKS4_, RKS4_mm, c } = SOURCES;
const NPOS = -1;

/** Looks in a string's bytes, from a position. */
type Search = (text: Uint8Array, wanted: Uint8Array, position: number) => number;

function scan(
  backward: boolean,
  width: (wanted: Uint8Array) => number,
  matches: (text: Uint8Array, wanted: Uint8Array, at: number) => boolean,
): Search {
  return (text, wanted, position) => {
    const last = text.length - width(wanted);
    const step = backward ? -1 : 1;
    for (
      let at = backward ? Math.min(position, last) : position;
      at >= 0 && at <= last;
      at += step
    ) {
      if (matches(text, wanted, at)) return at;
    }
    return NPOS;
  };
}

function substring(backward: boolean): Search {
  return scan(backward, ({ length }) => length, (text, wanted, at) => {
    let index = 0;
    while (index < wanted.length && text[at + index] === wanted[index]) index++;
    return index === wanted.length;
  });
}

function anyOf(backward: boolean, among: boolean): Search {
  return scan(backward, () => 1, (text, wanted, at) => wanted.includes(text[at]) === among);
}

function bytes(strings: Strings, { from, size }: Piece): Uint8Array {
  if (typeof from === "object") return strings.libc.buffers.read(from, size);
  return Uint8Array.of(Number(from));
}

function searches(name: string, search: Search): FunctionTable {
  const from = (source: Form<Piece>): LibraryFunction =>
    member("size", `${source.kinds} size`, (strings, self, o) => {
      const wanted = bytes(strings, source.read(o, name));
      return search(bytes(strings, strings.whole(self)), wanted, o.number());
    });
  const prefix = `K${name.length}${name}E`;
  return {
    [`${prefix}PKcm`]: from(PKc),
    [`${prefix}RKS4_m`]: from(RKS4_),
    [`${prefix}cm`]: from(c),
    [`${prefix}PKcmm`]: member("size", "ptr size size", (strings, self, o) => {
      const [from, position, size] = [o.pointer(), o.number(), o.number()];
      return search(bytes(strings, strings.whole(self)), bytes(strings, { from, size }), position);
    }),
  };
}

function compare(partial: boolean, source: Form<Piece>): LibraryFunction {
  return member("int", `${partial ? "size size" : ""} ${source.kinds}`, (strings, self, o) => {
    const a = partial ? strings.part(self, o.number(), o.number(), "compare") : strings.whole(self);
    const b = source.read(o, "compare");
    const size = Math.min(a.size, b.size);
    const [x, y] = [a, b].map(({ from }) => bytes(strings, { from, size }));
    for (let at = 0; at < size; at++) if (x[at] !== y[at]) return x[at] - y[at];
    return a.size - b.size;
  });
}

/** A member that unoptimised loops call at each turn, and that can neither allocate nor throw. */
function accessor(
  result: "ptr" | "size",
  get: (fields: Fields, self: Pointer) => Pointer | number,
): LibraryFunction {
  const prepare: LibraryFunction["prepare"] = (libc) => {
    const fields = libc.state(Fields);
    return (self: Pointer) => get(fields, self);
  };
  return { kind: "leaf", signature: `${result}(ptr)`, prepare };
}

const begin = (fields: Fields, self: Pointer): Pointer => fields.pointer(self);
const end = (fields: Fields, self: Pointer): Pointer =>
  fields.pointer(self).plus(fields.long(self, LENGTH));

/** A reverse iterator is returned through memory. */
function reversed(base: typeof begin): LibraryFunction {
  return member("void", "ptr", ({ fields }, result, o) => {
    fields.setPointer(result, 0, base(fields, o.pointer()));
  });
}

/** The members of `std::string` that only look at one. */
export function stringQueryFunctions(): FunctionTable {
  const view = member("any", "", (strings, self) => [
    BigInt(strings.length(self)),
    strings.data(self),
  ]);
  const members: FunctionTable = {
    "K4sizeEv K6lengthEv": accessor("size", (fields, self) => fields.long(self, LENGTH)),
    "K5emptyEv": accessor("size", (fields, self) => fromBoolean(fields.long(self, LENGTH) === 0)),
    "4dataEv K4dataEv K5c_strEv K7_M_dataEv 5beginEv K5beginEv K6cbeginEv 5frontEv K5frontEv":
      accessor("ptr", begin),
    "3endEv K3endEv K4cendEv": accessor("ptr", end),
    "4backEv K4backEv": accessor("ptr", (fields, self) => end(fields, self).plus(-1)),
    "13_M_local_dataEv K13_M_local_dataEv": accessor("ptr", (_, self) => self.plus(LOCAL)),
    "16_M_get_allocatorEv K16_M_get_allocatorEv": accessor("ptr", (_, self) => self),
    "ixEm KixEm": leaf("ptr(ptr, size)", (libc) => {
      const fields = libc.state(Fields);
      return (self, index) => fields.pointer(self).plus(index);
    }),
    "2atEm K2atEm": member("ptr", "size", (strings, self, o) => {
      const [index, length] = [o.number(), strings.length(self)];
      if (index < length) return strings.data(self).plus(index);
      const text = `__n (which is ${clamped(index)}) >= this->size() (which is ${length})`;
      return strings.fail("out_of_range", `basic_string::at: ${text}`);
    }),
    "6rbeginEv K6rbeginEv K7crbeginEv": reversed(end),
    "4rendEv K4rendEv K5crendEv": reversed(begin),
    "K8capacityEv": member("size", "", (strings, self) => strings.capacity(self)),
    "K8max_sizeEv": member("long", "", () => BigInt(TOO_LONG) - 1n),
    "K11_M_is_localEv": member("int", "", (strings, self) => fromBoolean(strings.isLocal(self))),
    "K13get_allocatorEv": member("void", "ptr", () => {}),
    "KcvSt17basic_string_viewIcS2_EEv": view,
    "17_S_to_string_viewESt17basic_string_viewIcS2_E": leaf(
      "any(long, ptr)",
      () => (size, data) => [size, data],
    ),
    "12__sv_wrapperC*ESt17basic_string_viewIcS2_E": member(
      "void",
      "size ptr",
      ({ fields }, self, o) => {
        fields.setLong(self, 0, o.number());
        fields.setPointer(self, fields.word, o.pointer());
      },
    ),
    "K8_M_checkEmPKc": member("size", "size ptr", (strings, self, o) => {
      return strings.checked(self, o.number(), strings.libc.buffers.string(o.pointer()));
    }),
    "K8_M_limitEmm": member("size", "size size", (strings, self, o) => {
      return Math.min(strings.length(self) - o.number(), o.number());
    }),
    "K15_M_check_lengthEmmPKc": member("void", "size size ptr", (strings, self, o) => {
      if (strings.length(self) - o.number() + o.number() < TOO_LONG) return;
      strings.fail("length_error", strings.libc.buffers.string(o.pointer()));
    }),
    "K6substrEmm": member("void", RKS4_mm.kinds, (strings, result, o) => {
      strings.construct(result, RKS4_mm.read(o, "substr"));
    }),
    "K4copyEPcmm": member("size", "ptr size size", (strings, self, o) => {
      const [target, count] = [o.pointer(), o.number()];
      const piece = strings.part(self, o.number(), count, "copy");
      strings.put(target, piece);
      return piece.size;
    }),
    "K7compareEPKc": compare(false, PKc),
    "K7compareERKS4_": compare(false, RKS4_),
    "K7compareEmmPKc": compare(true, PKc),
    "K7compareEmmPKcm": compare(true, PKcm),
    "K7compareEmmRKS4_": compare(true, RKS4_),
    "K7compareEmmRKS4_mm": compare(true, RKS4_mm),
    ...searches("find", substring(false)),
    ...searches("rfind", substring(true)),
    ...searches("find_first_of", anyOf(false, true)),
    ...searches("find_last_of", anyOf(true, true)),
    ...searches("find_first_not_of", anyOf(false, false)),
    ...searches("find_last_not_of", anyOf(true, false)),
  };
  const allocators = (names: string): string =>
    ["SaIcE", "SaIwE"].map((type) => memberNames(type, names)).join(" ");
  return {
    ...classMembers(STRING, members),
    // `std::allocator`, of `char` or `wchar_t`, has no state.
    [allocators("C*Ev D*Ev")]: leaf("void(any)", () => () => {}),
    [allocators("C*ERKS_")]: leaf("void(any, any)", () => () => {}),
  };
}

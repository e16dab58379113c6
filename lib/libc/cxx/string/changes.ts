import type { Pointer } from "../../../value/pointer.ts";
import type { FunctionTable, LibraryFunction } from "../../library_function.ts";
import { classMembers } from "../symbols.ts";
import { type Form, member, NOTHING, type Operands, RANGE, SOURCES } from "./member.ts";
import { LENGTH, LOCAL, type Piece, STRING, type Strings } from "./strings.ts";

const { PKc, PKcm, RKS4_, RKS4_mm, mc, c, St16initializer_listIcE: LIST } = SOURCES;
const ITERATOR = "N9__gnu_cxx17__normal_iteratorIPcS4_EE";
const CONST_ITERATOR = "N9__gnu_cxx17__normal_iteratorIPKcS4_EE";

/** Which characters of a string a member replaces. */
interface Place {
  readonly kinds: string;
  read(strings: Strings, self: Pointer, operands: Operands): [position: number, count: number];
}

const ALL: Place = { kinds: "", read: (strings, self) => [0, strings.length(self)] };
const END: Place = { kinds: "", read: (strings, self) => [strings.length(self), 0] };
const UNCHECKED: Place = { kinds: "size size", read: (_, __, o) => [o.number(), o.number()] };

/** A position that is checked in the name of a member, and a count if `counted`. */
function indexed(name: string, counted: boolean): Place {
  return {
    kinds: counted ? "size size" : "size",
    read(strings, self, o): [number, number] {
      const position = o.number();
      return [position, strings.part(self, position, counted ? o.number() : 0, name).size];
    },
  };
}

/** So many characters at an iterator, or those up to a second one. */
function iterated(count?: number): Place {
  return {
    kinds: count === undefined ? "ptr ptr" : "ptr",
    read(strings, self, o): [number, number] {
      const { address } = o.pointer();
      const position = address - strings.data(self).address;
      const size = count ?? o.pointer().address - address;
      strings.requireWithin(self, position, size);
      return [position, size];
    },
  };
}

/** A member that replaces characters. It gives the string, or an iterator to the place. */
function splice(
  name: string,
  place: Place,
  source: Form<Piece>,
  iterator = false,
): LibraryFunction {
  return member("ptr", `${place.kinds} ${source.kinds}`, (strings, self, o) => {
    const [position, count] = place.read(strings, self, o);
    strings.splice(self, position, count, source.read(o, name));
    return iterator ? strings.data(self).plus(position) : self;
  });
}

/** The overloads of a member for some of the ways to pass characters. */
function overloads(
  prefix: string,
  codes: (keyof typeof SOURCES)[],
  make: (source: Form<Piece>) => LibraryFunction,
): FunctionTable {
  return Object.fromEntries(codes.map((code) => [prefix + code, make(SOURCES[code])]));
}

function constructors(): FunctionTable {
  const from = (source: Form<Piece>, spare = "any"): LibraryFunction =>
    member("void", `${source.kinds} ${spare}`, (strings, self, o) => {
      strings.construct(self, source.read(o, "basic_string"));
    });
  const terminated: Form<Piece> = {
    kinds: "ptr",
    read(o): Piece {
      const from = o.pointer();
      if (from.address !== 0) return { from, size: o.strings.libc.buffers.length(from) };
      return o.strings.fail("logic_error", "basic_string: construction from null is not valid");
    },
  };
  const take = (kinds: string): LibraryFunction =>
    member("void", kinds, (strings, self, o) => strings.take(self, o.pointer()));
  return {
    "C*Ev": from(NOTHING, ""),
    "C*ERKS3_": from(NOTHING),
    "C*ERKS4_": from(RKS4_, ""),
    "C*ERKS4_RKS3_": from(RKS4_),
    "C*ERKS4_mm": from(RKS4_mm, ""),
    "C*ERKS4_mmRKS3_": from(RKS4_mm),
    "C*ERKS4_mRKS3_": from({
      kinds: "ptr size",
      read: (o, name) => o.strings.part(o.pointer(), o.number(), Infinity, name),
    }),
    "C*EPKcRKS3_": from(terminated),
    "C*EPKcmRKS3_ C*ESt16initializer_listIcERKS3_": from(PKcm),
    "C*EmcRKS3_": from(mc),
    "C*ENS4_12__sv_wrapperERKS3_": from({
      kinds: "size ptr",
      read: (o) => ({ size: o.number(), from: o.pointer() }),
    }),
    [`C*IPKcvEET_S8_RKS3_ C*IPcvEET_S7_RKS3_ C*I${ITERATOR}vEET_SA_RKS3_`]: from(RANGE),
    "C*EOS4_": take("ptr"),
    "C*EOS4_RKS3_": take("ptr any"),
    "12_M_constructEmc 18_M_construct_aux_2Emc": from(mc, ""),
    "D*Ev 10_M_disposeEv": member("void", "", (strings, self) => strings.dispose(self)),
  };
}

/** The members with iterators. C++98 has those that are not `const`, numbered one lower. */
function iteratorMembers(): FunctionTable {
  const both = (name: string, rest = ""): string =>
    `${name}E${CONST_ITERATOR}${rest.replace("@", "S9_")} ${name}E${ITERATOR}${
      rest.replace("@", "S8_")
    }`;
  const replace = (source: Form<Piece>): LibraryFunction => splice("replace", iterated(), source);
  const ranges = ["NS6_IPcS4_EESB_", "PcSA_", "S8_S8_", "S9_S9_"]
    .map((range) => `7replaceE${CONST_ITERATOR}S9_${range}`);
  const oldRanges = ["NS6_IPKcS4_EESB_", "PKcSA_", "S7_S7_", "S8_S8_"]
    .map((range) => `7replaceE${ITERATOR}S8_${range}`);
  return {
    [both("5erase")]: splice("erase", iterated(1), NOTHING, true),
    [both("5erase", "@")]: splice("erase", iterated(), NOTHING, true),
    [both("6insert", "c")]: splice("insert", iterated(0), c, true),
    [both("6insert", "mc")]: splice("insert", iterated(0), mc, true),
    [both("6insert", "St16initializer_listIcE")]: splice("insert", iterated(0), LIST, true),
    [both("7replace", "@RKS4_")]: replace(RKS4_),
    [both("7replace", "@mc")]: replace(mc),
    [both("7replace", "@St16initializer_listIcE")]: replace(LIST),
    [`7replaceE${CONST_ITERATOR}S9_S8_ 7replaceE${ITERATOR}S8_PKc`]: replace(PKc),
    [`7replaceE${CONST_ITERATOR}S9_S8_m 7replaceE${ITERATOR}S8_PKcm`]: replace(PKcm),
    [[...ranges, ...oldRanges].join(" ")]: replace(RANGE),
  };
}

function resize(strings: Strings, self: Pointer, size: number, fill: number): void {
  const length = strings.length(self);
  if (size <= length) strings.setLength(self, size);
  else strings.append(self, { from: fill, size: size - length });
}

/** The private members that the inline code of the public ones calls. */
function internals(): FunctionTable {
  const copyCharacters = member("void", "ptr ptr", (strings, target, o) => {
    strings.put(target, RANGE.read(o, ""));
  });
  return {
    "9_M_assignERKS4_": splice("assign", ALL, RKS4_),
    "9_M_appendEPKcm": splice("append", END, PKcm),
    "10_M_replaceEmmPKcm": splice("replace", UNCHECKED, PKcm),
    "14_M_replace_auxEmmmc": splice("replace", UNCHECKED, mc),
    "8_M_eraseEmm": splice("erase", UNCHECKED, NOTHING),
    "9_M_mutateEmmPKcm": member("void", "size size ptr size", (strings, self, o) => {
      const [position, removed, from, size] = [o.number(), o.number(), o.pointer(), o.number()];
      strings.regrow(
        self,
        position,
        removed,
        size,
        from.address === 0 ? undefined : { from, size },
      );
    }),
    "9_M_createERmm": member("ptr", "ptr size", (strings, _, o) => {
      const cell = o.pointer();
      const wanted = strings.fields.long(cell);
      const capacity = strings.grown(wanted < 0 ? Infinity : wanted, o.number());
      const block = strings.allocate(capacity);
      strings.fields.setLong(cell, 0, capacity);
      return block;
    }),
    "10_M_destroyEm": member("void", "size", (strings, self) => strings.free(strings.data(self))),
    "7_M_dataEPc": member("void", "ptr", ({ fields }, self, o) => {
      fields.setPointer(self, 0, o.pointer());
    }),
    "12_Alloc_hiderC*EPcOS3_ 12_Alloc_hiderC*EPcRKS3_": member(
      "void",
      "ptr any",
      ({ fields }, self, o) => fields.setPointer(self, 0, o.pointer()),
    ),
    "11_M_capacityEm": member("void", "size", ({ fields }, self, o) => {
      fields.setLong(self, LOCAL, o.number());
    }),
    "9_M_lengthEm": member("void", "size", ({ fields }, self, o) => {
      fields.setLong(self, LENGTH, o.number());
    }),
    "13_M_set_lengthEm": member("void", "size", (strings, self, o) => {
      strings.setLength(self, o.number());
    }),
    "7_S_copyEPcPKcm 7_S_moveEPcPKcm": member("void", "ptr size", (strings, target, o) => {
      strings.put(target, PKcm.read(o, ""));
    }),
    "9_S_assignEPcmc": member("void", "size int", (strings, target, o) => {
      strings.put(target, mc.read(o, ""));
    }),
    "13_S_copy_charsEPcPKcS7_ 13_S_copy_charsEPcS5_S5_": copyCharacters,
    [`13_S_copy_charsEPc${CONST_ITERATOR}SA_`]: copyCharacters,
    "13_S_copy_charsEPcN9__gnu_cxx17__normal_iteratorIS5_S4_EES8_": copyCharacters,
  };
}

/** The members of `std::string` that make, change and destroy one. */
export function stringChangeFunctions(): FunctionTable {
  const list = "St16initializer_listIcE";
  const members: FunctionTable = {
    ...constructors(),
    ...overloads("aSE", ["PKc", "RKS4_", "c", list], (source) => splice("assign", ALL, source)),
    ...overloads("pLE", ["PKc", "RKS4_", "c", list], (source) => splice("append", END, source)),
    ...overloads(
      "6assignE",
      ["PKc", "PKcm", "RKS4_", "RKS4_mm", "mc", list],
      (source) => splice("assign", ALL, source),
    ),
    ...overloads(
      "6appendE",
      ["PKc", "PKcm", "RKS4_", "RKS4_mm", "mc", list],
      (source) => splice("append", END, source),
    ),
    ...overloads(
      "6insertEm",
      ["PKc", "PKcm", "RKS4_", "RKS4_mm", "mc"],
      (source) => splice("insert", indexed(source === mc ? "insert" : "replace", false), source),
    ),
    ...overloads(
      "7replaceEmm",
      ["PKc", "PKcm", "RKS4_", "RKS4_mm", "mc"],
      (source) => splice("replace", indexed("replace", true), source),
    ),
    "5eraseEmm": splice("erase", indexed("erase", true), NOTHING),
    ...iteratorMembers(),
    "9push_backEc": splice("append", END, c),
    "8pop_backEv": member("void", "", (strings, self) => {
      const length = strings.length(self) - 1;
      strings.requireWithin(self, length, 1);
      strings.setLength(self, length);
    }),
    "5clearEv": member("void", "", (strings, self) => strings.setLength(self, 0)),
    "aSEOS4_ 6assignEOS4_": member("ptr", "ptr", (strings, self, o) => {
      strings.move(self, o.pointer());
      return self;
    }),
    "4swapERS4_": member("void", "ptr", (strings, self, o) => strings.swap(self, o.pointer())),
    "6resizeEm": member("void", "size", (strings, self, o) => resize(strings, self, o.number(), 0)),
    "6resizeEmc": member("void", "size int", (strings, self, o) => {
      resize(strings, self, o.number(), o.number());
    }),
    "7reserveEm": member("void", "size", (strings, self, o) => strings.reserve(self, o.number())),
    "7reserveEv 13shrink_to_fitEv": member("void", "", (strings, self) => strings.shrink(self)),
    ...internals(),
  };
  return classMembers(STRING, members);
}

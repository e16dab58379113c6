import type { Task } from "../../interpreter/host.ts";
import { hostObject } from "../../interpreter/program.ts";
import { fromBoolean } from "../../value/integer.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import { classTable, toLower, toUpper } from "../ctype.ts";
import { Fields } from "../fields.ts";
import type { Libc } from "../libc.ts";
import type { FunctionTable, VariableTable } from "../library_function.ts";
import { isCLocale } from "../locale.ts";
import { timeText } from "../time/calendar.ts";
import { classInfo, polymorphicClass } from "./abi/type_variables.ts";
import { smallStruct } from "./small_struct.ts";
import { direct, eager } from "./stream/eager.ts";
import type { Io } from "./stream/io.ts";
import { pieceOf } from "./string/strings.ts";
import { classMembers, memberNames, Symbols } from "./symbols.ts";

const FACET = "NSt6locale5facetE";
const CTYPE = "St5ctypeIcE";
const COLLATE = "NSt7__cxx117collateIcEE";
const TIME_PUT = "St8time_putIcSt19ostreambuf_iteratorIcSt11char_traitsIcEEE";

/** The facets, in the order of their ids, with their virtual functions after the destructors. */
const FACETS: Readonly<Record<string, string>> = {
  [CTYPE]: "K10do_toupperEc K10do_toupperEPcPKc K10do_tolowerEc K10do_tolowerEPcPKc " +
    "K8do_widenEc K8do_widenEPKcS2_Pc K9do_narrowEcc K9do_narrowEPKcS2_cPc",
  [COLLATE]: "K10do_compareEPKcS3_S3_S3_ K12do_transformEPKcS3_ K7do_hashEPKcS3_",
  [TIME_PUT]: "K6do_putES3_RSt8ios_basecPK2tmcc",
};

/** The members of `ctype<char>`, which is the largest facet, and of `locale::_Impl`. */
const CTYPE_MEMBERS = { classes: 48, widens: 56, size: 576 };
const BODY = { facets: 8, count: 16, size: 40 };

/** The "C" locale, which is the only one, as far as inline code reads it. */
export class ClassicLocale {
  /** Its `locale::_Impl`, to which every `std::locale` points. */
  readonly body: Pointer;
  /** The result of `locale::classic`. */
  readonly object: Pointer;
  readonly #facets = new Map<string, Pointer>();

  constructor(libc: Libc) {
    const { context } = libc;
    const fields = libc.state(Fields);
    for (const type of Object.keys(FACETS)) {
      const facet = hostObject(context, `facet[${this.#facets.size}]`, CTYPE_MEMBERS.size);
      fields.setPointer(facet, 0, libc.state(Symbols).virtuals(type));
      this.#facets.set(type, facet);
    }
    fields.setPointer(this.ctype, CTYPE_MEMBERS.classes, classTable(libc));
    const widened = String.fromCharCode(1, ...Array(256).keys());
    libc.buffers.write(this.ctype.plus(CTYPE_MEMBERS.widens), widened);
    const facets = hostObject(context, "facets", this.#facets.size * fields.word);
    fields.setPointers(facets, [...this.#facets.values()]);
    this.body = hostObject(context, "std::locale::_Impl", BODY.size);
    fields.setPointer(this.body, BODY.facets, facets);
    fields.setLong(this.body, BODY.count, this.#facets.size);
    this.object = hostObject(context, "std::locale::classic()", fields.word);
    fields.setPointer(this.object, 0, this.body);
  }

  get ctype(): Pointer {
    return this.facet(CTYPE);
  }

  /** The facet of one of the mangled types. */
  facet(type: string): Pointer {
    return this.#facets.get(type)!;
  }
}

/** Makes a `std::locale` of raw memory. */
export function constructLocale({ libc, fields }: Io, self: Pointer): void {
  fields.setPointer(self, 0, libc.state(ClassicLocale).body);
}

function rangeText({ libc }: Io, begin: Pointer, end: Pointer): string {
  return libc.buffers.readText(begin, Math.max(end.address - begin.address, 0));
}

function giveString({ strings }: Io, result: Pointer, text: string): Task<void> {
  return strings.changing(() => strings.construct(result, pieceOf(text)));
}

function caseMembers(name: string, change: (code: number) => number): FunctionTable {
  return {
    [`K10${name}Ec`]: direct("int(ptr, int)", (_, __, character) => change(character)),
    [`K10${name}EPcPKc`]: direct("ptr(ptr, ptr, ptr)", ({ fields }, _, begin, end) => {
      for (let at = 0; at < end.address - begin.address; at++) {
        fields.setByte(begin, at, change(fields.byte(begin, at)));
      }
      return end;
    }),
  };
}

/** The members of `std::locale` and of its facets. */
export function cxxLocaleFunctions(): FunctionTable {
  const finders = Object.keys(FACETS).map((type) => [
    `_ZSt9use_facetI${type}ERKT_RKSt6locale`,
    direct("ptr(ptr)", ({ libc }) => libc.state(ClassicLocale).facet(type)),
  ]);
  return {
    ...Object.fromEntries(finders),
    ...classMembers("St6locale", {
      "C*Ev": direct("void(ptr)", constructLocale),
      "C*ERKS_ 6globalERKS_": direct("void(ptr, ptr)", constructLocale),
      "C*EPKc": direct("void(ptr, ptr)", (io, self, name) => {
        if (isCLocale(io.libc.buffers.string(name))) return constructLocale(io, self);
        io.strings.fail("runtime_error", "locale::facet::_S_create_c_locale name not valid");
      }),
      "D*Ev": direct("void(any)", () => {}),
      "aSERKS_": direct("ptr(ptr, ptr)", (_, self) => self),
      "KeqERKS_": direct("int(ptr, ptr)", () => fromBoolean(true)),
      "K4nameB5cxx11Ev": eager("void(ptr, ptr)", (io, result) => giveString(io, result, "C")),
      "7classicEv": direct("ptr()", ({ libc }) => libc.state(ClassicLocale).object),
      "K2id5_M_idEv": direct("size(ptr)", ({ fields }, id) => fields.long(id)),
    }),
    ...classMembers(CTYPE, {
      ...caseMembers("do_toupper", toUpper),
      ...caseMembers("do_tolower", toLower),
      "K8do_widenEc": direct("int(ptr, int)", (_, __, character) => character),
      "K9do_narrowEcc": direct("int(ptr, int, int)", (_, __, character) => character),
    }),
    ...classMembers(COLLATE, {
      "K9transformEPKcS3_ K12do_transformEPKcS3_": eager(
        "void(ptr, ptr, ptr, ptr)",
        (io, result, _, begin, end) => giveString(io, result, rangeText(io, begin, end)),
      ),
    }),
    ...classMembers(TIME_PUT, {
      // An `ostreambuf_iterator` is a buffer, and whether writing to it has failed.
      "K3putES3_RSt8ios_basecPK2tmPKcSB_": eager(
        "any(ptr, ptr, int, ptr, int, ptr, ptr, ptr)",
        function* (io, _, buffer, failed, _ios, _fill, time, begin, end): Task<Value> {
          const text = timeText(io.libc, rangeText(io, begin, end), time);
          const written = failed === 0 && (yield* io.write(buffer, text));
          return smallStruct(io.plan, buffer, Number(!written));
        },
      ),
    }),
  };
}

/** The ids, type infos and virtual tables of the facets. */
export function cxxLocaleVariables(): VariableTable {
  const facets = Object.entries(FACETS).map(([type, virtuals], index): VariableTable => ({
    ...polymorphicClass(type, FACET, virtuals),
    [memberNames(type, "2idE")]: (libc) => ({
      size: libc.size.bits / 8,
      initialize: (id) => libc.state(Fields).setLong(id, 0, index),
    }),
  }));
  return Object.assign(classInfo(FACET), ...facets);
}

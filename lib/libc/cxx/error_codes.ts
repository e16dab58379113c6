import type { CallPlan } from "../../interpreter/call_plan.ts";
import type { Task } from "../../interpreter/host.ts";
import { functionType, I32, PTR, structType, VOID } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { fromBoolean } from "../../value/integer.ts";
import type { Pointer } from "../../value/pointer.ts";
import type { Value } from "../../value/value.ts";
import { Fields } from "../fields.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf, task, type VariableTable } from "../library_function.ts";
import { errorText, isKnownError } from "../string/error_text.ts";
import type { Transfer } from "./abi/exceptions.ts";
// deno-fmt-ignore
import {
  constructException, messageHolder, raiseException,
} from "./abi/standard_exceptions.ts";
import { classInfo, polymorphicClass } from "./abi/type_variables.ts";
import { smallStruct } from "./small_struct.ts";
import { pieceOf, STRING, Strings } from "./string/strings.ts";
import { classMembers, memberNames, pointerArray, Symbols, virtualTable } from "./symbols.ts";

const CATEGORY = "NSt3_V214error_categoryE";
const SYSTEM_ERROR = "St12system_error";
const FAILURE = "NSt8ios_base7failureB5cxx11E";
const REGEX_ERROR = "St11regex_error";
const RUNTIME_ERROR = "St13runtime_error";

/** The virtual functions of a category after its destructors, in order. */
const VIRTUALS = {
  name: "K4nameEv",
  oldMessage: "K10_M_messageB5cxx11Ei",
  message: "K7messageB5cxx11Ei",
  condition: "K23default_error_conditionEi",
  matchesCondition: "K10equivalentEiRKSt15error_condition",
  matchesCode: "K10equivalentERKSt10error_codei",
};

const STREAM_ERROR = 1;

/** The library's categories: the function that gives each, and its messages. */
const CATEGORIES = {
  generic: ["_ZNSt3_V216generic_categoryEv", errorText],
  system: ["_ZNSt3_V215system_categoryEv", errorText],
  iostream: [
    "_ZSt17iostream_categoryv",
    (code: number) => code === STREAM_ERROR ? "iostream error" : "Unknown error",
  ],
} as const;

/** By `regex_constants::error_type`. */
const REGEX_MESSAGES = [
  "Invalid collating element in regular expression",
  "Invalid character class in regular expression",
  "Invalid escape in regular expression",
  "Invalid back reference in regular expression",
  "Mismatched '[' and ']' in regular expression",
  "Mismatched '(' and ')' in regular expression",
  "Mismatched '{' and '}' in regular expression",
  "Invalid range in '{}' in regular expression",
  "Invalid character range in regular expression",
  "Insufficient memory to compile regular expression",
  "Invalid '?', '*', or '+' in regular expression",
  "Complexity of regex match exceeds implementation limits",
  "Insufficient memory to determine regex match",
];

/** The mangled name of a class or an object that libstdc++ keeps to itself. */
const hidden = (name: string): string => `N12_GLOBAL__N_1${name.length}${name}E`;
const categoryClass = (name: string): string => hidden(`${name}_error_category`);
const categoryObject = (name: string): string => `_Z${hidden(`${name}_category_instance`)}`;

function category(libc: Libc, name: string): Pointer {
  return libc.state(Symbols).variable(categoryObject(name));
}

/** An `error_code` and an `error_condition` are both a value and a category. */
function codeAt(libc: Libc, code: Pointer): [value: number, category: Pointer] {
  const fields = libc.state(Fields);
  return [fields.int(code), fields.pointer(code, fields.word)];
}

function setCode(libc: Libc, exception: Pointer, value: number, category: Pointer): void {
  const fields = libc.state(Fields);
  fields.setInt(exception, 2 * fields.word, value);
  fields.setPointer(exception, 3 * fields.word, category);
}

function virtual(libc: Libc, category: Pointer, name: keyof typeof VIRTUALS): Pointer {
  const fields = libc.state(Fields);
  const slot = 2 + Object.keys(VIRTUALS).indexOf(name);
  return fields.pointer(fields.pointer(category), slot * fields.word);
}

function* defaultCondition(libc: Libc, value: number, category: Pointer): Task<Value[]> {
  const type = functionType(structType([I32, PTR]), [PTR, I32]);
  const result = yield {
    callee: virtual(libc, category, "condition"),
    args: [category, value],
    type,
  };
  // The callee has the type above.
  return result as Value[];
}

/** The constructor of `std::ios_base::failure`, which adds the code's message to the text. */
function failureConstructor(read: (strings: Strings, text: Pointer) => string) {
  return task(
    "void(ptr, ptr, ptr)",
    (libc, plan) =>
      function* (self: Pointer, text: Pointer, code: Pointer): Task<void> {
        const strings = new Strings(libc, plan);
        const [value, category] = codeAt(libc, code);
        // The exception has a string's size, and holds the message until it is itself made.
        const type = functionType(VOID, [PTR, PTR, I32]);
        yield { callee: virtual(libc, category, "message"), args: [self, category, value], type };
        const message = `${read(strings, text)}: ${strings.text(strings.whole(self))}`;
        yield* strings.changing(() => strings.dispose(self));
        constructException(libc, plan, FAILURE, self, message);
        setCode(libc, self, value, category);
      },
  );
}

/** Throws `std::ios_base::failure` from a task. */
export function raiseFailure(libc: Libc, plan: CallPlan, text: string): Transfer {
  const message = `${text}: ${CATEGORIES.iostream[1](STREAM_ERROR)}`;
  return raiseException(libc, plan, FAILURE, message, 2, (self) => {
    setCode(libc, self, STREAM_ERROR, category(libc, "iostream"));
  });
}

function categoryFunctions(): FunctionTable {
  const own = Object.entries(CATEGORIES).map(([name, [getter, message]]): FunctionTable => ({
    [getter]: leaf("ptr()", (libc) => () => category(libc, name)),
    ...classMembers(categoryClass(name), {
      [VIRTUALS.name]: leaf("ptr(ptr)", (libc) => () => libc.staticString(name)),
      [VIRTUALS.message]: leaf("void(ptr, ptr, int)", (libc, plan) => {
        const strings = new Strings(libc, plan);
        return (result, _, code) =>
          strings.change(() => strings.construct(result, pieceOf(message(code))));
      }),
      [VIRTUALS.condition]: leaf("any(ptr, int)", (libc, plan) => (self, code) => {
        const portable = name === "system" && isKnownError(code);
        return smallStruct(plan, code, portable ? category(libc, "generic") : self);
      }),
    }),
  }));
  const base = classMembers(CATEGORY, {
    "D*Ev": leaf("void(ptr)", () => () => {}),
    [VIRTUALS.condition]: leaf(
      "any(ptr, int)",
      (_, plan) => (self, code) => smallStruct(plan, code, self),
    ),
    [VIRTUALS.matchesCondition]: task(
      "int(ptr, int, ptr)",
      (libc) =>
        function* (self: Pointer, code: number, condition: Pointer): Task<number> {
          const [value, category] = yield* defaultCondition(libc, code, self);
          const [wanted, { address }] = codeAt(libc, condition);
          return fromBoolean(value === wanted && definedPointer(category).address === address);
        },
    ),
    [VIRTUALS.matchesCode]: leaf("int(ptr, ptr, int)", (libc) => (self, code, wanted) => {
      const [value, { address }] = codeAt(libc, code);
      return fromBoolean(value === wanted && address === self.address);
    }),
  });
  return Object.assign(base, ...own);
}

/** `<system_error>`, and the other exceptions that hold a code. */
export function errorCodeFunctions(): FunctionTable {
  return {
    ...categoryFunctions(),
    ...messageHolder(SYSTEM_ERROR),
    ...messageHolder(FAILURE),
    ...messageHolder(REGEX_ERROR),
    ...classMembers(FAILURE, {
      "C*EPKcRKSt10error_code": failureConstructor(({ libc }, text) => libc.buffers.string(text)),
      [`C*ERK${STRING}RKSt10error_code`]: failureConstructor(
        (strings, text) => strings.text(strings.whole(text)),
      ),
    }),
    "_ZNKSt10error_code23default_error_conditionEv": task(
      "any(ptr)",
      (libc, plan) =>
        function* (self: Pointer): Task<Value> {
          return smallStruct(plan, ...yield* defaultCondition(libc, ...codeAt(libc, self)));
        },
    ),
    "_ZSt20__throw_system_errori": task("void(int)", (libc, plan) => (code) => {
      return raiseException(libc, plan, SYSTEM_ERROR, errorText(code), 2, (self) => {
        setCode(libc, self, code, category(libc, "generic"));
      });
    }),
    "_ZSt19__throw_ios_failurePKc": task(
      "void(ptr)",
      (libc, plan) => (text) => raiseFailure(libc, plan, libc.buffers.string(text)),
    ),
    "_ZSt19__throw_regex_errorNSt15regex_constants10error_typeE": task(
      "void(int)",
      (libc, plan) => (code) => {
        const fields = libc.state(Fields);
        const message = REGEX_MESSAGES[code] ?? "regex error";
        return raiseException(libc, plan, REGEX_ERROR, message, 1, (self) => {
          fields.setInt(self, 2 * fields.word, code);
        });
      },
    ),
  };
}

/** The objects, type infos and virtual tables of the categories and of those exceptions. */
export function errorCodeVariables(): VariableTable {
  const categories = Object.keys(CATEGORIES).map((name): VariableTable => {
    const type = categoryClass(name);
    const own = [VIRTUALS.name, VIRTUALS.message, VIRTUALS.condition];
    const functions = ["D1Ev", "D0Ev", ...Object.values(VIRTUALS)]
      .map((member) => memberNames(own.includes(member) ? type : CATEGORY, member));
    return {
      ...classInfo(type, CATEGORY),
      [`_ZTV${type}`]: virtualTable(type, functions),
      [categoryObject(name)]: pointerArray(1, (symbols) => [symbols.virtuals(type)]),
    };
  });
  return Object.assign(
    classInfo(CATEGORY),
    polymorphicClass(SYSTEM_ERROR, RUNTIME_ERROR, "K4whatEv"),
    polymorphicClass(FAILURE, SYSTEM_ERROR, "K4whatEv"),
    polymorphicClass(REGEX_ERROR, RUNTIME_ERROR, "K4whatEv"),
    ...categories,
  );
}

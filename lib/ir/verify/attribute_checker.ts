import { attributeKind } from "../attribute_kinds.ts";
import type { AttributeList, AttributeSet } from "../attributes.ts";
import { type FunctionType, scalarType, type Type } from "../types.ts";
import { isFloatLike, type TypeChecker } from "./type_checker.ts";
import { isValidCast } from "./verify_cast.ts";
import { expectAlignment, fail, show } from "./violation.ts";

const PLACES = { f: "a function", p: "a parameter", r: "a result" };

// deno-fmt-ignore
const FOR_POINTERS: readonly string[] = [
  "noalias", "nonnull", "readnone", "readonly", "dereferenceable", "dereferenceable_or_null",
  "writable", "dead_on_unwind", "dead_on_return", "initializes", "captures", "nest", "swifterror",
  "preallocated", "inalloca", "byval", "sret", "byref", "elementtype", "allocptr",
];

/** No set has two attributes of one group. */
const EXCLUSIVE: readonly (readonly string[])[] = [
  ["byval", "inalloca", "preallocated", "nest", "byref", "sret"],
  ["byval", "inalloca", "preallocated", "nest", "byref", "inreg"],
  ["readnone", "readonly", "writeonly"],
  ["readnone", "readonly", "writable"],
  ["inalloca", "readonly"],
  ["sret", "returned"],
  ["zeroext", "signext", "noext"],
  ["noinline", "alwaysinline"],
  ["optnone", "optdebug", "optsize"],
  ["optnone", "optdebug", "minsize"],
  ["sanitize_realtime", "sanitize_realtime_blocking"],
];

/** At most one parameter has each of these. */
const UNIQUE = ["nest", "returned", "sret", "swiftself", "swiftasync", "swifterror"];

function fits(keyword: string, set: AttributeSet, type: Type): boolean {
  const lane = scalarType(type);
  switch (keyword) {
    case "noundef":
      return type.kind !== "void";
    case "align":
      return lane.kind === "pointer";
    case "signext":
    case "zeroext":
    case "allocalign":
      return type.kind === "integer" || type.kind === "byte";
    case "range":
      return lane.kind === "integer" && lane.bits === set.ranges(keyword)[0]?.bits;
    case "nofpclass":
      return isFloatLike(type);
    default:
      return type.kind === "pointer" || !FOR_POINTERS.includes(keyword);
  }
}

function verifyPlace(set: AttributeSet, place: keyof typeof PLACES): void {
  for (const keyword of set.known.keys()) {
    if (!attributeKind(keyword)?.places.includes(place)) {
      fail(`the attribute ${keyword} does not apply to ${PLACES[place]}`);
    }
  }
  if (set.known.size < 2) return;
  for (const group of EXCLUSIVE) {
    const [first, second] = group.filter((keyword) => set.has(keyword));
    if (second !== undefined) fail(`the attributes ${first} and ${second} exclude each other`);
  }
}

function verifyPayloads(set: AttributeSet, types: TypeChecker): void {
  for (const keyword of ["align", "alignstack"]) expectAlignment(set.integer(keyword) ?? 1);
  for (const keyword of ["byval", "byref", "inalloca", "preallocated"]) {
    const type = set.type(keyword);
    if (type === undefined) continue;
    types.checkSized(keyword, type);
    if (types.layout.allocSize(type) >= 2 ** 32) fail(`the type of ${keyword} is 4 GiB or larger`);
  }
  for (const type of [set.type("sret"), set.type("elementtype")]) if (type) types.check(type);
  const classes = set.integer("nofpclass") ?? 1n;
  if (classes < 1n || classes > 1023n) fail(`nofpclass cannot have the mask ${classes}`);
  const [range] = set.ranges("range");
  if (range !== undefined && range.lower === range.upper && range.lower !== 0n) {
    fail("the bounds of range can be equal only if they are 0");
  }
  const spans = set.ranges("initializes");
  const isOrdered = spans.every(({ lower, upper }, at) =>
    lower < upper && (at === 0 || spans[at - 1].upper < lower)
  );
  if (set.has("initializes") && (spans.length === 0 || !isOrdered)) {
    fail("the ranges of initializes must be in order, apart and not empty");
  }
}

function verifyFunctionPayloads(set: AttributeSet, { parameters }: FunctionType): void {
  if (set.has("optnone") && !set.has("noinline")) fail("the attribute optnone needs noinline");
  const halves = (value: bigint): number[] => [Number(value >> 32n), Number(value & 0xffffffffn)];
  const sizes = set.integer("allocsize");
  for (const at of sizes === undefined ? [] : halves(sizes)) {
    if (at !== 0xffffffff && parameters[at]?.kind !== "integer") {
      fail(`allocsize names parameter ${at}, which is no integer`);
    }
  }
  const kind = Number(set.integer("allockind") ?? 1n);
  const [action, modifiers] = [kind & 7, kind >> 3];
  if (![1, 2, 4].includes(action) || action === 4 && modifiers !== 0 || (modifiers & 3) === 3) {
    fail("allockind needs one of alloc, realloc and free, with modifiers that suit it");
  }
  const [least, most] = halves(set.integer("vscale_range") ?? 1n << 32n);
  if (![least, most || least].every((bound) => Number.isInteger(Math.log2(bound)))) {
    fail("the bounds of vscale_range must be powers of two");
  }
  if (most !== 0 && least > most) fail("the bounds of vscale_range are in the wrong order");
}

/** Checks attributes against their places and types, and remembers what has passed. */
export class AttributeChecker {
  readonly #lists = new Map<AttributeList, Set<FunctionType>>();
  readonly #parameters = new Map<AttributeSet, Set<Type>>();
  readonly #functions = new Set<AttributeSet>();

  constructor(readonly types: TypeChecker) {}

  #value(set: AttributeSet, type: Type, place: "p" | "r"): void {
    verifyPlace(set, place);
    for (const keyword of set.known.keys()) {
      if (!fits(keyword, set, type)) fail(`the attribute ${keyword} does not fit ${show(type)}`);
    }
    verifyPayloads(set, this.types);
  }

  /** Checks the attributes of one parameter or argument. */
  checkParameter(set: AttributeSet, type: Type): void {
    if (set.isEmpty || this.#parameters.get(set)?.has(type)) return;
    this.#value(set, type, "p");
    this.#parameters.set(set, (this.#parameters.get(set) ?? new Set<Type>()).add(type));
  }

  /** Checks a list against a function type. Variadic arguments are left to `checkParameter`. */
  check(list: AttributeList, type: FunctionType): void {
    if (this.#lists.get(list)?.has(type)) return;
    if (!this.#functions.has(list.function)) {
      verifyPlace(list.function, "f");
      verifyPayloads(list.function, this.types);
      this.#functions.add(list.function);
    }
    verifyFunctionPayloads(list.function, type);
    if (!list.result.isEmpty) this.#value(list.result, type.result, "r");
    const sets = list.parameters.slice(0, type.parameters.length);
    sets.forEach((set, at) => {
      const parameter = type.parameters[at];
      this.checkParameter(set, parameter);
      if (set.has("returned") && !this.#canReturn(parameter, type.result)) {
        fail(`a returned parameter of type ${show(parameter)} cannot be ${show(type.result)}`);
      }
      if (set.has("sret") && at > 1) fail("sret must be on the first or the second parameter");
      if (set.has("inalloca") && at < type.parameters.length - 1) {
        fail("inalloca must be on the last parameter");
      }
      if (set.has("writable") && ((list.function.integer("memory") ?? 2n) & 2n) === 0n) {
        fail("writable needs a memory attribute that lets the function write to argmem");
      }
    });
    for (const keyword of sets.length > 1 ? UNIQUE : []) {
      if (sets.filter((set) => set.has(keyword)).length > 1) {
        fail(`more than one parameter has the attribute ${keyword}`);
      }
    }
    this.#lists.set(list, (this.#lists.get(list) ?? new Set<FunctionType>()).add(type));
  }

  #canReturn(from: Type, to: Type): boolean {
    if (from === to) return true;
    return [from, to].every(({ kind }) => kind === "vector" || kind === "x86_amx") &&
      isValidCast("bitcast", from, to, this.types.layout);
  }
}

import {
  type AttributeSet,
  type IntegerRange,
  NO_ATTRIBUTES,
  parameterAttributes,
} from "../../ir/attributes.ts";
import { MEMORY_LOCATIONS, printPackedAttribute } from "../../ir/packed_attributes.ts";
import type { CallPlan } from "../call_plan.ts";
import type { Pledge } from "./pledge.ts";

/** What may be done to memory, as bits. */
export const MAY = { read: 1, write: 2, both: 3 } as const;

/** What a copy of a pointer may still do, and the promise that says so. */
export interface Rights {
  readonly may: number;
  readonly pledge: Pledge;
}

/** What a call promises about one pointer argument. */
export interface Terms {
  readonly noalias?: Pledge;
  readonly readnone?: Pledge;
  readonly readonly?: Pledge;
  readonly writeonly?: Pledge;
  readonly nofree?: Pledge;
  readonly writable?: Pledge;
  readonly deadOnReturn?: Pledge;
  readonly deadOnUnwind?: Pledge;
  readonly initializes: readonly { pledge: Pledge; ranges: readonly IntegerRange[] }[];
  /** Of copies that outlive the call, if `captures` limits them. */
  readonly captured?: Rights;
  /** The same, for the result. */
  readonly returned?: Rights;
}

/** A `memory` attribute: what it allows for each location. */
export interface Effects {
  readonly pledge: Pledge;
  readonly argument: number;
  readonly inaccessible: number;
  readonly errno: number;
  readonly other: number;
  /** The input whose view of "inaccessible" it takes. */
  readonly file: string;
}

/** The tracked promises of one caller calling one callee. */
export interface Contract {
  /** By argument; undefined where a pointer need not be followed. */
  readonly terms: readonly (Terms | undefined)[];
  readonly effects: readonly Effects[];
  readonly nofree: Pledge | undefined;
  readonly norecurse: Pledge | undefined;
  readonly makesNoPoison: Pledge | undefined;
}

/** The attributes of the callee or of the call, and what to call the thing that bears them. */
interface Source {
  readonly set: AttributeSet;
  readonly subject: () => string;
  readonly file: string;
}

/** What the provenance components of four `captures` bits allow. */
export function capturedRights(components: number): number {
  return (components & 8) !== 0 ? MAY.both : (components & 4) !== 0 ? MAY.read : 0;
}

function pledgeOf(plan: CallPlan, source: Source, name: string): Pledge {
  return { name, subject: source.subject(), site: plan.operation };
}

function flag(plan: CallPlan, sources: readonly Source[], keyword: string): Pledge | undefined {
  const source = sources.find(({ set }) => set.has(keyword));
  return source && pledgeOf(plan, source, keyword);
}

/** The narrower of the call's and the callee's `captures`, as `read` picks from the packed bits. */
function rightsOf(
  plan: CallPlan,
  sources: readonly Source[],
  read: (packed: number) => number,
): Rights | undefined {
  let rights: Rights | undefined;
  for (const source of sources) {
    const packed = source.set.integer("captures");
    if (packed === undefined) continue;
    const may = capturedRights(read(Number(packed)));
    if (may >= (rights?.may ?? MAY.both)) continue;
    rights = { may, pledge: pledgeOf(plan, source, printPackedAttribute("captures", packed)) };
  }
  return rights;
}

function termsOf(plan: CallPlan, index: number, followed: boolean): Terms | undefined {
  const { callee, context: { printer } } = plan;
  const parameter = callee.body?.arguments[index];
  const own = parameterAttributes(callee.attributes, index);
  const call = parameterAttributes(plan.attributes, index);
  const name = (): string => printer.globalName(callee);
  const sources: Source[] = [{
    set: own,
    subject: () =>
      `parameter ${parameter ? printer.localName(callee, parameter) : index + 1} of ${name()}`,
    file: "",
  }, {
    // On a `byval` argument the call speaks of the original, which the callee never sees.
    set: call.has("byval") ? NO_ATTRIBUTES : call,
    subject: () => `argument ${index + 1} of the call to ${name()}`,
    file: "",
  }];
  // The host's functions are right by definition, and some allow what their attributes do not.
  const defined = callee.isDeclaration ? [] : sources;
  const terms: Terms = {
    noalias: flag(plan, defined, "noalias"),
    readnone: flag(plan, sources, "readnone"),
    readonly: flag(plan, sources, "readonly"),
    writeonly: flag(plan, defined, "writeonly"),
    nofree: flag(plan, sources, "nofree"),
    writable: flag(plan, sources, "writable"),
    deadOnReturn: flag(plan, defined, "dead_on_return"),
    deadOnUnwind: flag(plan, defined, "dead_on_unwind"),
    initializes: defined.filter(({ set }) => set.has("initializes")).map((source) => ({
      pledge: pledgeOf(plan, source, "initializes"),
      ranges: source.set.ranges("initializes"),
    })),
    captured: rightsOf(plan, sources, (packed) => packed >> 4),
    returned: rightsOf(plan, sources, (packed) => packed >> 4 | packed),
  };
  const promises = Object.values(terms).some((term) => term !== undefined && term.length !== 0);
  return followed || promises ? terms : undefined;
}

function effectsOf(plan: CallPlan, source: Source): Effects[] {
  const packed = source.set.integer("memory");
  if (packed === undefined) return [];
  const [argument, inaccessible, errno, other] = ["argmem", "inaccessiblemem", "errnomem", "other"]
    .map((location) => Number(packed >> BigInt(2 * MEMORY_LOCATIONS.indexOf(location))) & MAY.both);
  if ((argument & other) === MAY.both) return [];
  const pledge = pledgeOf(plan, source, printPackedAttribute("memory", packed));
  return [{ pledge, argument, inaccessible, errno, other, file: source.file }];
}

/** Reads the promises of a call from its own attributes and its callee's. */
export function contractOf(plan: CallPlan): Contract {
  const { callee, operation, context: { printer } } = plan;
  const name = (): string => printer.globalName(callee);
  const sources: Source[] = [
    { set: callee.attributes.function, subject: name, file: callee.file },
    {
      set: plan.attributes.function,
      subject: () => `the call to ${name()}`,
      file: operation?.function.file ?? "",
    },
  ];
  const effects = sources.flatMap((source) => effectsOf(plan, source));
  const followed = effects.some(({ argument, other }) => argument !== other);
  return {
    terms: plan.argumentTypes.map((type, index) =>
      (type.kind === "vector" ? type.element : type).kind === "pointer"
        ? termsOf(plan, index, followed)
        : undefined
    ),
    effects,
    nofree: flag(plan, sources, "nofree"),
    norecurse: flag(plan, sources.slice(0, 1), "norecurse"),
    makesNoPoison: callee.isDeclaration ? undefined : flag(plan, sources, "nocreateundeforpoison"),
  };
}

/** The table of attributes, and the pool that interns sets of them. @module */
import {
  type AttributeList,
  AttributeSet,
  type AttributeValue,
  EMPTY_ATTRIBUTE_LIST,
  type IntegerRange,
  NO_ATTRIBUTES,
} from "./attributes.ts";

/**
 * What follows an attribute's keyword. An `integer` is a plain number; a `packed` one has the
 * spelling that `packed_attributes.ts` reads and writes.
 */
export type AttributeShape = "flag" | "type" | "integer" | "packed" | "range" | "ranges";

/** One kind of attribute. */
export interface AttributeKind {
  readonly keyword: string;
  /** Its number in bitcode. */
  readonly code: number;
  readonly shape: AttributeShape;
  /** Rises with its place in a printed set. */
  readonly order: number;
  /** Where it may stand: `f` on a function, `p` on a parameter, `r` on a result. */
  readonly places: string;
}

/**
 * In print order: `keyword:code:places:shape`. The places default to `f` and the shape to `flag`;
 * the place `-` marks an attribute of older IR.
 */
const TABLE = `allocalign:80:p allocptr:81:p alwaysinline:2 argmemonly:45:- builtin:35 cold:36
convergent:43 coro_only_destroy_when_complete:90 coro_elide_safe:98 dead_on_return:103:p
dead_on_unwind:91:p disable_sanitizer_instrumentation:78 flatten:108 fn_ret_thunk_extern:84 hot:72
hybrid_patchable:95 immarg:60:p inreg:5:pr inaccessiblememonly:49:-
inaccessiblemem_or_argmemonly:50:- inlinehint:4 jumptable:40 minsize:6 mustprogress:70 naked:7
nest:8:p noalias:9:pr nobuiltin:10 nocallback:71 nocapture:11:- nocf_check:56
nocreateundeforpoison:105 nodivergencesource:100 noduplicate:12 noext:99:pr nofree:62:fp
nofreeobj:110:fpr noipa:109 noimplicitfloat:13 noinline:14 nomerge:66 nooutline:107 noprofile:73
norecurse:48 noredzone:16 noreturn:17 nosanitize_bounds:79 nosanitize_coverage:76 nosync:63
noundef:68:pr nounwind:18 nonlazybind:15 nonnull:39:pr null_pointer_is_valid:67 optforfuzzing:57
optdebug:88 optsize:19 optnone:37 presplitcoroutine:83 readnone:20:p readonly:21:p returned:22:p
returns_twice:23 signext:24:pr safestack:44 sanitize_address:30 sanitize_alloc_token:104
sanitize_hwaddress:55 sanitize_memtag:64 sanitize_memory:32 sanitize_numerical_stability:93
sanitize_realtime:96 sanitize_realtime_blocking:97 sanitize_thread:31 sanitize_type:101
shadowcallstack:58 skipprofile:85 speculatable:53 speculative_load_hardening:59 ssp:26 sspreq:27
sspstrong:28 strictfp:54 swiftasync:75:p swifterror:47:p swiftself:46:p willreturn:61
writable:89:p writeonly:52:p zeroext:34:pr
byref:69:p:type byval:3:p:type elementtype:77:p:type inalloca:38:p:type preallocated:65:fp:type
sret:29:p:type align:1:pr:integer allockind:82:f:packed allocsize:51:f:packed captures:102:p:packed
denormal_fpenv:106:f:packed dereferenceable:41:pr:integer dereferenceable_or_null:42:pr:integer
memory:86:f:packed nofpclass:87:pr:packed alignstack:25:fpr:integer uwtable:33:f:packed
vscale_range:74:f:packed range:92:pr:range initializes:94:p:ranges`;

const ROWS = ` ${TABLE.replaceAll("\n", " ")} `;
const kinds = new Map<string | number, AttributeKind>();

/** A row is read when it is first asked for: most modules use a tenth of them. */
function readRow(keywordOrCode: string | number): AttributeKind | undefined {
  const found = typeof keywordOrCode === "string"
    ? ROWS.indexOf(` ${keywordOrCode}:`)
    : Math.max(ROWS.indexOf(`:${keywordOrCode} `), ROWS.indexOf(`:${keywordOrCode}:`));
  if (found < 0) return undefined;
  const order = ROWS.lastIndexOf(" ", found) + 1;
  const row = ROWS.slice(order, ROWS.indexOf(" ", order));
  const [keyword, number, places = "f", shape = "flag"] = row.split(":");
  const code = Number(number);
  if (keywordOrCode !== keyword && keywordOrCode !== code) return undefined;
  // The table spells only the shapes that exist.
  const kind = { keyword, code, shape: shape as AttributeShape, order, places };
  kinds.set(keyword, kind).set(code, kind);
  return kind;
}

/** The attribute with this keyword, or with this number in bitcode. */
export function attributeKind(keywordOrCode: string | number): AttributeKind | undefined {
  return kinds.get(keywordOrCode) ?? readRow(keywordOrCode);
}

function rank(keyword: string): number {
  return attributeKind(keyword)?.order ?? TABLE.length;
}

function rangeKey({ bits, lower, upper }: IntegerRange): string {
  return `${bits}:${lower}:${upper}`;
}

/** Interns attribute sets and lists, so that equal ones from one pool are identical. */
export class AttributePool {
  readonly #sets = new Map<string, AttributeSet>();
  readonly #lists = new Map<string, AttributeList>();
  readonly #ids = new Map<object, number>();

  #id(part: object): number {
    let id = this.#ids.get(part);
    if (id === undefined) this.#ids.set(part, id = this.#ids.size);
    return id;
  }

  #key(value: AttributeValue): string {
    if (typeof value !== "object") return `${value}`;
    if ("kind" in value) return `t${this.#id(value)}`;
    return "lower" in value ? rangeKey(value) : value.map(rangeKey).join();
  }

  /** The set of these attributes, given in any order. Of two with one key the later counts. */
  set(
    known: Iterable<readonly [string, AttributeValue]>,
    strings: Iterable<readonly [string, string]> = [],
  ): AttributeSet {
    const entries = [...new Map(known)].sort(([a], [b]) => rank(a) - rank(b));
    const texts = [...new Map(strings)].sort(([a], [b]) => a < b ? -1 : 1);
    if (entries.length + texts.length === 0) return NO_ATTRIBUTES;
    let key = texts.length > 0 ? JSON.stringify(texts) : "";
    for (const [keyword, value] of entries) key += ` ${keyword}=${this.#key(value)}`;
    let set = this.#sets.get(key);
    if (set === undefined) {
      this.#sets.set(key, set = new AttributeSet(new Map(entries), new Map(texts)));
    }
    return set;
  }

  /** The attributes of both sets; where both have one, that of `second` counts. */
  merge(first: AttributeSet, second: AttributeSet): AttributeSet {
    if (first.isEmpty || second.isEmpty) return first.isEmpty ? second : first;
    return this.set([...first.known, ...second.known], [...first.strings, ...second.strings]);
  }

  /** The list of these sets, without the empty ones that end `parameters`. */
  list(fn: AttributeSet, result: AttributeSet, parameters: readonly AttributeSet[]): AttributeList {
    let count = parameters.length;
    while (count > 0 && parameters[count - 1].isEmpty) count--;
    if (count === 0 && fn.isEmpty && result.isEmpty) return EMPTY_ATTRIBUTE_LIST;
    let key = `${this.#id(fn)} ${this.#id(result)}`;
    for (let at = 0; at < count; at++) key += ` ${this.#id(parameters[at])}`;
    let list = this.#lists.get(key);
    if (list === undefined) {
      this.#lists.set(key, list = { function: fn, result, parameters: parameters.slice(0, count) });
    }
    return list;
  }
}

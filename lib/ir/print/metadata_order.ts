/** The orders in which LLVM prints and numbers attachments and the parts of nodes. @module */
import type { Attachment, Metadata, NodeContent } from "../metadata.ts";

const ATTACHMENTS = `dbg tbaa prof fpmath range tbaa.struct invariant.load alias.scope noalias
nontemporal llvm.mem.parallel_loop_access nonnull dereferenceable dereferenceable_or_null
make.implicit unpredictable invariant.group align llvm.loop type section_prefix absolute_symbol
associated callees irr_loop llvm.access.group callback llvm.preserve.access.index vcall_visibility
noundef annotation nosanitize func_sanitize exclude memprof callsite kcfi_type pcsections
DIAssignID coro.outside.frame mmra noalias.addrspace callee_type nofree captures alloc_token
implicit.ref`.split(/\s/);

function rankIn(order: readonly string[], name: string): number {
  const rank = order.indexOf(name);
  return rank < 0 ? order.length : rank;
}

/** Attachments in print order: the kinds that LLVM knows first, the others as they stand. */
export function sortedAttachments(list: readonly Attachment[] = []): readonly Attachment[] {
  if (list.length < 2) return list;
  return list.toSorted((a, b) => rankIn(ATTACHMENTS, a.name) - rankIn(ATTACHMENTS, b.name));
}

const TYPE_PARTS = "file scope size offset baseType";
const VARIABLE_PARTS = "scope file type declaration templateParams annotations";

/**
 * For each kind of node, its fields in print order. A field is left out when it is zero, false or
 * empty, unless `=` gives the value that is printed in its absence or `!` says that zero counts.
 * After `/` come the fields that hold nodes, if those are numbered in another order.
 */
const LAYOUTS: Readonly<Record<string, string>> = {
  DILocation: "line=0 column scope=null inlinedAt isImplicitCode atomGroup atomRank",
  DISubrange: "count! lowerBound! upperBound! stride!",
  DIGenericSubrange: "count! lowerBound! upperBound! stride!",
  DIEnumerator: "name! value! isUnsigned",
  DIBasicType: "tag name size align dataSize encoding num_extra_inhabitants flags",
  DISubrangeType: `name scope file line size align flags baseType lowerBound! upperBound! stride!
    bias! / ${TYPE_PARTS} lowerBound upperBound stride bias`,
  DIDerivedType: `tag name scope file line baseType=null size align offset flags extraData
    dwarfAddressSpace! annotations ptrAuthKey! ptrAuthIsAddressDiscriminated!
    ptrAuthExtraDiscriminator ptrAuthIsaPointer! ptrAuthAuthenticatesNullValues!
    / ${TYPE_PARTS} extraData annotations`,
  DICompositeType: `tag name scope file line baseType size align offset num_extra_inhabitants flags
    elements runtimeLang vtableHolder templateParams identifier discriminator dataLocation
    associated allocated rank! annotations specification enumKind! bitStride!
    / ${TYPE_PARTS} elements vtableHolder templateParams discriminator dataLocation associated
    allocated rank annotations specification bitStride`,
  DISubroutineType: "flags cc types=null",
  DIFile: "filename! directory! checksumkind checksum source!",
  DICompileUnit: `sourceLanguageName sourceLanguageVersion language! file=null producer
    isOptimized=false flags runtimeVersion=0 splitDebugFilename emissionKind=NoDebug enums
    retainedTypes globals imports macros dwoId splitDebugInlining! debugInfoForProfiling
    nameTableKind rangesBaseAddress sysroot sdk`,
  DISubprogram: `name linkageName scope=null file line type scopeLine containingType virtualIndex!
    thisAdjustment flags spFlags! unit templateParams declaration retainedNodes thrownTypes
    annotations targetFuncName keyInstructions
    / file scope type unit declaration retainedNodes containingType templateParams thrownTypes
    annotations`,
  DILexicalBlock: "scope=null file line column / file scope",
  DILexicalBlockFile: "scope=null file discriminator=0 / file scope",
  DINamespace: "name scope=null exportSymbols",
  DIModule: "scope=null name configMacros includePath apinotes file line isDecl / file scope",
  DITemplateTypeParameter: "name type=null defaulted",
  DITemplateValueParameter: "tag name type defaulted value=null",
  DIGlobalVariable: `name linkageName scope=null file line type isLocal=false isDefinition=true
    declaration templateParams align annotations / ${VARIABLE_PARTS}`,
  DILocalVariable: `name arg scope=null file line type flags align annotations / ${VARIABLE_PARTS}`,
  DILabel: "scope=null name file line column isArtificial coroSuspendIdx!",
  DIImportedEntity: "tag name scope=null entity file line elements",
};

interface Layout {
  readonly order: readonly string[];
  readonly kept: ReadonlySet<string>;
  readonly defaults: readonly (readonly [string, Metadata])[];
  readonly parts: readonly string[] | undefined;
}

const layouts = new Map<string, Layout>();

function layoutOf(tag: string): Layout | undefined {
  let layout = layouts.get(tag);
  if (layout !== undefined || !Object.hasOwn(LAYOUTS, tag)) return layout;
  const [fields, parts] = LAYOUTS[tag].split("/").map((list) => list.trim().split(/\s+/));
  const split = fields.map((field) => field.split(/[=!]/));
  layout = {
    order: split.map(([name]) => name),
    kept: new Set(split.filter((field) => field.length > 1).map(([name]) => name)),
    defaults: split.filter(([, text]) => text).map((
      [name, text],
    ) => [name, { kind: "word", text }]),
    parts,
  };
  layouts.set(tag, layout);
  return layout;
}

function isEmpty(value: Metadata): boolean {
  if (value?.kind === "word") return /^(0|false|null|DIFlagZero)$/.test(value.text);
  return value === null || value.kind === "string" && value.text === "";
}

/** The fields of a specialised node that are printed, in order. */
export function printedFields({ tag, fields }: NodeContent): (readonly [string, Metadata])[] {
  const layout = layoutOf(tag);
  if (layout === undefined) return [...fields];
  const { order, kept, defaults } = layout;
  return [...new Map([...defaults, ...[...fields].filter(([, value]) => value !== null)])]
    .filter(([name, value]) => kept.has(name) || !isEmpty(value) || !order.includes(name))
    .sort(([a], [b]) => rankIn(order, a) - rankIn(order, b));
}

/** What a node refers to, in the order in which the nodes among that get their numbers. */
export function nodeParts({ tag, fields, operands }: NodeContent): readonly Metadata[] {
  if (fields.size === 0) return operands;
  const layout = layoutOf(tag);
  const first = (layout?.parts ?? layout?.order ?? []).map((name) => fields.get(name) ?? null);
  return [...first, ...fields.values(), ...operands];
}

/** Specialised metadata nodes: from their records to the fields that the text has. @module */
import { type Metadata, MetadataNode, NO_FIELDS, type NodeContent } from "../../ir/metadata.ts";
import { LIMITS } from "../../ir/limits.ts";
import { dwarfName, expressionWords, flagNames } from "./dwarf_names.ts";
import type { BitcodeRecord } from "./record.ts";

/** Where the nodes of a module or a function find their operands. */
export interface MetadataSource {
  /** A record that is free to hold the node that is being decoded. */
  readonly record: BitcodeRecord;
  /** The metadata that a field names by its number plus one; 0 is `null`. */
  optional(field: number): Metadata;
  /** The words of the `DIExpression` with this number; undefined for other metadata. */
  expression(id: number): string[] | undefined;
}

const COMPOSITE_TYPE = 18;

/** The code of a `DIExpression`. */
export const EXPRESSION_CODE = 29;

/**
 * By record code: the node's name, then its fields in the order of the text, each as
 * `name:operand:format`. The format is a key of {@link FORMATS} or a group of DWARF names, and
 * defaults to `node`. A field that has its default is left out, unless it ends in `!`.
 */
const LAYOUTS: Readonly<Record<number, string | undefined>> = {
  7: `DILocation line:1:int! column:2:int scope:3:scope inlinedAt:4 isImplicitCode:5:bool
    atomGroup:6:int atomRank:7:int`,
  12: "GenericDINode tag:1:TAG! header:3 operands:4:rest",
  13: "DISubrange count:1:bound lowerBound:2:bound upperBound:3:bound stride:4:bound",
  14: "DIEnumerator name:2:text! value:3:enumerator isUnsigned:0:secondBit",
  15: `DIBasicType tag:1:TAG=36 name:2 size:3:size align:4:int dataSize:8:int encoding:5:ATE
    num_extra_inhabitants:7:int flags:6:flags`,
  16: "DIFile filename:1:text! directory:2:text! checksumkind:3:checksum checksum:4 source:5",
  17: `DIDerivedType tag:1:TAG! name:2 scope:5 file:3 line:4:int baseType:6:node! size:7:size
    align:8:int offset:9:size flags:10:flags extraData:11 dwarfAddressSpace:12:fromOne annotations:13
    ptrAuthKey:14:signing ptrAuthIsAddressDiscriminated:14:signing
    ptrAuthExtraDiscriminator:14:signing ptrAuthIsaPointer:14:signing
    ptrAuthAuthenticatesNullValues:14:signing`,
  18: `DICompositeType tag:1:TAG! name:2 scope:5 file:3 line:4:int baseType:6 size:7:size
    align:8:int offset:9:size num_extra_inhabitants:22:int flags:10:flags elements:11
    runtimeLang:12:LANG vtableHolder:13 templateParams:14 identifier:15 discriminator:16
    dataLocation:17 associated:18 allocated:19 rank:20:bound annotations:21 specification:23
    enumKind:24:APPLE_ENUM_KIND=4294967295 bitStride:25`,
  19: "DISubroutineType flags:1:flags cc:3:CC types:2:node!",
  20: `DICompileUnit language:1:language sourceLanguageName:1:language sourceLanguageVersion:22:int
    file:2:node! producer:3 isOptimized:4:bool! flags:5 runtimeVersion:6:int! splitDebugFilename:7
    emissionKind:8:emission! enums:9 retainedTypes:10 globals:12 imports:13 macros:15 dwoId:14:int
    splitDebugInlining:16:bool=1 debugInfoForProfiling:17:bool nameTableKind:18:nameTable
    rangesBaseAddress:19:bool sysroot:20 sdk:21`,
  21: `DISubprogram name:2 linkageName:3 scope:1:node! file:4 line:5:int type:6 scopeLine:7:int
    containingType:8 virtualIndex:10:virtualIndex! thisAdjustment:16:signed flags:11:flags
    spFlags:9:subprogramFlags! unit:12 templateParams:13 declaration:14 retainedNodes:15
    thrownTypes:17 annotations:18 targetFuncName:19 keyInstructions:20:bool`,
  22: "DILexicalBlock scope:1:node! file:2 line:3:int column:4:int",
  23: "DILexicalBlockFile scope:1:node! file:2 discriminator:3:int!",
  24: "DINamespace name:2 scope:1:node! exportSymbols:0:secondBit",
  25: "DITemplateTypeParameter name:1 type:2:node! defaulted:3:bool",
  26: "DITemplateValueParameter tag:1:TAG=48 name:2 type:3 defaulted:4:bool value:5:node!",
  27: `DIGlobalVariable name:2 linkageName:3 scope:1:node! file:4 line:5:int type:6 isLocal:7:bool!
    isDefinition:8:bool! declaration:9 templateParams:10 align:11:int annotations:12`,
  28: `DILocalVariable name:2 arg:6:int scope:1:node! file:3 line:4:int type:5 flags:7:flags
    align:8:int annotations:9`,
  29: "DIExpression",
  30: "DIObjCProperty name:1 file:2 line:3:int setter:4 getter:5 attributes:6:int type:7",
  31: "DIImportedEntity tag:1:TAG! name:5 scope:2:node! entity:3 file:6 line:4:int elements:7",
  32: `DIModule scope:2:node! name:3 configMacros:4 includePath:5 apinotes:6 file:1 line:7:int
    isDecl:8:bool`,
  33: "DIMacro type:1:MACINFO! line:2:int name:3 value:4",
  34: "DIMacroFile line:2:int file:3:node! nodes:4",
  37: "DIGlobalVariableExpression var:1 expr:2",
  40: `DILabel scope:1:node! name:2 file:3 line:4:int column:5:int isArtificial:0:secondBit
    coroSuspendIdx:6:int=18446744073709551615`,
  41: `DIStringType tag:1:TAG=18 name:2 stringLength:3 stringLengthExpression:4
    stringLocationExpression:5 size:6:size align:7:int encoding:8:ATE`,
  44: "DICommonBlock scope:1:node! declaration:2:node! name:3 file:4 line:5:int",
  45: `DIGenericSubrange count:1:computedBound lowerBound:2:computedBound upperBound:3:computedBound
    stride:4:computedBound`,
  47: "DIAssignID",
  48: `DISubrangeType name:1 scope:4 file:2 line:3:int size:5:size align:6:int flags:7:flags
    baseType:8 lowerBound:9 upperBound:10 stride:11 bias:12`,
  49: `DIFixedPointType tag:1:TAG=36 name:2 size:3:size align:4:int encoding:5:ATE flags:6:flags
    kind:7:fixedPoint! factor:8:signed numerator:9:ratio denominator:9:ratio`,
};

/** One field of the record that is being decoded. */
interface Field {
  readonly name: string;
  readonly index: number;
  readonly format: string;
  /** The operand's value at which the text leaves the field out; undefined if it never does. */
  readonly omitted: bigint | undefined;
}

/** Gives a field's value, a word as a string, or undefined to leave it out. */
type Format = (
  record: BitcodeRecord,
  field: Field,
  source: MetadataSource,
) => Metadata | string | undefined;

/** Where the parts of a signed pointer's schema lie: first bit, and width. */
const SIGNING: Readonly<Record<string, readonly [number, number]>> = {
  ptrAuthKey: [0, 4],
  ptrAuthIsAddressDiscriminated: [4, 1],
  ptrAuthExtraDiscriminator: [5, 16],
  ptrAuthIsaPointer: [21, 1],
  ptrAuthAuthenticatesNullValues: [22, 1],
};

function oneOf(...names: string[]): Format {
  return (record, { name, index }) => record.choice(names, name, record.get(index));
}

function wideInteger(record: BitcodeRecord, bits: number, words: number, signed: boolean): bigint {
  if (bits > LIMITS.integerBits || words > Math.ceil(bits / 64)) {
    record.corrupt("a malformed integer");
  }
  const value = record.nextWide(words);
  return signed ? BigInt.asIntN(bits, value) : value;
}

const FORMATS: Readonly<Record<string, Format | undefined>> = {
  node: (record, { index }, source) => source.optional(record.get(index)),
  scope: (record, { index }, source) => source.optional(record.get(index) + 1),
  text: (record, { index }, source) =>
    source.optional(record.get(index)) ?? { kind: "string", text: "" },
  int: (record, { index }) => `${record.getBig(index)}`,
  signed: (record, { index }) => `${record.get(index) | 0}`,
  fromOne: (record, { index }) => `${record.get(index) - 1}`,
  bool: (record, { index }) => `${record.get(index) !== 0}`,
  secondBit: (record) => record.get(0) & 2 ? "true" : undefined,
  flags: (record, { index }) => flagNames("DIFlag", record.get(index)),
  subprogramFlags: (record, { index }) => flagNames("DISPFlag", record.get(index)),
  checksum: oneOf("", "CSK_MD5", "CSK_SHA1", "CSK_SHA256"),
  emission: oneOf("NoDebug", "FullDebug", "LineTablesOnly", "DebugDirectivesOnly"),
  nameTable: oneOf("Default", "GNU", "None", "Apple"),
  fixedPoint: oneOf("Binary", "Decimal", "Rational"),
  virtualIndex: (record, { index }) =>
    record.get(index) !== 0 || record.get(index - 1) & 3 ? `${record.get(index)}` : undefined,
  bound(record, { index }, source): Metadata | string {
    const bound = source.optional(record.get(index));
    return bound?.kind === "value" && bound.value.kind === "integer"
      ? `${bound.value.value}`
      : bound;
  },
  computedBound(record, { index }, source): Metadata | string {
    const bound = source.optional(record.get(index));
    const [operation, argument, rest] = source.expression(record.get(index) - 1) ?? [];
    const constant = operation === "DW_OP_consts" && argument !== undefined && rest === undefined;
    return constant ? `${BigInt.asIntN(64, BigInt(argument))}` : bound;
  },
  /** A number up to LLVM 20; a bit of the first operand says if it is metadata. */
  size(record, { index }, source): Metadata | string | undefined {
    const isMetadata = record.get(0) & (record.code === COMPOSITE_TYPE ? 4 : 2);
    if (!isMetadata) return `${record.getBig(index)}`;
    const size = source.optional(record.get(index));
    if (size?.kind !== "value" || size.value.kind !== "integer") return size;
    return size.value.value === 0n ? undefined : `${BigInt.asUintN(64, size.value.value)}`;
  },
  /** The top bit tells a name of DWARF 6 from a language of earlier versions. */
  language(record, { name, index }): string | undefined {
    const versioned = record.getBig(index) >> 63n === 1n;
    if (versioned === (name === "language")) return undefined;
    return dwarfName(versioned ? "LNAME" : "LANG", record.get(index));
  },
  enumerator(record, { index }): string {
    record.at = index;
    return `${wideInteger(record, record.get(1), record.left, (record.get(0) & 2) === 0)}`;
  },
  ratio(record, { name, index }): string | undefined {
    if (record.get(7) !== 2) return undefined;
    if (name === "numerator") record.at = index;
    else record.at = index + 1 + record.high[index];
    const header = record.nextBig();
    const signed = dwarfName("ATE", record.get(5)) === "DW_ATE_signed_fixed";
    return `${wideInteger(record, Number(header & 0xffffffffn), Number(header >> 32n), signed)}`;
  },
  signing(record, { name, index }): string | undefined {
    const [first, width] = SIGNING[name];
    const value = record.get(index) >>> first & (1 << width) - 1;
    return width === 1 ? `${value === 1}` : value === 0 ? undefined : `${value}`;
  },
  rest(record, { index }, source): Metadata {
    const operands = [];
    for (record.at = index; record.left > 0;) operands.push(source.optional(record.next()));
    return new MetadataNode({ tag: "", distinct: false, operands, fields: NO_FIELDS });
  },
};

/** Formats that decide by themselves when the field is left out. */
const NEVER_OMITTED = ["scope", "enumerator", "secondBit", "rest"];

const layouts = new Map<number, { tag: string; fields: readonly Field[] }>();

function layoutOf(code: number): { tag: string; fields: readonly Field[] } {
  let layout = layouts.get(code);
  if (layout === undefined) {
    const [tag, ...specifications] = (LAYOUTS[code] ?? "").split(/\s+/);
    const fields = specifications.map((specification): Field => {
      const [name, index, format = "node", omitted = "0"] = specification.replace("!", "")
        .split(/[:=]/);
      const always = specification.endsWith("!") || NEVER_OMITTED.includes(format);
      return { name, index: Number(index), format, omitted: always ? undefined : BigInt(omitted) };
    });
    layouts.set(code, layout = { tag, fields });
  }
  return layout;
}

/** Whether records with this code are specialised nodes. */
export function isDebugNode(code: number): boolean {
  return LAYOUTS[code] !== undefined;
}

/** Decodes the record of a specialised node. Older versions lack the last operands. */
export function readDebugNode(record: BitcodeRecord, source: MetadataSource): NodeContent {
  const layout = layoutOf(record.code);
  const { tag } = layout;
  const distinct = (record.get(0) & 1) === 1;
  if (record.code === EXPRESSION_CODE) {
    const operands = expressionWords(record).map((text): Metadata => ({ kind: "word", text }));
    return { tag, distinct, operands, fields: NO_FIELDS };
  }
  const fields = new Map<string, Metadata>();
  for (const field of layout.fields) {
    const { name, index, format, omitted } = field;
    if (index >= record.length) continue;
    if (
      omitted === 0n
        ? record.low[index] === 0 && record.high[index] === 0
        : omitted === record.getBig(index)
    ) continue;
    const read = FORMATS[format];
    const value = read ? read(record, field, source) : dwarfName(format, record.get(index));
    if (value === undefined) continue;
    fields.set(name, typeof value === "string" ? { kind: "word", text: value } : value);
  }
  return { tag, distinct, operands: [], fields };
}

import { parameterAttributes } from "../attributes.ts";
import { encodeText } from "../byte_string.ts";
import { callingConventionKeyword } from "../calling_conventions.ts";
import { predecessors } from "../control_flow.ts";
import type {
  Body,
  Comdat,
  GlobalAlias,
  GlobalValue,
  GlobalVariable,
  IrFunction,
  Module,
} from "../module.ts";
import { symbolsOf } from "./numbering.ts";
import { printKnownAttributes } from "./print_attributes.ts";
import { printAddressSpace } from "./print_instruction.ts";
import { printMetadataName, printName, printString } from "./print_name.ts";
import { printStructBody } from "./print_type.ts";
import { Printer } from "./printer.ts";
import { usedStructs } from "./used_structs.ts";

const COMMENT_COLUMN = 50;

function words(parts: readonly (string | false | undefined)[], separator = " "): string {
  return parts.filter((part) => part).join(separator);
}

function quoted(keyword: string, text: string): string {
  return text && `${keyword} ${printString(text)}`;
}

/** The keywords from the linkage to the DLL storage class, less those that go without saying. */
function printLinkage({ linkage, visibility, dsoLocal, dllStorage }: GlobalValue): string {
  const isImplied = linkage === "private" || linkage === "internal" ||
    visibility !== "" && linkage !== "extern_weak";
  const locality = dsoLocal && !isImplied && "dso_local";
  return words([linkage !== "external" && linkage, locality, visibility, dllStorage]);
}

function printThreadLocal({ threadLocal }: GlobalValue): string {
  if (threadLocal === "generaldynamic") return "thread_local";
  return threadLocal && `thread_local(${threadLocal})`;
}

/** What variables and functions have in common after their type, around `properties`. */
function placement(symbol: GlobalValue, properties: readonly string[] = []): (string | false)[] {
  const { comdat, align } = symbol;
  return [
    quoted("section", symbol.section),
    quoted("partition", symbol.partition),
    ...properties,
    comdat !== undefined &&
    (comdat.name === symbol.name ? "comdat" : `comdat($${printName(comdat.name)})`),
    align !== 0 && `align ${align}`,
  ];
}

function printVariable(printer: Printer, variable: GlobalVariable): string {
  const { initializer } = variable;
  const head = words([
    `${printer.globalName(variable)} =`,
    initializer === undefined && variable.linkage === "external" && "external",
    printLinkage(variable),
    printThreadLocal(variable),
    variable.unnamedAddress,
    printAddressSpace(variable.type).trim(),
    variable.externallyInitialized && "externally_initialized",
    variable.isConstant ? "constant" : "global",
    printer.type(variable.valueType),
    initializer && printer.value(undefined, initializer),
  ]);
  return words([head, ...placement(variable, variable.properties)], ", ") +
    printer.attachments(variable.metadata, ", ") + printer.group(variable.attributes);
}

function printAlias(printer: Printer, alias: GlobalAlias): string {
  const { target } = alias;
  const head = words([
    `${printer.globalName(alias)} =`,
    printLinkage(alias),
    printThreadLocal(alias),
    alias.unnamedAddress,
    `${alias.kind} ${printer.type(alias.valueType)},`,
    target.kind !== "expression" && printer.type(target.type),
    printer.value(undefined, target),
  ]);
  return words([head, quoted("partition", alias.partition)], ", ") +
    printer.attachments(alias.metadata, ", ");
}

function printHeader(printer: Printer, fn: IrFunction): string {
  const { attributes, valueType, body } = fn;
  const parameters = valueType.parameters.map((type, at) =>
    printer.type(type) + printer.attributes(parameterAttributes(attributes, at)) +
    (body === undefined ? "" : ` ${printer.localName(fn, body.arguments[at])}`)
  );
  if (valueType.variadic) parameters.push("...");
  const attachments = printer.attachments(fn.metadata, " ");
  return words([
    body === undefined ? `declare${attachments}` : "define",
    printLinkage(fn),
    fn.callingConvention !== 0 && callingConventionKeyword(fn.callingConvention),
    printer.attributes(attributes.result).trim(),
    printer.type(valueType.result),
    `${printer.globalName(fn)}(${parameters.join(", ")})`,
    fn.unnamedAddress,
    printAddressSpace(fn.type, printer.module.layout.programAddressSpace).trim(),
    printer.group(attributes.function).trim(),
    ...placement(fn),
    quoted("gc", fn.garbageCollector),
    ...(["prefix", "prologue", "personality"] as const).map((keyword) =>
      fn[keyword] && `${keyword} ${printer.operand(fn, fn[keyword])}`
    ),
    body && `${attachments} {`.trim(),
  ]);
}

function printBody(printer: Printer, fn: IrFunction, body: Body): string {
  const sources = predecessors(body);
  const names = body.blocks.map((block) => printer.blockName(fn, block));
  const lines = [];
  for (const { name, index, instructions } of body.blocks) {
    const label = `${names[index].slice(1)}:`;
    if (index > 0) {
      // LLVM lists the uses of a block from the last to the first.
      const from = sources[index].map((source) => names[source]).reverse().join(", ");
      const comment = from === "" ? "No predecessors!" : `preds = ${from}`;
      lines.push("", `${label.padEnd(COMMENT_COLUMN - 1)} ; ${comment}`);
    } else if (name !== "") lines.push(label);
    for (const instruction of instructions) {
      for (const record of instruction.records ?? []) {
        const operands = record.operands.map((operand) => printer.metadata(fn, operand));
        lines.push(`    #${record.name}(${operands.join(", ")})`);
      }
      lines.push(`  ${printer.instruction(fn, instruction)}`);
    }
  }
  return `${lines.join("\n")}\n}`;
}

function printFunction(printer: Printer, fn: IrFunction): string {
  const { body } = fn;
  const summary = printKnownAttributes(fn.attributes.function, printer.structNumber);
  return words([
    summary.length > 0 && `; Function Attrs: ${summary.join(" ")}`,
    printHeader(printer, fn),
    body && printBody(printer, fn, body),
  ], "\n");
}

function printComdat({ name, selection }: Comdat): string {
  return `$${printName(name)} = comdat ${selection}`;
}

/**
 * A whole module, as `llvm-dis` of LLVM 22 prints it.
 *
 * @example
 * ```ts
 * import { assertStringIncludes } from "@std/assert";
 * import { printModule, readModule } from "../../../mod.ts";
 *
 * assertStringIncludes(printModule(readModule("@g=global i8 255")), "@g = global i8 -1");
 * ```
 */
export function printModule(module: Module): string {
  const printer = new Printer(module);
  const symbols = symbolsOf(module);
  const aliases = (kind: string): string[] =>
    module.aliases.filter((each) => each.kind === kind).map((each) => printAlias(printer, each));
  const structs = usedStructs(module).sort((a, b) => Number(a.name !== "") - Number(b.name !== ""));
  const comdats = new Set(
    [...module.functions, ...symbols].flatMap(({ comdat }) => comdat ? [printComdat(comdat)] : []),
  );
  const paragraphs = [
    [
      `; ModuleID = '${printString(encodeText(module.name)).slice(1, -1)}'`,
      quoted("source_filename =", module.sourceFilename),
      quoted("target datalayout =", module.layout.text),
      quoted("target triple =", module.triple),
    ],
    module.assembly === ""
      ? []
      : module.assembly.replace(/\n$/, "").split("\n").map((line) =>
        `module asm ${printString(line)}`
      ),
    structs.map((type) =>
      `${printer.type(type)} = type ${printStructBody(type, printer.structNumber)}`
    ),
    ...[...comdats].map((line) => [line]),
    module.variables.map((variable) => printVariable(printer, variable)),
    aliases("alias"),
    aliases("ifunc"),
    ...module.functions.map((fn) => [printFunction(printer, fn)]),
    printer.groups.all().map((text, number) => `attributes #${number} = { ${text} }`),
    [...module.namedMetadata].map(([name, nodes]) => {
      const operands = nodes.map((node) => printer.metadata(undefined, node));
      return `${printMetadataName(name)} = !{${operands.join(", ")}}`;
    }),
    printer.nodes.all().map((node, number) => `!${number} = ${printer.node(undefined, node)}`),
  ];
  return `${words(paragraphs.map((lines) => words(lines, "\n")), "\n\n")}\n`;
}

/** What traces and reports call functions, instructions and objects. @module */
import { displayText, encodeText } from "../ir/byte_string.ts";
import type { IrFunction } from "../ir/module.ts";
import type { Printer } from "../ir/print/printer.ts";
import type { Maker } from "../memory/allocator.ts";
import type { Site } from "../value/site.ts";

/** A function's name without `@`. One that is no UTF-8 is spelled as in the IR, and so stays unique. */
export function functionName(printer: Printer, definition: IrFunction): string {
  const text = displayText(definition.name);
  const faithful = text !== "" && encodeText(text) === definition.name;
  return faithful ? text : printer.globalName(definition).slice(1);
}

/** An instruction on one line. */
export function instructionText(printer: Printer, site: Site): string {
  return printer.instruction(site.function, site.instruction).replace(/\n */g, " ");
}

/** The name of what makes an object, within its function: `%x`, `@g` or `argv`. */
export function makerName(printer: Printer, maker: Maker): string {
  switch (maker.kind) {
    case "stack":
    case "heap": {
      const { function: owner, instruction } = maker.site;
      return instruction.type.kind === "void"
        ? `${instruction.opcode}.${instruction.slot}`
        : printer.localName(owner, instruction);
    }
    case "byval":
      return printer.localName(maker.function, maker.argument);
    case "global":
      return printer.globalName(maker.symbol);
    case "block":
      return `blockaddress(${printer.globalName(maker.function)}, ${
        printer.blockName(maker.function, maker.block)
      })`;
    case "host":
      return maker.name;
  }
}

/** An object's name up to its serial. It ends in `#` if the maker can make more than one. */
export function objectStem(printer: Printer, maker: Maker): string {
  const owner = "site" in maker ? maker.site.function : maker.kind === "byval" && maker.function;
  const name = makerName(printer, maker);
  return owner ? `${functionName(printer, owner)}:${name}#` : name;
}

/** An object's name in a trace: `@g`, or `main:%p#3` for the third that `%p` in `main` made. */
export function objectName(printer: Printer, maker: Maker, serial: number): string {
  const stem = objectStem(printer, maker);
  return stem.endsWith("#") ? stem + serial : stem;
}

import type { StructType, Type } from "../types.ts";
import { printName, printString } from "./print_name.ts";

/** Gives the number of an identified struct that has no name. */
export type StructNumbering = (type: StructType) => number | undefined;

/** A type as LLVM spells it. Without a numbering, a struct that is only numbered is `%""`. */
export function printType(type: Type, numberOf?: StructNumbering): string {
  switch (type.kind) {
    case "integer":
      return `i${type.bits}`;
    case "byte":
      return `b${type.bits}`;
    case "float":
      return type.format;
    case "pointer":
      return type.addressSpace === 0 ? "ptr" : `ptr addrspace(${type.addressSpace})`;
    case "vector": {
      const element = printType(type.element, numberOf);
      return `<${type.scalable ? "vscale x " : ""}${type.length} x ${element}>`;
    }
    case "array":
      return `[${type.length} x ${printType(type.element, numberOf)}]`;
    case "struct":
      if (type.name === undefined) return printStructBody(type, numberOf);
      return `%${type.name === "" ? numberOf?.(type) ?? '""' : printName(type.name)}`;
    case "function": {
      const parameters = type.parameters.map((parameter) => printType(parameter, numberOf));
      if (type.variadic) parameters.push("...");
      return `${printType(type.result, numberOf)} (${parameters.join(", ")})`;
    }
    case "target": {
      const types = type.types.map((parameter) => printType(parameter, numberOf));
      return `target(${[printString(type.name), ...types, ...type.integers].join(", ")})`;
    }
    default:
      return type.kind;
  }
}

/** What follows `%name = type`. */
export function printStructBody(type: StructType, numberOf?: StructNumbering): string {
  if (type.opaque) return "opaque";
  return inBraces(type, type.fields.map((field) => printType(field, numberOf)));
}

/** The fields of a struct type or constant, in the braces of that type. */
export function inBraces(type: StructType, fields: readonly string[]): string {
  const body = fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
  return type.packed ? `<${body}>` : body;
}

import type { DataLayout } from "../data_layout.ts";
import type { CastOpcode } from "../instructions.ts";
import { isFirstClass, scalarType, type Type } from "../types.ts";

function bitsOf(type: Type): number {
  return "bits" in type ? type.bits : 0;
}

/** The number of lanes, negative if it is scalable; `scalar` for a type that is no vector. */
function lanesOf(type: Type, scalar: number): number {
  if (type.kind !== "vector") return scalar;
  return type.scalable ? -type.length : type.length;
}

function isSingleValue(type: Type): boolean {
  return isFirstClass(type) && type.kind !== "struct" && type.kind !== "array";
}

function isValidBitcast(from: Type, to: Type, layout: DataLayout): boolean {
  const source = scalarType(from);
  const target = scalarType(to);
  if (!isSingleValue(from) || !isSingleValue(to)) return false;
  if (source.kind === "pointer" && target.kind === "pointer") {
    return source === target && lanesOf(from, 1) === lanesOf(to, 1);
  }
  if (source.kind === "pointer" && target.kind !== "byte") return false;
  if (target.kind === "pointer" && source.kind !== "byte") return false;
  return layout.sizeInBits(source) * lanesOf(from, 1) ===
    layout.sizeInBits(target) * lanesOf(to, 1);
}

/** Whether a conversion can turn one type into the other. */
export function isValidCast(opcode: CastOpcode, from: Type, to: Type, layout: DataLayout): boolean {
  if (opcode === "bitcast") return isValidBitcast(from, to, layout);
  if (lanesOf(from, 0) !== lanesOf(to, 0)) return false;
  const source = scalarType(from);
  const target = scalarType(to);
  const growth = bitsOf(target) - bitsOf(source);
  switch (opcode) {
    case "trunc":
      return source.kind === "integer" && target.kind === "integer" && growth < 0;
    case "zext":
    case "sext":
      return source.kind === "integer" && target.kind === "integer" && growth > 0;
    case "fptrunc":
      return source.kind === "float" && target.kind === "float" && growth < 0;
    case "fpext":
      return source.kind === "float" && target.kind === "float" && growth > 0;
    case "fptoui":
    case "fptosi":
      return source.kind === "float" && target.kind === "integer";
    case "uitofp":
    case "sitofp":
      return source.kind === "integer" && target.kind === "float";
    case "ptrtoint":
      return source.kind === "pointer" && target.kind === "integer";
    case "ptrtoaddr":
      return source.kind === "pointer" && target.kind === "integer" &&
        target.bits === layout.pointer(source.addressSpace).indexBits;
    case "inttoptr":
      return source.kind === "integer" && target.kind === "pointer";
    case "addrspacecast":
      return source.kind === "pointer" && target.kind === "pointer" && source !== target;
  }
}

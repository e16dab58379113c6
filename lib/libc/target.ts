import type { Module } from "../ir/module.ts";
import { DOUBLE, FLOAT_TYPES, type FloatType } from "../ir/types.ts";

/** The type of `long double`. A module that names no target is taken to be for x86-64. */
export function longDoubleType({ triple }: Module): FloatType {
  if (/msvc|^(arm|thumb|mips(el)?-|aarch64.*(apple|windows))/.test(triple)) return DOUBLE;
  if (/^(x86_64|amd64|i.86|$)/.test(triple)) return FLOAT_TYPES.x86_fp80;
  return /^(powerpc|ppc)/.test(triple) ? FLOAT_TYPES.ppc_fp128 : FLOAT_TYPES.fp128;
}

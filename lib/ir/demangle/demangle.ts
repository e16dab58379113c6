import { Unsure } from "./cursor.ts";
import { ItaniumReader } from "./itanium_reader.ts";
import { demangleRustLegacy } from "./rust_legacy.ts";
import { RustReader } from "./rust_reader.ts";

const LONGEST_NAME = 1 << 14;

/**
 * The source's spelling of a symbol of C++ (Itanium ABI) or Rust (legacy and v0); undefined for any
 * other name, and where it cannot be sure. The result may hold any character, as the name may.
 */
export function demangle(name: string): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  try {
    if (name.startsWith("_R")) return new RustReader(name.slice(2)).symbol();
    if (!name.startsWith("_Z")) return undefined;
    return demangleRustLegacy(name) ?? new ItaniumReader(name.slice(2)).symbol();
  } catch (error) {
    if (error instanceof Unsure) return undefined;
    throw error;
  }
}

import { undefinedBehavior, unsupported } from "../value/halt.ts";
import type { Pointer } from "../value/pointer.ts";
import type { Site } from "../value/site.ts";
import type { Maker } from "./allocator.ts";
import { baseAt, ENTRY, type ObjectTable } from "./object_table.ts";

/** In the place of an offset: the object is outside its lifetime, so a read gives poison. */
export const OUTSIDE_LIFETIME = -1;

/** An address as reports show it. */
export function hex(address: number | bigint): string {
  return `0x${address.toString(16).toUpperCase()}`;
}

/**
 * The arena offset of an access that is plainly defined, or 0 if {@link checkAccess} must decide.
 * `bound` is `ENTRY.size` for a read and `ENTRY.writable` for a write.
 */
export function quickAccess(
  words: Int32Array,
  pointer: Pointer,
  size: number,
  align: number,
  bound: number,
): number {
  const entry = pointer.slot >> 2;
  if (words[entry] !== pointer.slot || words[entry + ENTRY.serial] !== pointer.serial) return 0;
  const { address } = pointer;
  const offset = address - baseAt(words, entry);
  if (offset < 0 || offset + size > words[entry + bound] || (address & align - 1) !== 0) return 0;
  return words[entry + ENTRY.storage] + offset | 0;
}

/** Only in address space 0, and without `null_pointer_is_valid`, is null sure to be no address. */
function nullIsValid(site: Site | undefined): boolean {
  if (site === undefined) return false;
  const { opcode, operands } = site.instruction;
  const { type } = operands[opcode === "store" ? 1 : 0] ?? site.instruction;
  return site.function.attributes.function.has("null_pointer_is_valid") ||
    type.kind === "pointer" && type.addressSpace !== 0;
}

/** Whether a read is of prologue data, or before a function, where `-fsanitize=function` looks. */
function readsCode(maker: Maker, offset: number, size: number, length: number): boolean {
  if (maker.kind !== "global" || maker.symbol.kind !== "function") return false;
  return offset < 0 || maker.symbol.prologue !== undefined && offset + size > length;
}

/** The arena offset of an access through a resolved pointer. Ends the run if it is undefined. */
export function checkAccess(
  objects: ObjectTable,
  pointer: Pointer,
  size: number,
  align: number,
  write: boolean,
  site?: Site,
): number {
  const object = objects.describe(pointer);
  const evidence = { pointer };
  const verb = write ? "Write" : "Read";
  const address = hex(pointer.bits);
  if (object === undefined) {
    if (pointer.address === 0) {
      if (nullIsValid(site)) {
        unsupported("memory at address 0, which is valid here but has no object");
      }
      undefinedBehavior("null-dereference", `${verb} through a null pointer.`);
    }
    const why = pointer.isWildcard ? "is in no live, exposed object" : "has no provenance";
    undefinedBehavior(
      "no-provenance",
      `${verb} through a pointer that ${why}. Address: ${address}.`,
    );
  }
  if (object.state === "freed") {
    const heap = object.maker.kind === "heap";
    const what = heap ? "a heap object after it was freed" : "a stack object after it was released";
    const message = `${verb} of ${what}. Address: ${address}.`;
    undefinedBehavior(heap ? "use-after-free" : "use-after-return", message, evidence);
  }
  if (write && object.state === "dead") {
    const message = `Write to a stack object outside its lifetime. Address: ${address}.`;
    undefinedBehavior("store-outside-lifetime", message, evidence);
  }
  const base = objects.base(pointer.slot);
  const length = objects.size(pointer.slot);
  const offset = pointer.address - base;
  if (!write && readsCode(object.maker, offset, size, length)) {
    unsupported("reading the machine code at or before a function");
  }
  if (write && !objects.isWritable(pointer.slot)) {
    const message = `Write to a constant object. Address: ${address}.`;
    undefinedBehavior("write-to-constant", message, evidence);
  }
  if (pointer.bits % BigInt(align) !== 0n) {
    const message = `Misaligned memory access. Address: ${address}, Required alignment: ${align}.`;
    undefinedBehavior("misaligned-access", message, evidence);
  }
  if (offset < 0 || offset + size > length) {
    if (offset >= 0 && objects.isOpenEnded(pointer.slot)) {
      unsupported("the contents of a variable that is declared without a size and not defined");
    }
    const message = `Memory access is out of bounds. Accessed size: ${BigInt(size)}, ` +
      `Address: ${address}, Object base: ${hex(base)}, Object size: ${length}.`;
    undefinedBehavior("out-of-bounds", message, evidence);
  }
  return object.state === "dead" ? OUTSIDE_LIFETIME : objects.storage(pointer.slot) + offset;
}

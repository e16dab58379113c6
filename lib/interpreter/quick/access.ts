import type { AccessInstruction } from "../../ir/instructions.ts";
import { DOUBLE, FLOAT, I64, PTR, type Type } from "../../ir/types.ts";
import { quickAccess } from "../../memory/access.ts";
import { type Arena, SHADOW } from "../../memory/arena.ts";
import { ENTRY } from "../../memory/object_table.ts";
import { NULL, Pointer } from "../../value/pointer.ts";
import { asLanes, type Value } from "../../value/value.ts";
import type { Operation, Step } from "../code.ts";
import type { Context } from "../context.ts";
import { enforce } from "../constraints.ts";
import { loadConstraints } from "../instructions/access.ts";

/** Reads and writes one type at an arena offset, where the bytes and the value are plain. */
interface Cell {
  readonly size: number;
  read(at: number): Value | undefined;
  /** Gives false, and may have written lanes, if the value is not plain. */
  write(at: number, value: Value): boolean;
}

const POINTER_WORD = SHADOW.pointer * 0x01010101;

/** Little-endian cells of the common scalar types. */
function scalarCell(arena: Arena, type: Type): Cell | undefined {
  const { view, provenance } = arena;
  const shadow = new DataView(view.buffer, arena.shadow.byteOffset, arena.shadow.length);
  const plain8 = (at: number): boolean => (shadow.getInt32(at) | shadow.getInt32(at + 4)) === 0;
  const mark8 = (at: number, word: number): true => {
    shadow.setInt32(at, word, true);
    shadow.setInt32(at + 4, word, true);
    return true;
  };
  switch (type.kind === "integer" ? type.bits : type.kind === "pointer" ? "pointer" : type) {
    case 8:
      return {
        size: 1,
        read: (at) => shadow.getInt8(at) === 0 ? view.getInt8(at) : undefined,
        write(at, value): boolean {
          if (typeof value !== "number") return false;
          view.setInt8(at, value);
          shadow.setInt8(at, 0);
          return true;
        },
      };
    case 16:
      return {
        size: 2,
        read: (at) => shadow.getInt16(at) === 0 ? view.getInt16(at, true) : undefined,
        write(at, value): boolean {
          if (typeof value !== "number") return false;
          view.setInt16(at, value, true);
          shadow.setInt16(at, 0);
          return true;
        },
      };
    case 32:
      return {
        size: 4,
        read: (at) => shadow.getInt32(at) === 0 ? view.getInt32(at, true) : undefined,
        write(at, value): boolean {
          if (typeof value !== "number") return false;
          view.setInt32(at, value, true);
          shadow.setInt32(at, 0);
          return true;
        },
      };
    case 64:
      return {
        size: 8,
        read: (at) => plain8(at) ? view.getBigInt64(at, true) : undefined,
        write(at, value): boolean {
          if (typeof value !== "bigint") return false;
          view.setBigInt64(at, value, true);
          return mark8(at, 0);
        },
      };
    case FLOAT:
      return {
        size: 4,
        read(at): Value | undefined {
          const value = view.getFloat32(at, true);
          return shadow.getInt32(at) === 0 && value === value ? value : undefined;
        },
        write(at, value): boolean {
          if (typeof value !== "number") return false;
          view.setFloat32(at, value, true);
          shadow.setInt32(at, 0);
          return true;
        },
      };
    case DOUBLE:
      return {
        size: 8,
        read(at): Value | undefined {
          const value = view.getFloat64(at, true);
          return plain8(at) && value === value ? value : undefined;
        },
        write(at, value): boolean {
          if (typeof value !== "number") return false;
          view.setFloat64(at, value, true);
          return mark8(at, 0);
        },
      };
    case "pointer":
      return {
        size: 8,
        read(at): Value | undefined {
          const high = view.getInt32(at + 4, true);
          const whole = shadow.getInt32(at) === POINTER_WORD &&
            shadow.getInt32(at + 4) === POINTER_WORD;
          if (!whole) return plain8(at) && (high | view.getInt32(at)) === 0 ? NULL : undefined;
          if ((at & 7) !== 0 || high >>> 21 !== 0) return undefined;
          const address = view.getUint32(at, true) + high * 2 ** 32;
          return new Pointer(address, provenance[at >> 2], provenance[(at >> 2) + 1]);
        },
        write(at, value): boolean {
          if (!(value instanceof Pointer) || (at & 7) !== 0) return false;
          if (value.far !== undefined || value.detail !== undefined) return false;
          view.setUint32(at, value.address, true);
          view.setUint32(at + 4, value.address / 2 ** 32, true);
          provenance[at >> 2] = value.slot;
          provenance[(at >> 2) + 1] = value.serial;
          return mark8(at, POINTER_WORD);
        },
      };
    default:
      return undefined;
  }
}

function vectorCell(lane: Cell, count: number): Cell {
  return {
    size: lane.size * count,
    read(at): Value | undefined {
      const lanes = new Array<Value>(count);
      for (let index = 0; index < count; index++) {
        const value = lane.read(at + index * lane.size);
        if (value === undefined) return undefined;
        lanes[index] = value;
      }
      return lanes;
    },
    write: (at, value) =>
      asLanes(value).every((it, index) => lane.write(at + index * lane.size, it)),
  };
}

const cells = new WeakMap<Arena, Map<Type, Cell | undefined>>();

function cellOf(arena: Arena, type: Type): Cell | undefined {
  const known = cells.get(arena) ?? new Map<Type, Cell | undefined>();
  cells.set(arena, known);
  if (!known.has(type)) {
    const lane = type.kind === "vector" && !type.scalable ? cellOf(arena, type.element) : undefined;
    known.set(
      type,
      lane && type.kind === "vector" ? vectorCell(lane, type.length) : scalarCell(arena, type),
    );
  }
  return known.get(type);
}

/** Reads a whole pointer as an `i64`, or the reverse, as the copy of a union does. */
function punnedReader({ memory, options }: Context, type: Type): Cell["read"] | undefined {
  const other = cellOf(memory.arena, type === I64 ? PTR : I64);
  if (!options.integerProvenance || type !== I64 && type !== PTR) return undefined;
  return (at) => {
    const value = other?.read(at);
    if (typeof value === "bigint") return memory.exposure.recover(BigInt.asUintN(64, value));
    if (!(value instanceof Pointer)) return undefined;
    memory.exposure.expose(value);
    return value.bits;
  };
}

/** `load` and `store`, on a little-endian target whose pointers have 64 bits. */
export function quickAccessStep(
  operation: Operation<AccessInstruction>,
  general: Step,
): Step | undefined {
  const { instruction, inputs, code: { context } } = operation;
  const { slot, align, opcode, operands } = instruction;
  const { arena } = context.memory;
  const { table } = arena;
  const cell = cellOf(arena, opcode === "load" ? instruction.type : operands[0].type);
  if (cell === undefined) return undefined;
  const { size, read, write } = cell;
  const [first, second] = inputs;
  if (opcode === "store") {
    return (slots) => {
      const pointer = second.read(slots);
      if (!(pointer instanceof Pointer) || pointer.detail !== undefined) return general(slots);
      const at = quickAccess(table, pointer, size, align, ENTRY.writable);
      return at !== 0 && write(at, first.read(slots)) ? slot + 1 : general(slots);
    };
  }
  const constraints = loadConstraints(instruction);
  const punned = punnedReader(context, instruction.type);
  const readOdd = (at: number): Value | undefined => {
    operation.sawOddBytes = true;
    return punned?.(at);
  };
  return (slots) => {
    const pointer = first.read(slots);
    if (!(pointer instanceof Pointer) || pointer.detail !== undefined) return general(slots);
    const at = quickAccess(table, pointer, size, align, ENTRY.size);
    if (at === 0) return general(slots);
    const value = read(at) ?? readOdd(at);
    if (value === undefined) return general(slots);
    if (constraints !== undefined && enforce(context, constraints, value) !== value) {
      return general(slots);
    }
    slots[slot] = value;
    return slot + 1;
  };
}

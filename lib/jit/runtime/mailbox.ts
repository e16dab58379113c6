import type { Type } from "../../ir/types.ts";
import { Pointer, pointerAt } from "../../value/pointer.ts";
import { asElements, Poison, type Value } from "../../value/value.ts";
import type { LaneForm, Representation } from "./representation.ts";

/** The slot of a pointer that is in a box, whose index is its serial. It matches no entry. */
export const BOXED_SLOT = 8;

/**
 * Moves values of one type through the arena. Each part of each lane takes 8 bytes, and so does
 * its tag if it has one: 0, or else the index of the box that holds its poison.
 */
export interface Codec {
  readonly type: Type;
  readonly tagged: boolean;
  readonly size: number;
  read(at: number): Value;
  /** Gives false if the value holds poison and there is no tag for it. */
  write(at: number, value: Value): boolean;
}

/** A value at its place in the mailbox. */
export interface Parcel {
  readonly codec: Codec;
  readonly at: number;
}

/** The value of a frame's slot; of a variable, that of its contents. */
export interface SlotParcel extends Parcel {
  readonly slot: number;
  readonly isVariable: boolean;
}

type LaneCodec = readonly [(at: number) => Value, (at: number, value: Value) => void];

/** Turns run-time values into the form of compiled code, and back. */
export class Mailbox {
  /** Boxes with indices from 1. They last until compiled code is left. */
  readonly boxes: Value[] = [0];
  /** Boxes of constants, with indices below 0. */
  readonly #pinned: Value[] = [];
  readonly #codecs = [new Map<Type, Codec>(), new Map<Type, Codec>()];

  constructor(readonly view: DataView, readonly representation: Representation) {}

  /** The index of a new box that lasts. */
  pin(value: Value): number {
    return -this.#pinned.push(value);
  }

  #box(value: Value): number {
    return this.boxes.push(value) - 1;
  }

  #unbox(index: number): Value {
    return index < 0 ? this.#pinned[~index] : this.boxes[index];
  }

  codec(type: Type, tagged: boolean): Codec {
    const known = this.#codecs[Number(tagged)];
    let codec = known.get(type);
    if (codec === undefined) {
      const elements = this.representation.elements(type);
      codec = elements === undefined
        ? this.#scalarCodec(this.representation.forms(type)[0], tagged)
        : sequence(type, tagged, elements.map((element) => this.codec(element, tagged)));
      known.set(type, codec);
    }
    return codec;
  }

  #scalarCodec(form: LaneForm, tagged: boolean): Codec {
    const { view } = this;
    const [read, write] = this.#laneCodec(form);
    const tag = 8 * form.parts.length;
    return {
      type: form.type,
      tagged,
      size: tagged ? tag + 8 : tag,
      read: !tagged ? read : (at) => {
        const index = view.getInt32(at + tag, true);
        return index === 0 ? read(at) : this.#unbox(index);
      },
      write: (at, value) => {
        const poison = value instanceof Poison;
        if (tagged) view.setInt32(at + tag, poison ? this.#box(value) : 0, true);
        if (!poison) write(at, value);
        else for (let word = 0; word < tag; word += 4) view.setInt32(at + word, 0);
        return tagged || !poison;
      },
    };
  }

  /** The casts hold because a value's type decides its class; see `Scalar`. */
  #laneCodec({ kind, bits }: LaneForm): LaneCodec {
    const { view } = this;
    if (kind === "box") {
      return [
        (at) => this.#unbox(view.getInt32(at, true)),
        (at, value) => view.setInt32(at, this.#box(value), true),
      ];
    }
    if (kind === "pointer") {
      return [
        (at) => this.#readPointer(at),
        (at, value) => this.#writePointer(at, value as Pointer),
      ];
    }
    if (kind === "float") return bits === 32 ? floatCodec(view) : doubleCodec(view);
    if (bits <= 32) {
      const spare = 32 - bits;
      return [
        (at) => view.getInt32(at, true) << spare >> spare,
        (at, value) => view.setInt32(at, (value as number) << spare >>> spare, true),
      ];
    }
    if (bits === 64) {
      return [
        (at) => view.getBigInt64(at, true),
        (at, value) => view.setBigInt64(at, value as bigint, true),
      ];
    }
    return [
      (at) => {
        const high = bits > 64 ? view.getBigUint64(at + 8, true) : 0n;
        return BigInt.asIntN(bits, high << 64n | view.getBigUint64(at, true));
      },
      (at, value) => {
        const whole = BigInt.asUintN(bits, value as bigint);
        view.setBigUint64(at, whole, true);
        if (bits > 64) view.setBigUint64(at + 8, whole >> 64n, true);
      },
    ];
  }

  #readPointer(at: number): Pointer {
    const { view } = this;
    const high = view.getUint32(at + 4, true);
    const slot = view.getInt32(at + 8, true);
    const serial = view.getInt32(at + 12, true);
    if (slot === BOXED_SLOT) {
      return (this.#unbox(serial) as Pointer).at(view.getBigUint64(at, true));
    }
    if (high >= 2 ** 21) return pointerAt(view.getBigUint64(at, true), slot, serial);
    return new Pointer(view.getUint32(at, true) + high * 2 ** 32, slot, serial);
  }

  #writePointer(at: number, pointer: Pointer): void {
    const { view } = this;
    if (pointer.far === undefined) {
      view.setUint32(at, pointer.address, true);
      view.setUint32(at + 4, pointer.address / 2 ** 32, true);
    } else view.setBigUint64(at, pointer.far, true);
    const boxed = pointer.detail !== undefined;
    view.setInt32(at + 8, boxed ? BOXED_SLOT : pointer.slot, true);
    view.setInt32(at + 12, boxed ? this.#box(pointer) : pointer.serial, true);
  }
}

function floatCodec(view: DataView): LaneCodec {
  return [
    (at) => {
      const value = view.getFloat32(at, true);
      return value === value ? value : BigInt(view.getUint32(at, true));
    },
    (at, value) => {
      if (typeof value === "number") view.setFloat32(at, value, true);
      else view.setUint32(at, Number(value), true);
    },
  ];
}

function doubleCodec(view: DataView): LaneCodec {
  return [
    (at) => {
      const value = view.getFloat64(at, true);
      return value === value ? value : view.getBigUint64(at, true);
    },
    (at, value) => {
      if (typeof value === "bigint") view.setBigUint64(at, value, true);
      else view.setFloat64(at, Number(value), true);
    },
  ];
}

function sequence(type: Type, tagged: boolean, elements: readonly Codec[]): Codec {
  let size = 0;
  const offsets = elements.map((element) => (size += element.size) - element.size);
  return {
    type,
    tagged,
    size,
    read: (at) => elements.map((element, index) => element.read(at + offsets[index])),
    write: (at, value) =>
      asElements(value).every((part, index) => elements[index].write(at + offsets[index], part)),
  };
}

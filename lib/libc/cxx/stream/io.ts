import type { CallPlan } from "../../../interpreter/call_plan.ts";
import { Detour, type Task } from "../../../interpreter/host.ts";
import { definedArgument } from "../../../interpreter/intrinsics/intrinsic.ts";
import {
  type FunctionType,
  functionType,
  I32,
  I64,
  PTR,
  structType,
  VOID,
} from "../../../ir/types.ts";
import { limitReached, unsupported } from "../../../value/halt.ts";
import { NULL, type Pointer } from "../../../value/pointer.ts";
import type { Value } from "../../../value/value.ts";
import type { Libc } from "../../libc.ts";
import { EOF } from "../../stdio/stream.ts";
import type { Fields } from "../../fields.ts";
import { raiseFailure } from "../error_codes.ts";
import { Strings } from "../string/strings.ts";
import { Symbols } from "../symbols.ts";
import type { Device } from "./device.ts";
import { FileDevice } from "./file_device.ts";
// deno-fmt-ignore
import {
  BASE_OFFSET, BUFFER, FILEBUF, IOS, STATE, STDIOBUF, STRINGBUF, type Virtual, VIRTUALS,
} from "./layout.ts";
import { StringDevice } from "./string_device.ts";

/**
 * Streams and their buffers, as one call site works on them. The library's own buffers are served
 * at once; those of the program's classes, through their pointers and virtual functions.
 */
export class Io {
  readonly fields: Fields;
  readonly strings: Strings;
  readonly symbols: Symbols;
  readonly #devices = new Map<number, Device | undefined>();

  constructor(readonly libc: Libc, readonly plan: CallPlan) {
    if (libc.size.bits !== 64) unsupported("C++ streams on a 32-bit target");
    this.strings = new Strings(libc, plan);
    this.fields = this.strings.fields;
    this.symbols = libc.state(Symbols);
  }

  /** The `basic_ios` of a stream, which is its virtual base. */
  ios(stream: Pointer): Pointer {
    return stream.plus(this.fields.long(this.fields.pointer(stream), BASE_OFFSET));
  }

  /** The stream buffer of a `basic_ios`. */
  buffer(ios: Pointer): Pointer {
    return this.fields.pointer(ios, IOS.buffer);
  }

  state(ios: Pointer): number {
    return this.fields.int(ios, IOS.state);
  }

  /** `basic_ios::clear`. */
  clear(ios: Pointer, state: number): void {
    if (this.buffer(ios).address === 0) state |= STATE.bad;
    this.fields.setInt(ios, IOS.state, state);
    if ((this.fields.int(ios, IOS.exceptions) & state) === 0) return;
    throw new Detour(this.plan, raiseFailure(this.libc, this.plan, "basic_ios::clear"));
  }

  /** `basic_ios::setstate`. */
  flag(ios: Pointer, state: number): void {
    if (state !== 0) this.clear(ios, this.state(ios) | state);
  }

  /** The width of the next item. Only that one has it. */
  takeWidth(ios: Pointer): number {
    const width = this.fields.long(ios, IOS.width);
    if (width !== 0) this.fields.setLong(ios, IOS.width, 0);
    return width;
  }

  #device(buffer: Pointer): Device | undefined {
    const { address } = this.fields.pointer(buffer);
    if (!this.#devices.has(address)) {
      const type = [STDIOBUF, STRINGBUF, FILEBUF]
        .find((type) => this.symbols.virtuals(type).address === address);
      const kind = type === STRINGBUF ? StringDevice : FileDevice;
      this.#devices.set(address, type === undefined ? type : this.libc.state<Device>(kind));
    }
    return this.#devices.get(address);
  }

  /** Calls a virtual function of a buffer. */
  *virtual(buffer: Pointer, name: Virtual, ...args: Value[]): Task<Value> {
    const { fields } = this;
    const slot = 2 + Object.keys(VIRTUALS).indexOf(name);
    const callee = fields.pointer(fields.pointer(buffer), slot * fields.word);
    const result = yield { callee, args: [buffer, ...args], type: virtualType(name) };
    return definedArgument(result ?? NULL, `The result of ${name}`);
  }

  /** `sbumpc` if `take`, and else `sgetc`. */
  *next(buffer: Pointer, take: boolean): Task<number> {
    const { fields } = this;
    const device = this.#device(buffer);
    if (device !== undefined) return device.next(this, buffer, take);
    const get = fields.pointer(buffer, BUFFER.get);
    if (get.address >= fields.pointer(buffer, BUFFER.getEnd).address) {
      return Number(yield* this.virtual(buffer, take ? "uflow" : "underflow"));
    }
    if (take) fields.setPointer(buffer, BUFFER.get, get.plus(1));
    return fields.byte(get);
  }

  /** `sputbackc`, or `sungetc` for `EOF`. */
  *back(buffer: Pointer, character: number): Task<number> {
    const { fields } = this;
    const device = this.#device(buffer);
    if (device !== undefined) return device.back(this, buffer, character);
    const get = fields.pointer(buffer, BUFFER.get);
    const within = get.address > fields.pointer(buffer, BUFFER.getBegin).address;
    if (!within || character !== EOF && character !== fields.byte(get, -1)) {
      return Number(yield* this.virtual(buffer, "pbackfail", character));
    }
    fields.setPointer(buffer, BUFFER.get, get.plus(-1));
    return fields.byte(get, -1);
  }

  /** `sputc`. */
  *put(buffer: Pointer, character: number): Task<number> {
    const { fields } = this;
    const device = this.#device(buffer);
    if (device !== undefined) {
      return (yield* device.write(this, buffer, String.fromCharCode(character))) ? character : EOF;
    }
    const put = fields.pointer(buffer, BUFFER.put);
    if (put.address >= fields.pointer(buffer, BUFFER.putEnd).address) {
      return Number(yield* this.virtual(buffer, "overflow", character));
    }
    fields.setByte(put, 0, character);
    fields.setPointer(buffer, BUFFER.put, put.plus(1));
    return character;
  }

  /** `sputn`. Tells whether all was written. */
  *write(buffer: Pointer, text: string): Task<boolean> {
    if (text === "") return true;
    const device = this.#device(buffer);
    if (device !== undefined) return yield* device.write(this, buffer, text);
    const { heap, buffers } = this.libc;
    const copy = heap.allocate(heap.allocator(this.plan, "the stream"), text.length) ??
      limitReached("Insufficient memory for a stream's text.");
    buffers.write(copy, text);
    try {
      return Number(yield* this.virtual(buffer, "xsputn", copy, BigInt(text.length))) ===
        text.length;
    } finally {
      heap.free(copy, "the stream");
    }
  }

  /** `in_avail`. */
  *available(buffer: Pointer): Task<number> {
    const { fields } = this;
    const count = fields.pointer(buffer, BUFFER.getEnd).address -
      fields.pointer(buffer, BUFFER.get).address;
    return count || Number(yield* this.virtual(buffer, "showmanyc"));
  }

  /** Moves characters from one buffer to another, up to a delimiter, and counts them. */
  *pour(source: Pointer, target: Pointer, delimiter = EOF): Task<number> {
    for (let count = 0;; count++) {
      const next = yield* this.next(source, false);
      if (next === EOF || next === delimiter || (yield* this.put(target, next)) === EOF) {
        return count;
      }
      yield* this.next(source, true);
    }
  }

  /** `pubsync`. The library's own buffers hold nothing back. */
  *sync(buffer: Pointer): Task<number> {
    return this.#device(buffer) ? 0 : Number(yield* this.virtual(buffer, "sync"));
  }

  /** `pubseekoff`, or `pubseekpos` without `whence`. Gives the position, or -1. */
  *seek(buffer: Pointer, offset: bigint, whence: number | undefined, mode: number): Task<number> {
    const device = this.#device(buffer);
    if (device !== undefined) return device.seek(this, buffer, Number(offset), whence ?? 0, mode);
    const result = whence === undefined
      ? yield* this.virtual(buffer, "seekpos", offset, 0n, mode)
      : yield* this.virtual(buffer, "seekoff", offset, whence, mode);
    return Number(Array.isArray(result) ? result[0] : result);
  }
}

function virtualType(name: Virtual): FunctionType {
  const position = structType([I64, I64]);
  switch (name) {
    case "imbue":
      return functionType(VOID, [PTR, PTR]);
    case "setbuf":
      return functionType(PTR, [PTR, PTR, I64]);
    case "seekoff":
      return functionType(position, [PTR, I64, I32, I32]);
    case "seekpos":
      return functionType(position, [PTR, I64, I64, I32]);
    case "showmanyc":
      return functionType(I64, [PTR]);
    case "xsgetn":
    case "xsputn":
      return functionType(I64, [PTR, PTR, I64]);
    case "pbackfail":
    case "overflow":
      return functionType(I32, [PTR, I32]);
    default:
      return functionType(I32, [PTR]);
  }
}

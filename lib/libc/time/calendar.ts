import { hostObject } from "../../interpreter/program.ts";
import { alignUp } from "../../ir/data_layout.ts";
import { I32, PTR } from "../../ir/types.ts";
import { makeInteger } from "../../value/integer.ts";
import { NULL, Pointer } from "../../value/pointer.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf, type LibraryFunction } from "../library_function.ts";
import { daysBefore, formatTime, secondsOf, TIME_FIELDS, type TimeFields } from "./format_time.ts";

const DAY = 86_400;
const CYCLE_DAYS = 146_097;

/** `struct tm`, and the objects that `gmtime` and `asctime` fill. The only time zone is UTC. */
class Calendar {
  readonly time: Pointer;
  readonly text: Pointer;
  /** The offset of `tm_gmtoff`, which `tm_zone` follows. */
  readonly #offset: number;
  readonly #word: number;

  constructor(readonly libc: Libc) {
    this.#word = libc.size.bits / 8;
    this.#offset = alignUp(4 * TIME_FIELDS.length, this.#word);
    this.time = hostObject(libc.context, "tm", this.#offset + 2 * this.#word);
    this.text = hostObject(libc.context, "asctime", 128);
  }

  fields(time: Pointer): TimeFields {
    return (name) => Number(this.libc.buffers.load(I32, time.plus(4 * TIME_FIELDS.indexOf(name))));
  }

  /** The fields of a time, or undefined if its year is no `int`. */
  split(seconds: number): TimeFields | undefined {
    const days = Math.floor(seconds / DAY);
    const cycles = Math.floor(days / CYCLE_DAYS);
    const date = new Date((seconds - cycles * CYCLE_DAYS * DAY) * 1000);
    const year = date.getUTCFullYear() + 400 * cycles;
    if (!(Math.abs(year - 1900) < 2 ** 31)) return this.libc.fail("EOVERFLOW", undefined);
    const fields = {
      second: date.getUTCSeconds(),
      minute: date.getUTCMinutes(),
      hour: date.getUTCHours(),
      day: date.getUTCDate(),
      month: date.getUTCMonth(),
      year: year - 1900,
      weekday: date.getUTCDay(),
      yearDay: days - daysBefore(year, 0),
      summer: 0,
    };
    return (name) => fields[name];
  }

  /** The fields of the `time_t` at a pointer. */
  splitAt(seconds: Pointer): TimeFields | undefined {
    return this.split(Number(this.libc.buffers.load(this.libc.long, seconds)));
  }

  store(target: Pointer, field: TimeFields | undefined, zone: string): Pointer {
    if (field === undefined) return NULL;
    const { long, context: { memory } } = this.libc;
    TIME_FIELDS.forEach((name, at) => memory.store(I32, target.plus(4 * at), field(name) | 0));
    memory.store(long, target.plus(this.#offset), makeInteger(long.bits, 0));
    memory.store(PTR, target.plus(this.#offset + this.#word), this.libc.staticString(zone));
    return target;
  }

  /** A program may fill in a `struct tm` without `tm_zone`, which is no part of standard C. */
  zone(time: Pointer): string {
    const { buffers, context: { memory } } = this.libc;
    const name = memory.load(PTR, time.plus(this.#offset + this.#word));
    return name instanceof Pointer && name.slot !== 0 ? buffers.string(name) : "UTC";
  }

  /** `asctime`. */
  print(target: Pointer, field: TimeFields | undefined): Pointer {
    if (field === undefined) return NULL;
    this.libc.buffers.writeString(target, formatTime("%c\n", field, () => ""));
    return target;
  }
}

/** The `struct tm` at a pointer, in a format of `strftime`. */
export function timeText(libc: Libc, format: string, time: Pointer): string {
  const calendar = libc.state(Calendar);
  return formatTime(format, calendar.fields(time), () => calendar.zone(time));
}

/** A function with a static result, and its `_r` form, which is given the place of the result. */
function withReentrant(
  name: string,
  result: "time" | "text",
  run: (calendar: Calendar, source: Pointer, target: Pointer) => Pointer,
): FunctionTable {
  const prepare = (libc: Libc) => (source: Pointer, target?: Pointer): Pointer =>
    run(libc.state(Calendar), source, target ?? libc.state(Calendar)[result]);
  return { [name]: leaf("ptr(ptr)", prepare), [`${name}_r`]: leaf("ptr(ptr, ptr)", prepare) };
}

function normaliser(zone: string): LibraryFunction {
  return leaf("long(ptr)", (libc) => (time) => {
    const calendar = libc.state(Calendar);
    const seconds = secondsOf(calendar.fields(time));
    return calendar.store(time, calendar.split(seconds), zone) === NULL ? -1n : BigInt(seconds);
  });
}

/** The functions of `time.h` on dates. */
export function calendarFunctions(): FunctionTable {
  return {
    ...withReentrant("gmtime", "time", (c, from, to) => c.store(to, c.splitAt(from), "GMT")),
    ...withReentrant("localtime", "time", (c, from, to) => c.store(to, c.splitAt(from), "UTC")),
    ...withReentrant("asctime", "text", (c, from, to) => c.print(to, c.fields(from))),
    ...withReentrant("ctime", "text", (c, from, to) => c.print(to, c.splitAt(from))),
    "mktime": normaliser("UTC"),
    "timegm": normaliser("GMT"),
    "tzset": leaf("void()", () => () => {}),
    "strftime": leaf("size(ptr, size, ptr, ptr)", (libc) => (target, size, format, time) => {
      const text = timeText(libc, libc.buffers.string(format), time);
      if (text.length >= size) return 0;
      libc.buffers.writeString(target, text);
      return text.length;
    }),
  };
}

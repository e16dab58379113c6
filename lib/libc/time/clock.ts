import { makeInteger } from "../../value/integer.ts";
import type { Pointer } from "../../value/pointer.ts";
import { Fields } from "../fields.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";

/** Every run begins at 2000-01-01 00:00:00 UTC. */
const START = 946_684_800;
const MICROSECONDS = 1e6;
/** `CLOCK_REALTIME`, `CLOCK_REALTIME_COARSE` and `CLOCK_TAI` tell the date; the others count from 0. */
const CALENDAR_CLOCKS = [0, 5, 11];
const TIME_UTC = 1;

/** A clock that is the same in every run. Only sleeping and reading it move it. */
export class Clock {
  #elapsed = 0;

  /** The microseconds since the start. A reading takes one, so that a loop that waits ends. */
  read(): number {
    return this.#elapsed++;
  }

  /** Moves on at once. */
  sleep(microseconds: number): number {
    this.#elapsed = Math.min(this.#elapsed + Math.ceil(microseconds), Number.MAX_SAFE_INTEGER / 2);
    return 0;
  }
}

/** The seconds that a clock tells when a run begins. */
export function startOf(clock: number): number {
  return CALENDAR_CLOCKS.includes(clock) ? START : 0;
}

/** Lets the clock pass over a `timespec`, or up to one that a clock tells. */
export function wait(libc: Libc, time: Pointer, until: number | undefined): void {
  const fields = libc.state(Fields);
  const clock = libc.state(Clock);
  const seconds = fields.long(time) - (until === undefined ? 0 : startOf(until));
  const microseconds = seconds * 1e6 + fields.long(time, fields.word) / 1000;
  clock.sleep(Math.max(microseconds - (until === undefined ? 0 : clock.read()), 0));
}

function storeLongs({ long, context }: Libc, target: Pointer, values: readonly number[]): number {
  if (target.address === 0) return 0;
  values.forEach((value, at) =>
    context.memory.store(long, target.plus(at * long.bits / 8), makeInteger(long.bits, value))
  );
  return 0;
}

/** Stores seconds, and their fraction in microseconds times `scale`. */
function storeTime(libc: Libc, target: Pointer, start: number, scale: number): number {
  const now = libc.state(Clock).read();
  const seconds = start + Math.floor(now / MICROSECONDS);
  return storeLongs(libc, target, [seconds, now % MICROSECONDS * scale]);
}

function sleepFor(libc: Libc, duration: Pointer): number {
  const { buffers, long } = libc;
  const [seconds, nanoseconds] = [0, long.bits / 8]
    .map((offset) => Number(buffers.load(long, duration.plus(offset))));
  if (seconds < 0 || nanoseconds < 0 || nanoseconds >= 1e9) return libc.fail("EINVAL", -1);
  return libc.state(Clock).sleep(seconds * MICROSECONDS + nanoseconds / 1000);
}

/** The functions that read the clock or wait for it. */
export function clockFunctions(): FunctionTable {
  return {
    "time": leaf("size(ptr)", (libc) => (target) => {
      const seconds = START + Math.floor(libc.state(Clock).read() / MICROSECONDS);
      storeLongs(libc, target, [seconds]);
      return seconds;
    }),
    "clock": leaf("size()", (libc) => () => libc.state(Clock).read()),
    "difftime": leaf("double(long, long)", () => (end, start) => Number(end - start)),
    "gettimeofday": leaf("int(ptr, any)", (libc) => (target) => storeTime(libc, target, START, 1)),
    "clock_gettime": leaf(
      "int(int, ptr)",
      (libc) => (id, target) => storeTime(libc, target, startOf(id), 1000),
    ),
    "clock_getres": leaf(
      "int(int, ptr)",
      (libc) => (_, target) => storeLongs(libc, target, [0, 1000]),
    ),
    "timespec_get": leaf(
      "int(ptr, int)",
      (libc) => (target, base) =>
        base === TIME_UTC ? storeTime(libc, target, START, 1000) + base : 0,
    ),
    "sleep": leaf("int(size)", (libc) => (time) => libc.state(Clock).sleep(time * MICROSECONDS)),
    "usleep": leaf("int(size)", (libc) => (time) => libc.state(Clock).sleep(time)),
    "nanosleep": leaf("int(ptr, any)", (libc) => (duration) => sleepFor(libc, duration)),
  };
}

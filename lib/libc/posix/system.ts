import { PTR } from "../../ir/types.ts";
import { definedPointer } from "../../memory/memory.ts";
import { unsupported } from "../../value/halt.ts";
import { signed } from "../../value/integer.ts";
import { NULL, Pointer } from "../../value/pointer.ts";
import { type Arguments, PassedArguments } from "../arguments.ts";
import { Fields } from "../fields.ts";
import { ERRNO } from "../errno.ts";
import type { Libc } from "../libc.ts";
import { constant, type FunctionTable, leaf } from "../library_function.ts";
import { Clock, wait } from "../time/clock.ts";
import { PAGE_SIZE } from "./mappings.ts";
import { deadlock, PROCESS_ID } from "./threads.ts";

/** `_SC_CLK_TCK`, `_SC_OPEN_MAX`, `_SC_PAGESIZE`, `_SC_IOV_MAX` and the counts of processors. */
const CONFIGURATION: Readonly<Record<number, number>> = {
  2: 100,
  4: 1024,
  30: PAGE_SIZE,
  60: 1024,
  83: 1,
  84: 1,
};
const AT_PAGESZ = 6;
const TIMER_ABSTIME = 1;
const FUTEX = { command: 0x7f, wait: 0, wake: 1, waitUntil: 9, realTime: 0x100 };
const END_OF_STACK = 5;
/** The size of a `struct rusage`, which begins with the user time. */
const USAGE_WORDS = 18;

/** The numbers of system calls on x86-64, and in the table that newer architectures share. */
const SYSTEM_CALLS = {
  futex: [202, 98],
  gettid: [186, 178],
  getrandom: [318, 278],
  statx: [332, 291],
} as const;

function fillRandom({ context: { memory, random } }: Libc, target: Pointer, size: number): number {
  if (size > 0) memory.access(target, size, 1, true);
  memory.writeBytes(target, new Uint8Array(size).map(() => random.word()));
  return size;
}

/** The kernel takes each argument as a word, whatever its type in the call. */
function words(args: Arguments): () => Pointer {
  return () => {
    const type = (args instanceof PassedArguments ? args.nextType : undefined) ?? PTR;
    const value = args.next(type, "The system call");
    if (type.kind !== "integer") return definedPointer(value);
    return value instanceof Pointer ? value : NULL.at(BigInt.asUintN(64, signed(value)));
  };
}

function futex(libc: Libc, next: () => Pointer): number {
  const word = next();
  const operation = next().address;
  const command = operation & FUTEX.command;
  if (command === FUTEX.wake) return 0;
  if (command !== FUTEX.wait && command !== FUTEX.waitUntil) {
    unsupported(`the futex operation ${command}`);
  }
  const expected = Number(BigInt.asIntN(32, next().bits));
  if (libc.state(Fields).int(word) !== expected) return libc.fail("EAGAIN", -1);
  const timeout = next();
  if (timeout.address === 0) deadlock("a futex");
  const clock = (operation & FUTEX.realTime) === 0 ? 1 : 0;
  wait(libc, timeout, command === FUTEX.waitUntil ? clock : undefined);
  return libc.fail("ETIMEDOUT", -1);
}

function systemCall(libc: Libc, number: number, next: () => Pointer): number {
  const { triple } = libc.context.module;
  const table = /^(x86_64|$)/.test(triple) ? 0 : /^(aarch64|riscv64)/.test(triple) ? 1 : undefined;
  const is = (name: keyof typeof SYSTEM_CALLS): boolean =>
    table !== undefined && SYSTEM_CALLS[name][table] === number;
  if (is("futex")) return futex(libc, next);
  if (is("gettid")) return PROCESS_ID;
  if (is("getrandom")) return fillRandom(libc, next(), next().address);
  // Its callers fall back on `stat`.
  if (is("statx")) return libc.fail("ENOSYS", -1);
  return unsupported(`the system call ${number}`);
}

function networkOrder(bits: number): FunctionTable[string] {
  return leaf("int(int)", ({ context }) => (value) => {
    const view = new DataView(new ArrayBuffer(4));
    view.setInt32(0, value, true);
    return context.module.layout.bigEndian ? value : view.getUint32(0) >>> 32 - bits;
  });
}

/** What a program may ask of the system. */
export function systemFunctions(): FunctionTable {
  return {
    "sysconf": leaf(
      "size(int)",
      () => (name) => CONFIGURATION[name] ?? unsupported(`the sysconf name ${name}`),
    ),
    "getauxval": leaf(
      "size(size)",
      (libc) => (type) => type === AT_PAGESZ ? PAGE_SIZE : libc.fail("ENOENT", 0),
    ),
    "getrusage": leaf("int(int, ptr)", (libc) => (_, usage) => {
      const fields = libc.state(Fields);
      const used = libc.state(Clock).read();
      libc.context.memory.set(usage, 0, USAGE_WORDS * fields.word);
      fields.setLong(usage, 0, Math.floor(used / 1e6));
      fields.setLong(usage, fields.word, used % 1e6);
      return 0;
    }),
    "htonl ntohl": networkOrder(32),
    "htons ntohs": networkOrder(16),
    "getrandom": leaf("size(ptr, size, int)", (libc) => (to, size) => fillRandom(libc, to, size)),
    "getentropy": leaf(
      "int(ptr, size)",
      (libc) => (to, size) => size > 256 ? libc.fail("EIO", -1) : fillRandom(libc, to, size) - size,
    ),
    "clock_nanosleep": leaf("int(int, int, ptr, any)", (libc) => (clock, flags, time) => {
      const fields = libc.state(Fields);
      const nanoseconds = fields.long(time, fields.word);
      if (fields.long(time) < 0 || nanoseconds < 0 || nanoseconds >= 1e9) return ERRNO.EINVAL;
      wait(libc, time, (flags & TIMER_ABSTIME) === 0 ? undefined : clock);
      return 0;
    }),
    "syscall": leaf(
      "size(int, ...)",
      (libc) => (number, args) => systemCall(libc, number, words(args)),
    ),
    // A run has no machine frames to walk.
    "_Unwind_Backtrace": constant("int(ptr, any)", END_OF_STACK),
    "dlsym": leaf("ptr(any, ptr)", () => () => NULL),
  };
}

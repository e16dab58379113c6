import { NULL, type Pointer } from "../../value/pointer.ts";
import { Fields } from "../fields.ts";
import type { Libc } from "../libc.ts";
import { type FunctionTable, leaf } from "../library_function.ts";
import { canHandle, isSignal, Signals } from "../signals.ts";

/** The size of a `sigset_t`. */
const SET_SIZE = 128;
const SS_DISABLE = 2;

/** What `sigaction` and `sigaltstack` were last given. Masks and stacks have no effect. */
class Actions {
  readonly flags: Map<number, number> = new Map();
  stack: { base: Pointer; flags: number; size: number } = {
    base: NULL,
    flags: SS_DISABLE,
    size: 0,
  };
}

/** A `struct sigaction` is a handler, a mask, flags and one more pointer. */
function sigaction(libc: Libc, signal: number, action: Pointer, before: Pointer): number {
  if (!isSignal(signal) || action.address !== 0 && !canHandle(signal)) {
    return libc.fail("EINVAL", -1);
  }
  const fields = libc.state(Fields);
  const { handlers } = libc.state(Signals);
  const { flags } = libc.state(Actions);
  const flagsAt = fields.word + SET_SIZE;
  const old = { handler: handlers.get(signal) ?? NULL, flags: flags.get(signal) ?? 0 };
  if (action.address !== 0) {
    handlers.set(signal, fields.pointer(action));
    flags.set(signal, fields.int(action, flagsAt));
  }
  if (before.address !== 0) {
    libc.context.memory.set(before, 0, flagsAt + 2 * fields.word);
    fields.setPointer(before, 0, old.handler);
    fields.setInt(before, flagsAt, old.flags);
  }
  return 0;
}

function sigaltstack(libc: Libc, stack: Pointer, before: Pointer): number {
  const fields = libc.state(Fields);
  const { word } = fields;
  const actions = libc.state(Actions);
  const old = actions.stack;
  if (stack.address !== 0) {
    const flags = fields.int(stack, word);
    actions.stack = flags === SS_DISABLE
      ? { base: NULL, flags, size: 0 }
      : { base: fields.pointer(stack), flags, size: fields.long(stack, 2 * word) };
  }
  if (before.address !== 0) {
    fields.setPointer(before, 0, old.base);
    fields.setInt(before, word, old.flags);
    fields.setLong(before, 2 * word, old.size);
  }
  return 0;
}

/** `sigaction` and its sets. */
export function signalActionFunctions(): FunctionTable {
  const fill = (byte: number): FunctionTable[string] =>
    leaf("int(ptr)", ({ context }) => (set) => {
      context.memory.set(set, byte, SET_SIZE);
      return 0;
    });
  const onBit = (change: (byte: number, bit: number) => number): FunctionTable[string] =>
    leaf("int(ptr, int)", (libc) => (set, signal) => {
      if (!isSignal(signal)) return libc.fail("EINVAL", -1);
      const fields = libc.state(Fields);
      const at = signal - 1 >> 3;
      fields.setByte(set, at, change(fields.byte(set, at), 1 << (signal - 1 & 7)));
      return 0;
    });
  return {
    "sigaction": leaf(
      "int(int, ptr, ptr)",
      (libc) => (signal, action, before) => sigaction(libc, signal, action, before),
    ),
    "sigaltstack": leaf(
      "int(ptr, ptr)",
      (libc) => (stack, before) => sigaltstack(libc, stack, before),
    ),
    "sigemptyset": fill(0),
    "sigfillset": fill(-1),
    "sigaddset": onBit((byte, bit) => byte | bit),
    "sigdelset": onBit((byte, bit) => byte & ~bit),
  };
}

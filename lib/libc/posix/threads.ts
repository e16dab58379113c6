import type { Task } from "../../interpreter/host.ts";
import { limitReached, undefinedBehavior } from "../../value/halt.ts";
import { NULL, type Pointer } from "../../value/pointer.ts";
import { Fields } from "../fields.ts";
import { ERRNO } from "../errno.ts";
import type { Libc } from "../libc.ts";
import { constant, type FunctionTable, leaf, task } from "../library_function.ts";
import { wait } from "../time/clock.ts";

/** The id of the one process, and of its one thread. */
export const PROCESS_ID = 1;

/** The stack that the thread is said to have. No object lies in it. */
const STACK = { base: 2 ** 30, size: 1 << 23, guard: 0 };
const MOST_KEYS = 1024;
/** The kinds of mutex, other than the normal one. */
const [RECURSIVE, ERROR_CHECK] = [1, 2];
/** A read-write lock begins with the number of its readers here, or with this. */
const WRITER = -1;
/** The states of a `pthread_once_t` after the first. */
const [RUNNING, DONE] = [1, 2];

/** Ends the run where only another thread could let it go on. */
export function deadlock(what: string): never {
  return limitReached(`The program's only thread waits for ever for ${what}.`);
}

/** Thread-specific values. The main thread's destructors for them never run. */
class Keys {
  readonly values: (Pointer | undefined)[] = [];

  /** A key, which must exist. */
  checked(key: number): number {
    if (this.values[key] !== undefined) return key;
    return undefinedBehavior("invalid-argument", `The thread-specific key ${key} does not exist.`);
  }
}

/** glibc's mutex begins with a word that counts its locks here. Its initialisers set the kind. */
function kindOffset({ size }: Libc): number {
  return size.bits === 64 ? 16 : 12;
}

function lock(libc: Libc, mutex: Pointer, waits: boolean): number {
  const fields = libc.state(Fields);
  const count = fields.int(mutex);
  const kind = fields.int(mutex, kindOffset(libc));
  if (count !== 0 && kind !== RECURSIVE) {
    if (!waits) return ERRNO.EBUSY;
    return kind === ERROR_CHECK ? ERRNO.EDEADLK : deadlock("a mutex that it holds");
  }
  fields.setInt(mutex, 0, count + 1);
  return 0;
}

function unlock(libc: Libc, mutex: Pointer): number {
  const fields = libc.state(Fields);
  const count = fields.int(mutex);
  if (count !== 0) fields.setInt(mutex, 0, count - 1);
  else if (fields.int(mutex, kindOffset(libc)) !== 0) return ERRNO.EPERM;
  else unlockedTwice(mutex);
  return 0;
}

function unlockedTwice(pointer: Pointer): never {
  return undefinedBehavior("invalid-argument", "A mutex is unlocked twice.", { pointer });
}

/** Takes a read-write lock for reading, or gives `error` if it is held for writing. */
function share(libc: Libc, lock: Pointer, error: number): number {
  const fields = libc.state(Fields);
  const holders = fields.int(lock);
  if (holders === WRITER) return error;
  fields.setInt(lock, 0, holders + 1);
  return 0;
}

function* once(libc: Libc, control: Pointer, callee: Pointer): Task<number> {
  const fields = libc.state(Fields);
  const state = fields.int(control);
  if (state === RUNNING) deadlock("an initialisation that it has begun");
  if (state === DONE) return 0;
  fields.setInt(control, 0, RUNNING);
  let returned = false;
  try {
    yield { callee, args: [] };
    returned = true;
  } finally {
    // An exception leaves the control as if it had never been used, unless it took it away.
    if (libc.context.memory.isDereferenceable(control, 4)) {
      fields.setInt(control, 0, returned ? DONE : 0);
    }
  }
  return 0;
}

/** No other thread can signal a condition, so a wait for one lasts until its time. */
function timeOut(libc: Libc, time: Pointer, clock: number): number {
  wait(libc, time, clock);
  return ERRNO.ETIMEDOUT;
}

/** What a program with one thread uses of `pthread.h`. */
export function threadFunctions(): FunctionTable {
  const setInt = (libc: Libc, target: Pointer, value: number): number => {
    libc.state(Fields).setInt(target, 0, value);
    return 0;
  };
  return {
    "pthread_self getpid gettid": leaf("size()", () => () => PROCESS_ID),
    "sched_getaffinity": leaf("int(int, size, ptr)", ({ buffers, context }) => (_, size, set) => {
      context.memory.set(set, 0, size);
      buffers.write(set, "\x01");
      return 0;
    }),
    "pthread_equal": leaf("int(long, long)", () => (a, b) => Number(a === b)),
    "sched_yield": constant("int()", 0),
    "pthread_getattr_np pthread_setname_np": constant("int(any, ptr)", 0),
    "pthread_attr_init pthread_attr_destroy": constant("int(ptr)", 0),
    "pthread_attr_getstack": leaf("int(ptr, ptr, ptr)", (libc) => (_, base, size) => {
      libc.state(Fields).setPointer(base, 0, NULL.plus(STACK.base));
      libc.state(Fields).setLong(size, 0, STACK.size);
      return 0;
    }),
    "pthread_attr_getguardsize": leaf("int(ptr, ptr)", (libc) => (_, size) => {
      libc.state(Fields).setLong(size, 0, STACK.guard);
      return 0;
    }),
    "pthread_key_create": leaf("int(ptr, any)", (libc) => (key) => {
      const { values } = libc.state(Keys);
      const free = [...values, undefined].indexOf(undefined);
      if (free >= MOST_KEYS) return ERRNO.EAGAIN;
      values[free] = NULL;
      return setInt(libc, key, free);
    }),
    "pthread_key_delete": leaf("int(int)", (libc) => (key) => {
      const keys = libc.state(Keys);
      keys.values[keys.checked(key)] = undefined;
      return 0;
    }),
    "pthread_getspecific": leaf("ptr(int)", (libc) => (key) => {
      const keys = libc.state(Keys);
      return keys.values[keys.checked(key)] ?? NULL;
    }),
    "pthread_setspecific": leaf("int(int, ptr)", (libc) => (key, value) => {
      const keys = libc.state(Keys);
      keys.values[keys.checked(key)] = value;
      return 0;
    }),
    "pthread_once": task("int(ptr, ptr)", (libc) => (control, run) => once(libc, control, run)),
    "pthread_mutexattr_init": leaf("int(ptr)", (libc) => (kind) => setInt(libc, kind, 0)),
    "pthread_mutexattr_settype": leaf(
      "int(ptr, int)",
      (libc) => (to, kind) => setInt(libc, to, kind),
    ),
    "pthread_mutex_init": leaf("int(ptr, ptr)", (libc) => (mutex, attributes) => {
      const kind = attributes.address === 0 ? 0 : libc.state(Fields).int(attributes);
      setInt(libc, mutex.plus(kindOffset(libc)), kind);
      return setInt(libc, mutex, 0);
    }),
    "pthread_mutex_lock": leaf("int(ptr)", (libc) => (mutex) => lock(libc, mutex, true)),
    "pthread_mutex_trylock": leaf("int(ptr)", (libc) => (mutex) => lock(libc, mutex, false)),
    "pthread_mutex_unlock": leaf("int(ptr)", (libc) => (mutex) => unlock(libc, mutex)),
    "pthread_mutex_destroy": leaf(
      "int(ptr)",
      (libc) => (mutex) => libc.state(Fields).int(mutex) === 0 ? 0 : ERRNO.EBUSY,
    ),
    "pthread_rwlock_init": leaf("int(ptr, any)", (libc) => (lock) => setInt(libc, lock, 0)),
    "pthread_rwlock_rdlock": leaf("int(ptr)", (libc) => (lock) => share(libc, lock, ERRNO.EDEADLK)),
    "pthread_rwlock_tryrdlock": leaf(
      "int(ptr)",
      (libc) => (lock) => share(libc, lock, ERRNO.EBUSY),
    ),
    "pthread_rwlock_wrlock": leaf("int(ptr)", (libc) => (lock) => {
      const holders = libc.state(Fields).int(lock);
      if (holders > 0) deadlock("a lock that it shares");
      return holders === WRITER ? ERRNO.EDEADLK : setInt(libc, lock, WRITER);
    }),
    "pthread_rwlock_trywrlock": leaf(
      "int(ptr)",
      (libc) => (lock) =>
        libc.state(Fields).int(lock) === 0 ? setInt(libc, lock, WRITER) : ERRNO.EBUSY,
    ),
    "pthread_rwlock_unlock": leaf("int(ptr)", (libc) => (lock) => {
      const holders = libc.state(Fields).int(lock);
      if (holders === 0) unlockedTwice(lock);
      return setInt(libc, lock, holders === WRITER ? 0 : holders - 1);
    }),
    "pthread_rwlock_destroy": constant("int(ptr)", 0),
    "pthread_cond_init": constant("int(ptr, ptr)", 0),
    "pthread_mutexattr_destroy pthread_cond_destroy pthread_cond_signal pthread_cond_broadcast":
      constant("int(ptr)", 0),
    "pthread_cond_wait": leaf("int(ptr, ptr)", () => () => deadlock("a condition")),
    "pthread_cond_timedwait": leaf(
      "int(ptr, ptr, ptr)",
      (libc) => (_, __, time) => timeOut(libc, time, 0),
    ),
    "pthread_cond_clockwait": leaf(
      "int(ptr, ptr, int, ptr)",
      (libc) => (_, __, clock, time) => timeOut(libc, time, clock),
    ),
  };
}

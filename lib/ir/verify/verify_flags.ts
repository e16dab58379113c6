import { FAST_MATH, FLAGS, type Instruction } from "../instructions.ts";
import { isFloatLike } from "./type_checker.ts";
import { fail } from "./violation.ts";

const WRAPPING = FLAGS.nuw | FLAGS.nsw;

// deno-fmt-ignore
const ALLOWED: Readonly<Record<string, number>> = {
  add: WRAPPING, sub: WRAPPING, mul: WRAPPING, shl: WRAPPING, trunc: WRAPPING,
  udiv: FLAGS.exact, sdiv: FLAGS.exact, lshr: FLAGS.exact, ashr: FLAGS.exact,
  or: FLAGS.disjoint, zext: FLAGS.nneg, icmp: FLAGS.samesign,
  fadd: FAST_MATH, fsub: FAST_MATH, fmul: FAST_MATH, fdiv: FAST_MATH, frem: FAST_MATH,
  fneg: FAST_MATH, fcmp: FAST_MATH, fptrunc: FAST_MATH, fpext: FAST_MATH,
  sitofp: FAST_MATH, uitofp: FAST_MATH | FLAGS.nneg, phi: FAST_MATH, select: FAST_MATH,
  call: FAST_MATH | FLAGS.tail | FLAGS.musttail | FLAGS.notail,
  getelementptr: FLAGS.inbounds | FLAGS.nusw | FLAGS.nuw,
  load: FLAGS.volatile, store: FLAGS.volatile, atomicrmw: FLAGS.volatile,
  cmpxchg: FLAGS.volatile | FLAGS.weak, alloca: FLAGS.inalloca | FLAGS.swifterror,
  landingpad: FLAGS.cleanup,
};

/** Requires that an instruction has only flags that mean something for it. */
export function verifyFlags({ opcode, flags, type }: Instruction): void {
  const wrong = flags & ~(ALLOWED[opcode] ?? 0);
  if (wrong !== 0) {
    const keyword = Object.entries(FLAGS).find(([, bit]) => wrong & bit)?.[0];
    fail(`${opcode} cannot have the flag ${keyword}`);
  }
  if (flags & FAST_MATH && opcode !== "fcmp" && !isFloatLike(type)) {
    fail(`${opcode} can have fast-math flags only with a floating-point result`);
  }
}

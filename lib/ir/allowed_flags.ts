import { FAST_MATH, FLAGS } from "./instructions.ts";

const WRAPPING = FLAGS.nuw | FLAGS.nsw;

/** The flags that an instruction may have, by its opcode. */
// deno-fmt-ignore
export const ALLOWED_FLAGS: Readonly<Record<string, number>> = {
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

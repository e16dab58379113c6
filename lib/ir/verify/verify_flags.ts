import { ALLOWED_FLAGS } from "../allowed_flags.ts";
import { FAST_MATH, FLAGS, type Instruction } from "../instructions.ts";
import { isFloatLike } from "./type_checker.ts";
import { fail } from "./violation.ts";

/** Requires that an instruction has only flags that mean something for it. */
export function verifyFlags({ opcode, flags, type }: Instruction): void {
  const wrong = flags & ~(ALLOWED_FLAGS[opcode] ?? 0);
  if (wrong !== 0) {
    const keyword = Object.entries(FLAGS).find(([, bit]) => wrong & bit)?.[0];
    fail(`${opcode} cannot have the flag ${keyword}`);
  }
  if (flags & FAST_MATH && opcode !== "fcmp" && !isFloatLike(type)) {
    fail(`${opcode} can have fast-math flags only with a floating-point result`);
  }
}

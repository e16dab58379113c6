import { Halt, unsupported } from "../../value/halt.ts";
import { TRUE } from "../../value/integer.ts";
import { assume } from "./assume.ts";
import { allNamed, definedArgument, type Intrinsic, type IntrinsicTable } from "./intrinsic.ts";

/** The intrinsics that do nothing at all, whatever their arguments. */
export const INERT = `
  dbg.assign dbg.declare dbg.label dbg.value donothing sideeffect fake.use pseudoprobe pcmarker
  experimental.noalias.scope.decl var.annotation codeview.annotation reloc.none prefetch clear_cache
  eh.unwind.init experimental.stackmap xray.customevent xray.typedevent instrprof.increment
  instrprof.increment.step instrprof.cover instrprof.timestamp instrprof.callsite
  instrprof.value.profile instrprof.mcdc.parameters instrprof.mcdc.tvbitmap.update gcroot
  invariant.end`;

/** The intrinsics that return their first argument. */
const IDENTITIES = `
  expect expect.with.probability ssa.copy annotation ptr.annotation arithmetic.fence
  launder.invariant.group strip.invariant.group threadlocal.address preserve.static.offset
  callbr.landingpad preserve.union.access.index`;

const trap: Intrinsic = ({ callee }) => () => {
  throw new Halt({ reason: "aborted", message: `The program reached ${callee.name}.` });
};

/** The intrinsics that talk to the optimiser or to tools, and the traps. */
export function hintIntrinsics(): IntrinsicTable {
  return {
    assume,
    ...allNamed(INERT, () => () => undefined),
    ...allNamed(IDENTITIES, () => (args) => args[0]),
    ...allNamed("trap debugtrap ubsantrap", trap),
    "invariant.start": ({ context, type }) => () => context.shapes.zero(type.result),
    "experimental.guard": () => ([condition]) =>
      definedArgument(condition, "The guard's condition") === 0
        ? unsupported("deoptimisation at a guard that fails")
        : undefined,
    // Checks are kept, and no guard is widened.
    ...allNamed(
      "allow.ubsan.check allow.runtime.check experimental.widenable.condition",
      () => () => TRUE,
    ),
    // One thread is always converged, so its tokens say nothing.
    ...allNamed(
      `experimental.convergence.anchor experimental.convergence.entry
      experimental.convergence.loop`,
      () => () => 0,
    ),
    ...Object.fromEntries(["address", "hwaddress", "memory", "thread"].map((tool) =>
      [
        `allow.sanitize.${tool}`,
        ({ operation }) => () =>
          operation?.function.attributes.function.has(`sanitize_${tool}`) ? TRUE : 0,
      ] satisfies [string, Intrinsic]
    )),
  };
}

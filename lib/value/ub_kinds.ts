/** Each kind of undefined behaviour: its stable slug, and the rule that it breaks. */
export const UB_KINDS = {
  "division-by-zero": "The divisor of a division or remainder must not be zero.",
  "division-overflow": "A signed division or remainder must not divide the least value by -1.",
  "division-by-poison": "A divisor must not be poison, nor may poison be divided by a signed -1.",
  "fixed-point-overflow": "A fixed-point product or quotient that does not saturate must fit.",
  "branch-on-poison": "The operand of `br`, `switch` or `indirectbr` must not be poison.",
  "invalid-branch-target": "`indirectbr` must go to one of the blocks that it lists.",
  "unreachable": "`unreachable` must not be reached.",
  "poison-pointer": "A pointer that is accessed or called must not be poison.",
  "null-dereference": "The null pointer must not be accessed.",
  "no-provenance": "A pointer that is accessed must be based on an object.",
  "use-after-free": "A heap object must not be accessed after it is freed.",
  "use-after-return":
    "A stack object must not be accessed after its frame or scope has released it.",
  "store-outside-lifetime": "A stack object must not be written outside its lifetime markers.",
  "write-to-constant": "A constant object must not be written.",
  "misaligned-access": "An address must have the alignment that its access states.",
  "out-of-bounds": "An access must lie within the object that its pointer is based on.",
  "overlapping-copy": "The ranges of a copy such as `llvm.memcpy` must not overlap.",
  "double-free": "A heap object must be freed only once.",
  "invalid-free": "Only the start of a heap object may be freed.",
  "invalid-allocation-size": "The size of a stack object must be neither poison nor too large.",
  "invalid-callee": "A call must go to the address of a function, one that its `!callees` lists.",
  "signature-mismatch": "A call's type and `byval` arguments must agree with the callee's.",
  "calling-convention-mismatch": "A call's calling convention must be the callee's.",
  "noundef-violation": "A value marked `noundef` must have no poison or uninitialised bit.",
  "dereferenceable-violation":
    "A pointer marked `dereferenceable` must point to that many live bytes.",
  "noreturn-violation": "A function or call marked `noreturn` must not return.",
  "nounwind-violation": "A function or call marked `nounwind` must not unwind.",
  "willreturn-violation": "A function or call marked `willreturn` must not end the program.",
  "returned-violation": "A function must return the argument that is marked `returned`.",
  "false-assumption": "The condition and the bundles of `llvm.assume` must hold.",
  "invalid-intrinsic-argument":
    "An intrinsic's lengths and sizes must be in range, as an explicit vector length must.",
  "poison-argument":
    "An intrinsic or library function that acts on an argument must not get poison.",
  "mismatched-deallocation": "A heap object must be released by the counterpart of its allocator.",
  "indeterminate-read": "A string or value that a library function acts on must be initialised.",
  "invalid-format": "A format of `printf` or `scanf` must hold only conversions that C defines.",
  "variadic-mismatch": "A variadic argument must exist, and have the type that it is read as.",
  "invalid-argument": "An argument of a library function must be one that C defines it for.",
  "invalid-longjmp": "`longjmp` must go to a `setjmp` whose function has not yet returned.",
  "memory-leak": "With `--check-leaks`, each heap object must be freed or reachable at exit.",
  "noalias-violation":
    "With `--strict`, memory that a `noalias` pointer or scope reaches must not be reached otherwise, if it is written.",
  "captures-violation":
    "With `--strict`, a pointer that is kept must not be used for more than `captures` allows.",
  "memory-effects-violation": "With `--strict`, a call must keep to its `memory(...)`.",
  "readnone-violation": "With `--strict`, a `readnone` argument must not be accessed through.",
  "readonly-violation": "With `--strict`, a `readonly` argument must not be written through.",
  "initializes-violation":
    "With `--strict`, the first write to a range of `initializes` must not be volatile or atomic.",
  "nofree-violation": "With `--strict`, a `nofree` call must not free what existed before it.",
  "tail-call-violation": "With `--strict`, a `tail` call must not access its caller's frame.",
  "invariant-violation":
    "With `--strict`, memory under `!invariant.load` or `llvm.invariant.start` must not change.",
  "norecurse-violation":
    "With `--strict`, a `norecurse` function must not be called while it runs.",
  "inrange-violation": "With `--strict`, an access must keep to the `inrange` of its pointer.",
} as const;

/** The slug of a kind of undefined behaviour. */
export type UbKind = keyof typeof UB_KINDS;

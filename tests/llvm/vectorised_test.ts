/** What the vectorisers make of common loops, for several targets, prints the native output. @module */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { compileToIr, llubi, ROOT, runNative } from "./tools.ts";

const SOURCE = Deno.readTextFileSync(`${ROOT}tests/intrinsics/loops.c`);
const FOLD_TAIL = "-mllvm -prefer-predicate-over-epilogue=predicate-dont-vectorize";

/** The compiler's flags, an intrinsic that they must bring in, and the values of `vscale`. */
const BUILDS = [
  ["-march=skylake-avx512 -ffast-math", "llvm.masked.gather", [4]],
  [`--target=aarch64-linux-gnu -march=armv9-a+i8mm ${FOLD_TAIL}`, "llvm.get.active.lane", [1, 4]],
  ["--target=riscv64-linux-gnu -march=rv64gcv_zvbb", "llvm.vp.load", [2, 8]],
  ["--target=powerpc64-linux-gnu -mcpu=pwr9", "llvm.vector.reduce", [4]],
  ["--target=i686-linux-gnu -mavx2", "llvm.masked.store", [4]],
] as const;

Deno.test("vectorised loops print what native code prints", async (test) => {
  const { stdout } = await runNative(SOURCE);
  for (const [flags, intrinsic, scales] of BUILDS) {
    await test.step(flags, async () => {
      const input = await compileToIr(SOURCE, { flags: ["-O3", ...flags.split(" ")] });
      assertStringIncludes(input, intrinsic);
      for (const scale of scales) {
        const run = await llubi([`--vscale=${scale}`, `--seed=${scale}`], { input });
        assertEquals([run.stderr, run.code, run.stdout], ["", 0, stdout]);
      }
    });
  }
});

/** Calling conventions, between LLVM's numbers and their keywords. @module */

/** Runs of keywords with consecutive numbers, by the first number. */
const RUNS: Readonly<Record<number, string>> = {
  0: "ccc",
  8: "fastcc coldcc ghccc",
  13: `anyregcc preserve_mostcc preserve_allcc swiftcc cxx_fast_tlscc tailcc cfguard_checkcc
swifttailcc preserve_nonecc`,
  64: `x86_stdcallcc x86_fastcallcc arm_apcscc arm_aapcscc arm_aapcs_vfpcc msp430_intrcc
x86_thiscallcc ptx_kernel ptx_device`,
  75: `spir_func spir_kernel intel_ocl_bicc x86_64_sysvcc win64cc x86_vectorcallcc hhvmcc hhvm_ccc
x86_intrcc avr_intrcc avr_signalcc`,
  87: "amdgpu_vs amdgpu_gs amdgpu_ps amdgpu_cs amdgpu_kernel x86_regcallcc amdgpu_hs",
  95: "amdgpu_ls amdgpu_es aarch64_vector_pcs aarch64_sve_vector_pcs",
  100: "amdgpu_gfx",
  102: `aarch64_sme_preservemost_from_x0 aarch64_sme_preservemost_from_x2 amdgpu_cs_chain
amdgpu_cs_chain_preserve m68k_rtdcc graalcc`,
  110: `riscv_vector_cc aarch64_sme_preservemost_from_x1 riscv_vls_cc(32) riscv_vls_cc(64)
riscv_vls_cc(128) riscv_vls_cc(256) riscv_vls_cc(512) riscv_vls_cc(1024) riscv_vls_cc(2048)
riscv_vls_cc(4096) riscv_vls_cc(8192) riscv_vls_cc(16384) riscv_vls_cc(32768) riscv_vls_cc(65536)
amdgpu_gfx_whole_wave cheriot_compartmentcallcc cheriot_compartmentcalleecc cheriot_librarycallcc`,
};

let numbers: Map<string, number> | undefined;

function table(): Map<string, number> {
  return numbers ??= new Map(
    Object.entries(RUNS).flatMap(([first, run]) =>
      run.split(/\s/).map((keyword, at) => [keyword, Number(first) + at] as const)
    ),
  );
}

/** The number of a keyword such as `fastcc` or `riscv_vls_cc(64)`. The reader handles `cc N`. */
export function callingConventionNumber(keyword: string): number | undefined {
  return table().get(keyword);
}

/** The keyword of a calling convention; `ccN` if it has none. */
export function callingConventionKeyword(number: number): string {
  for (const [keyword, known] of table()) if (known === number) return keyword;
  return `cc${number}`;
}

// deno-lint-ignore-file no-control-regex
/** Names what a file is when it is no IR, and says how to get IR. @module */
import { toByteString } from "../ir/byte_string.ts";

type Signs = readonly (readonly [pattern: RegExp, what: string, advice: string])[];

const COMPILE = "compile with clang -S -emit-llvm";
const FROM_SOURCE = "compile its source with -emit-llvm";
const UNPACK = "unpack it first";

const MAGIC: Signs = [
  [/^\x7fELF[^]{12}(\x01\0|\0\x01)/, "an ELF object file", FROM_SOURCE],
  [/^\x7fELF/, "an ELF executable or library", FROM_SOURCE],
  [
    /^([\xce\xcf]\xfa\xed\xfe|\xfe\xed\xfa[\xce\xcf]|\xca\xfe\xba\xbe)/,
    "a Mach-O file",
    FROM_SOURCE,
  ],
  [/^MZ[^]{0,62}\0/, "a Windows executable or library", FROM_SOURCE],
  [/^(\x64[\x86\xaa]|\x4c\x01|\xc4\x01)[^]\0|^\0\0\xff\xff/, "a COFF object file", FROM_SOURCE],
  [/^\0asm/, "a WebAssembly module", FROM_SOURCE],
  [/^!<(arch|thin|bigaf)>/, "an archive", "extract its members, or join them with llvm-link"],
  [/^\x1f\x8b/, "gzip-compressed data", UNPACK],
  [/^\xfd7zXZ\0/, "xz-compressed data", UNPACK],
  [/^\x28\xb5\x2f\xfd/, "zstd-compressed data", UNPACK],
  [/^BZh\d/, "bzip2-compressed data", UNPACK],
  [/^\x04\x22\x4d\x18/, "lz4-compressed data", UNPACK],
  [/^PK[\x03\x05]/, "a zip archive", UNPACK],
  [/^7z\xbc\xaf/, "a 7z archive", UNPACK],
  [/^[^]{257}ustar[\0 ]/, "a tar archive", UNPACK],
  [/^CPCH/, "a precompiled header", FROM_SOURCE],
  [/^%PDF-/, "a PDF document", "save the IR as plain text"],
  [
    /^(\xff\xfeB\0C\0[^]\S|BC(\xef\xbf\xbd|\xc3\x80|\?\?))/,
    "bitcode that was saved as text and so damaged",
    "write it with -o instead of a redirect",
  ],
];

const TEXTS: Signs = [
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "fetch the file with git lfs pull"],
  [/^\{\\rtf/, "a rich-text document", "save the IR as plain text"],
  [/^\s{0,99}<(!doctype|html|\?xml)/i, "HTML or XML", "save the IR as plain text"],
  [/^\s{0,99}[[{]\s{0,99}["{]/, "JSON", "give a .ll or .bc file"],
  [/^#!/, "a script", "give a .ll or .bc file"],
  [/^[ \t]{0,99}\.(text|file|section|globl|intel_syntax)\b/m, "machine assembly", FROM_SOURCE],
  [/^(pub )?fn \w+|^use \w+::/m, "Rust source", "compile with rustc --emit=llvm-ir"],
  [/^[ \t]{0,99}(llvm|func)\.func |^module (attributes )?\{/m, "MLIR", "use mlir-translate"],
  [
    /^(# ?(include|define|if|pragma|\d)|(int|void|char|long|unsigned|static|extern|typedef|struct|class|template|namespace|using|const)\b.*[;{()])/m,
    "C or C++ source",
    COMPILE,
  ],
  [/\0|[\x01-\x08\x0e-\x19][^]{0,40}[\x01-\x08\x0e-\x19]/, "binary data", "give a .ll or .bc file"],
];

const LINE_OF_IR = /^[ \t]{0,99}(define |declare |target \w+ =|source_filename|[@%!][-\w$.]+ = )/m;

function describe(signs: Signs, head: string): string | undefined {
  const sign = signs.find(([pattern]) => pattern.test(head));
  return sign && `this is ${sign[1]}, not LLVM IR; ${sign[2]}`;
}

/** Why a file that failed to parse is no IR at all, if that is so. `text` is its decoded form. */
export function describeForeignInput(raw: Uint8Array, text: string): string | undefined {
  const head = text.slice(0, 8192);
  return describe(MAGIC, toByteString(raw.subarray(0, 512))) ??
    (LINE_OF_IR.test(head) ? undefined : describe(TEXTS, head));
}

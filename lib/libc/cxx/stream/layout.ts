/** The names, members and constants of libstdc++'s streams on 64-bit targets. @module */

const TRAITS = "IcSt11char_traitsIcEE";

/** The mangled name of a template of `std` that is instantiated for `char`. */
export function forChar(name: string): string {
  return `St${name.length}${name}${TRAITS}`;
}

/** As {@link forChar}, for a template that also takes an allocator. */
export function forString(name: string): string {
  return `NSt7__cxx11${name.length}${name}IcSt11char_traitsIcESaIcEEE`;
}

export const IOS_BASE = "St8ios_base";
export const BASIC_IOS: string = forChar("basic_ios");
export const STREAMBUF: string = forChar("basic_streambuf");
export const STRINGBUF: string = forString("basic_stringbuf");
export const FILEBUF: string = forChar("basic_filebuf");
/** The buffer of a standard stream, which passes each character to the C library. */
export const STDIOBUF = `N9__gnu_cxx18stdio_sync_filebuf${TRAITS}E`;

/** The members of `basic_ios`. */
// deno-fmt-ignore
export const IOS = {
  precision: 8, width: 16, flags: 24, exceptions: 28, state: 32, words: 64, locale: 208,
  tie: 216, fill: 224, fillIsSet: 225, buffer: 232, ctype: 240, size: 264,
} as const;

/** The members of `basic_streambuf`, and those that `basic_stringbuf` adds. */
// deno-fmt-ignore
export const BUFFER = {
  getBegin: 8, get: 16, getEnd: 24, putBegin: 32, put: 40, putEnd: 48, size: 64, mode: 64,
  string: 72, stringSize: 104,
} as const;

/** The member of `basic_istream` that counts what was last read. */
export const COUNT = 8;
/** Where a virtual table holds the offset of the virtual base. */
export const BASE_OFFSET = -24;

export const STATE = { bad: 1, eof: 2, fail: 4 } as const;

export const MODE = { append: 1, atEnd: 2, in: 8, out: 16, truncate: 32 } as const;

// deno-fmt-ignore
export const FLAG = {
  boolalpha: 1, dec: 2, fixed: 4, hex: 8, internal: 16, left: 32, oct: 64, right: 128,
  scientific: 256, showbase: 512, showpoint: 1024, showpos: 2048, skipws: 4096, unitbuf: 8192,
  uppercase: 16384,
} as const;

export const BASE_FLAGS: number = FLAG.dec | FLAG.hex | FLAG.oct;

/** The virtual functions of a stream buffer after its destructors, in order, and their parameters. */
export const VIRTUALS = {
  imbue: "RKSt6locale",
  setbuf: "Pcl",
  seekoff: "lSt12_Ios_SeekdirSt13_Ios_Openmode",
  seekpos: "St4fposI11__mbstate_tESt13_Ios_Openmode",
  sync: "v",
  showmanyc: "v",
  xsgetn: "Pcl",
  underflow: "v",
  uflow: "v",
  pbackfail: "i",
  xsputn: "PKcl",
  overflow: "i",
} as const;

/** A virtual function of a stream buffer. */
export type Virtual = keyof typeof VIRTUALS;

/** The mangled name and parameters of a virtual function. */
export function virtualMember(name: Virtual): string {
  return `${name.length}${name}E${VIRTUALS[name]}`;
}

/** Where a `basic_filebuf` holds its file, which follows a mutex, and the size of the whole. */
export function fileLayout(triple: string): { file: number; size: number } {
  return triple.startsWith("aarch64") ? { file: 112, size: 248 } : { file: 104, size: 240 };
}

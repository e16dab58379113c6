/** The codes of the Itanium C++ ABI's mangling. All keys are too short to be inherited ones. @module */

// deno-fmt-ignore
export const BUILTIN_TYPES: Readonly<Record<string, string>> = {
  v: "void", w: "wchar_t", b: "bool", c: "char", a: "signed char", h: "unsigned char", s: "short",
  t: "unsigned short", i: "int", j: "unsigned int", l: "long", m: "unsigned long", x: "long long",
  y: "unsigned long long", n: "__int128", o: "unsigned __int128", f: "float", d: "double",
  e: "long double", g: "__float128", z: "...", Dd: "decimal64", De: "decimal128", Df: "decimal32",
  Dh: "half", Di: "char32_t", Ds: "char16_t", Du: "char8_t", Da: "auto", Dc: "decltype(auto)",
  Dn: "std::nullptr_t",
};

/** The types whose literals have a suffix, and no cast. */
// deno-fmt-ignore
export const LITERAL_SUFFIXES: Readonly<Record<string, string>> = {
  i: "", j: "u", l: "l", m: "ul", x: "ll", y: "ull",
};

/** The abbreviations of `std`: the short name, and the template and arguments that it stands for. */
export const ABBREVIATIONS: Readonly<Record<string, readonly string[]>> = {
  a: ["allocator"],
  b: ["basic_string"],
  s: ["string", "basic_string", "<char, std::char_traits<char>, std::allocator<char>>"],
  i: ["istream", "basic_istream", "<char, std::char_traits<char>>"],
  o: ["ostream", "basic_ostream", "<char, std::char_traits<char>>"],
  d: ["iostream", "basic_iostream", "<char, std::char_traits<char>>"],
};

export const POSTFIX = 1;
export const UNARY = 2;
export const CAST = 3;
export const CONDITIONAL = 16;
export const ASSIGNMENT = 17;

/** Each operator's symbol, and its precedence if it is a plain prefix or infix one. */
// deno-fmt-ignore
export const OPERATORS: Readonly<Record<string, readonly [string, number?]>> = {
  nw: [" new"], na: [" new[]"], dl: [" delete"], da: [" delete[]"], aw: [" co_await"],
  cl: ["()"], ix: ["[]"], pt: ["->"], pp: ["++"], mm: ["--"], qu: ["?"], pm: ["->*"], cm: [","],
  ps: ["+", UNARY], ng: ["-", UNARY], ad: ["&", UNARY], de: ["*", UNARY], co: ["~", UNARY],
  nt: ["!", UNARY], ml: ["*", 5], dv: ["/", 5], rm: ["%", 5], pl: ["+", 6], mi: ["-", 6],
  ls: ["<<", 7], rs: [">>", 7], ss: ["<=>", 8], lt: ["<", 9], gt: [">", 9], le: ["<=", 9],
  ge: [">=", 9], eq: ["==", 10], ne: ["!=", 10], an: ["&", 11], eo: ["^", 12], or: ["|", 13],
  aa: ["&&", 14], oo: ["||", 15], aS: ["=", ASSIGNMENT], pL: ["+=", ASSIGNMENT],
  mI: ["-=", ASSIGNMENT], mL: ["*=", ASSIGNMENT], dV: ["/=", ASSIGNMENT], rM: ["%=", ASSIGNMENT],
  aN: ["&=", ASSIGNMENT], oR: ["|=", ASSIGNMENT], eO: ["^=", ASSIGNMENT], lS: ["<<=", ASSIGNMENT],
  rS: [">>=", ASSIGNMENT],
};

/** The symbols that the compiler makes for a type, a variable or a function. */
export const SPECIAL_NAMES: readonly (readonly [RegExp, string, "type" | "name" | "encoding"])[] = [
  [/TV/y, "vtable for", "type"],
  [/TT/y, "VTT for", "type"],
  [/TI/y, "typeinfo for", "type"],
  [/TS/y, "typeinfo name for", "type"],
  [/TW/y, "thread-local wrapper routine for", "name"],
  [/TH/y, "thread-local initialization routine for", "name"],
  [/GV/y, "guard variable for", "name"],
  [/Thn?\d+_/y, "non-virtual thunk to", "encoding"],
  [/Tvn?\d+_n?\d+_/y, "virtual thunk to", "encoding"],
  [/Tc(hn?\d+_|vn?\d+_n?\d+_){2}/y, "covariant return thunk to", "encoding"],
];

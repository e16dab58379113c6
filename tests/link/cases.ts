/** Modules, and lines that `llvm-link` prints for them. `test:llvm` holds this table to it. */

const USE = "@use = global ptr @g";
const CTOR = (name: string, key: string) =>
  `@llvm.global_ctors = appending global [1 x { i32, ptr, ptr }]
     [{ i32, ptr, ptr } { i32 1, ptr @${name}, ptr ${key} }]
   define void @${name}() { ret void }`;
const inComdat = (selection: string, value: string, use = "") =>
  `$g = comdat ${selection}\n@g = weak global ${value}, comdat\n${use}`;

export const LINKS: [name: string, modules: string[], lines: string[]][] = [
  ["a definition fills a declaration", [`@g = external global i8\n${USE}`, "@g = global i32 1"], [
    "@g = global i32 1",
    USE,
  ]],
  ["strong beats weak", ["@g = weak global i8 1", "@g = global i8 2"], ["@g = global i8 2"]],
  ["the first weak stays", ["@g = weak global i8 1", "@g = weak global i8 2"], [
    "@g = weak global i8 1",
  ]],
  ["weak beats linkonce", [`@g = linkonce global i8 1\n${USE}`, "@g = weak global i8 2"], [
    "@g = weak global i8 2",
  ]],
  ["common beats weak", ["@g = weak global i8 1", "@g = common global i8 0"], [
    "@g = common global i8 0",
  ]],
  ["the larger common stays, with the larger alignment", [
    "@g = common global i8 0, align 16",
    "@g = common global i32 0, align 4",
  ], ["@g = common global i32 0, align 16"]],
  ["strong beats a larger common", ["@g = common global i32 0", "@g = global i8 1"], [
    "@g = global i8 1",
  ]],
  ["available_externally yields", [
    `@g = available_externally global i8 1\n${USE}`,
    "@g = linkonce global i8 2",
  ], ["@g = linkonce global i8 2"]],
  ["available_externally fills a declaration", [
    `@g = external global i8\n${USE}`,
    "@g = available_externally global i8 2",
  ], ["@g = available_externally global i8 2"]],
  ["a plain declaration beats a weak one", [
    `@g = external global i8\n${USE}`,
    "@g = extern_weak global i8\n@h = global ptr @g",
  ], ["@g = external global i8"]],
  ["the least visibility and no unnamed_addr count", [
    `@g = external hidden global i8\n${USE}`,
    "@g = unnamed_addr constant i8 1",
  ], ["@g = hidden constant i8 1"]],
  ["a local symbol gives way", [`@g = internal global i8 1\n${USE}`, "@g = global i8 2"], [
    "@g.1 = internal global i8 1",
    "@g = global i8 2",
    "@use = global ptr @g.1",
  ]],
  ["appending arrays join in order", [
    '@g = appending global [1 x i8] c"a"',
    "@g = appending global [1 x i8] zeroinitializer",
    '@g = appending global [1 x i8] c"b"',
  ], ['@g = appending global [3 x i8] c"a\\00b"']],
  ["the first comdat stays whole", [
    "$c = comdat any\n@g = global i8 1, comdat($c)",
    "$c = comdat any\n@g = global i8 2, comdat($c)",
  ], ["@g = global i8 1, comdat($c)"]],
  ["the largest comdat stays", [inComdat("largest", "i8 1"), inComdat("largest", "i16 2")], [
    "@g = weak global i16 2, comdat",
  ]],
  [
    "equal comdats match exactly",
    [inComdat("exactmatch", "i8 1"), inComdat("exactmatch", "i8 1")],
    ["@g = weak global i8 1, comdat"],
  ],
  ["a constructor goes with its comdat", [
    inComdat("any", "i8 0", CTOR("a", "@g")),
    inComdat("any", "i8 0", CTOR("b", "@g")),
  ], [
    "@llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 1, ptr @a, ptr @g }]",
  ]],
  ["constructors without a key all stay", [CTOR("a", "null"), CTOR("b", "null")], [
    "@llvm.global_ctors = appending global [2 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 1, ptr @a, ptr null }, { i32, ptr, ptr } { i32 1, ptr @b, ptr null }]",
  ]],
  ["an alias defines a function", [
    "declare void @f()\ndefine void @main() { call void @f() ret void }",
    "@f = alias void (), ptr @h\ndefine void @h() { ret void }",
  ], ["@f = alias void (), ptr @h", "call void @f()"]],
  ["an opaque type takes the other body", [
    `%T = type opaque\n@g = external global %T\n${USE}`,
    "%T = type { i8 }\n@g = global %T { i8 1 }",
  ], ["%T = type { i8 }", "@g = global %T { i8 1 }"]],
  ["a symbol merges types of different names", [
    `%A = type { i8 }\n@g = external global %A\n${USE}`,
    "%B = type { i8 }\n@g = global %B { i8 1 }",
  ], ["@g = global %A { i8 1 }"]],
  ["types merge inside attributes", [
    "%T = type { i8 }\n@t = global %T undef",
    "%T = type { i8 }\ndefine void @f(ptr byval(%T) %p) { ret void }",
  ], ["define void @f(ptr byval(%T) %p) {"]],
  ["block addresses follow their function", [
    "@t = global i8 0",
    "@g = global ptr blockaddress(@f, %b)\ndefine void @f() { br label %b\nb: ret void }",
  ], ["@g = global ptr blockaddress(@f, %b)"]],
  [
    "a module flag counts once",
    Array(2).fill('!llvm.module.flags = !{!0}\n!0 = !{i32 1, !"wchar_size", i32 4}'),
    ["!llvm.module.flags = !{!0}"],
  ],
];

/** Modules that `llvm-link` refuses too, and our reason. */
export const CONFLICTS: [modules: string[], reason: string][] = [
  [["@g = global i8 1", "@g = global i8 1"], "@g is defined in both 0.ll and 1.ll"],
  [
    ["define void @f() { ret void }", "declare void @f()", "@f = global i8 0"],
    "@f is defined in both 0.ll and 2.ll",
  ],
  [
    ["@g = appending global [1 x i8] undef", "@g = global [1 x i8] undef"],
    "appending linkage in only one of 0.ll and 1.ll",
  ],
  [
    ["@g = appending global [1 x i8] undef", "@g = appending global [1 x i16] undef"],
    "different element types in 0.ll and 1.ll",
  ],
  [
    [inComdat("any", "i8 1"), inComdat("samesize", "i8 1")],
    "different selection kinds in 0.ll and 1.ll",
  ],
  [
    [inComdat("samesize", "i8 1"), inComdat("samesize", "i16 1")],
    "different sizes in 0.ll and 1.ll",
  ],
  [
    [inComdat("exactmatch", "i8 1"), inComdat("exactmatch", "i8 2")],
    "different contents in 0.ll and 1.ll",
  ],
];

/** Text and a line that LLVM 22 prints for it. `test:llvm` holds these tables to `opt`. */

const body = (text: string, before = "") =>
  `${before}\ndefine void @f(ptr %p, i32 %i, <2 x i32> %v, <2 x i1> %m, ...) {\n${text}\nret void\n}`;

/** Other ways to write today's IR. */
export const SPELLINGS: [input: string, line: string][] = [
  ["@g=global[2 x i8][i8 104,i8 105]", '@g = global [2 x i8] c"hi"'],
  ['@g = global [4 x i8] c"\\5c\\\\\\q"', '@g = global [4 x i8] c"\\\\\\\\\\\\q"'],
  ['@"\\67" = global i8 255 /* ; " */', "@g = global i8 -1"],
  ['@"é x" = global i64 u0xFF', '@"\\C3\\A9 x" = global i64 255'],
  ["@g = global i64 s0x0F", "@g = global i64 -1"],
  ["@g = global i64 9007199254740993", "@g = global i64 9007199254740993"],
  ["@g = global i128 -18446744073709551617", "@g = global i128 -18446744073709551617"],
  ["@g = global double +1.5e1", "@g = global double 1.500000e+01"],
  ["@g = global float -0.0", "@g = global float -0.000000e+00"],
  ["@g = global float 0x7FF4000000000000", "@g = global float 0x7FF4000000000000"],
  ["@g = global half 1.0", "@g = global half 0xH3C00"],
  ["@g = global bfloat 0x4000000000000000", "@g = global bfloat 0xR4000"],
  ["@g = global fp128 0xL1", "@g = global fp128 0xL00000000000000000000000000000001"],
  ["@g = global <2 x i8> <i8 3, i8 3>", "@g = global <2 x i8> splat (i8 3)"],
  ["%T = type [2 x i8]\n@g = global %T undef", "@g = global [2 x i8] undef"],
  ["@g = global ptr @5\n@5 = global i8 0", "@g = global ptr @0"],
  ["@g = global ptr @a\n@a ; why\n= alias i8, ptr @g", "@g = global ptr @a"],
  ['@g = global ptr @f ; @f = "\ndeclare void @f()', "declare void @f()"],
  ["@g = global i64 add (i64 1, i64 2)", "@g = global i64 3"],
  ["@g = global ptr inttoptr (i64 0 to ptr)", "@g = global ptr null"],
  ['target datalayout = "G3"\n@g = addrspace("G") global i8 0', "@g = addrspace(3) global i8 0"],
  [
    `define <vscale x 1 x i8> @f() { ret <vscale x 1 x i8> shufflevector (<vscale x 1 x i8>
      insertelement (<vscale x 1 x i8> poison, i8 7, i64 0), <vscale x 1 x i8> poison,
      <vscale x 1 x i32> zeroinitializer) }`,
    "ret <vscale x 1 x i8> splat (i8 7)",
  ],
  ["declare cc 8 void @f()", "declare fastcc void @f()"],
  ["declare void @f() #7\nattributes #7 = { align=16 }", "declare void @f() align 16"],
  ["declare void @f() #7", "declare void @f()"],
  ["declare void @f(ptr align(4))", "declare void @f(ptr align 4)"],
  ["!n = !{!4000000000}\n!4000000000 = !{ i1 true }", "!0 = !{i1 true}"],
  ["!\\31n = !{!0}\n!0 = !{null}", "!\\31n = !{!0}"],
  [
    '^0 = module: (path: "a", hash: (0, 0, 0, 0, 0))\n^1 = flags: 8\n@g = global i8 0',
    "@g = global i8 0",
  ],
  [body("%7 = add i32 %i, 1\n%9 = add nsw nuw i32 %7, 2"), "%2 = add nuw nsw i32 %1, 2"],
  [body("add i32 %i, 1\nmul i32 %1, 2"), "%2 = mul i32 %1, 2"],
  [body('br label %-1\n-1:\nbr label %"a b"\n"a b":'), 'br label %"a b"'],
  [body("%x = load i64, ptr %p"), "%x = load i64, ptr %p, align 4"],
  [body("%x = alloca i64"), "%x = alloca i64, align 8"],
  [
    body("atomicrmw add ptr %p, i64 1 seq_cst"),
    "%1 = atomicrmw add ptr %p, i64 1 seq_cst, align 8",
  ],
  [
    body("%x = getelementptr i8, ptr %p, <2 x i32> %v ,\n!n !{}"),
    "%x = getelementptr i8, ptr %p, <2 x i32> %v, !n !0",
  ],
  [
    body("%x = call i32 @llvm.abs(i32 %i, i1 0)\n%y = call i8 @llvm.abs(i8 1, i1 0)"),
    "%y = call i8 @llvm.abs.i8(i8 1, i1 false)",
  ],
  [
    "define i8 @f(i8 %a) {\n%b = add i8 %a, %a\nret i8 %b\nuselistorder i8 %a, { 1, 0 }\n}",
    "ret i8 %b",
  ],
  [
    "@g = global ptr blockaddress(@f, %3)\ndefine void @f() {\nbr label %3\n3: ret void\n}",
    "@g = global ptr blockaddress(@f, %1)",
  ],
];

const LIFETIME = "declare void @llvm.lifetime.start.p0i8(i64, i8* nocapture)";

/** Older IR that LLVM 22 still reads. */
export const UPGRADES: [input: string, line: string][] = [
  ["declare i8 addrspace(1)* @f(void (i32*, ...)**)", "declare ptr addrspace(1) @f(ptr)"],
  ["@a = global i32 0\n@g = global i8* bitcast (i32* @a to i8*)", "@g = global ptr @a"],
  [
    "@g = global i8** getelementptr inbounds ([1 x i8*], [1 x i8*]* @g, i64 0, i64 0)",
    "@g = global ptr @g",
  ],
  ["declare void @f(i8* nocapture readonly)", "declare void @f(ptr readonly captures(none))"],
  ["declare void @f() readnone", "attributes #0 = { memory(none) }"],
  ["declare void @f() argmemonly writeonly", "attributes #0 = { memory(argmem: write) }"],
  [
    "declare void @f() readonly inaccessiblemem_or_argmemonly",
    "attributes #0 = { memory(argmem: read, inaccessiblemem: read) }",
  ],
  [
    body("call void (ptr, ...) @g(ptr nocapture %p)", "declare void @g(ptr, ...)"),
    "call void (ptr, ...) @g(ptr captures(none) %p)",
  ],
  [
    body(
      "%a = alloca i32\n%b = bitcast i32* %a to i8*\ncall void @llvm.lifetime.start.p0i8(i64 4, i8* %b)",
      LIFETIME,
    ),
    "call void @llvm.lifetime.start.p0(ptr %a)",
  ],
  [
    body(
      "%a = alloca [1 x i8]\n%b = getelementptr [1 x i8], [1 x i8]* %a, i64 0, i64 0\ncall void @llvm.lifetime.start.p0i8(i64 -1, i8* nonnull %b)",
      LIFETIME,
    ),
    "call void @llvm.lifetime.start.p0(ptr %a)",
  ],
  [
    body("%x = shufflevector <2 x i32> %v, <2 x i32> undef, <2 x i32> <i32 1, i32 undef>"),
    "%x = shufflevector <2 x i32> %v, <2 x i32> undef, <2 x i32> <i32 1, i32 poison>",
  ],
  [
    body("call void @llvm.va_start(i8* %p)", "declare void @llvm.va_start(i8*)"),
    "call void @llvm.va_start.p0(ptr %p)",
  ],
  [
    body("%x = call i32 @llvm.flt.rounds()", "declare i32 @llvm.flt.rounds()"),
    "%x = call i32 @llvm.get.rounding()",
  ],
  [
    body("%x = call i32 @llvm.ctlz.i32(i32 %i)", "declare i32 @llvm.ctlz.i32(i32)"),
    "%x = call i32 @llvm.ctlz.i32(i32 %i, i1 false)",
  ],
  [
    body("%x = call <2 x i32> @llvm.experimental.vector.reverse.v2i32(<2 x i32> %v)"),
    "%x = call <2 x i32> @llvm.vector.reverse.v2i32(<2 x i32> %v)",
  ],
  [
    body("call <2 x i32> @llvm.vector.splice.v2i32(<2 x i32> %v, <2 x i32> %v, i32 -1)"),
    "%1 = call <2 x i32> @llvm.vector.splice.right.v2i32(<2 x i32> %v, <2 x i32> %v, i32 1)",
  ],
  [
    body(
      "call <2 x i32> @llvm.experimental.vector.splice.v2i32(<2 x i32> %v, <2 x i32> %v, i32 1)",
    ),
    "%1 = call <2 x i32> @llvm.vector.splice.left.v2i32(<2 x i32> %v, <2 x i32> %v, i32 1)",
  ],
  [
    body("call void @llvm.masked.store.v2i32.p0v2i32(<2 x i32> %v, ptr %p, i32 2, <2 x i1> %m)"),
    "call void @llvm.masked.store.v2i32.p0(<2 x i32> %v, ptr align 2 %p, <2 x i1> %m)",
  ],
  [
    body(
      "%x = call <2 x i32> @llvm.masked.gather.v2i32.v2p0(<2 x ptr> undef, i32 0, <2 x i1> %m, <2 x i32> %v)",
    ),
    "%x = call <2 x i32> @llvm.masked.gather.v2i32.v2p0(<2 x ptr> align 4 undef, <2 x i1> %m, <2 x i32> %v)",
  ],
  [
    body("call void @llvm.memset.p0i8.i32(i8* %p, i8 0, i32 %i, i32 8, i1 false)"),
    "call void @llvm.memset.p0.i32(ptr align 8 %p, i8 0, i32 %i, i1 false)",
  ],
  [
    body(
      "call void @llvm.memset.p0i8.i32(i8* %p, i8 0, i32 1, i1 0)\ncall void @llvm.memset.p0i32.i32(i32* %p, i8 0, i32 2, i1 0)",
    ),
    "call void @llvm.memset.p0.i32(ptr %p, i8 0, i32 2, i1 false)",
  ],
];

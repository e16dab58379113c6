/**
 * Invalid modules, each with a valid near miss: `«bad¦good»` is where they differ. A case that
 * starts with no top-level entity is the body of a function with the parameters below.
 */

const PARAMETERS = "i1 %c, i32 %i, i64 %l, float %f, ptr %p, <4 x i32> %v, {i32, [2 x i8]} %s";

const CASES = String.raw`
dominate :: %a = add i32 «%b¦%i», 1; %b = add i32 %i, 1
dominate :: %a = add i32 «%a¦%i», 1
dominate :: br i1 %c, label %x, label «%y¦%x»; x:; %a = add i32 %i, 1; br label %y; y:; %b = add i32 %a, 1
dominate :: br label «%x¦%y»; x:; %a = add i32 %a, 1; br label %y; y:
dominate :: br i1 %c, label %x, label %y; x:; %a = add i32 %i, 1; br label %y; y:; %b = phi i32 [%a, %x], [«%a¦%i», %entry]
entry block :: br label %x; x:; br i1 %c, label «%entry¦%x», label %y; y:
entries :: br i1 %c, label %x, label %x; x:; %a = phi i32 [1, %entry]«¦, [1, %entry]»
entries :: br label %x; y:; ret void; x:; %a = phi i32 [1, «%y¦%entry»]
different values :: br i1 %c, label %x, label %x; x:; %a = phi i32 [1, %entry], [«2¦1», %entry]
start of their block :: br label %x; x:; «%b = add i32 1, 1¦»; %a = phi i32 [1, %entry]
twice :: switch i32 %i, label %x [i32 1, label %x i32 «1¦2», label %x]; x:
case of switch :: switch i32 %i, label %x [«i64¦i32» 1, label %x]; x:
condition :: br «i32 %i¦i1 %c», label %x, label %x; x:
address :: indirectbr «i64 %l¦ptr %p», [label %x]; x:
returned value :: define i32 @f() { ret «i64¦i32» 0 }
returned value :: define i32 @f() { ret «void¦i32 0» }
integer operands :: %a = «add¦fadd» float %f, %f
float operands :: %a = fneg «i32 %i¦float %f»
compare :: %a = «icmp eq¦fcmp oeq» float %f, %f
compare :: %a = icmp eq «{i32, [2 x i8]} %s, %s¦ptr %p, %p»
condition :: %a = select <«2¦4» x i1> zeroinitializer, <4 x i32> %v, <4 x i32> %v
choice :: %a = select i1 %c, i32 %i, «i64¦i32» 0
fast-math :: %a = select nnan i1 %c, «i32 %i, i32 %i¦float %f, float %f»
convert :: %a = trunc i32 %i to «i32¦i31»
convert :: %a = zext <4 x i32> %v to <«2¦4» x i64>
convert :: %a = fpext half 0.0 to «bfloat¦float»
convert :: %a = bitcast «ptr %p¦double 0.0» to i64
convert :: %a = bitcast <4 x i32> %v to <«vscale x ¦»2 x i64>
convert :: %a = bitcast ptr %p to <«2¦1» x ptr>
convert :: %a = addrspacecast ptr %p to ptr addrspace(«0¦1»)
convert :: %a = ptrtoaddr ptr %p to «i32¦i64»
index :: %a = extractelement <4 x i32> %v, «float %f¦i1 %c»
inserted lane :: %a = insertelement <4 x i32> %v, «i64 %l¦i32 %i», i32 9
mask :: %a = shufflevector <4 x i32> %v, <4 x i32> %v, <2 x i32> <i32 poison, i32 «8¦7»>
mask :: %a = shufflevector <4 x i32> %v, <4 x i32> %v, <4 x i32> «%v¦undef»
no member :: %a = extractvalue {i32, [2 x i8]} %s, 1, «2¦1»
inserted value :: %a = insertvalue {i32, [2 x i8]} %s, i32 0, «1¦0»
no member :: %a = getelementptr {i32, i8}, ptr %p, i64 0, «i64¦i32» 1
no member :: %a = getelementptr {i32, i8}, ptr %p, i64 0, i32 «%i¦0»
no member :: %a = getelementptr {i32, i8}, ptr %p, i64 0, <2 x i32> <i32 1, i32 «0¦1»>
no member :: %a = getelementptr i32, ptr %p, i64 0«, i64 0¦»
differ in length :: %a = getelementptr i8, <«2¦4» x ptr> zeroinitializer, <4 x i32> %v
scalable :: %a = getelementptr «{<vscale x 1 x i8>}¦<vscale x 1 x i8>», ptr %p, i64 1
size :: %t = type «opaque¦{}»; define void @f(ptr %p) { %a = load %t, ptr %p, align 1; ret void }
size :: %t = type «opaque¦{}»; define void @f() { %a = alloca [2 x %t], align 1; ret void }
size :: %a = alloca {<vscale x 1 x i8>, «i8¦<vscale x 1 x i8>»}, align 1
count :: %a = alloca i8, «float %f¦i1 %c»
itself :: %t = type { [1 x «%t¦ptr»] }; @g = external global %t
address :: store i32 0, «i64 %l¦ptr %p»
ordering :: %a = load atomic i32, ptr %p «release¦acquire», align 4
ordering :: store atomic i32 0, ptr %p «acquire¦release», align 4
ordering :: fence «monotonic¦acq_rel»
on failure :: %a = cmpxchg ptr %p, i32 0, i32 1 monotonic «release¦seq_cst»
new value :: %a = cmpxchg ptr %p, i32 0, «i64¦i32» 1 seq_cst seq_cst
atomically :: %a = cmpxchg ptr %p, «float %f, float %f¦ptr %p, ptr %p» seq_cst seq_cst
atomically :: %a = load atomic «i24¦i128», ptr %p seq_cst, align 4
atomically :: %a = load atomic «{i32}¦<2 x float>», ptr %p seq_cst, align 4
atomically :: %a = atomicrmw «add¦fadd» ptr %p, float %f seq_cst
atomically :: %a = atomicrmw xchg ptr %p, «i1 %c¦ptr %p» seq_cst
argument :: call void (i32, ...) %p(«i64 %l¦i32 %i», i64 %l)
arguments :: call void (i32) %p(i32 1«, i32 2¦»)
only an intrinsic :: declare void @«f¦llvm.other»(metadata)
only an intrinsic :: call void %p(«token none¦i1 %c»)
speculatable :: call void %p() «speculatable¦nounwind»
variadic :: declare «fastcc¦swiftcc» void @f(...)
does not fit :: declare void @f(«i64¦ptr» nonnull)
does not fit :: declare void @f(<2 x ptr> «dereferenceable(4)¦align 4»)
does not fit :: declare noundef «void¦{}» @f()
does not fit :: call void (...) %p(«float zeroext %f¦i1 zeroext %c»)
does not fit :: declare range(«i8¦i16» 0, 2) <2 x i16> @f()
does not fit :: declare nofpclass(nan) «{float, double}¦{float, float}» @f()
does not apply :: declare «nest¦noalias» ptr @f()
exclude :: declare void @f(ptr byval(i8) «sret(i8)¦noalias»)
exclude :: declare void @f() noinline «alwaysinline¦cold»
needs noinline :: declare void @f() optnone «¦noinline»
more than one :: declare ptr @f(ptr returned, ptr «returned¦»)
returned parameter :: declare «i64¦ptr» @f(ptr returned)
return void :: declare «i8¦void» @f(ptr sret(i8))
first or the second :: declare void @f(i8, «i8,¦» ptr sret(i8))
4 GiB :: declare void @f(ptr byval([«4294967296¦4294967295» x i8]))
writable :: declare void @f(ptr writable) memory(argmem: «read¦write»)
allocsize :: declare ptr @f(i64, ptr) allocsize(«1¦0»)
allockind :: declare ptr @f() allockind("«free¦alloc»,zeroed")
powers of two :: declare void @f() vscale_range(«3¦2», 0)
initializes :: declare void @f(ptr initializes((0, 4), («4¦5», 8)))
only to intrinsics :: declare void @«f¦llvm.other»(i8 immarg)
only to calls :: declare void @f() «builtin¦nobuiltin»
followed by ret :: define i8 @f() { %a = musttail call i8 @f(); «fence seq_cst¦»; ret i8 %a }
must be returned :: define i8 @f() { %a = musttail call i8 @f(); ret i8 «0¦%a» }
musttail call has type :: define void @f(ptr %p) { musttail call void %p(«i8 0¦ptr %p»); ret void }
calling convention :: define void @f(ptr %p) { musttail call «fastcc¦» void %p(ptr %p); ret void }
agree on byval :: define void @f(ptr byval(i8) %p) { musttail call void %p(ptr «¦byval(i8)» %p); ret void }
cannot have the type :: declare «i8¦i32» @llvm.ctpop.i32(i32); define void @f() { %a = call «i8¦i32» @llvm.ctpop.i32(i32 0); ret void }
immarg :: %a = call i32 @llvm.abs.i32(i32 %i, i1 «%c¦true»)
can only be called :: declare void @«llvm.trap¦g»(); @p = global ptr @«llvm.trap¦g»
cannot have a body :: define void @«llvm.¦»other() { ret void }
even number :: %a = call «i24¦i48» @llvm.bswap(«i24¦i48» 0)
2 bits :: %a = call «i1¦i2» @llvm.scmp(i32 %i, i32 %i)
scale :: %a = call i32 @llvm.«s¦u»mul.fix.i32(i32 %i, i32 %i, i32 32)
shape :: %a = call «<2 x i32>¦i32» @llvm.lround(float %f)
unknown bits :: %a = call i1 @llvm.is.fpclass.f32(float %f, i32 «1024¦1023»)
index type :: %a = call ptr @llvm.ptrmask(ptr %p, «i32 %i¦i64 %l»)
alloca or poison :: %a = alloca i8; call void @llvm.lifetime.start.p0(ptr «%p¦%a»)
bundle :: call void @llvm.assume(i1 true) ["align"(ptr %p«¦, i64 %l»)]
bundle :: call void @llvm.assume(i1 true) ["«other¦nonnull»"(ptr %p)]
multiple :: %a = call <2 x i32> @llvm.vector.extract(<4 x i32> %v, i64 «1¦2»)
multiple :: %a = call <4 x i32> @llvm.vector.insert(<4 x i32> %v, <2 x i32> poison, i64 «4¦0»)
cannot have the type :: %a = call i32 @llvm.vector.reduce.«fmax¦smax»(<4 x i32> %v)
8 bits :: %a = call <2 x «i4¦i8»> @llvm.stepvector()
convert :: %a = call <4 x i64> @llvm.vp.«trunc¦zext»(<4 x i32> %v, <4 x i1> poison, i32 4)
predicate :: %a = call <4 x i1> @llvm.vp.icmp(<4 x i32> %v, <4 x i32> %v, metadata !"«oeq¦eq»", <4 x i1> poison, i32 4)
rounding mode :: %a = call float @llvm.experimental.constrained.sqrt(float %f, metadata !"round.«up¦upward»", metadata !"fpexcept.strict")
dimensions :: %a = call <4 x i32> @llvm.matrix.transpose(<4 x i32> %v, i32 2, i32 «3¦2»)
out of range :: call void @llvm.prefetch.p0(ptr %p, i32 0, i32 «4¦3», i32 1)
thread-local :: @g = «¦thread_local» global i8 0; define void @f() { %a = call ptr @llvm.threadlocal.address(ptr @g); ret void }
operands of !range :: %a = load i32, ptr %p, !range !{«i8 0, i8 2¦i32 0, i32 2»}
pairs :: %a = load i8, ptr %p, !range !{i8 0«¦, i8 2»}
must differ :: %a = load i8, ptr %p, !range !{i8 1, i8 «1¦0»}
touch :: %a = load i8, ptr %p, !range !{i8 0, i8 2, i8 «2¦3», i8 5}
touch :: %a = load i8, ptr %p, !range !{i8 0, i8 2, i8 4, i8 6, i8 8, i8 «1¦-1»}
does not apply :: %a = «add i8 0, 0¦call i8 %p()», !range !{i8 0, i8 2}
does not fit :: %a = load «i64¦ptr», ptr %p, !nonnull !{}
power of two :: %a = load ptr, ptr %p, !align !{i64 «3¦4»}
i64 constants :: %a = load ptr, ptr %p, !dereferenceable !{«i32¦i64» 4}
personality :: define void @f() «¦personality ptr null» { resume i8 0 }
no pad :: define void @f() personality ptr null { invoke void @f() to label %x unwind label %y; x:; ret void; y:; «¦%e = landingpad i8 cleanup»; ret void }
only unwinding :: define void @f() personality ptr null { br label «%y¦%x»; x:; ret void; y:; %e = landingpad i8 cleanup; ret void }
clause or cleanup :: define void @f() personality ptr null { ret void; y:; %e = landingpad i8 «¦catch ptr null»; ret void }
exception has type :: define void @f() personality ptr null { ret void; y:; %e = landingpad i8 cleanup; resume «i16¦i8» 0 }
come first :: define void @f() personality ptr null { ret void; y:; «fence seq_cst¦»; %e = landingpad i8 cleanup; ret void }
dominate :: define i8 @f() personality ptr null { %a = invoke i8 @f() to label %x unwind label %y; x:; ret i8 %a; y:; %e = landingpad i8 cleanup; «br label %x¦ret i8 0» }
dominate :: define i8 @f() personality ptr null { b:; %a = invoke i8 @f() to label %x unwind label %y; x:; %r = phi i8 [%a, %b], [«%a¦0», %y]; ret i8 %r; y:; %e = landingpad i8 cleanup; br label %x }
first operand :: define void @f() personality ptr null { ret void; y:; %a = cleanuppad within none []; «catchret from %a to label %z¦cleanupret from %a unwind to caller»; z:; ret void }
entry block :: define ptr @f() { a:; br label %b; b:; ret ptr blockaddress(@f, «%a¦%b») }
cycle :: @a = alias i8, ptr @b; @b = alias i8, getelementptr (i8, ptr «@a¦@g», i64 1); @g = global i8 0
definition :: @a = alias i8, ptr @g; @g = «external global i8¦global i8 0»
weak alias :: @a = alias i8, ptr @b; @b = «weak¦weak_odr» alias i8, ptr @g; @g = global i8 0
resolver :: @a = ifunc void (), ptr @f; define «i8¦ptr» @f() { unreachable }
common :: @g = common global i8 «1¦0»
appending :: @g = appending global «i8¦[1 x i8]» zeroinitializer
appending :: @llvm.global_ctors = «¦appending» global [0 x {i32, ptr, ptr}] zeroinitializer
each entry :: @llvm.global_dtors = appending global [1 x {«i64¦i32», ptr, ptr}] zeroinitializer
cannot have the type :: @g = external global [1 x <«vscale x ¦»1 x i8>]
comdat :: $g = comdat any; @g = «available_externally¦weak» global i8 0, comdat
cannot be internal :: declare «internal¦extern_weak» void @f()
exception behaviour :: %a = call float @llvm.experimental.constrained.trunc.f32(float %f, metadata !"fpexcept.«never¦ignore»")
convert :: @g = global i64 ptrtoint («i32 0¦ptr @g» to i64)
element :: @g = global {i8, i8} {i8 1, «i16¦i8» 1}
`;

/** A module that breaks one rule, and one like it that breaks none. */
export interface VerifyCase {
  /** Words of the verifier's message. */
  message: string;
  bad: string;
  good: string;
}

function module(text: string): string {
  const isTopLevel = /^(define|declare|[@$]|%t = type)/.test(text);
  const source = isTopLevel
    ? text
    : `define void @f(${PARAMETERS}) {; entry:; ${text}; ret void; }`;
  return `${source.replaceAll("; ", "\n")}\n`;
}

export const VERIFY_CASES: VerifyCase[] = CASES.trim().split("\n").map((row) => {
  const [message, text] = row.split(" :: ");
  const [bad, good] = ["$1", "$2"].map((side) => module(text.replace(/«(.*?)¦(.*?)»/g, side)));
  return { message, bad, good };
});

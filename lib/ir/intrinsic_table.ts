/**
 * The signatures of all target-independent intrinsics. A row is `results(parameters) names`, and
 * an indented line continues it. `{a,b}` in a name stands for each alternative.
 *
 * | pattern | matches |
 * | --- | --- |
 * | `i32`, `ptr`, `double`, `token`, `md` | that type; `md` is `metadata` |
 * | `T`, `V`, `P` | any type, vector or pointer |
 * | `I`, `F` | any integer or floating-point type, or a vector of one |
 * | `VI`, `VF` | any vector of integers or of floating-point numbers |
 * | `p0` | any vector of pointers that is as long as overload 0 |
 * | `0`, `e0`, `m0`, `0/3` | overload 0; its lane; `i1` in its shape; a third of its lanes |
 * | `#...` | a parameter that must be a constant (`immarg`) |
 * | `...`, `*` | variadic; any further parameters |
 *
 * The patterns that match "any" type are the overloads. They are numbered from the left, and their
 * types follow the intrinsic's name in that order. Rows are read as far as needed, so common ones
 * come first.
 */
export const INTRINSIC_TABLE = `
(P) lifetime.{start,end} stackrestore va_{start,end}
(P,P,I,#i1) memcpy{,.inline} memmove
(P,i8,I,#i1) memset{,.inline}
(i1) assume
I(0) bitreverse bswap ctpop start.loop.iterations
I(0,#i1) abs ctlz cttz
I(0,0) {s,u}{min,max,mulh} {s,u}{add,sub,shl}.sat clmul pdep pext expect loop.decrement.reg
I(0,0,0) fshl fshr
I(0,0,#i32) {s,u}{mul,div}.fix{,.sat}
I(0,0,#double) expect.with.probability
I(I,1) scmp ucmp
I,m0(0,0) {s,u}{add,sub,mul}.with.overflow
F(0) {a,}{sin,cos,tan} {sin,cos,tan}h {exp,log}{,2,10} sqrt fabs floor ceil trunc rint nearbyint
  round roundeven canonicalize arithmetic.fence
F(0,0) pow atan2 copysign {min,max}{num,imum,imumnum}
F(0,0,0) fma fmuladd
F(0,I) powi ldexp
F,I(0) frexp
0,0(F) modf sincos sincospi
I(F) fpto{s,u}i.sat {l,ll}{rint,round}
m0(F,#i32) is.fpclass
F(i16) convert.from.fp16
i16(F) convert.to.fp16
F(F,md) fptrunc.round experimental.constrained.fpext
F(0,md) experimental.constrained.{ceil,floor,round,roundeven,trunc}
F(0,md,md) experimental.constrained.{a,}{sin,cos,tan} experimental.constrained.{sin,cos,tan}h
  experimental.constrained.{exp,exp2,log,log2,log10,sqrt,rint,nearbyint}
F(0,0,md) experimental.constrained.{min,max}{num,imum}
F(0,0,md,md) experimental.constrained.{fadd,fsub,fmul,fdiv,frem,pow,atan2}
F(0,0,0,md,md) experimental.constrained.{fma,fmuladd}
F(0,i32,md,md) experimental.constrained.powi
F(0,I,md,md) experimental.constrained.ldexp
F(F,md,md) experimental.constrained.fptrunc
F(I,md,md) experimental.constrained.{s,u}itofp
I(F,md) experimental.constrained.{fptosi,fptoui,lround,llround}
I(F,md,md) experimental.constrained.{l,ll}rint
m0(F,0,md,md) experimental.constrained.{fcmp,fcmps}
i32() get.rounding
(i32) set.rounding pcmarker
I() get.fp{env,mode} vscale get.dynamic.area.offset coro.{size,align}
(I) set.fp{env,mode} set.loop.iterations

(P,P,I,#i32) {memcpy,memmove}.element.unordered.atomic
(P,i8,I,#i32) memset.element.unordered.atomic
(P,T,I,#i1) experimental.memset.pattern
(P,0) va_copy
ptr(#i64,P) invariant.start
(ptr,#i64,P) invariant.end
P(0) {launder,strip}.invariant.group threadlocal.address
P() stacksave stackaddress addressofreturnaddress sponentry thread.pointer
T(0,I) ptrmask
I(P,#i1,#i1,#i1) objectsize
(P,#i32,#i32,#i32) prefetch
ptr(ptr,I) load.relative
T(P,*) speculative.load

V() stepvector
V(0) vector.reverse mask.beforefirst
V(0,0,i32) vector.splice.{left,right}
V(V,#i64) vector.extract
V(0,V,#i64) vector.insert
e0(VI) vector.reduce.{add,mul,and,or,xor} vector.reduce.{s,u}{min,max}
e0(VF) vector.reduce.f{min,max}{,imum}
e0(e0,VF) vector.reduce.{fadd,fmul}
0(V,V) vector.partial.reduce.add
0(F,F) vector.partial.reduce.fadd
V(I,1) get.active.lane.mask
V(ptr,ptr,#i64) loop.dependence.{raw,war}.mask
I(V,#i1) experimental.cttz.elts
i32(I,#i32,#i1) experimental.get.vector.length
V(0,m0,0) experimental.vector.compress
e0(V,m0,e0) experimental.vector.extract.last.active
m0(VI,VI,m0) experimental.vector.match
(V,I,m0) experimental.vector.histogram.{add,uadd.sat,umin,umax}
V(P,m0,0) masked.load
(V,P,m0) masked.store
V(p0,m0,0) masked.gather
(V,p0,m0) masked.scatter
V(ptr,m0,0) masked.expandload
(V,ptr,m0) masked.compressstore
V(0,#i32,#i32) matrix.transpose
V(V,V,#i32,#i32,#i32) matrix.multiply
V(ptr,I,#i1,#i32,#i32) matrix.column.major.load
(V,ptr,I,#i1,#i32,#i32) matrix.column.major.store

V(0,m0,i32) vp.{bitreverse,bswap,ctpop,fneg,fabs,sqrt,ceil,floor,rint,nearbyint}
  vp.round{,even,tozero} experimental.vp.reverse
V(0,0,m0,i32) vp.{add,sub,mul,shl,lshr,ashr,and,or,xor} vp.{s,u}{div,rem,min,max,add.sat,sub.sat}
  vp.{fadd,fsub,fmul,fdiv,frem,copysign} vp.{min,max}{num,imum}
V(0,0,0,m0,i32) vp.{fma,fmuladd,fshl,fshr}
V(0,i1,m0,i32) vp.abs
V(0,#i1,m0,i32) vp.{ctlz,cttz}
I(V,#i1,m1,i32) vp.cttz.elts
V(V,m0,i32) vp.{trunc,zext,sext,fptrunc,fpext,inttoptr,ptrtoint,lrint,llrint}
  vp.fpto{s,u}i vp.{s,u}itofp
m0(V,0,md,m0,i32) vp.{icmp,fcmp}
m0(V,#i32,m0,i32) vp.is.fpclass
V(m0,0,0,i32) vp.{select,merge}
e0(e0,V,m0,i32) vp.reduce.{add,mul,and,or,xor,fadd,fmul} vp.reduce.{s,u}{min,max}
  vp.reduce.f{min,max}{,imum}
V(P,m0,i32) vp.load
V,i32(P,m0,i32) vp.load.ff
(V,P,m0,i32) vp.store
V(p0,m0,i32) vp.gather
(V,p0,m0,i32) vp.scatter
V(P,I,m0,i32) experimental.vp.strided.load
(V,P,I,m0,i32) experimental.vp.strided.store
V(0,0,#i32,m0,i32,i32) experimental.vp.splice

() trap debugtrap donothing sideeffect reset.fp{env,mode} seh.{scope,try}.{begin,end}
  eh.unwind.init eh.sjlj.setup.dispatch
(#i8) ubsantrap
T(0) ssa.copy callbr.landingpad
i1(T) is.constant
i1() experimental.widenable.condition allow.sanitize.{address,hwaddress,memory,thread}
  coro.is_in_ramp
i1(#i8) allow.ubsan.check
i1(md) allow.runtime.check
(...) fake.use localescape icall.branch.funnel objc.clang.arc.{use,noop.use}
(md) dbg.label experimental.noalias.scope.decl codeview.annotation reloc.none
(md,md,md) dbg.{declare,value}
(md,md,md,md,md,md) dbg.assign
I(md) read_{,volatile_}register alloc.token.id
(md,I) write_register
i64() read{cycle,steady}counter
ptr(#i32) returnaddress
P(#i32) frameaddress
ptr(ptr,ptr,#i32) localrecover
I(0,P,1,i32) annotation
P(0,P,1,i32,1) ptr.annotation
(P,P,1,i32,1) var.annotation
i1(ptr,md) {public.,}type.test
ptr,i1(ptr,i32,md) type.checked.load{,.relative}
P(P,#i32,#i32) preserve.{array,struct}.access.index
P(P,#i32) preserve.union.access.index
P(0,i64,#i1) protected.field.ptr
i1(I) loop.decrement test.set.loop.iterations
I,i1(0) test.start.loop.iterations
token() experimental.convergence.{anchor,entry,loop}
token(#i32) call.preallocated.setup
ptr(token,#i32) call.preallocated.arg
(token) call.preallocated.teardown coro.alloca.free
i64(i64,#i32) ptrauth.strip
i64(i64,i64) ptrauth.{blend,sign.generic}
i64(i64,#i32,i64) ptrauth.{auth,sign}
i64(i64,#i32,i64,#i32,i64) ptrauth.resign

ptr() stackguard localaddress swift.async.context.addr eh.sjlj.lsda objc.autoreleasePoolPush
  coro.{frame,noop,async.resume}
(ptr) eh.sjlj.{longjmp,functioncontext} objc.{release,destroyWeak,autoreleasePoolPop}
  coro.{resume,destroy,async.context.dealloc}
ptr(ptr) adjust.trampoline preserve.static.offset coro.prepare.{async,retcon}
  objc.{autorelease,retainAutorelease}{,ReturnValue} objc.loadWeak{,Retained}
  objc.{claim,unsafeClaim,retain}AutoreleasedReturnValue objc.retain{,Block,.autorelease,edObject}
  objc.unretained{Object,Pointer}
(ptr,ptr) stackprotector clear_cache gcroot objc.{copyWeak,moveWeak,storeStrong}
  objc.arc.annotation.{bottomup,topdown}.bb{start,end} coro.async.size.replace
ptr(ptr,ptr) gcread eh.recoverfp objc.{init,store}Weak coro.async.context.alloc
(ptr,ptr,ptr) gcwrite init.trampoline coro.await.suspend.{void,handle}
i32(ptr) eh.sjlj.setjmp objc.sync.{enter,exit}
i32(P) eh.typeid.for
i32(token) eh.exceptioncode
P(token) eh.exceptionpointer
ptr(i32) eh.dwarf.cfa
(i32,ptr) eh.return.i32
(i64,ptr) eh.return.i64
(#i32) eh.sjlj.callsite

token(i32,ptr,ptr,ptr) coro.id
token(i32,i32,i32,ptr) coro.id.async
token(i32,i32,ptr,ptr,ptr,ptr) coro.id.retcon{,.once}
i1(token) coro.alloc
ptr(token,ptr) coro.{begin,free}
ptr(token,ptr,i32) coro.begin.custom.abi
(ptr,i1,token) coro.end
(ptr,i1,...) coro.end.async
token(...) coro.end.results
i1(ptr) coro.done
token(ptr) coro.save
i8(token,i1) coro.suspend
T(i32,ptr,ptr,...) coro.suspend.async
T(...) coro.suspend.retcon experimental.deoptimize
i1(ptr,ptr,ptr) coro.await.suspend.bool
ptr(ptr,i32,i1) coro.promise
ptr(ptr,i8) coro.subfn.addr
token(I,i32) coro.alloca.alloc
ptr(token) coro.alloca.get

(i1,...) experimental.guard
(#i64,#i32,...) experimental.stackmap
T(#i64,#i32,ptr,#i32,...) experimental.patchpoint
(#i64,#i32,ptr,#i32,...) experimental.patchpoint.void
token(#i64,#i32,P,#i32,#i32,...) experimental.gc.statepoint
T(token) experimental.gc.result
T(token,#i32,#i32) experimental.gc.relocate
P(P) experimental.gc.get.pointer.base
i64(P) experimental.gc.get.pointer.offset

(ptr,i64,i32) instrprof.mcdc.parameters
(ptr,i64,i32,ptr) instrprof.mcdc.tvbitmap.update
(ptr,i64,i32,i32) instrprof.{increment,cover,timestamp}
(ptr,i64,i32,i32,i64) instrprof.increment.step
(ptr,i64,i32,i32,ptr) instrprof.callsite
(ptr,i64,i64,i32,i32) instrprof.value.profile
(i64,i64,i32,i64) pseudoprobe
(ptr,#i32) asan.check.memaccess
(ptr,ptr,#i32) hwasan.check.memaccess{,.shortgranules}
(ptr,#i32,#i64) hwasan.check.memaccess{,.shortgranules}.fixedshadow
(ptr,i64) xray.customevent
(i64,ptr,i64) xray.typedevent
`;

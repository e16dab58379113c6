/**
 * Buries a module in some 2,000 lines of harmless arithmetic, for trying `bisect` and `reduce`:
 * `deno run examples/bury.ts < small.ll > large.ll`. The module's `main` takes no arguments.
 *
 * @module
 */
const STAGES = 20;
const STEPS = 90;

let state = 1;
function pick<T>(choices: readonly T[]): T {
  state = state * 48271 % 2147483647;
  return choices[state % choices.length];
}

/** A function that stirs a number a few times, and calls `inner` with the result. */
function stage(name: string, inner: string | undefined): string {
  const steps = Array.from({ length: STEPS }, (_, at) => {
    const other = pick([`%v${at >> 1}`, "%round", `${pick([3, 77, 1021, 40503]) + 2 * at}`]);
    return `  %v${at + 1} = ${pick(["add", "sub", "mul", "xor"])} i32 %v${at}, ${other}`;
  });
  return `define i32 @${name}(i32 %seed) noinline {
entry:
  %cell = alloca i32
  store i32 %seed, ptr %cell
  br label %loop
loop:
  %round = phi i32 [ 0, %entry ], [ %next, %loop ]
  %v0 = load i32, ptr %cell
${steps.join("\n")}
  store i32 %v${STEPS}, ptr %cell
  %next = add i32 %round, 1
  %again = icmp ult i32 %next, ${pick([5, 9, 14])}
  br i1 %again, label %loop, label %done
done:
  %result = ${inner ? `call i32 @${inner}(i32 %v${STEPS})` : "load i32, ptr %cell"}
  ret i32 %result
}
`;
}

const buried = (await new Response(Deno.stdin.readable).text()).replaceAll("@main(", "@buried(");
const stages = Array.from(
  { length: STAGES },
  (_, at) => stage(`stage${at}`, at % 5 === 0 ? undefined : `stage${at - 1}`),
);
stages.splice(STAGES / 2, 0, buried);
console.log(`${stages.join("\n")}
define i32 @main() {
  %a = call i32 @stage4(i32 1)
  %b = call i32 @stage9(i32 %a)
  call i32 @buried()
  %c = call i32 @stage14(i32 %b)
  %d = call i32 @stage19(i32 %c)
  %status = and i32 %d, 63
  ret i32 %status
}`);

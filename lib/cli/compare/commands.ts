import { type Command, command } from "../command.ts";
import {
  BATCH_OPTIONS,
  BISECT_OPTIONS,
  CHECK_OPTIONS,
  DIFF_OPTIONS,
  REDUCE_OPTIONS,
} from "./options.ts";

const COMMAND_WORDS = "COMMAND is split into words at blanks, with quotes and backslashes as in " +
  "a shell, but no shell runs and nothing is expanded.";
const STATUSES =
  "1 if the optimiser's output refines FILE, 2 if there is no verdict or on trouble, " +
  "and 3 if the optimiser crashes, fails or takes too long.";

/** The rows of the command table that compare runs. */
export const COMPARE_COMMANDS: readonly (readonly [string, Command])[] = [
  [
    "diff",
    command({
      summary: "Show where two runs part, or whether one module refines another",
      operands: "A B",
      arity: [2, 2],
      details: [
        "Each side is a trace or a module, which is then run; either may be a file, a pipe or -. " +
        "The exit status is 0 if the runs are the same, 1 if they differ and 2 on trouble.",
        "With --refine, A is a module and B is what an optimiser made of it. Only output, exit " +
        "status and undefined behaviour count. The exit status is 0 if B refines A, 1 if B is " +
        "miscompiled and 2 if there is no verdict.",
      ],
      examples: [
        ["llubi diff old.jsonl new.ll", "Hold a module's run against a saved trace"],
        [
          "llubi --trace --seed=1 p.ll | llubi diff - p.ll",
          "Find the first free choice that matters",
        ],
        ["llubi diff --only=output,end --ignore=steps a.ll b.ll", "Compare only what comes out"],
        ["opt -O2 p.ll | llubi diff --refine p.ll -", "Check an optimiser's work"],
      ],
      options: DIFF_OPTIONS,
      errorStatus: 2,
      load: async () => (await import("./diff.ts")).diff,
    }),
  ],
  [
    "check",
    command({
      summary: "Test whether an optimiser miscompiles a module",
      operands: "--opt COMMAND FILE",
      arity: [1, 1],
      details: [
        `The exit status is 0 if FILE runs clean and is miscompiled, ${STATUSES}`,
        COMMAND_WORDS,
      ],
      examples: [
        ["llubi check --opt 'opt -O2' p.ll", "Test one module"],
        [
          "llvm-reduce --test=\"$(which llubi)\" --test-arg=check --test-arg='--opt=opt -O2' p.ll",
          "Be llvm-reduce's interestingness test",
        ],
      ],
      options: CHECK_OPTIONS,
      errorStatus: 2,
      load: async () => (await import("./check.ts")).check,
    }),
  ],
  [
    "bisect",
    command({
      summary: "Find the pass run that miscompiles a module",
      operands: "--opt COMMAND FILE",
      arity: [1, 1],
      details: [
        "COMMAND is run with -opt-bisect-limit=N after its own words, and the IR before and after " +
        `the faulty pass run is saved. The exit status is 0 if the pass is found, ${STATUSES}`,
        COMMAND_WORDS,
      ],
      examples: [["llubi bisect --opt 'opt -O2' p.ll", "Write p.before.ll and p.after.ll"]],
      options: BISECT_OPTIONS,
      errorStatus: 2,
      load: async () => (await import("./bisect.ts")).bisect,
    }),
  ],
  [
    "reduce",
    command({
      summary: "Shrink a miscompiled module with llvm-reduce",
      operands: "--opt COMMAND FILE -o OUT",
      arity: [1, 1],
      details: [
        "Each step is tested by llubi check, and OUT always holds the smallest module so far. FILE " +
        `is never written. The exit status is 0 if OUT shows the miscompilation, ${STATUSES}`,
        COMMAND_WORDS,
      ],
      examples: [
        [
          "llubi reduce --opt 'opt -passes=gvn' p.before.ll -o small.ll",
          "Reduce after a bisection",
        ],
      ],
      options: REDUCE_OPTIONS,
      errorStatus: 2,
      load: async () => (await import("./reduce.ts")).reduce,
    }),
  ],
  [
    "batch",
    command({
      summary: "Run or check many modules on all cores",
      operands: "FILES...",
      arity: [1, Infinity],
      details: [
        "Each file gets one line of JSON on standard output, in the order given: how its run " +
        "ended or, with --opt, what llubi check says of it. A summary goes to standard error.",
        "The exit status is 1 if a file has undefined behaviour or, with --opt, is miscompiled or " +
        "crashes the optimiser; else 2 if a file got no answer; else 0.",
        COMMAND_WORDS,
      ],
      examples: [
        [
          `llubi batch *.ll | jq 'select(.reason == "ub")'`,
          "Find the modules with undefined behaviour",
        ],
        ["llubi batch --opt 'opt -O2' *.ll > results.jsonl", "Hunt for miscompilations"],
      ],
      options: BATCH_OPTIONS,
      errorStatus: 2,
      load: async () => (await import("./batch.ts")).batch,
    }),
  ],
];

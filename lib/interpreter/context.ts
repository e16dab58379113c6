import { encodeText } from "../ir/byte_string.ts";
import type { IrFunction, Module } from "../ir/module.ts";
import { Printer } from "../ir/print/printer.ts";
import { type Type, VOID } from "../ir/types.ts";
import { Memory, type MemoryEvent } from "../memory/memory.ts";
import type { RoundingMode } from "../numeric/float_format.ts";
import { type Ending, Halt } from "../value/halt.ts";
import { Random } from "../value/random.ts";
import { Shapes } from "../value/shapes.ts";
import type { Site } from "../value/site.ts";
import type { Value } from "../value/value.ts";
import { runTask } from "./calls.ts";
import { Code, type Operation } from "./code.ts";
import { endingOf } from "./ending_of.ts";
import { type EventHandler, Observers } from "./events.ts";
import type { Frame } from "./frame.ts";
import { Globals } from "./globals.ts";
import type { Runtime, Services, Task, Tier } from "./host.ts";
import { DEFAULT_OPTIONS, type RunOptions } from "./options.ts";
import type { Outcome } from "./outcome.ts";
import { givenArguments, mainArguments, runList, shutDown } from "./program.ts";
import { runUntil } from "./run_loop.ts";
import { unwindFrame } from "./stack.ts";
import { StrictChecker } from "./strict/checker.ts";

/** A module's memory, globals and free choices, in which functions are run one after another. */
export class Context {
  /** The options, with their defaults filled in. */
  readonly options: RunOptions;
  /** @internal What types mean at run time. */
  readonly shapes: Shapes;
  /** @internal The source of free choices. */
  readonly random: Random;
  /** The program's memory. */
  readonly memory: Memory;
  /** @internal The objects of the module's symbols. */
  readonly globals: Globals;
  /** @internal Prints the module's instructions and names. */
  readonly printer: Printer;
  /** @internal The C and C++ run-time. */
  readonly runtime: Runtime | undefined;
  /** @internal The faster tier. */
  readonly tier: Tier | undefined;
  /** The number of frames on the stack. */
  depth = 0;
  /** @internal The dynamic rounding mode, which constrained intrinsics may follow. */
  rounding: RoundingMode = "tonearest";

  /** @internal Whether a value can be `Uninitialised`, which only the interpreter understands. */
  readonly tracksUninitialised: boolean;
  /** @internal Under the option `strict`. */
  readonly strict: StrictChecker | undefined;
  /** @internal */
  readonly observers: Observers = new Observers();
  /** @internal Whether a handler wants the detail of the current step. */
  observing = false;
  /** @internal The top frame. */
  frame: Frame | undefined = undefined;
  /** @internal The instruction that compiled code has handed over; its frame is not on the stack. */
  handed: Operation | undefined = undefined;
  /** @internal Whether the top frame stands where the faster tier may take it. */
  offered = false;
  /** @internal The steps that may begin before the run loop looks up. */
  fuel = 0;
  /** @internal `maxStackDepth`, as a number that can be compared with. */
  readonly maxDepth: number;
  /** @internal */
  framesNamed = 0;
  /** @internal */
  slotsInUse = 0;
  /** @internal Which of the module's constructors and destructors have begun. */
  stage: "new" | "constructed" | "destroyed" = "new";
  /** @internal Set once the run has ended. */
  outcome: Outcome | undefined = undefined;
  /** @internal Whether a handler has asked for the run to end. */
  stopping = false;

  readonly #codes = new Map<IrFunction, Code>();
  #horizon = 0;
  #resultType: Type = VOID;
  #unstarted: Task | undefined = undefined;

  /** Throws a `RangeError` for a `vscale` that is no power of two. */
  constructor(readonly module: Module, options: Partial<RunOptions> = {}, services: Services = {}) {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    this.options = { ...DEFAULT_OPTIONS, ...Object.fromEntries(given) };
    const { vscale, seed, deterministic, maxStackDepth, tier, strict } = this.options;
    if (!(vscale >= 1 && Number.isInteger(Math.log2(vscale)))) {
      throw new RangeError(`vscale must be a power of two, not ${vscale}`);
    }
    this.maxDepth = Math.min(maxStackDepth || Infinity, 2 ** 30);
    this.tracksUninitialised = strict || this.options.undefBehavior === "poison";
    this.shapes = new Shapes(module.layout, vscale);
    this.random = new Random(BigInt(seed), deterministic);
    this.memory = new Memory(this.shapes, this.random, this.options, () => this.site);
    this.strict = strict ? new StrictChecker(this) : undefined;
    if (this.strict !== undefined) this.memory.guardWith(this.strict);
    this.globals = new Globals(this);
    this.printer = new Printer(module, { metadata: false });
    this.runtime = services.runtime?.(this);
    this.tier = tier === "interpreter" || this.tracksUninitialised
      ? undefined
      : services.tier?.(this);
  }

  /** The instructions that the current or latest run has begun, phis not counted. */
  get steps(): number {
    return this.#horizon - this.fuel;
  }

  /** The instruction that is running. */
  get site(): Site | undefined {
    return this.handed ?? this.frame?.operation;
  }

  /** Adds a handler, for this run and later ones. */
  watch(handler: EventHandler): void {
    this.observers.all.push(handler);
    this.refuel(0);
  }

  /** Ends the run after the current instruction, with the outcome `stopped`. */
  stop(): void {
    this.stopping = true;
    this.refuel(0);
  }

  /**
   * Runs a function to its end. The module's constructors run before the first function does.
   * Integer arguments wrap to their types, and missing arguments are zero.
   */
  runFunction(entry: string | IrFunction, args: readonly Value[] = []): Outcome {
    this.startFunction(entry, args);
    return this.#runToEnd();
  }

  /** Runs a whole program: constructors, the entry function with `argv`, then a normal exit. */
  runProgram(argv: readonly string[] = [this.module.name], entry = "main"): Outcome {
    this.startProgram(argv, entry);
    return this.#runToEnd();
  }

  /** Sets up what {@link runFunction} runs, for {@link advance}. */
  startFunction(entry: string | IrFunction, args: readonly Value[] = []): void {
    this.#unstarted = this.#run(entry, (callee) => givenArguments(this, callee, args), false);
  }

  /** Sets up what {@link runProgram} runs, for {@link advance}. */
  startProgram(argv: readonly string[] = [this.module.name], entry = "main"): void {
    this.#unstarted = this.#run(entry, (main) => mainArguments(this, main, argv), true);
  }

  /** Goes on for at most `steps` steps. Gives the outcome once the run has ended. */
  advance(steps: number): Outcome | undefined {
    const task = this.#unstarted;
    try {
      if (task !== undefined) this.#begin(task);
      if (this.outcome === undefined && this.frame === undefined) {
        throw new Halt({ reason: "error", message: "No run was started." });
      }
      runUntil(this, this.steps + steps);
    } catch (error) {
      this.end(endingOf(this, error));
    }
    return this.outcome;
  }

  /** Lets the next context reuse this one's memory. Nothing may use this one afterwards. */
  dispose(): void {
    this.memory.objects.recycle();
  }

  #runToEnd(): Outcome {
    for (;;) {
      const outcome = this.advance(Infinity);
      if (outcome !== undefined) return outcome;
    }
  }

  #begin(task: Task): void {
    // The frames of the last run were kept so that its report could describe their objects.
    this.observe(false);
    this.strict?.reset();
    while (this.frame !== undefined) unwindFrame(this);
    this.#unstarted = this.outcome = this.handed = undefined;
    this.#horizon = this.fuel = this.depth = 0;
    this.stopping = false;
    this.observers.select(0);
    this.observe(this.observers.active.length > 0);
    runTask(this, task);
  }

  *#run(entry: string | IrFunction, args: (callee: IrFunction) => Value[], whole: boolean): Task {
    const callee = typeof entry === "string" ? this.module.getFunction(encodeText(entry)) : entry;
    if (callee === undefined || callee.isDeclaration) {
      const name = JSON.stringify(typeof entry === "string" ? entry : entry.name);
      throw new Halt({ reason: "error", message: `The module defines no function ${name}.` });
    }
    this.#resultType = callee.valueType.result;
    this.globals.layOut();
    const values = args(callee);
    if (this.stage === "new") {
      this.stage = "constructed";
      yield* runList(this, "ctors");
    }
    const result = yield { callee, args: values };
    if (whole) yield* shutDown(this);
    return result;
  }

  /** @internal The top frame, while there is one. */
  get top(): Frame {
    if (this.frame === undefined) throw new Error("no frame is on the stack");
    return this.frame;
  }

  /** @internal The prepared form of a defined function. */
  code(definition: IrFunction): Code {
    let code = this.#codes.get(definition);
    if (code === undefined) {
      const { body } = definition;
      if (body === undefined) throw new Error("a declaration has no code");
      this.#codes.set(definition, code = new Code(this, definition, body));
    }
    return code;
  }

  /** @internal Allows so many more steps before the run loop looks up. */
  refuel(steps: number): void {
    this.#horizon += steps - this.fuel;
    this.fuel = steps;
  }

  /** @internal Turns the detailed events on or off. */
  observe(observing: boolean): void {
    this.observing = observing;
    const wanted = observing && this.observers.active.some(({ onMemory }) => onMemory);
    this.memory.listener = wanted || this.strict ? this.#tellMemory : undefined;
  }

  readonly #tellMemory = (event: MemoryEvent): void => {
    this.strict?.observe(event);
    if (!this.observing) return;
    for (const handler of this.observers.active) handler.onMemory?.(event, this);
  };

  /** @internal Tells the handlers that an instruction has finished. */
  tellInstruction(site: Operation, value: Value | undefined): void {
    const event = { site, block: site.block, value };
    for (const handler of this.observers.active) handler.onInstruction?.(event, this);
  }

  /** Tells the handlers that the program writes to a file descriptor. */
  output(fd: number, bytes: Uint8Array): void {
    for (const handler of this.observers.all) handler.onOutput?.({ fd, bytes }, this);
  }

  /** @internal Ends the run with the entry function's result. */
  finish(value: Value | undefined): void {
    const type = this.#resultType;
    this.outcome = { reason: "returned", type, value, steps: this.steps, stack: [] };
  }

  /** @internal Ends the run early. */
  end(ending: Ending | { reason: "stopped" }): void {
    const stack: Site[] = [];
    for (let frame = this.frame; frame !== undefined; frame = frame.caller) {
      stack.push(frame.operation);
    }
    const outcome = this.outcome = { ...ending, steps: this.steps, stack };
    if (outcome.reason !== "ub") return;
    for (const handler of this.observers.all) handler.onUndefinedBehavior?.(outcome, this);
  }
}

/**
 * Runs LLVM IR by the Language Reference, and stops at the first undefined behaviour. Nothing here
 * needs a permission, and every run returns to its caller.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Context, readModule } from "./mod.ts";
 *
 * const context = new Context(readModule(`
 *   define i32 @ratio(i32 %a, i32 %b) {
 *     %quotient = sdiv i32 %a, %b
 *     ret i32 %quotient
 *   }`));
 * assertEquals(context.runFunction("ratio", [6, 3]).reason, "returned");
 * assertEquals(context.runFunction("ratio", [6, 0]).reason, "ub");
 * ```
 *
 * @module
 */

export { readModule, type ReadOptions } from "./lib/read/read_module.ts";
export { type InputPosition, LoadError } from "./lib/ir/load_error.ts";
export { link } from "./lib/ir/link/link.ts";
export { printModule } from "./lib/ir/print/print_module.ts";
export type { Argument, Block, Body, IrFunction, Module } from "./lib/ir/module.ts";
export type { Instruction } from "./lib/ir/instructions.ts";
export { integerType, pointerType } from "./lib/ir/types.ts";
export type {
  ArrayType,
  ByteType,
  FloatType,
  FunctionType,
  IntegerType,
  PointerType,
  SimpleType,
  StructType,
  TargetType,
  Type,
  VectorType,
} from "./lib/ir/types.ts";

export { type ContextOptions, StandardContext as Context } from "./lib/standard_context.ts";
export type { Context as BaseContext } from "./lib/interpreter/context.ts";
export type { RunOptions } from "./lib/interpreter/options.ts";
export type { LibraryOptions, UserFunction } from "./lib/libc/options.ts";
export type { Folder, FolderEntry, OpenFile, OpenMode } from "./lib/libc/files/folder.ts";
export type { Ending, Evidence, Note } from "./lib/value/halt.ts";
export type { Outcome, UbOutcome } from "./lib/interpreter/outcome.ts";
export type {
  BranchEvent,
  EventHandler,
  FramePopEvent,
  FramePushEvent,
  InstructionEvent,
  OutputEvent,
} from "./lib/interpreter/events.ts";
export type { Memory, MemoryEvent } from "./lib/memory/memory.ts";

export { Poison, type Scalar, type Value } from "./lib/value/value.ts";
export { Pointer } from "./lib/value/pointer.ts";
export { Bits } from "./lib/value/bits.ts";
export type { Site } from "./lib/value/site.ts";
export { UB_KINDS, type UbKind } from "./lib/value/ub_kinds.ts";

export { EVENT_KINDS, type EventKind } from "./lib/trace/event_kinds.ts";
export type { SourceReader } from "./lib/trace/format_site.ts";
export { exitStatus } from "./lib/trace/exit_status.ts";
export { formatReport, type ReportOptions } from "./lib/trace/format_report.ts";
export { formatValue } from "./lib/trace/format_value.ts";
export { TraceHandler } from "./lib/trace/trace_handler.ts";
export type { TraceOptions } from "./lib/trace/trace_options.ts";

export { checkRefinement } from "./lib/check_refinement.ts";
export { runBatch } from "./lib/run_batch.ts";
export type { CompareOptions } from "./lib/standard_runner.ts";
export type { BatchLine } from "./lib/compare/batch_line.ts";
export { bisectRuns, type Boundary, type Probe } from "./lib/compare/bisect_runs.ts";
export type { Fault, FaultyCall } from "./lib/compare/locate/locate_fault.ts";
export type { Obstacle, OutputDifference, Refinement } from "./lib/compare/refinement.ts";
export type { PoisonOrigin, Position, RunSummary } from "./lib/compare/run_summary.ts";
export type { Launch } from "./lib/compare/runner.ts";
export {
  diffTraces,
  type TraceDiff,
  type TraceDiffOptions,
  type TraceSide,
} from "./lib/compare/traces/diff_traces.ts";
export type { Ignorable, TraceEvent } from "./lib/compare/traces/event_fields.ts";
export type { TraceBytes } from "./lib/compare/traces/line_source.ts";
export { traceChunks } from "./lib/compare/traces/trace_chunks.ts";
export { TraceError } from "./lib/compare/traces/trace_error.ts";

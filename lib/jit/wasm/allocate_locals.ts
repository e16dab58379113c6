import { type Expr, LOCAL, type WasmType } from "./expression.ts";
import type { FunctionBuilder, Label, Statement } from "./function_builder.ts";

function countReads(expr: Expr, change: number): void {
  if (expr.opcode === LOCAL) expr.reads += change;
  else for (const operand of expr.operands) countReads(operand, change);
}

/** The statements without those that only set locals which nothing reads. */
function withoutDeadSets(statements: readonly Statement[]): Statement[] {
  for (const { inputs } of statements) for (const input of inputs) countReads(input, 1);
  const kept: Statement[] = [];
  for (let at = statements.length - 1; at >= 0; at--) {
    const statement = statements[at];
    if (statement.kind === "set" && statement.outputs.every(({ reads }) => reads === 0)) {
      for (const input of statement.inputs) countReads(input, -1);
    } else kept.push(statement);
  }
  return kept.reverse();
}

/** A function whose locals have their indices. */
export interface AllocatedFunction {
  readonly builder: FunctionBuilder;
  readonly statements: readonly Statement[];
  /** The types of the locals after the parameters. */
  readonly locals: readonly WasmType[];
}

/**
 * Gives locals that are never needed at once the same index. V8 spends time on each local at each
 * branch, and its baseline compiler gives each a stack slot.
 */
export function allocateLocals(builder: FunctionBuilder): AllocatedFunction {
  const statements = withoutDeadSets(builder.statements);
  statements.forEach((statement, at) => {
    if (statement.kind === "close") statement.detail.end = at;
  });
  const all: Expr[] = [];
  const loops: { start: number; label: Label }[] = [];
  let now = 0;
  const touch = (expr: Expr): void => {
    if (expr.opcode !== LOCAL) return expr.operands.forEach(touch);
    if (expr.first < 0) {
      expr.first = now;
      all.push(expr);
    }
    if (expr.last >= now) return;
    // A value from before a loop is needed in each of its rounds.
    expr.last = loops.find(({ start }) => start > expr.first)?.label.end ?? now;
  };
  builder.parameters.forEach(touch);
  for (const statement of statements) {
    if (statement.kind === "open" && statement.detail.isLoop) {
      loops.push({ start: now + 0.5, label: statement.detail });
    } else if (statement.kind === "close" && statement.detail.isLoop) loops.pop();
    statement.inputs.forEach(touch);
    statement.outputs.forEach(touch);
    now++;
  }

  const types: WasmType[] = [];
  const free = new Map<WasmType, number[]>();
  const byEnd = all.toSorted((a, b) => a.last - b.last);
  let ended = 0;
  for (const local of all) {
    for (; byEnd[ended].last < local.first; ended++) {
      const { type, immediate } = byEnd[ended];
      if (free.get(type)?.push(immediate) === undefined) free.set(type, [immediate]);
    }
    local.immediate = free.get(local.type)?.pop() ?? types.push(local.type) - 1;
  }
  return { builder, statements, locals: types.slice(builder.parameters.length) };
}

import type { CallInstruction } from "../../ir/instructions.ts";
import { attachment, type DebugRecord, type Metadata, MetadataNode } from "../../ir/metadata.ts";

/** The record that replaced each debug intrinsic in LLVM 19, and its operands before the location. */
const RECORDS = new Map<string, readonly [name: string, operands: number]>([
  ["llvm.dbg.value", ["dbg_value", 3]],
  ["llvm.dbg.addr", ["dbg_value", 3]],
  ["llvm.dbg.declare", ["dbg_declare", 3]],
  ["llvm.dbg.assign", ["dbg_assign", 6]],
  ["llvm.dbg.label", ["dbg_label", 1]],
]);

/** Whether calls of the function with this name become debug records. */
export function isDebugIntrinsic(name: string): boolean {
  return RECORDS.has(name);
}

/** The expression with `DW_OP_deref` at its end, which only a fragment may follow. */
function dereferenced(expression: Metadata): Metadata {
  if (expression?.kind !== "node") return expression;
  const { content } = expression;
  const fragment = content.operands.findIndex((operand) =>
    operand?.kind === "word" && operand.text === "DW_OP_LLVM_fragment"
  );
  const end = fragment < 0 ? content.operands.length : fragment;
  const operands = content.operands.toSpliced(end, 0, { kind: "word", text: "DW_OP_deref" });
  return new MetadataNode({ ...content, operands });
}

/** The record for a call of the debug intrinsic `callee`; none if the call is malformed. */
export function debugRecord(callee: string, call: CallInstruction): DebugRecord | undefined {
  const [name, count] = RECORDS.get(callee) ?? [];
  const location = attachment(call, "dbg");
  const operands = call.operands.flatMap((each) => each.kind === "metadata" ? [each.metadata] : []);
  if (name === undefined || location === undefined || operands.length !== count) return undefined;
  if (callee === "llvm.dbg.addr") operands[2] = dereferenced(operands[2]);
  return { name, operands: [...operands, location] };
}

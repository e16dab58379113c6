import type { AllocatedFunction } from "./allocate_locals.ts";
import { ByteWriter } from "./byte_writer.ts";
import { CONSTANT, type Expr, LATE, LOCAL, W32 } from "./expression.ts";
import type { Label, WasmSignature } from "./function_builder.ts";

/** A function's body in the binary format. */
export interface EncodedBody {
  readonly bytes: Uint8Array;
  /** The offsets of the branches that are rarely taken. */
  readonly rare: readonly number[];
}

function encodeExpression(out: ByteWriter, expr: Expr): void {
  const { opcode, immediate } = expr;
  if (opcode === LOCAL) {
    out.byte(0x20);
    return out.unsigned(immediate);
  }
  if (opcode === CONSTANT || opcode === LATE) {
    out.byte(expr.type === W32 ? 0x41 : 0x42);
    return out.signed(expr.most < 2 ** 31 ? expr.value : BigInt.asIntN(expr.width, expr.value));
  }
  for (const operand of expr.operands) encodeExpression(out, operand);
  if (opcode > 0xff) {
    out.byte(opcode >> 16);
    out.unsigned(opcode & 0xffff);
  } else {
    out.byte(opcode);
    // A load states no alignment.
    if (immediate >= 0) out.byte(0);
  }
  if (immediate >= 0) out.unsigned(immediate);
}

/** Encodes a function of a module with so many imports. `typeIndex` gives the module's index of a signature. */
export function encodeBody(
  { statements, locals }: AllocatedFunction,
  imports: number,
  typeIndex: (signature: WasmSignature) => number,
): EncodedBody {
  const out = new ByteWriter();
  const rare: number[] = [];
  out.list(locals, (type) => out.raw([1, type]));
  let height = 0;
  const target = (label: Label): void => out.unsigned(height - label.height);
  for (const statement of statements) {
    for (const input of statement.inputs) encodeExpression(out, input);
    switch (statement.kind) {
      case "set":
        break;
      case "open":
        if (statement.detail.branches === 0) break;
        statement.detail.height = ++height;
        out.byte(statement.detail.isLoop ? 0x03 : 0x02);
        out.byte(0x40);
        break;
      case "close":
        if (statement.detail.branches === 0) break;
        height--;
        out.byte(0x0b);
        break;
      case "br":
      case "br_if":
      case "br_rarely":
        if (statement.kind === "br_rarely") rare.push(out.length);
        out.byte(statement.kind === "br" ? 0x0c : 0x0d);
        target(statement.detail);
        break;
      case "br_table":
        out.byte(0x0e);
        out.unsigned(statement.detail.length - 1);
        statement.detail.forEach(target);
        break;
      case "return":
        out.byte(0x0f);
        break;
      case "call":
        if (typeof statement.detail === "number") {
          out.byte(0x10);
          out.unsigned(statement.detail < 0 ? imports + ~statement.detail : statement.detail);
          break;
        }
        out.byte(0x41);
        out.signed(BigInt(statement.detail.entry));
        out.byte(0x11);
        out.unsigned(typeIndex(statement.detail.signature));
        out.byte(0);
        break;
      case "store":
        out.byte(statement.detail[0]);
        out.byte(0);
        out.unsigned(statement.detail[1]);
        break;
      case "copy":
        out.raw([0xfc, 0x0a, 0, 0]);
        break;
      case "fill":
        out.raw([0xfc, 0x0b, 0]);
        break;
    }
    for (let at = statement.outputs.length - 1; at >= 0; at--) {
      out.byte(0x21);
      out.unsigned(statement.outputs[at].immediate);
    }
  }
  // Each path has returned by now: `unreachable`, `end`.
  out.raw([0x00, 0x0b]);
  return { bytes: out.bytes, rare };
}
